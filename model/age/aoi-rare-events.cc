// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-rare-events.h"

#include "../scheduler/analysis/aoi-scatter.h"
#include "aoi-age-integrator.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// With fewer losses than this, a run cannot show what the policy does about them.
constexpr double FEW_LOSSES = 30;

/// A policy has no analysis. Of three that serve each source as often as it did, this takes the
/// nearest in age: one that retries, one that ignores losses, and one that draws at random.
Scatters
PolicyScatter(const Measurement& measurement, const SourceTable& sources)
{
    std::vector<Visits> retrying;
    std::vector<Visits> blind;
    std::vector<double> shares;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const double delivered =
            std::max(1.0, static_cast<double>(measurement.sources[n].delivered));
        const double attempts = delivered / (1 - sources[n].dropProbability);
        const bool unseen = attempts - delivered < FEW_LOSSES;
        retrying.push_back({delivered, true, unseen});
        blind.push_back({attempts, unseen, true});
        shares.push_back(attempts);
    }
    const std::array candidates{EvenScatter(sources, retrying),
                                EvenScatter(sources, blind),
                                RandomScatter(sources, NormaliseWeights(shares))};
    const auto distance = [&](const Scatters& candidate) {
        double sum = 0;
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            const std::optional<Estimate>& age = measurement.sources[n].aoi;
            sum += age ? std::abs(std::log(age->mean / candidate.sources[n].mean)) : 0;
        }
        return sum;
    };
    return *std::min_element(
        candidates.begin(),
        candidates.end(),
        [&](const Scatters& a, const Scatters& b) { return distance(a) < distance(b); });
}

/// Ages that a sensible policy stays below. They owe nothing to the run, so its luck cannot
/// decide whether it counts as long enough.
Scatters
PolicyCeiling(const SourceTable& sources)
{
    Scatters ceiling = RandomScatter(sources, DesignPgaw(sources));
    const Analysis inTurn = AnalyzeMgf(sources, DesignRoundRobin(sources));
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        ceiling.sources[n].mean = std::max(ceiling.sources[n].mean, inTurn.sources[n].aoi);
    }
    return ceiling;
}

void
Expect(std::optional<Estimate>& estimate, const Scatter& scatter, double memory, double duration)
{
    if (estimate)
    {
        estimate->expected.mean = scatter.mean;
        estimate->expected.error = scatter.StandardError(duration);
        estimate->expected.skewness = scatter.Skewness(duration);
        // Else only the runs that came out too low would print an interval.
        estimate->expected.tooShort = duration < AgeIntegrator::LEAST_AGES * memory;
    }
}

} // namespace

void
AllowForRareEvents(Measurement& measurement, const SourceTable& simulated, const Schedule& schedule)
{
    if (measurement.sources.size() != simulated.GetN())
    {
        Fail("the table has ",
             simulated.GetN(),
             " sources, but ",
             measurement.sources.size(),
             " were measured");
    }
    if (!(measurement.duration > 0))
    {
        return;
    }
    const Scatters scatters =
        !schedule.probabilities.empty() ? RandomScatter(simulated, schedule.probabilities)
        : !schedule.pattern.empty()     ? CyclicScatter(simulated, schedule.pattern)
                                        : PolicyScatter(measurement, simulated);
    const bool isPolicy = schedule.pattern.empty() && schedule.probabilities.empty();
    const Scatters ceiling = isPolicy ? PolicyCeiling(simulated) : scatters;
    const double duration = measurement.duration;
    double squares = 0;
    double squaresTimesMemory = 0;
    for (uint32_t n = 0; n < simulated.GetN(); ++n)
    {
        const Scatter& age = ceiling.sources[n];
        const double memory = age.mean + std::min(age.mean, age.StandardError(duration));
        Expect(measurement.sources[n].aoi, scatters.sources[n], memory, duration);
        const double square = std::pow(simulated.GetWeights()[n] * age.mean, 2);
        squares += square;
        squaresTimesMemory += square * memory;
    }
    Expect(measurement.weightedAoi, scatters.weighted, squaresTimesMemory / squares, duration);
}

} // namespace ns3::aoi::detail
