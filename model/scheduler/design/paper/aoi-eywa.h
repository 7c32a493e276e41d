// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_EYWA_H
#define AOI_EYWA_H

#include "../../analysis/aoi-links.h"

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/**
 * Raises the rates as little as possible, so that each is a whole multiple of the next, and returns
 * them as counts. The rates must be in descending order.
 */
std::vector<uint64_t> StepDownCounts(const std::vector<double>& rates,
                                     const DesignOptions& options = {});

/// Eywa's pattern for counts of which each is a whole multiple of the next.
Pattern PlaceStepDown(const std::vector<uint64_t>& counts);

} // namespace ns3::aoi::detail

#endif // AOI_EYWA_H
