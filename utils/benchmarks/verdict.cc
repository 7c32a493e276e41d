// SPDX-License-Identifier: GPL-2.0-only

// Counts the false alarms of verdicts with groups, and the transmissions that a verdict needs.

#include "../../test/age/group-trials.h"

#include "ns3/aoi-error.h"

#include <benchmark/benchmark.h>
#include <cmath>

using namespace ns3::aoi;
using detail::Concat;
using test::GroupTrial;

namespace
{

void
GroupsOverSeeds(benchmark::State& state, GroupTrial trial)
{
    constexpr int SEEDS = 5000;
    while (state.KeepRunning())
    {
        const test::GroupTally tally = test::TallyGroupTrial(trial, SEEDS);
        state.SetLabel(Concat("of ",
                              SEEDS,
                              " runs, ",
                              tally.agreed,
                              " agree, ",
                              tally.alarms,
                              " disagree and ",
                              tally.covered,
                              " cover"));
    }
}

/// The preset ms2-even, with outages of 2 to 2,000 slots if `hasBursts` is true.
void
AdvisedLength(benchmark::State& state, bool hasBursts)
{
    std::vector<Source> rows =
        MakePreset("ms2-even", static_cast<uint32_t>(state.range(0))).GetSources();
    for (size_t n = 0; hasBursts && n < rows.size(); ++n)
    {
        rows[n].burstLength = 2 * std::pow(1000, std::fmod(0.618 * static_cast<double>(n), 1));
    }
    const SourceTable sources(rows);
    const Analysis analysis = Analyze(sources, Design("best", sources));
    const auto millions = [&](double seconds) {
        return std::lround(seconds / analysis.meanSlot / 1e6);
    };
    while (state.KeepRunning())
    {
        state.SetLabel(Concat(millions(DurationForVerdictInGroups(analysis)),
                              " million transmissions; ",
                              millions(DurationForVerdict(analysis)),
                              " million for every source"));
    }
}

BENCHMARK_CAPTURE(GroupsOverSeeds, rareLoss, GroupTrial::RARE_LOSS)->Iterations(1);
BENCHMARK_CAPTURE(GroupsOverSeeds, heavyLoss, GroupTrial::HEAVY_LOSS)->Iterations(1);
BENCHMARK_CAPTURE(GroupsOverSeeds, sharedSlots, GroupTrial::SHARED_SLOTS)->Iterations(1);
BENCHMARK_CAPTURE(GroupsOverSeeds, outages, GroupTrial::OUTAGES)->Iterations(1);
BENCHMARK_CAPTURE(AdvisedLength, plain, false)->Arg(4000)->Arg(10'000)->Arg(100'000)->Iterations(1);
BENCHMARK_CAPTURE(AdvisedLength, bursts, true)->Arg(50)->Arg(100)->Iterations(1);

} // namespace
