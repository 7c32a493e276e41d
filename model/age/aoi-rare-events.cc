// SPDX-License-Identifier: GPL-2.0-only

// Computes the standard error and skewness that a source table and a schedule imply for a run's
// mean ages. The formulas are in model/scheduler/analysis/scatter/, and "Rare events" in
// doc/validation.rst describes how the intervals use the result.

#include "aoi-rare-events.h"

#include "../scheduler/analysis/aoi-extras.h"
#include "../scheduler/analysis/bounds/aoi-budget.h"
#include "../scheduler/analysis/scatter/aoi-locking.h"
#include "../scheduler/analysis/scatter/aoi-scatter.h"
#include "aoi-age-integrator.h"
#include "aoi-phase-shifts.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// With fewer losses than this, a run cannot show how the policy reacts to them. The number is a
/// choice, not derived.
constexpr double FEW_LOSSES = 30;

/// An age-aware policy has no analysis, so it borrows the scatter of a simple schedule that serves
/// each source as often. That is the nearest in age of three schedules: one that retries, one that
/// ignores losses, and one that draws at random.
Scatters
PolicyScatter(const Measurement& measurement, const SourceTable& sources)
{
    std::vector<Visits> retrying;
    std::vector<Visits> blind;
    std::vector<double> shares;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const MeasuredSource& source = measurement.sources[n];
        const double success = 1 - FailureChance(sources[n]);
        // A slot that delivers a stale sample counts as a successful visit too.
        const double delivered =
            std::max(1.0,
                     sources[n].sampleInterval > 0
                         ? success * static_cast<double>(source.attempts.value_or(0))
                         : static_cast<double>(source.delivered));
        const double attempts = delivered / success;
        const double received = delivered / (1 - MonitorLoss(sources[n]));
        const bool unseen = attempts - received < FEW_LOSSES;
        retrying.push_back({received, true, unseen});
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

/// Ages that a sensible policy stays below. They do not depend on the run, so chance cannot decide
/// whether the run counts as long enough.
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
        // Without this limit, only the runs that came out too low would get an interval.
        estimate->expected.tooShort = duration < AgeIntegrator::LEAST_AGES * memory;
    }
}

/// Allows for the phase of each periodic sampler. A run has only one phase, so its batches cannot
/// show the effect of another.
void
AllowForPhases(Measurement& measurement, const SourceTable& simulated, const Schedule& schedule)
{
    const std::vector<Source>& rows = simulated.GetSources();
    if (std::none_of(rows.begin(), rows.end(), IsPeriodic))
    {
        return;
    }
    const Analysis analysis = Analyze(WithoutLimits(WithoutBursts(simulated)), schedule);
    PhaseShifts weighted;
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        const double shift = GetLockShift(analysis, n, measurement.duration, measurement.tick);
        weighted.Add(simulated.GetWeights()[n] * shift);
        if (auto& age = measurement.sources[n].aoi)
        {
            age->expected.phaseShift = shift;
        }
    }
    if (measurement.weightedAoi)
    {
        measurement.weightedAoi->expected.phaseShift =
            weighted.GetReach(PhaseShifts::INTERVAL_SIGMAS);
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
        : !schedule.pattern.empty() ? CyclicScatter(simulated, schedule.pattern, schedule.pauses)
                                    : PolicyScatter(measurement, simulated);
    const bool isPolicy = schedule.pattern.empty() && schedule.probabilities.empty();
    const Scatters ceiling = isPolicy ? PolicyCeiling(WithoutLimits(simulated)) : scatters;
    const double duration = measurement.duration;
    double squares = 0;
    double squaresTimesMemory = 0;
    for (uint32_t n = 0; n < simulated.GetN(); ++n)
    {
        const Scatter& age = ceiling.sources[n];
        const double memory = age.mean + std::min(age.mean, age.StandardError(duration)) +
                              (IsBursty(simulated[n]) ? simulated[n].burstLength : 0);
        Expect(measurement.sources[n].aoi, scatters.sources[n], memory, duration);
        const double square = std::pow(simulated.GetWeights()[n] * age.mean, 2);
        squares += square;
        squaresTimesMemory += square * memory;
    }
    Expect(measurement.weightedAoi, scatters.weighted, squaresTimesMemory / squares, duration);
    // Where nothing is random, a policy falls into a cycle too. Round robin stands in for that.
    AllowForPhases(measurement,
                   simulated,
                   isPolicy ? Design("rr", WithoutLimits(simulated)) : schedule);
}

} // namespace ns3::aoi::detail
