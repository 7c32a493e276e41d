// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PEAK_SCATTER_H
#define AOI_PEAK_SCATTER_H

#include "../aoi-bursts.h"

#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

/**
 * Fills in how the mean peak ages of an analysis vary from run to run.
 * @param slots Each source's slots in a cycle, or its chance of each slot.
 * @param cyclic Whether `slots` holds the counts of a cycle.
 * @param paused The sum of a cycle's pauses.
 */
void AddPeakScatter(const SourceTable& sources,
                    const std::vector<double>& slots,
                    bool cyclic,
                    double paused,
                    const std::vector<BurstEffect>& bursts,
                    Analysis& analysis);

} // namespace ns3::aoi::detail

#endif // AOI_PEAK_SCATTER_H
