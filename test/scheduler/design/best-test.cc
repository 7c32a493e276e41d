// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-best.h"
#include "ns3/aoi-pause-gain.h"

namespace ns3::aoi::test
{

namespace
{

TEST(Best, ComesCloseToTheBoundWithinASizeLimit)
{
    const std::vector<std::tuple<std::string, uint32_t, double>> targets{{"ms1", 32768, 0.015},
                                                                         {"ms2", 32768, 0.015},
                                                                         {"ms3", 32768, 0.04},
                                                                         {"ms4", 32768, 0.015},
                                                                         {"ms1", 8192, 0.25},
                                                                         {"ms2", 8192, 0.25},
                                                                         {"ms3", 8192, 0.35},
                                                                         {"ms4", 8192, 0.25}};
    for (const auto& [preset, size, percent] : targets)
    {
        const SourceTable sources = MakePreset(preset, 1024);
        DesignOptions options;
        options.maxPatternSize = size;
        const Pattern pattern = DesignBest(sources, options);
        EXPECT_LE(pattern.size(), size);
        EXPECT_LE(100 * AnalyzeMgf(sources, pattern).GetExcess(), percent) << preset;
    }
}

TEST(BestSlow, IsNeverWorseThanThePapersSchedulers)
{
    Random random(11);
    for (uint32_t trial = 0; trial < 90; ++trial)
    {
        const uint32_t count = std::array{1, 2, 2, 3, 4, 5, 8, 20, 100}.at(trial % 9);
        const SourceTable sources = random.Table(count);
        const double age = AgeOf(sources, DesignBest(sources));
        EXPECT_GE(age, LowerBound(sources) * (1 - 1e-12));
        for (const char* rival :
             {"rr", "sams3", "sams3g", count <= 8 ? "is" : "sams1", count == 2 ? "nots" : "sams2"})
        {
            EXPECT_LE(age, AgeOf(sources, Design(rival, sources).pattern) * (1 + 1e-11))
                << rival << " in trial " << trial;
        }
    }
}

TEST(Polish, LeavesNoSwapThatGainsWhereLossesAreNearOne)
{
    // A move of the first source fades within its slots, and one of the second goes round them.
    const SourceTable sources({{"", 5, 1, 0, 0.99}, {"", 1, 1.7, 0, 0.998}, {"", 1, 0.6, 0, 0.9}});
    const detail::Links links = detail::ToLinks(sources);
    Pattern pattern = Random(13).PatternFor(sources, 4800);
    detail::Polish(links, pattern, 1'000'000);
    const double age = detail::WeightedAge(links, pattern);
    for (size_t k = 0; k < pattern.size(); ++k)
    {
        Pattern swapped = pattern;
        std::swap(swapped[k], swapped[(k + 1) % swapped.size()]);
        ASSERT_GE(detail::WeightedAge(links, swapped), age * (1 - 1e-12)) << k;
    }
}

TEST(Best, TakesTheShorterOfEqualPatterns)
{
    EXPECT_EQ(DesignBest(Alike(1, 0.5)).size(), 1U);
    EXPECT_EQ(DesignBest(Alike(40, 0.5)).size(), 40U);
    EXPECT_EQ(DesignBest(SourceTable({{"", 4, 1}, {"", 1, 1}, {"", 1, 1}})).size(), 4U);
}

TEST(Best, IsDeterministic)
{
    const SourceTable sources = Random(12).Table(30);
    EXPECT_EQ(DesignBest(sources), DesignBest(sources));
}

TEST(Best, CopesWithWeightsThatSamsRefuses)
{
    const SourceTable sources({{"", 1e22, 1}, {"", 1, 1}, {"", 1, 1}});
    EXPECT_LT(AnalyzeMgf(sources, DesignBest(sources)).GetExcess(), 1e-4);
}

TEST(Best, PausesNeverCostAndEachNotableGainIsFound)
{
    Random random(5);
    DesignOptions plain;
    plain.maxPatternSize = 48;
    DesignOptions pausing = plain;
    pausing.allowPauses = true;
    int gains = 0;
    for (uint32_t trial = 0; trial < 24; ++trial)
    {
        const SourceTable table = random.RealTable(1 + trial % 4, 3);
        const SourceTable sources = Changed(table, [&](Source& row) {
            row.dropProbability /= 4;
            row.timeout *= 10;
            row.burstLength /= 10;
            row.sampleInterval /= 10;
            row.cell = trial % 8 == 7 ? row.name < "3" ? "A" : "B" : "";
        });
        const Analysis without = Analyze(sources, Design("best", sources, plain));
        const Analysis with = Analyze(sources, Design("best", sources, pausing));
        EXPECT_LE(with.weightedAoi, without.weightedAoi * (1 + 1e-9)) << trial;
        EXPECT_GE(with.GetExcess(), 0) << trial;
        const bool gained = with.weightedAoi < 0.99 * without.weightedAoi;
        EXPECT_EQ(detail::FindAgeWithPauses(sources, without, without.weightedAoi, plain),
                  gained ? std::optional(with.weightedAoi) : std::nullopt)
            << trial;
        EXPECT_EQ(DesignBest(sources, pausing), DesignBest(sources, plain));
        gains += gained ? 1 : 0;
    }
    EXPECT_GE(gains, 4);
}

} // namespace

} // namespace ns3::aoi::test
