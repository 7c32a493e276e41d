// SPDX-License-Identifier: GPL-2.0-only

// Measures the design for deadlines: how many seeded tables of a given load it solves.

#include "../../test/scheduler/design/deadline-tables.h"

#include "ns3/aoi-error.h"

#include <benchmark/benchmark.h>
#include <functional>
#include <iomanip>

using namespace ns3::aoi;
using namespace ns3::aoi::test;

namespace
{

/// Designs a new table in each iteration. The argument is the number of sources.
void
CountMet(benchmark::State& state,
         const std::function<SourceTable(DeadlineTables&, uint32_t)>& draw,
         DesignEffort effort,
         bool hasBound)
{
    DeadlineTables tables(state.range(0));
    int met = 0;
    double excess = 0;
    while (state.KeepRunning())
    {
        state.PauseTiming();
        const SourceTable table = draw(tables, state.range(0));
        state.ResumeTiming();
        const Schedule schedule = Design("best", table, ForDeadlines(effort));
        state.PauseTiming();
        if (AssessDeadlines(table, schedule).answer == DeadlineAnswer::MET)
        {
            ++met;
            excess += Analyze(table, schedule).weightedAoi / BoundWithLeastRates(table) - 1;
        }
        state.ResumeTiming();
    }
    const std::string age =
        detail::Concat(std::setprecision(2), ", ", 100 * excess / met, "% above the bound");
    state.SetLabel(detail::Concat(met, " of ", state.iterations(), " met", hasBound ? age : ""));
}

void
DeadlinesWithoutLoss(benchmark::State& state, decltype(&DeadlineTables::Periods) draw, double load)
{
    CountMet(
        state,
        [=](DeadlineTables& tables, uint32_t count) {
            return PinwheelTable((tables.*draw)(count, load));
        },
        DesignEffort::QUICK,
        true);
}

void
DeadlinesWithLoss(benchmark::State& state, const std::vector<Extra>& extras, double load)
{
    CountMet(
        state,
        [&](DeadlineTables& tables, uint32_t count) {
            return AtLoad(tables.Lossy(count, extras), load);
        },
        DesignEffort::NORMAL,
        extras.empty());
}

void
LosslessSizes(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Arg(4)->Arg(8)->Arg(20)->Arg(100)->Arg(400);
    benchmark->Iterations(20)->Repetitions(1)->Unit(benchmark::kMillisecond);
}

void
LossySizes(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Arg(20)->Arg(100)->Iterations(5)->Repetitions(1)->Unit(benchmark::kMillisecond);
}

void
LargeLossySize(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Arg(1024)->Iterations(1)->Repetitions(1)->Unit(benchmark::kMillisecond);
}

const std::vector<Extra> VARYING_SLOTS{Extra::RANDOM_SERVICE, Extra::MISSES};
const std::vector<Extra> BURSTS_AND_SAMPLING{Extra::BURSTS, Extra::SAMPLING};

BENCHMARK_CAPTURE(DeadlinesWithoutLoss, ln2, &DeadlineTables::Periods, std::log(2))
    ->Apply(LosslessSizes);
BENCHMARK_CAPTURE(DeadlinesWithoutLoss, fiveSixths, &DeadlineTables::Periods, 5.0 / 6)
    ->Apply(LosslessSizes);
BENCHMARK_CAPTURE(DeadlinesWithoutLoss, shortAndLong, &DeadlineTables::ShortAndLongPeriods, 5.0 / 6)
    ->Apply(LosslessSizes);
BENCHMARK_CAPTURE(DeadlinesWithLoss, plain, {}, 0.98)->Apply(LossySizes);
BENCHMARK_CAPTURE(DeadlinesWithLoss, plain, {}, 0.98)->Apply(LargeLossySize);
BENCHMARK_CAPTURE(DeadlinesWithLoss, varyingSlots, VARYING_SLOTS, 0.85)->Apply(LossySizes);
BENCHMARK_CAPTURE(DeadlinesWithLoss, varyingSlots, VARYING_SLOTS, 0.85)->Apply(LargeLossySize);
BENCHMARK_CAPTURE(DeadlinesWithLoss, bursts, BURSTS_AND_SAMPLING, 0.9)->Apply(LossySizes);
BENCHMARK_CAPTURE(DeadlinesWithLoss, bursts, BURSTS_AND_SAMPLING, 0.9)->Apply(LargeLossySize);

} // namespace
