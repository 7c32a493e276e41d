// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

namespace ns3::aoi::test
{

namespace
{

Schedule
DesignWith(DesignEffort effort, const SourceTable& sources, DesignOptions options = {})
{
    options.effort = effort;
    return Design("best", sources, options);
}

/// The share by which the age of a schedule is above that of another.
double
LossAgainst(const SourceTable& sources, const Schedule& schedule, const Schedule& other)
{
    return Analyze(sources, schedule).weightedAoi / Analyze(sources, other).weightedAoi - 1;
}

TEST(EffortSlow, QuickIsWithinOnePercentOnNineteenOfTwentyTables)
{
    Random random(21);
    int misses = 0;
    int others = 0;
    for (uint32_t trial = 0; trial < 20; ++trial)
    {
        const SourceTable sources = random.Table(std::array{5, 8, 15, 40, 100}.at(trial % 5));
        const Schedule quick = DesignWith(DesignEffort::QUICK, sources);
        const Schedule normal = Design("best", sources);
        misses += LossAgainst(sources, quick, normal) > 0.01 ? 1 : 0;
        others += quick.pattern != normal.pattern ? 1 : 0;
    }
    EXPECT_LE(misses, 1);
    EXPECT_GE(others, 10);
}

TEST(EffortSlow, NormalIsShortAndNearFullOnALargeTable)
{
    for (const SourceTable& sources : {MakePreset("ms3", 2001), Random(22).Table(2001)})
    {
        const Schedule normal = Design("best", sources);
        const Schedule full = DesignWith(DesignEffort::FULL, sources);
        EXPECT_LE(LossAgainst(sources, normal, full), 2e-4);
        EXPECT_LT(normal.pattern.size(), full.pattern.size());
        EXPECT_LT(normal.pattern.size(), 100 * sources.GetN());
    }
}

TEST(Effort, NormalIsFullUpToTwoThousandSources)
{
    // SAMS-3G competes only in the full search, and this limit leaves room for its pattern.
    const SourceTable sources = MakePreset("ms1", 2000);
    DesignOptions options;
    options.maxPatternSize = 70'000;
    EXPECT_EQ(DesignBest(sources, options),
              DesignWith(DesignEffort::FULL, sources, options).pattern);
}

TEST(EffortSlow, QuickKeepsToBudgetsAndLimitsOnRealLinks)
{
    Random random(23);
    for (uint32_t trial = 0; trial < 4; ++trial)
    {
        const SourceTable table = random.RealTable(5 + trial).WithScenario(Scenario::UPLINK);
        const SourceTable sources = trial % 2 == 0 ? table.WithBudget({0.05}) : table;
        DesignOptions options;
        options.maxPatternSize = 200;
        options.within = trial < 2 ? 0.005 : 0;
        const Schedule quick = DesignWith(DesignEffort::QUICK, sources, options);
        EXPECT_LE(quick.pattern.size(), options.maxPatternSize) << trial;
        EXPECT_LE(LossAgainst(sources, quick, Design("best", sources, options)), 0.02) << trial;
        for (const SourceAge& source : Analyze(sources, quick).sources)
        {
            EXPECT_LE(source.dutyCycle, trial % 2 == 0 ? 0.05 : 1) << trial;
        }
    }
}

} // namespace

} // namespace ns3::aoi::test
