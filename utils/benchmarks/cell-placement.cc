// SPDX-License-Identifier: GPL-2.0-only

// Times the division of sources into cells. Each label has the result's quality or a time ratio.

#include "ns3/aoi-error.h"
#include "ns3/aoi-schedulers.h"

#include <benchmark/benchmark.h>
#include <cmath>
#include <ctime>

using namespace ns3::aoi;

namespace
{

void
SplitAndDesign(benchmark::State& state, const char* preset)
{
    const SourceTable sources = MakePreset(preset, 1024);
    for ([[maybe_unused]] const auto round : state)
    {
        const SourceTable split = SplitIntoChannels(sources, 8);
        const double excess = Analyze(split, Design("best", split)).GetExcess();
        state.SetLabel(detail::Concat(100 * excess, "% above the bound"));
    }
}

void
SplitAMillion(benchmark::State& state)
{
    const SourceTable sources = MakePreset("ms2-even", 1'000'000);
    for ([[maybe_unused]] const auto round : state)
    {
        const std::clock_t start = std::clock();
        const SourceTable split = SplitIntoChannels(sources, 1000);
        const std::clock_t middle = std::clock();
        benchmark::DoNotOptimize(AnalyzeMgf(split, DesignRoundRobin(split)));
        state.SetLabel(detail::Concat(static_cast<double>(middle - start) /
                                          static_cast<double>(std::clock() - middle),
                                      " times the analysis of round robin"));
    }
}

/// Assigns nodes to a square grid of 25 base stations. The nodes crowd towards one side.
void
AssignACrowd(benchmark::State& state)
{
    constexpr int SIDE = 5;
    std::vector<std::vector<Source>> choices(state.range(0));
    std::vector<Source> nearest;
    for (std::vector<Source>& own : choices)
    {
        const auto n = static_cast<double>(nearest.size());
        const double x = SIDE * std::pow(std::fmod(0.7548776662 * n, 1), 2);
        const double y = SIDE * std::fmod(0.5698402910 * n, 1);
        Source near{"", 1, 1, 0, 1};
        for (int station = 0; station < SIDE * SIDE; ++station)
        {
            const int row = station / SIDE;
            const int column = station % SIDE;
            if (const double far = std::hypot(x - column - 0.5, y - row - 0.5); far < 1.5)
            {
                own.push_back({"", 1, 0.05 * std::exp2(std::floor(2.5 * far)), 0, 0.2 * far * far});
                own.back().cell = std::to_string(station);
                near = own.back().dropProbability < near.dropProbability ? own.back() : near;
            }
        }
        nearest.push_back(near);
    }
    const SourceTable like(nearest, 0.02);
    for ([[maybe_unused]] const auto round : state)
    {
        const double ratio = LowerBound(AssignToBaseStations(like, choices)) / LowerBound(like);
        state.SetLabel(detail::Concat(ratio, " of the bound with the nearest stations"));
    }
}

BENCHMARK_CAPTURE(SplitAndDesign, ms1, "ms1")->Iterations(1);
BENCHMARK_CAPTURE(SplitAndDesign, ms2, "ms2")->Iterations(1);
BENCHMARK_CAPTURE(SplitAndDesign, ms3, "ms3")->Iterations(1);
BENCHMARK_CAPTURE(SplitAndDesign, ms4, "ms4")->Iterations(1);
BENCHMARK(SplitAMillion)->Iterations(1);
BENCHMARK(AssignACrowd)->Arg(10'000)->Iterations(1);

} // namespace
