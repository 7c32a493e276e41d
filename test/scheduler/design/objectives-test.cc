// SPDX-License-Identifier: GPL-2.0-only

#include "../analysis/enumeration.h"

#include "ns3/aoi-objectives.h"
#include "ns3/aoi-pause-gain.h"

namespace ns3::aoi::test
{

namespace
{

constexpr DesignObjective PEAK_AGE = DesignObjective::PEAK;
constexpr DesignObjective MAX_AGE = DesignObjective::MAX;

DesignOptions
Aiming(DesignObjective objective, DesignEffort effort = DesignEffort::QUICK)
{
    DesignOptions options;
    options.objective = objective;
    options.effort = effort;
    return options;
}

double
ValueOfDesign(DesignObjective objective, const SourceTable& sources, const DesignOptions& options)
{
    return ObjectiveValue(objective, Analyze(sources, Design("best", sources, options)));
}

/// A seeded table with every feature to which the objective applies.
SourceTable
RealTableFor(DesignObjective objective, Random& random, uint32_t count)
{
    return Changed(random.RealTable(count), [&](Source& row) {
        row.sampleInterval = objective == PEAK_AGE ? 0 : row.sampleInterval;
    });
}

Budget
SomeBudget(Random& random)
{
    const auto share = [&] { return std::exp(random.Between(-2.5, 0)); };
    return {share(),
            random.Below(2) * share(),
            random.Below(2) * 100 / (0.01 + share()),
            NodePower{100, 0.01, 0.1, 1}};
}

TEST(Objectives, ValuesAndBoundsMatchACaseWorkedByHand)
{
    // In ABAC, the ages are 2, 3 and 3, and the peak ages are 3, 5 and 5.
    const SourceTable sources({{"", 3, 1}, {"", 2, 1}, {"", 2, 1}});
    const Analysis analysis = AnalyzeMgf(sources, FromLetters("ABAC"));
    EXPECT_TRUE(IsClose(ObjectiveValue(DesignObjective::MEAN, analysis), 18.0 / 7));
    EXPECT_TRUE(IsClose(ObjectiveValue(DesignObjective::DEADLINE, analysis), 18.0 / 7));
    EXPECT_TRUE(IsClose(ObjectiveValue(PEAK_AGE, analysis), 29.0 / 7));
    EXPECT_TRUE(IsClose(ObjectiveValue(MAX_AGE, analysis), 6.0 / 7));
    EXPECT_TRUE(IsClose(ObjectiveBound(MAX_AGE, sources), 6.0 / 7, 2e-9));
    EXPECT_EQ(DesignBest(sources, Aiming(MAX_AGE)).size(), 4U);
    EXPECT_TRUE(IsClose(ValueOfDesign(MAX_AGE, sources, Aiming(MAX_AGE)), 6.0 / 7));

    // A duty cycle of a tenth gives every source the age 6 and the peak age 11.
    const SourceTable limited = sources.WithBudget({0.1});
    EXPECT_TRUE(IsClose(ObjectiveBound(MAX_AGE, limited), 18.0 / 7, 2e-9));
    EXPECT_TRUE(IsClose(ObjectiveBound(PEAK_AGE, limited), 11));
    EXPECT_TRUE(IsClose(ValueOfDesign(MAX_AGE, limited, Aiming(MAX_AGE)), 18.0 / 7, 1e-7));
    EXPECT_TRUE(IsClose(ValueOfDesign(PEAK_AGE, limited, Aiming(PEAK_AGE)), 11, 1e-7));
}

TEST(Objectives, MaxAndItsBoundMindPauses)
{
    // With a cycle T, the age is 1 + 15 / 2T + T / 2.
    const SourceTable sources({{"", 1, 1, 15}});
    DesignOptions options = Aiming(MAX_AGE);
    options.allowPauses = true;
    const Schedule schedule = Design("best", sources, options);
    EXPECT_TRUE(IsClose(ObjectiveBound(MAX_AGE, sources), 9, 2e-9));
    EXPECT_TRUE(IsClose(ObjectiveBound(MAX_AGE, sources, schedule), 1 + std::sqrt(15), 2e-9));
    EXPECT_TRUE(IsClose(Analyze(sources, schedule).weightedAoi, 1 + std::sqrt(15), 1e-7));

    const Analysis unpaused = AnalyzeMgf(sources, {0});
    EXPECT_TRUE(detail::FindAgeWithPauses(sources, unpaused, 9, Aiming(DesignObjective::MEAN)));
    EXPECT_FALSE(detail::FindAgeWithPauses(sources, unpaused, 9, Aiming(MAX_AGE)));
}

TEST(Objectives, TheMaxBoundIsExactForEvenGapsUnderBursts)
{
    const SourceTable sources = Changed(Alike(5, 0.3), [](Source& row) { row.burstLength = 0.01; });
    const Analysis analysis = AnalyzeMgf(sources, DesignRoundRobin(sources));
    EXPECT_TRUE(IsClose(ObjectiveBound(MAX_AGE, sources), ObjectiveValue(MAX_AGE, analysis), 1e-7));
}

TEST(Objectives, NoSmallScheduleBeatsABound)
{
    Random random(22);
    std::array<double, 2> closest{HUGE_VAL, HUGE_VAL};
    for (uint32_t trial = 0; trial < 240; ++trial)
    {
        const DesignObjective objective = trial % 4 == 0 ? PEAK_AGE : MAX_AGE;
        SourceTable sources = RealTableFor(objective, random, 2 + trial % 3 / 2);
        sources = trial % 5 < 2 ? sources.WithBudget(SomeBudget(random)) : sources;
        const double plain = ObjectiveBound(objective, sources);
        const double paused = ObjectiveBound(objective, sources, {{0}, {}, {1}});
        EXPECT_LE(paused, plain * (1 + 2e-9)) << trial;
        ForEachPattern(sources.GetN(), 7 - sources.GetN(), [&](const Pattern& pattern) {
            for (const double pause : {0.0, std::exp(random.Between(-1, 3))})
            {
                const Schedule schedule{pattern, {}, std::vector<double>(pattern.size(), pause)};
                const Analysis analysis = Analyze(sources, schedule);
                if (DescribeBreach(sources, analysis).empty())
                {
                    double& least = closest.at(objective == MAX_AGE ? 1 : 0);
                    least = std::min(least,
                                     ObjectiveValue(objective, analysis) /
                                         (pause > 0 ? paused : plain));
                    ASSERT_GE(least, 1 - 1e-9) << trial;
                }
            }
        });
    }
    EXPECT_LT(std::max(closest[0], closest[1]), 1.01);
}

TEST(Objectives, PeakReachesItsClosedForm)
{
    Random random(19);
    for (const uint32_t count : {3, 8, 30})
    {
        const SourceTable sources = Changed(random.Table(count), [&](Source& row) {
            row.missProbability = count == 8 ? 0.2 : 0;
        });
        double service = 0;
        double roots = 0;
        for (uint32_t n = 0; n < count; ++n)
        {
            const Source& row = sources[n];
            const double weight = sources.GetWeights()[n];
            const double success = (1 - row.dropProbability) * (1 - row.missProbability);
            service += weight * row.meanService;
            roots += std::sqrt(weight * (row.meanService + sources.GetPollTime()) / success);
        }
        const double least = service + roots * roots;
        EXPECT_TRUE(IsClose(ObjectiveBound(PEAK_AGE, sources), least));
        const Pattern pattern = DesignBest(sources, Aiming(PEAK_AGE, DesignEffort::NORMAL));
        EXPECT_TRUE(IsClose(AnalyzeMgf(sources, pattern).weightedPeakAoi, least, 1e-3));
        EXPECT_GT(ValueOfDesign(PEAK_AGE, sources, Aiming(DesignObjective::MEAN)), 1.002 * least);
    }
}

TEST(Objectives, PeakOrdersItsSlotsForTheMeanAge)
{
    // The counts 3, 2 and 1 are ideal for the peak age, and not for the mean age.
    const SourceTable sources({{"", 9, 1, 4}, {"", 8, 2}, {"", 1.5, 3, 0, 0.5}});
    Pattern pattern = DesignBest(sources, Aiming(PEAK_AGE, DesignEffort::NORMAL));
    const double age = AgeOf(sources, pattern);
    std::sort(pattern.begin(), pattern.end());
    ASSERT_EQ(pattern, FromLetters("AAABBC"));
    while (std::next_permutation(pattern.begin(), pattern.end()))
    {
        EXPECT_GE(AgeOf(sources, pattern), age * (1 - 1e-12));
    }
}

TEST(Objectives, PeakRefusesASourceThatSamplesOnItsOwn)
{
    const SourceTable sources =
        Changed(Alike(3, 0), [](Source& row) { row.sampleInterval = row.name == "2" ? 1 : 0; });
    const char* message = "peak age of source 2 is not known exactly";
    EXPECT_TRUE(Refuses([&] { Design("best", sources, Aiming(PEAK_AGE)); }, message));
    EXPECT_TRUE(Refuses([&] { ObjectiveBound(PEAK_AGE, sources); }, message));
    EXPECT_TRUE(
        Refuses([&] { SplitIntoChannels(sources, 2, DesignEffort::QUICK, PEAK_AGE); }, message));
}

TEST(ObjectivesSlow, MaxIsWithinOnePercentOfItsBoundFromAHundredSources)
{
    Random random(23);
    for (const SourceTable& sources : {random.Table(100),
                                       random.RealTable(100),
                                       random.Table(100).WithPollTime(0.3).WithBudget({0.2, 0.1}),
                                       MakePreset("ms2", 300)})
    {
        const double bound = ObjectiveBound(MAX_AGE, sources);
        const double value = ValueOfDesign(MAX_AGE, sources, Aiming(MAX_AGE, DesignEffort::NORMAL));
        EXPECT_GE(value, bound);
        EXPECT_LE(value, 1.01 * bound);
        EXPECT_GT(ValueOfDesign(MAX_AGE, sources, Aiming(DesignObjective::MEAN)), 1.1 * bound);
    }
}

TEST(ObjectivesSlow, WorkWithEveryFeatureAndNeverLoseToTheMeanAgesDesign)
{
    Random random(24);
    for (uint32_t trial = 0; trial < 40; ++trial)
    {
        const DesignObjective objective = trial % 2 == 0 ? PEAK_AGE : MAX_AGE;
        SourceTable sources = RealTableFor(objective, random, 1 + random.Below(12));
        const bool isTimed = random.Below(5) == 0;
        const uint32_t cells = 1 + random.Below(2);
        sources = Changed(sources, [&](Source& row) {
            row.cell = std::to_string(random.Below(cells));
            if (isTimed)
            {
                row.scov = row.missProbability = row.timeout = 0;
                row.distribution = Distribution::AUTOMATIC;
                row.pollTime.reset();
            }
        });
        sources = isTimed ? sources.WithScenario(Scenario::UPLINK).WithTimedAccess(0.1) : sources;
        sources = random.Below(3) == 0 ? sources.WithBudget(SomeBudget(random)) : sources;
        if (sources.GetN() > 1 && random.Below(4) == 0)
        {
            sources = SplitIntoChannels(sources, 2, DesignEffort::QUICK, objective);
        }
        DesignOptions options =
            Aiming(objective, trial % 20 < 2 ? DesignEffort::FULL : DesignEffort::QUICK);
        options.allowPauses = random.Below(3) == 0;
        options.within = random.Below(3) == 0 ? 0.01 : 0;
        options.maxPatternSize = random.Below(2) * (12 + random.Below(200));

        const Schedule schedule = Design("best", sources, options);
        const Analysis analysis = Analyze(sources, schedule);
        const double value = ObjectiveValue(objective, analysis);
        EXPECT_EQ(DescribeBreach(sources, analysis), "") << trial;
        EXPECT_GE(value, ObjectiveBound(objective, sources, schedule) * (1 - 1e-9)) << trial;
        EXPECT_TRUE(IsClose(ObjectiveBound(DesignObjective::DEADLINE, sources, schedule),
                            analysis.lowerBound))
            << trial;
        if (options.maxPatternSize > 0)
        {
            EXPECT_LE(schedule.pattern.size(), options.maxPatternSize * sources.GetCells().size());
        }
        options.objective = DesignObjective::MEAN;
        EXPECT_LE(value, ValueOfDesign(objective, sources, options) * (1 + options.within + 1e-6))
            << trial;
    }
}

TEST(Objectives, BoundsHoldForEverySplit)
{
    Random random(25);
    for (uint32_t trial = 0; trial < 8; ++trial)
    {
        const DesignObjective objective = trial % 4 == 0 ? PEAK_AGE : MAX_AGE;
        const SourceTable table = RealTableFor(objective, random, 3);
        Budget budget;
        budget.stationDutyCycle = trial % 3 == 0 ? 0.5 : 0;
        const SourceTable split =
            SplitIntoChannels(table.WithBudget(budget), 2, DesignEffort::QUICK, objective);
        const double bound = ObjectiveBound(objective, split);
        for (const char* alone : {"1", "2", "3"})
        {
            const SourceTable other =
                Changed(table, [&](Source& row) { row.cell = row.name == alone ? "1" : "2"; })
                    .WithBudget(budget)
                    .WithChannels(2);
            DesignOptions options = Aiming(objective);
            options.allowPauses = true;
            options.maxPatternSize = 32;
            EXPECT_GE(ValueOfDesign(objective, other, options), bound * (1 - 1e-9)) << trial;
        }
    }
}

TEST(ObjectivesSlow, TheSplitSuitsTheObjective)
{
    Random random(26);
    const SourceTable sources = Changed(random.Table(120), [&](Source& row) {
        row.weight = random.Between(1, 10);
        row.dropProbability *= 0.8;
        row.scov = 0;
        row.distribution = Distribution::AUTOMATIC;
    });
    const SourceTable forMean = SplitIntoChannels(sources, 4);
    for (const auto& [objective, excess] : {std::pair(PEAK_AGE, 0.003), std::pair(MAX_AGE, 0.02)})
    {
        const SourceTable split = SplitIntoChannels(sources, 4, DesignEffort::QUICK, objective);
        const double value = ValueOfDesign(objective, split, Aiming(objective));
        EXPECT_TRUE(IsClose(value, ObjectiveBound(objective, split), excess));
        EXPECT_LT(value, ValueOfDesign(objective, forMean, Aiming(objective)));
    }
}

} // namespace

} // namespace ns3::aoi::test
