// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CRITERION_H
#define AOI_CRITERION_H

// The levels and resolutions of the verdict's tests. Both the tests and the length of a run follow
// from them.

#include "aoi-measurement.h"

#include "ns3/aoi-analysis.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

// The false-alarm rates of the tests. Mean and peak age are each tested twice: for the weighted
// figure, and for all sources together. The groups have three tests. The total is
// 2 * 2.5 + 2 * 1 + 2 + 3 / 3 = 10 in 10,000, as the manual promises.
constexpr double AGE_ALARMS = 2.5e-4;
constexpr double PEAK_ALARMS = 1e-4;
constexpr double EXCEEDANCE_ALARMS = 2e-4;
constexpr double GROUP_ALARMS = 1e-4 / 3;

/// The expected scatter is an approximation, so it is widened by this factor. The factor is a
/// choice, not derived: a larger one gives fewer false alarms, but needs longer runs.
constexpr double MODEL_MARGIN = 1.2;

// A run is long enough when it could detect these relative differences, and spans this many
// delivery intervals. All three are choices that trade run time against sensitivity.
constexpr double SOURCE_RESOLUTION = 0.2;
constexpr double WEIGHTED_RESOLUTION = 0.05;
constexpr double MIN_DELIVERIES = 200;

/// The advised duration divided by the shortest one that allows a verdict. The value is a choice: a
/// larger one makes runs longer, and a smaller one leaves more of them inconclusive by chance.
constexpr double ADVICE_MARGIN = 2;

/// The test of one kind of mean age.
struct AgeCriterion
{
    AgeCriterion(double falseAlarms, double relativeResolution)
        : level(falseAlarms),
          resolution(relativeResolution),
          sigmas(MODEL_MARGIN * NormalThreshold(falseAlarms))
    {
    }

    double LeastDuration(double age, double varianceRate) const
    {
        return varianceRate * std::pow(sigmas / (resolution * age), 2);
    }

    double level;
    double resolution;
    double sigmas;
};

/// The analysis's internal figures for a source. An Analysis that a user filled in has none.
inline SourceRun
RunFiguresOf(const Analysis& analysis, uint32_t source)
{
    return source < analysis.detail.sources.size() ? analysis.detail.sources[source] : SourceRun{};
}

inline double
FreshInterval(const Analysis& analysis, uint32_t source)
{
    return std::max(analysis.sources[source].deliveryInterval,
                    RunFiguresOf(analysis, source).freshInterval);
}

/// The time that a source needs for one independent observation of its age. A source whose slots
/// are bunched delivers often, but its age still changes slowly.
inline double
ObservationInterval(const Analysis& analysis, uint32_t source)
{
    return std::max({FreshInterval(analysis, source),
                     analysis.sources[source].aoi,
                     RunFiguresOf(analysis, source).outage});
}

} // namespace ns3::aoi::detail

#endif // AOI_CRITERION_H
