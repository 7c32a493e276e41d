// SPDX-License-Identifier: GPL-2.0-only

// Measures the scheduler best: how near the bound it is under a budget and for each objective, and
// what `within` saves.

#include "ns3/aoi-error.h"
#include "ns3/aoi-objectives.h"

#include <array>
#include <benchmark/benchmark.h>
#include <cmath>
#include <iomanip>

using namespace ns3::aoi;

namespace
{

/// A LoRa table with the airtimes of 32 bytes at 125 kHz and spreading factors 7 to 12. With
/// misses, the duty cycle allows each node a different rate of polls.
SourceTable
LoraTable(size_t count, double mostMisses)
{
    constexpr std::array AIRTIMES{0.072, 0.134, 0.247, 0.453, 0.987, 1.810};
    std::vector<Source> rows(count);
    for (size_t n = 0; n < count; ++n)
    {
        const auto scattered = [n](double step) {
            return std::fmod(std::sqrt(step) * static_cast<double>(n), 1);
        };
        rows[n] = {"", std::pow(10, scattered(2)), AIRTIMES.at(n % 6), 0, 0.3 * scattered(3)};
        rows[n].missProbability = mostMisses * scattered(5);
    }
    return SourceTable(std::move(rows), 0.02).WithBudget({0.01, 0.1});
}

void
TimeBestSchedule(benchmark::State& state,
                 const SourceTable& sources,
                 double within,
                 const char* target)
{
    DesignOptions options;
    options.within = within;
    options.effort = DesignEffort::FULL;
    Schedule schedule;
    while (state.KeepRunning())
    {
        schedule = Design("best", sources, options);
    }
    state.SetLabel(detail::Concat(schedule.pattern.size(),
                                  " slots, ",
                                  std::setprecision(2),
                                  100 * Analyze(sources, schedule).GetExcess(),
                                  "% above the bound",
                                  target));
}

void
BestOnLora(benchmark::State& state, Scenario scenario, double mostMisses)
{
    TimeBestSchedule(state,
                     LoraTable(state.range(0), mostMisses).WithScenario(scenario),
                     0,
                     "; target at most 1%, in about 1 s");
}

/// Times best with DesignOptions::within set to the benchmark's argument, in thousandths.
void
BestWithin(benchmark::State& state, const SourceTable& sources)
{
    TimeBestSchedule(state, sources, static_cast<double>(state.range(0)) / 1000, "");
}

/// The arguments are the number of nodes, whether they have a budget, and their mean outage in
/// seconds.
void
BestForObjective(benchmark::State& state, DesignObjective objective)
{
    const SourceTable lora = LoraTable(state.range(0), 0);
    std::vector<Source> rows = lora.GetSources();
    for (Source& row : rows)
    {
        row.burstLength = static_cast<double>(state.range(2));
    }
    const SourceTable sources = lora.WithSources(std::move(rows))
                                    .WithBudget(state.range(1) > 0 ? lora.GetBudget() : Budget{});
    DesignOptions options;
    options.objective = objective;
    Schedule schedule;
    while (state.KeepRunning())
    {
        schedule = Design("best", sources, options);
    }
    const double excess = ObjectiveValue(objective, Analyze(sources, schedule)) /
                              ObjectiveBound(objective, sources, schedule) -
                          1;
    state.SetLabel(detail::Concat(schedule.pattern.size(),
                                  " slots, ",
                                  std::setprecision(2),
                                  100 * excess,
                                  "% above the bound"));
}

void
ObjectiveCases(benchmark::internal::Benchmark* benchmark)
{
    for (const int64_t nodes : {100, 1000, 10'000})
    {
        benchmark->Args({nodes, 0, 0})->Args({nodes, 1, 0})->Args({nodes, 0, 60});
    }
    benchmark->Args({100'000, 0, 0})->ArgNames({"nodes", "budget", "burst"});
    benchmark->Iterations(1)->Unit(benchmark::kMillisecond);
}

void
LoraSizes(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Arg(5)->Arg(20)->Arg(100)->Arg(1024)->Iterations(1)->Unit(benchmark::kMillisecond);
}

void
WithinShares(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Arg(0)->Arg(1)->Arg(10)->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(BestOnLora, uplink, Scenario::UPLINK, 0)->Apply(LoraSizes);
BENCHMARK_CAPTURE(BestOnLora, misses, Scenario::UPLINK, 0.1)->Apply(LoraSizes);
BENCHMARK_CAPTURE(BestOnLora, downlink, Scenario::DOWNLINK, 0)->Apply(LoraSizes);
BENCHMARK_CAPTURE(BestForObjective, mean, DesignObjective::MEAN)->Apply(ObjectiveCases);
BENCHMARK_CAPTURE(BestForObjective, peak, DesignObjective::PEAK)->Apply(ObjectiveCases);
BENCHMARK_CAPTURE(BestForObjective, max, DesignObjective::MAX)->Apply(ObjectiveCases);
BENCHMARK_CAPTURE(BestWithin, ms1, MakePreset("ms1", 10'000))->Apply(WithinShares);
BENCHMARK_CAPTURE(BestWithin, lora, LoraTable(100, 0))->Apply(WithinShares);

} // namespace
