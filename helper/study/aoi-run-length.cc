// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-run-length.h"

#include "../../model/age/aoi-judge.h"
#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/analysis/bounds/aoi-budget.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../result/aoi-plan.h"
#include "aoi-preparation.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-verdict.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// The accepted chance that some source has not delivered when the warm-up ends. It is a choice: a
/// lower chance needs a longer warm-up.
constexpr double COLD_START = 1e-6;

// A nearly dead link would need a warm-up far longer than the run. So the warm-up is limited to the
// run's length, or to the lower of these two if that is more. They are choices that trade run time
// against the risk of starting to measure too early.
constexpr double MODEST_WARM_UP_CYCLES = 200;
constexpr double MODEST_WARM_UP_SLOTS = 2e6;

// A run of the default length measures for at most USABLE_LIFE of the shortest battery life, and
// lasts at most SAFE_LIFE of it in all. These choices trade precision for a safety margin.
constexpr double USABLE_LIFE = 0.7;
constexpr double SAFE_LIFE = 0.9;

// The default run's least and most transmissions, and those per source if there is no analysis.
// These choices trade precision for run time.
constexpr double LEAST_DEFAULT = 1e6;
constexpr double MOST_DEFAULT = 2e8;
constexpr double AGE_AWARE_DEFAULT_PER_SOURCE = 200;

/// The longest sum of a source's mean outage and sample interval. No schedule shortens these.
double
LongestMemory(const SourceTable& sources)
{
    double longest = 0;
    for (const Source& source : sources.GetSources())
    {
        longest = std::max(longest, source.burstLength + source.sampleInterval);
    }
    return longest;
}

/// The time until the first updates have passed the monitor's longest delay. It is doubled, because
/// the warm-up counts cycles, whose length may differ from the one expected.
double
TimeToReachMonitor(const SourceTable& sources)
{
    double longest = 0;
    for (const Source& source : sources.GetSources())
    {
        longest = std::max(longest, MonitorDelay(source));
    }
    return 2 * longest;
}

/// The cycles of warm-up that each cell needs, so that every source has probably delivered.
std::vector<double>
WarmUpCycles(const Setup& setup, const Analysis& real)
{
    const double logChance = std::log(COLD_START / setup.sources->GetN());
    const double memory = LongestMemory(*setup.sources);
    std::vector<double> warmUps;
    for (const Cell& cell : setup.sources->GetCells())
    {
        const double cycleTime = real.detail.cells.at(warmUps.size()).cycleTime;
        double cycles = 1;
        for (const uint32_t n : cell.rows)
        {
            const SourceAge& source = real.sources[n];
            const double drop =
                1 - (1 - FailureChance((*setup.sources)[n])) * (1 - setup.wakeUpMiss);
            const double silentCycle =
                source.appearances > 0
                    ? source.appearances * std::log(drop)
                    : -(1 - setup.wakeUpMiss) * cycleTime / source.deliveryInterval;
            cycles = std::max(cycles, silentCycle < 0 ? logChance / silentCycle : HUGE_VAL);
        }
        warmUps.push_back(std::ceil(cycles - logChance * memory / cycleTime));
    }
    return warmUps;
}

/// The seconds that a run is advised to measure for a verdict.
double
AdvisedDuration(const Analysis& analysis, const StudyOptions& options)
{
    return options.everySource ? DurationForVerdict(analysis)
                               : DurationForVerdictInGroups(analysis);
}

double
TransmissionsForPrecision(const Plan& plan, const StudyOptions& options)
{
    if (!plan.analysis)
    {
        Fail("--precision needs a prediction, but ", WhyNoAnalysis(plan));
    }
    // Each run must be long enough by itself, so that it has an interval.
    const double seconds = std::max(AdvisedDuration(*plan.analysis, options),
                                    DurationToDetect(*plan.analysis, *options.precision) /
                                        static_cast<double>(options.runs));
    const double phases =
        Judge::GetWeightedPhaseShift(*plan.analysis, seconds, options.runs, 1 / TicksPerSecond());
    if (phases > *options.precision * plan.analysis->weightedAoi / 4)
    {
        Warn(options,
             "a periodic source keeps step with the schedule, so only more --runs can reach that "
             "precision");
    }
    const double transmissions = seconds / plan.analysis->meanSlot;
    if (transmissions > MOST_DEFAULT)
    {
        Warn(options, Concat("that precision takes about ", transmissions, " transmissions a run"));
    }
    return transmissions;
}

double
DefaultTransmissions(const Plan& plan,
                     double meanSlot,
                     double clockSlots,
                     const StudyOptions& options)
{
    const double needed =
        plan.analysis ? AdvisedDuration(*plan.analysis, options) / plan.analysis->meanSlot
                      : AGE_AWARE_DEFAULT_PER_SOURCE *
                            std::max<double>(plan.GetN(), LongestMemory(*plan.sources) / meanSlot);
    if (needed > MOST_DEFAULT)
    {
        Warn(options,
             Concat("a verdict needs about ",
                    needed,
                    " transmissions; measuring ",
                    MOST_DEFAULT,
                    ", unless --transmissions says otherwise"));
    }
    return std::clamp(needed, std::min(LEAST_DEFAULT, clockSlots / 4), MOST_DEFAULT);
}

/// Analyses how fast the simulated links deliver, to size the run. P-GAW stands in for an age-aware
/// policy, which reaches every source sooner than P-GAW does.
Analysis
AnalyzePace(const Setup& setup, const Plan& plan)
{
    if (const auto* random = plan.As<Plan::RandomAccess>())
    {
        return AnalyzeAccess(WithoutLimits(WithoutBursts(*setup.sources)), random->access);
    }
    return Analyze(WithoutLimits(WithoutBursts(*setup.sources)),
                   !plan.HasSchedule() ? Design("pgaw", WithoutLimits(*plan.sources))
                                       : plan.GetSchedule());
}

/// Shortens a run of the default length, so that no battery runs out during it.
double
KeepWithinBatteryLife(double transmissions,
                      const Setup& setup,
                      const Plan& plan,
                      const StudyOptions& options)
{
    if (!plan.analysis || plan.sources->GetBudget().batteryLife == 0 || options.energy.empty())
    {
        return transmissions;
    }
    double life = HUGE_VAL;
    for (const SourceAge& source : plan.analysis->sources)
    {
        life = std::min(life, source.batteryLife.value_or(HUGE_VAL));
    }
    // Leave room for the warm-up and one more cycle, since a run ends on a whole cycle.
    double seconds = USABLE_LIFE * life;
    const double spare = SAFE_LIFE * life - TimeToReachMonitor(*setup.sources);
    const std::vector<double> warmUps = WarmUpCycles(setup, *plan.analysis);
    for (size_t cell = 0; cell < warmUps.size(); ++cell)
    {
        const double cycleTime = plan.analysis->detail.cells[cell].cycleTime;
        seconds = std::min(seconds, spare - (warmUps[cell] + 1) * cycleTime);
        if (seconds < cycleTime)
        {
            Fail("the batteries would run out within the warm-up and a cycle of ",
                 cycleTime,
                 " s; shorten the pattern with --within=1% or --maxPatternSize, or give the run's "
                 "length");
        }
    }
    const double runs = std::ceil(AdvisedDuration(*plan.analysis, options) / seconds);
    if (runs > static_cast<double>(options.runs))
    {
        Warn(options,
             Concat("the batteries last too short for a verdict from one run; give --runs=", runs));
    }
    return std::min(transmissions, seconds / plan.analysis->meanSlot);
}

double
WantedTransmissions(const Setup& setup,
                    const Plan& plan,
                    double meanSlot,
                    const StudyOptions& options)
{
    if (options.transmissions > 0)
    {
        return static_cast<double>(options.transmissions);
    }
    if (options.duration)
    {
        if (ToTime(*options.duration, "--duration").IsZero())
        {
            Fail("--duration must be above 0");
        }
        return *options.duration / meanSlot;
    }
    const double clockSlots = LAST_TICK / TicksPerSecond() / meanSlot;
    return options.precision
               ? TransmissionsForPrecision(plan, options)
               : KeepWithinBatteryLife(DefaultTransmissions(plan, meanSlot, clockSlots, options),
                                       setup,
                                       plan,
                                       options);
}

} // namespace

uint64_t
CycleLength(const Plan& plan)
{
    return !plan.Is<Plan::Cyclic>() ? plan.GetN() : plan.GetSchedule().pattern.size();
}

void
SizeRun(Setup& setup, const Plan& plan, const StudyOptions& options)
{
    CheckClock(*setup.sources);
    if (HasCells(*setup.sources))
    {
        // All cells measure for the same time. Tasks::Perform() turns that into each cell's cycles.
        const double meanSlot =
            plan.analysis ? plan.analysis->meanSlot : AnalyzePace(setup, plan).meanSlot;
        const double wanted = WantedTransmissions(setup, plan, meanSlot, options);
        setup.duration =
            options.duration.value_or(std::max(wanted * meanSlot, 1 / TicksPerSecond()));
        return;
    }
    const Analysis real = AnalyzePace(setup, plan);
    const auto length = static_cast<double>(CycleLength(plan));
    const double cycleTime = length * real.meanSlot;
    const double clockEnd = LAST_TICK / TicksPerSecond();

    const double wanted = WantedTransmissions(setup, plan, real.meanSlot, options);
    setup.duration = options.duration.value_or(0);
    const double cycles = std::max(1.0, std::round(wanted / length));
    const double modest = std::ceil(std::min(MODEST_WARM_UP_CYCLES, MODEST_WARM_UP_SLOTS / length));
    const double warmUp = std::min(WarmUpCycles(setup, real).front(), std::max(cycles, modest)) +
                          std::ceil(TimeToReachMonitor(*setup.sources) / cycleTime);
    if ((cycles + warmUp) * cycleTime > clockEnd)
    {
        Fail("the run would last ",
             (cycles + warmUp) * cycleTime,
             " s, past the clock's end at ",
             clockEnd,
             " s; ask for fewer transmissions");
    }
    const bool userWarmsUp = setup.attributes.count("ns3::aoi::AgeTracer::WarmUp") +
                                 setup.attributes.count("ns3::aoi::AgeTracer::WarmUpCycles") >
                             0;
    setup.cycles = static_cast<uint64_t>(cycles);
    setup.warmUpCycles = userWarmsUp ? 0 : static_cast<uint64_t>(warmUp);
}

} // namespace ns3::aoi::detail
