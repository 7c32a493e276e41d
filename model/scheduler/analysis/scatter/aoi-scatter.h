// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCATTER_H
#define AOI_SCATTER_H

#include "../aoi-bursts.h"

#include "ns3/aoi-analysis.h"

#include <vector>

namespace ns3::aoi::detail
{

/// The scatter of a mean age: how its value over a long run of t seconds varies from run to run.
struct Scatter
{
    double mean = 0;
    double varianceRate = 0; ///< The variance of a run's mean, times t
    double thirdRate = 0;    ///< The third cumulant of a run's mean, times t^2
    double sharedRate = 0;   ///< The part of a source's varianceRate that its whole cell shares

    double StandardError(double duration) const;

    /// The skewness of the mean over a run of this length. It is always finite.
    double Skewness(double duration) const;
};

/// The scatter of each age. It is overestimated for the weighted age, for bursts and for sampling.
/// It leaves out the locking of a periodic sampler: see GetLockShift().
struct Scatters
{
    std::vector<Scatter> sources;
    Scatter weighted;
};

/// The scatter under a pattern, in O(K).
Scatters CyclicScatter(const SourceTable& sources,
                       const Pattern& pattern,
                       const std::vector<double>& pauses = {});

/// The scatter under a pattern whose waits and burst effects are already known.
Scatters CyclicScatter(const SourceTable& sources,
                       const CycleWaits& waits,
                       const std::vector<BurstEffect>& bursts);

/// The scatter under P-GAW. With bursts the means are approximate.
Scatters RandomScatter(const SourceTable& sources, const std::vector<double>& probabilities);

/// How a policy visits a source.
struct Visits
{
    double rate = 0;        ///< Visits per unit of time, on any scale
    bool retries = false;   ///< A visit lasts until it delivers
    bool mayGiveUp = false; ///< A loss costs the source a whole gap
};

/// The scatter under a policy that spaces each source's visits evenly.
Scatters EvenScatter(const SourceTable& sources, const std::vector<Visits>& visits);

// In the next two functions, `slots` has each source's slots in a cycle if `cyclic` is true, and
// otherwise its chance of each slot. `step` is their StepCumulants().

/// Fills in an analysis's variance rates for a table without extras, as if a source's gaps were
/// alike. That is quicker than CyclicScatter().
void AddFluctuation(const SourceTable& sources,
                    const std::vector<double>& slots,
                    bool cyclic,
                    const Orders& step,
                    Analysis& analysis);

/// Fills in how the mean peak ages of an analysis vary from run to run.
void AddPeakScatter(const SourceTable& sources,
                    const std::vector<double>& slots,
                    bool cyclic,
                    const Orders& step,
                    const std::vector<BurstEffect>& bursts,
                    Analysis& analysis);

} // namespace ns3::aoi::detail

#endif // AOI_SCATTER_H
