// SPDX-License-Identifier: GPL-2.0-only

// What must hold for every table and pattern.

#include "../../support.h"

namespace ns3::aoi::test
{

namespace
{

void
ForRandomCases(const std::function<void(const SourceTable&, Pattern)>& check)
{
    Random random(4);
    for (uint32_t trial = 0; trial < 400; ++trial)
    {
        SCOPED_TRACE(trial);
        const SourceTable sources = random.Table(1 + trial % 7);
        check(sources, random.PatternFor(sources, trial % 30));
    }
}

TEST(Properties, RotatingOrRepeatingAPatternChangesNothing)
{
    ForRandomCases([](const SourceTable& sources, Pattern pattern) {
        const double age = AgeOf(sources, pattern);
        std::rotate(pattern.begin(),
                    pattern.begin() + static_cast<int>(pattern.size() / 3),
                    pattern.end());
        EXPECT_TRUE(IsClose(AgeOf(sources, pattern), age, 1e-12));
        Pattern twice = pattern;
        twice.insert(twice.end(), pattern.begin(), pattern.end());
        EXPECT_TRUE(IsClose(AgeOf(sources, twice), age, 1e-12));
    });
}

TEST(Properties, AgesAndTheBoundScaleWithTime)
{
    ForRandomCases([](const SourceTable& sources, const Pattern& pattern) {
        for (const double factor : {1e-9, 3e7})
        {
            std::vector<Source> rows = sources.GetSources();
            for (Source& row : rows)
            {
                row.meanService *= factor;
            }
            const SourceTable scaled(rows, sources.GetPollTime() * factor);
            EXPECT_TRUE(IsClose(AgeOf(scaled, pattern), factor * AgeOf(sources, pattern)));
            EXPECT_TRUE(IsClose(LowerBound(scaled), factor * LowerBound(sources)));
        }
    });
}

TEST(Properties, NoPatternBeatsTheBound)
{
    ForRandomCases([](const SourceTable& sources, const Pattern& pattern) {
        const double bound = LowerBound(sources) * (1 - 1e-12);
        EXPECT_GE(AgeOf(sources, pattern), bound);
        EXPECT_GE(AgeOf(sources, DesignGroupedSams(sources)), bound);
    });
}

TEST(Properties, RoundRobinMeetsTheBoundForEqualSources)
{
    const SourceTable sources = Alike(7, 0.6, 3).WithPollTime(0.0004);
    EXPECT_TRUE(IsClose(LowerBound(sources), AgeOf(sources, DesignRoundRobin(sources))));
}

TEST(Properties, EverySchedulerKeepsToTheSizeLimitOrSaysSo)
{
    const SourceTable sources({{"", 400, 1, 0, 0.3}, {"", 1, 1, 0, 0.1}});
    DesignOptions options;
    options.maxPatternSize = 9;
    for (const char* name : {"best", "nots", "is", "rr"})
    {
        EXPECT_LE(Design(name, sources, options).pattern.size(), 9U) << name;
    }
    for (const char* name : {"sams1", "sams2", "sams3", "sams3g", "eywa"})
    {
        EXPECT_TRUE(Refuses([&] { Design(name, sources, options); }, "limit of 9")) << name;
    }
    options.maxPatternSize = 1;
    EXPECT_TRUE(Refuses([&] { DesignBest(sources, options); }, "maxPatternSize"));
}

} // namespace

} // namespace ns3::aoi::test
