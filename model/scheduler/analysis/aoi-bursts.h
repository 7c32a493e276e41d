// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BURSTS_H
#define AOI_BURSTS_H

#include "aoi-waits.h"

namespace ns3::aoi::detail
{

/// What a link's memory does to its source. All is 0 for independent losses.
struct BurstEffect
{
    double age = 0; ///< Added to the mean age
    /// The correlation of the link's state at a slot with that at each earlier one, summed.
    double echo = 0;
};

/// For each source of a valid pattern with these waits.
std::vector<BurstEffect> BurstEffects(const SourceTable& sources,
                                      const Links& links,
                                      const Pattern& pattern,
                                      const CycleWaits& waits);

/// The exact weighted age, less what held samples add to that of every pattern.
double OnDemandAge(const SourceTable& sources,
                   const Links& links,
                   const Pattern& pattern,
                   const std::vector<double>& pauses = {});

} // namespace ns3::aoi::detail

#endif // AOI_BURSTS_H
