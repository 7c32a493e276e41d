// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCATTER_H
#define AOI_SCATTER_H

#include "../aoi-bursts.h"

#include <vector>

namespace ns3::aoi::detail
{

/// How the mean over a long run of t seconds scatters.
struct Scatter
{
    double mean = 0;
    double varianceRate = 0; ///< Its variance times t
    double thirdRate = 0;    ///< Its third cumulant times t^2

    double StandardError(double duration) const;

    /// Always finite.
    double Skewness(double duration) const;
};

/// The scatter of each age. That of the weighted age, of bursts and of sampling errs on the high
/// side. It leaves out the locking of a periodic sampler: see GetLockShift().
struct Scatters
{
    std::vector<Scatter> sources;
    Scatter weighted;
};

/// For a pattern, in O(K).
Scatters CyclicScatter(const SourceTable& sources,
                       const Pattern& pattern,
                       const std::vector<double>& pauses = {});

/// The same, where the waits and the bursts' effects are already known.
Scatters CyclicScatter(const SourceTable& sources,
                       const CycleWaits& waits,
                       const std::vector<BurstEffect>& bursts);

/// For P-GAW. With bursts the means are approximate.
Scatters RandomScatter(const SourceTable& sources, const std::vector<double>& probabilities);

/// How a policy visits a source.
struct Visits
{
    double rate = 0;        ///< On any scale
    bool retries = false;   ///< A visit lasts until it delivers
    bool mayGiveUp = false; ///< A loss costs the source a whole gap
};

/// For a policy that spaces each source's visits evenly.
Scatters EvenScatter(const SourceTable& sources, const std::vector<Visits>& visits);

} // namespace ns3::aoi::detail

#endif // AOI_SCATTER_H
