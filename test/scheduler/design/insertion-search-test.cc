// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

namespace ns3::aoi::test
{

namespace
{

/// Algorithm 8 with a whole analysis of every candidate.
double
AgeOfPlainSearch(const SourceTable& sources, uint32_t size)
{
    Pattern pattern = DesignRoundRobin(sources);
    double least = AgeOf(sources, pattern);
    while (pattern.size() < size)
    {
        std::pair<double, Pattern> chosen{HUGE_VAL, {}};
        for (int place = 1; place <= static_cast<int>(pattern.size()); ++place)
        {
            for (uint32_t source = 0; source < sources.GetN(); ++source)
            {
                Pattern candidate = pattern;
                candidate.insert(candidate.begin() + place, source);
                if (const double age = AgeOf(sources, candidate); age < chosen.first * (1 - 1e-12))
                {
                    chosen = {age, candidate};
                }
            }
        }
        pattern = chosen.second;
        least = std::min(least, chosen.first);
    }
    return least;
}

TEST(InsertionSearch, MatchesThePlainAlgorithm)
{
    Random random(7);
    DesignOptions options;
    options.insertionSize = 18;
    for (uint32_t trial = 0; trial < 40; ++trial)
    {
        const SourceTable sources = random.Table(2 + trial % 4);
        EXPECT_TRUE(IsClose(AgeOf(sources, DesignInsertionSearch(sources, options)),
                            AgeOfPlainSearch(sources, 18)))
            << trial;
    }
}

TEST(InsertionSearch, StillInsertsWithMoreThan75Sources)
{
    const SourceTable sources = MakePreset("ms1", 80);
    EXPECT_LT(AgeOf(sources, DesignInsertionSearch(sources)),
              0.97 * AgeOf(sources, DesignRoundRobin(sources)));
}

TEST(InsertionSearch, SaysBeforehandThatItWouldTakeHours)
{
    DesignOptions options;
    options.insertionSize = 50'000;
    EXPECT_TRUE(Refuses([&] { DesignInsertionSearch(Alike(9, 0), options); }, "hours"));
}

} // namespace

} // namespace ns3::aoi::test
