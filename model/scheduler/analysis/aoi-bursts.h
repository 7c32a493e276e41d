// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BURSTS_H
#define AOI_BURSTS_H

#include "aoi-waits.h"

namespace ns3::aoi::detail
{

/// The effect of bursty losses on a source. Both values are 0 for independent losses.
struct BurstEffect
{
    double age = 0; ///< What bursts add to the mean age
    /// The sum of the correlations between the link's state at a slot and at each earlier slot.
    double correlationSum = 0;
};

/// The effect of bursts on each source. The pattern must be valid, and the waits must be its own.
std::vector<BurstEffect> BurstEffects(const SourceTable& sources,
                                      const Links& links,
                                      const Pattern& pattern,
                                      const CycleWaits& waits);

/// The exact weighted age without each source's FixedAge().
double OnDemandAge(const SourceTable& sources,
                   const Links& links,
                   const Pattern& pattern,
                   const std::vector<double>& pauses = {});

} // namespace ns3::aoi::detail

#endif // AOI_BURSTS_H
