// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "enumeration.h"
#include "monte-carlo.h"

#include "ns3/aoi-tight-bound.h"

namespace ns3::aoi::test
{

namespace
{

double
TightOf(const SourceTable& sources)
{
    return TightBound(sources).value_or(NAN);
}

/// Checks the bound against all short patterns. Returns how far the best of them is above it.
double
ExcessOfShortPatterns(const SourceTable& sources)
{
    const uint32_t longest = std::array{1, 8, 6, 6}.at(sources.GetN() - 1);
    const double least = LeastByEnumeration(sources, longest);
    const double bound = TightOf(sources);
    EXPECT_LE(bound, least * (1 + 1e-9));
    EXPECT_GE(bound, LowerBound(sources));
    return least / bound - 1;
}

/// Slots far apart in length, and rates near enough that short patterns come close to the bound.
SourceTable
UnequalSlots(Random& random, const SourceTable& table)
{
    return Changed(table, [&](Source& row) {
        row.meanService = std::exp(random.Between(-2, 2));
        row.weight = row.meanService * (1 - row.dropProbability) * std::exp(random.Between(-1, 1));
        row.scov = 0;
        row.distribution = Distribution::DETERMINISTIC;
    });
}

TEST(TightBound, NoShortPatternBeatsItInThePapersModel)
{
    Random random(51);
    uint32_t close = 0;
    for (uint32_t trial = 0; trial < 120; ++trial)
    {
        SCOPED_TRACE(trial);
        const SourceTable table = random.Table(trial % 20 == 0 ? 4 : 1 + trial % 3);
        const SourceTable sources = trial % 2 == 0 ? table : UnequalSlots(random, table);
        close += ExcessOfShortPatterns(sources) < 0.01 ? 1 : 0;
    }
    EXPECT_GT(close, 70U);
}

TEST(TightBound, NoShortPatternBeatsItOnRealLinksSlow)
{
    Random random(52);
    uint32_t raised = 0;
    for (uint32_t trial = 0; trial < 240; ++trial)
    {
        SCOPED_TRACE(trial);
        const SourceTable table = random.RealTable(1 + trial % 3, trial % 2 == 0 ? 2 : 6);
        const SourceTable sources = trial % 4 < 2 ? table : UnequalSlots(random, table);
        ExcessOfShortPatterns(sources);
        raised += TightOf(sources) > 1.005 * LowerBound(sources) ? 1 : 0;
    }
    EXPECT_GT(raised, 40U);
}

TEST(TightBound, BestIsJustAboveItOnRandomTablesSlow)
{
    Random random(53);
    for (uint32_t trial = 0; trial < 24; ++trial)
    {
        const SourceTable sources = Changed(random.Table(2 + trial % 8), [&](Source& row) {
            row.meanService = std::pow(30, random.Between(0, 1));
            row.scov = 0;
            row.distribution = Distribution::DETERMINISTIC;
        });
        const double excess = AgeOf(sources, DesignBest(sources)) / TightOf(sources) - 1;
        EXPECT_GE(excess, 0) << trial;
        EXPECT_LT(excess, 0.03) << trial;
    }
}

TEST(TightBound, BestIsJustAboveItOnFigure7a)
{
    for (const double service : {1.0, 2.5, 5.0, 7.5, 10.0, 15.0, 20.0, 25.0, 30.0})
    {
        const SourceTable sources({{"", 25, 5}, {"", 5, 2.5}, {"", 1, service}});
        const double excess = AgeOf(sources, DesignBest(sources)) / TightOf(sources) - 1;
        EXPECT_GE(excess, 0) << service;
        EXPECT_LT(excess, 0.005) << service;
    }
}

TEST(TightBound, MeetsTheClosedFormOfOneLongSlot)
{
    // Nine gaps of 1 and one of 11 in a cycle of 20. These weights make that the best count.
    const SourceTable sources({{"", 40, 1}, {"", 11, 10}});
    EXPECT_TRUE(IsClose(TightOf(sources), (40 * (1 + (9 + 121) / 40.0) + 11 * 20) / 51, 1e-6));
}

TEST(TightBound, MeetsRoundRobinOnAlikeSourcesWithAnyBursts)
{
    for (const double burst : {0.0, 1e-6, 0.001, 0.004, 0.02, 1.0})
    {
        const SourceTable sources =
            Changed(Alike(4, 0.6), [=](Source& row) { row.burstLength = burst; });
        const double gap = 0.004;
        const double recovers = 0.4 * (burst == 0 ? 1 : 1 - std::exp(-gap / (0.4 * burst)));
        EXPECT_TRUE(IsClose(TightOf(sources), 0.001 + gap / 2 + 0.6 * gap / recovers)) << burst;
    }
}

TEST(TightBound, HoldsAtEveryPhaseOfALockedSampler)
{
    const Source fast{"", 40, 1};
    const Source slow{"", 11, 10};
    const SourceTable sources = Changed(SourceTable({fast, slow}), [](Source& row) {
        row.sampleInterval = 1;
        row.sampling = Sampling::PERIODIC;
    });
    const Pattern pattern = FromLetters("AAAAAAAAAAB");
    double least = HUGE_VAL;
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        MonteCarlo run(sources, {pattern, {}}, seed);
        run.Advance(100);
        const std::vector<MonteCarlo::Totals> totals = run.Advance(100);
        least = std::min(least, (40 * totals[0].area + 11 * totals[1].area) / 5100);
    }
    EXPECT_GE(least, TightOf(sources));
    EXPECT_LT(least, 1.02 * TightOf(sources));
}

TEST(TightBound, StaysBetweenItsLimitsOnExtremeTables)
{
    Random random(54);
    for (uint32_t trial = 0; trial < 200; ++trial)
    {
        const SourceTable sources = Changed(random.RealTable(1 + trial % 5, 9), [&](Source& row) {
            row.weight = std::exp(random.Between(-12, 12));
            row.meanService = std::exp(random.Between(-9, 9));
            row.dropProbability = 1 - std::exp(std::min(0.0, random.Between(-12, 6)));
        });
        const double bound = TightOf(sources);
        EXPECT_GE(bound, LowerBound(sources)) << trial;
        EXPECT_LE(bound, AgeOf(sources, DesignRoundRobin(sources)) * (1 + 1e-9)) << trial;
    }
}

TEST(TightBound, CoversSixtyFourSourcesAndNoMore)
{
    std::vector<Source> rows(64, {"", 1, 1});
    rows.back().meanService = 200;
    const SourceTable sources(rows);
    const double best = AgeOf(sources, DesignBest(sources));
    EXPECT_GT(best, 1.2 * LowerBound(sources));
    EXPECT_GE(best, TightOf(sources));
    EXPECT_LT(best, 1.01 * TightOf(sources));
    EXPECT_FALSE(TightBound(Alike(65, 0)).has_value());
}

} // namespace

} // namespace ns3::aoi::test
