// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "enumeration.h"
#include "monte-carlo.h"

namespace ns3::aoi::test
{

namespace
{

TEST(Bound, NoShortPatternBeatsItOnRealLinks)
{
    Random random(31);
    uint32_t close = 0;
    for (uint32_t trial = 0; trial < 240; ++trial)
    {
        const uint32_t count = 1 + trial % 3;
        const SourceTable sources =
            Changed(random.RealTable(count, trial % 2 == 0 ? 2 : 6), [&](Source& row) {
                if (trial % 4 < 2)
                {
                    row.scov = 0;
                    row.distribution = Distribution::DETERMINISTIC;
                }
            });
        const double least = LeastByEnumeration(sources, count == 2 ? 8 : 6);
        EXPECT_LE(LowerBound(sources), least * (1 + 1e-9)) << trial;
        close += LowerBound(sources) > 0.9 * least ? 1 : 0;
    }
    EXPECT_GT(close, 120U);
}

TEST(Bound, IsReachedWithVeryShortAndVeryLongOutages)
{
    for (const double burst : {1e-6, 1.0})
    {
        const SourceTable sources = Changed(Alike(4, 0.3), [=](Source& row) {
            row.burstLength = burst;
            row.missProbability = 0.2;
        });
        const double excess = AnalyzeMgf(sources, DesignRoundRobin(sources)).GetExcess();
        EXPECT_GE(excess, 0);
        // The floor for long outages leaves out how misses make the gaps uneven.
        EXPECT_LT(excess, burst < 0.001 ? 1e-9 : 0.003);
    }
}

TEST(Bound, HoldsAtEveryPhaseOfALockedSampler)
{
    const SourceTable sources = Changed(Alike(2, 0), [](Source& row) {
        row.sampleInterval = 0.002;
        row.sampling = Sampling::PERIODIC;
    });
    double least = HUGE_VAL;
    for (uint32_t seed = 0; seed < 300; ++seed)
    {
        MonteCarlo run(sources, {{0, 1}, {}}, seed);
        run.Advance(0.01);
        const std::vector<MonteCarlo::Totals> totals = run.Advance(0.01);
        least = std::min(least, (totals[0].area + totals[1].area) / 0.02);
    }
    EXPECT_LT(least, 0.75 * AgeOf(sources, {0, 1}));
    EXPECT_GE(least, LowerBound(sources));
    EXPECT_LT(least, 1.1 * LowerBound(sources));
}

} // namespace

} // namespace ns3::aoi::test
