// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-schedulers.h"

#include <algorithm>
#include <benchmark/benchmark.h>
#include <random>
#include <stdexcept>

using namespace ns3::aoi;

namespace
{

/// A table in which all sources differ, so that the analysis cannot reuse a transform.
SourceTable
UnlikeSources(size_t count, Distribution distribution)
{
    std::mt19937 engine(1);
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(engine()) / 0x1p32;
    };
    std::vector<Source> sources(count);
    for (Source& source : sources)
    {
        source.weight = between(1, 20);
        source.meanService = between(0.001, 0.005);
        source.dropProbability = between(0, 0.5);
        source.scov = between(0.1, 2) * (distribution == Distribution::DETERMINISTIC ? 0 : 1);
        source.distribution = distribution;
    }
    return SourceTable(std::move(sources));
}

/// Times the prediction of three quantiles for each source, and its exceedance of twice its age.
void
MeasureTails(benchmark::State& state, const SourceTable& sources, const Schedule& schedule)
{
    std::vector<double> thresholds;
    for (const SourceAge& age : Analyze(sources, schedule).sources)
    {
        thresholds.push_back(2 * age.aoi);
    }
    std::vector<SourceTail> tails;
    while (state.KeepRunning())
    {
        tails =
            AgeDistribution::ForSchedule(sources, schedule).GetAll(thresholds, {0.5, 0.95, 0.99});
    }
    for (const SourceTail& tail : tails)
    {
        if (!tail.exceedance || tail.exceedance->error > 1e-4 ||
            std::count(tail.quantiles.begin(), tail.quantiles.end(), std::nullopt) > 0)
        {
            throw std::runtime_error("the age's distribution fell short of its accuracy");
        }
    }
}

void
MeasureTails(benchmark::State& state, Distribution distribution)
{
    const SourceTable sources = UnlikeSources(state.range(0), distribution);
    DesignOptions options;
    options.maxPatternSize = 32 * sources.GetN();
    MeasureTails(state, sources, Design("best", sources, options));
}

/// A battery life limits each node to its own rate, so the default pattern is long and has pauses.
void
PausedTails(benchmark::State& state)
{
    Budget budget;
    budget.batteryLife = 1e8;
    budget.power = NodePower{3000, 0, 0, 0.1};
    const SourceTable sources = UnlikeSources(1000, Distribution::GAMMA).WithBudget(budget);
    const Schedule schedule = Design("best", sources);
    MeasureTails(state, sources, schedule);
    state.counters["slots"] = static_cast<double>(schedule.pattern.size());
}

void
FixedTails(benchmark::State& state)
{
    MeasureTails(state, Distribution::DETERMINISTIC);
}

/// Outages last about two gaps of a typical source.
void
BurstyTails(benchmark::State& state)
{
    const SourceTable plain = UnlikeSources(1024, Distribution::DETERMINISTIC);
    std::vector<Source> rows = plain.GetSources();
    for (Source& row : rows)
    {
        row.burstLength = 6;
    }
    DesignOptions options;
    options.maxPatternSize = 32 * plain.GetN();
    MeasureTails(state, SourceTable(rows), Design("best", plain, options));
}

void
GammaTails(benchmark::State& state)
{
    MeasureTails(state, Distribution::GAMMA);
}

void
LognormalTails(benchmark::State& state)
{
    MeasureTails(state, Distribution::LOGNORMAL);
}

BENCHMARK(FixedTails)->Arg(1024)->Iterations(5)->Repetitions(3)->Unit(benchmark::kMillisecond);
BENCHMARK(BurstyTails)->Iterations(5)->Repetitions(3)->Unit(benchmark::kMillisecond);
BENCHMARK(GammaTails)
    ->Arg(256)
    ->Arg(1024)
    ->Iterations(1)
    ->Repetitions(3)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(PausedTails)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(LognormalTails)->Arg(1024)->Iterations(1)->Unit(benchmark::kMillisecond);

} // namespace
