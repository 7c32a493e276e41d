// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_REPAIR_H
#define AOI_DEADLINE_REPAIR_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/// A deadline as a demand on the slots of a source whose losses are independent.
struct DeliveryWindow
{
    double length = 0;    ///< The seconds for which a delivery keeps the age in time; 0 is no limit
    double failure = 0;   ///< The chance that a slot delivers nothing
    double tolerance = 0; ///< The share of time that no delivery needs to cover
};

/**
 * Moves the slots of late sources. Each slot is taken to have its
 * mean length, and the pauses stay in their places.
 *
 * @param work Loses the work done, in units of roughly a nanosecond.
 * @return Whether every source keeps its tolerance now. If not, the pattern is the best seen.
 */
bool RepairLateness(const Links& links,
                    const std::vector<DeliveryWindow>& windows,
                    Schedule& schedule,
                    double& work);

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_REPAIR_H
