// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

namespace ns3::aoi::test
{

namespace
{

TEST(Pgaw, MatchesTheGeometricClosedForm)
{
    // With equal slots s, deliveries are a geometric number of slots apart: s + s (2 - q) / 2q.
    const Analysis analysis = AnalyzePgaw(Alike(2, 0.4), {0.25, 0.75});
    const double success = 0.25 * 0.6;
    EXPECT_TRUE(IsClose(analysis.sources[0].aoi, 0.001 * (1 + (2 - success) / (2 * success))));
    EXPECT_TRUE(IsClose(analysis.sources[0].peakAoi, 0.001 * (1 + 1 / success)));
}

TEST(Pgaw, IsTheLimitOfALongRandomPattern)
{
    const SourceTable sources({{"", 1, 2, 1, 0.5}, {"", 3, 1, 4, 0.2}, {"", 2, 5, 0, 0}}, 0.3);
    EXPECT_TRUE(IsClose(AnalyzePgaw(sources, {1.0 / 3, 1.0 / 3, 1.0 / 3}).weightedAoi,
                        AgeOf(sources, Random(8).PatternFor(sources, 60'000)),
                        0.01));
}

TEST(Pgaw, NoGridPointBeatsItsProbabilities)
{
    Random random(9);
    for (uint32_t trial = 0; trial < 12; ++trial)
    {
        const bool two = trial % 2 == 0;
        const SourceTable sources = random.Table(two ? 2 : 3);
        const int steps = two ? 2000 : 100;
        double least = HUGE_VAL;
        for (int a = 1; a < steps; ++a)
        {
            for (int b = two ? steps - a : 1; a + b < steps + (two ? 1 : 0); ++b)
            {
                std::vector<double> chances{1.0 * a / steps,
                                            1.0 * b / steps,
                                            1.0 * (steps - a - b) / steps};
                chances.resize(sources.GetN());
                least = std::min(least, AnalyzePgaw(sources, chances).weightedAoi);
            }
        }
        const double age = AnalyzePgaw(sources, DesignPgaw(sources)).weightedAoi;
        EXPECT_LE(age, least * (1 + 1e-12));
        EXPECT_GE(age, least * 0.99);
    }
}

TEST(Pgaw, RefusesProbabilitiesThatStarveASource)
{
    EXPECT_TRUE(Refuses([] { AnalyzePgaw(Alike(2, 0), {1, 0}); }, "positive"));
    EXPECT_TRUE(Refuses([] { AnalyzePgaw(Alike(2, 0), {1}); }, "for 2 sources"));
}

} // namespace

} // namespace ns3::aoi::test
