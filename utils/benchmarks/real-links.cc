// SPDX-License-Identifier: GPL-2.0-only

// Times the analysis of bursty loss. Each label has the ratio to the time for a plain table.

#include "ns3/aoi-error.h"
#include "ns3/aoi-schedulers.h"

#include <algorithm>
#include <benchmark/benchmark.h>
#include <cmath>
#include <ctime>

using namespace ns3::aoi;

namespace
{

/// Gives each of N links misses, and its own outage length from about N / 7 to 7 N seconds.
SourceTable
WithOwnBursts(const SourceTable& plain, Distribution distribution)
{
    std::vector<Source> rows = plain.GetSources();
    for (size_t n = 0; n < rows.size(); ++n)
    {
        const double scattered = std::fmod(0.6180339887 * static_cast<double>(n), 1);
        rows[n].burstLength = plain.GetN() * std::exp(4 * scattered - 2);
        rows[n].missProbability = 0.1;
        rows[n].timeout = 3;
        rows[n].scov = 0.5 + scattered;
        rows[n].distribution = distribution;
    }
    return SourceTable(std::move(rows));
}

double
SecondsToAnalyze(const SourceTable& sources, const Pattern& pattern)
{
    const std::clock_t start = std::clock();
    benchmark::DoNotOptimize(AnalyzeMgf(sources, pattern));
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// The benchmark's arguments are the number of sources and the largest pattern size.
void
MgfWithBursts(benchmark::State& state, Distribution distribution)
{
    const SourceTable plain = MakePreset("ms2-even", state.range(0));
    const SourceTable bursty = WithOwnBursts(plain, distribution);
    DesignOptions options;
    options.maxPatternSize = state.range(1);
    const Pattern pattern = DesignBest(plain, options);
    double withBursts = HUGE_VAL;
    double without = HUGE_VAL;
    while (state.KeepRunning())
    {
        withBursts = std::min(withBursts, SecondsToAnalyze(bursty, pattern));
        state.PauseTiming();
        // Repeat, since the first call is slowed by getting back memory that was just freed.
        for (int k = 0; k < 4; ++k)
        {
            without = std::min(without, SecondsToAnalyze(plain, pattern));
        }
        state.ResumeTiming();
    }
    state.SetLabel(detail::Concat(std::lround(withBursts / without),
                                  " times the plain analysis; target ",
                                  plain.GetN() > 1024 ? "at most 30" : "about 1 s"));
}

void
BothSizes(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Args({1024, 32'768})
        ->Args({100'000, 800'000})
        ->Iterations(5)
        ->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(MgfWithBursts, gamma, Distribution::GAMMA)->Apply(BothSizes);
BENCHMARK_CAPTURE(MgfWithBursts, lognormal, Distribution::LOGNORMAL)->Apply(BothSizes);

} // namespace
