// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "enumeration.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-deadlines.h"
#include "ns3/aoi-objectives.h"
#include "ns3/aoi-tight-bound.h"

namespace ns3::aoi::test
{

namespace
{

/// The table in the uplink, with a random loss behind the base station for each source.
SourceTable
WithMonitor(const SourceTable& sources, Random& random, double delay)
{
    return Changed(sources.WithScenario(Scenario::UPLINK), [&](Source& row) {
        row.monitorDelay = delay;
        row.monitorLoss = std::max(0.0, random.Between(-0.2, 0.8));
    });
}

/// Without timeouts, a loss behind the base station cannot be told from a missed poll.
SourceTable
WithMissesForMonitor(const SourceTable& sources)
{
    return Changed(sources, [](Source& row) {
        row.missProbability = 1 - (1 - row.missProbability) * (1 - row.monitorLoss.value());
        row.monitorDelay = row.monitorLoss = std::nullopt;
    });
}

/// Every row has some misses, so that one method estimates the scatter of both tables.
SourceTable
WithMissesButNoTimeouts(const SourceTable& sources)
{
    return Changed(sources, [](Source& row) {
        row.missProbability += 0.01;
        row.timeout = 0;
    });
}

TEST(MonitorAnalysis, ALossActsAsAMissAndADelayShiftsEverything)
{
    constexpr double DELAY = 2.5;
    Random random(71);
    for (uint32_t trial = 0; trial < 60; ++trial)
    {
        SCOPED_TRACE(trial);
        SourceTable far =
            WithMonitor(WithMissesButNoTimeouts(random.RealTable(2 + trial % 3)), random, DELAY);
        if (trial % 3 == 0)
        {
            far = Changed(far, [&](Source& row) { row.cell = random.Below(2) == 0 ? "a" : "b"; });
            far = far.WithChannels(trial % 2 * 2);
        }
        const SourceTable near = WithMissesForMonitor(far).WithChannels(far.GetChannels());
        const Pattern pattern = random.PatternFor(far, trial % 9);
        const Analysis got = AnalyzeMgf(far, pattern);
        const Analysis expected = AnalyzeMgf(near, pattern);
        for (uint32_t n = 0; n < far.GetN(); ++n)
        {
            const SourceAge& age = expected.sources[n];
            EXPECT_TRUE(IsClose(got.sources[n].aoi, age.aoi + DELAY));
            if (far[n].sampleInterval == 0)
            {
                EXPECT_TRUE(IsClose(got.sources[n].peakAoi, age.peakAoi + DELAY));
                EXPECT_TRUE(IsClose(got.detail.sources[n].peak.varianceRate,
                                    expected.detail.sources[n].peak.varianceRate));
            }
        }
        EXPECT_TRUE(IsClose(got.varianceRate, expected.varianceRate, 1e-6));
        EXPECT_TRUE(IsClose(got.lowerBound, expected.lowerBound + DELAY, 1e-6));
        EXPECT_TRUE(IsClose(LowerBound(far), LowerBound(near) + DELAY, 1e-6));
        if (trial % 12 == 1)
        {
            EXPECT_TRUE(IsClose(TightBound(far).value(), TightBound(near).value() + DELAY, 1e-4));
        }
    }
}

TEST(MonitorAnalysis, WithoutBurstsALossActsAsADropAlsoWithTimeouts)
{
    constexpr double DELAY = 4;
    Random random(72);
    for (uint32_t trial = 0; trial < 8; ++trial)
    {
        SCOPED_TRACE(trial);
        const SourceTable plain = Changed(trial % 2 == 0 ? Alike(2, 0.2) : random.RealTable(2),
                                          [](Source& row) { row.burstLength = 0; });
        const SourceTable far = WithMonitor(plain, random, DELAY);
        const SourceTable near = Changed(far, [](Source& row) {
            row.dropProbability = 1 - (1 - row.dropProbability) * (1 - row.monitorLoss.value());
            row.monitorDelay = row.monitorLoss = std::nullopt;
        });
        const Schedule schedule = trial < 4 ? Schedule{{0, 1, 0}, {}} : Design("pgaw", far);
        const Analysis expected = Analyze(near, schedule);
        EXPECT_TRUE(IsClose(Analyze(far, schedule).weightedAoi, expected.weightedAoi + DELAY));
        EXPECT_TRUE(IsClose(Analyze(far, schedule).varianceRate, expected.varianceRate, 1e-6));

        const auto got = AgeDistribution::ForSchedule(far, schedule);
        const auto shifted = AgeDistribution::ForSchedule(near, schedule);
        const double age = expected.sources[0].aoi;
        EXPECT_NEAR(got.GetExceedance(0, age + DELAY).probability,
                    shifted.GetExceedance(0, age).probability,
                    2e-4);
        EXPECT_EQ(got.GetExceedance(0, DELAY / 2).probability, 1);
        EXPECT_TRUE(IsClose(got.GetQuantile(1, 0.9).value() - DELAY,
                            shifted.GetQuantile(1, 0.9).value(),
                            2e-3));
    }
}

TEST(MonitorAnalysis, TailsAndDeadlinesUnderBurstsFollowTheMonitor)
{
    constexpr double DELAY = 0.02;
    const SourceTable bursty = Changed(Alike(2, 0.3), [](Source& row) { row.burstLength = 0.004; });
    const auto withDeadline = [](const SourceTable& sources, double deadline) {
        return Changed(sources, [=](Source& row) {
            row.deadline = deadline;
            row.tolerance = 0.05;
        });
    };
    const SourceTable far = Changed(bursty, [=](Source& row) {
        row.monitorDelay = DELAY;
        row.monitorLoss = 0.4;
    });
    const Schedule schedule{{0, 1, 0}, {}};
    const auto got = AssessDeadlines(withDeadline(far, 0.03 + DELAY), schedule);
    const auto expected = AssessDeadlines(withDeadline(WithMissesForMonitor(far), 0.03), schedule);
    EXPECT_TRUE(IsClose(got.load, expected.load, 1e-6));
    EXPECT_TRUE(IsClose(got.stretch.value() * (0.03 + DELAY) - DELAY,
                        expected.stretch.value() * 0.03,
                        2e-3));
    EXPECT_EQ(AssessDeadlines(withDeadline(far, DELAY), schedule).answer,
              DeadlineAnswer::IMPOSSIBLE);
}

TEST(MonitorAnalysis, NoShortPatternBeatsTheBoundsWithTimeoutsAndBursts)
{
    Random random(73);
    for (uint32_t trial = 0; trial < 12; ++trial)
    {
        const SourceTable sources = WithMonitor(random.RealTable(1 + trial % 2), random, 1);
        EXPECT_LE(TightBound(sources).value(), LeastByEnumeration(sources, 6) * (1 + 1e-9))
            << trial;
    }
}

TEST(MonitorAnalysis, ThePeakAndTheWorstSourceAreBoundedAndDesignedAtTheMonitor)
{
    Random random(77);
    for (uint32_t trial = 0; trial < 16; ++trial)
    {
        SCOPED_TRACE(trial);
        const SourceTable onDemand = Changed(random.RealTable(2), [](Source& row) {
            row.weight = 1;
            row.sampleInterval = 0;
        });
        const SourceTable sources = WithMonitor(onDemand, random, 5);
        const SourceTable far = WithMissesButNoTimeouts(sources);
        const auto objective = trial % 2 == 0 ? DesignObjective::PEAK : DesignObjective::MAX;
        const double shift = objective == DesignObjective::PEAK ? 5 : 2.5;
        EXPECT_TRUE(IsClose(ObjectiveBound(objective, far),
                            ObjectiveBound(objective, WithMissesForMonitor(far)) + shift,
                            1e-6));
        DesignOptions options;
        options.objective = objective;
        options.maxPatternSize = 16;
        const Analysis designed = Analyze(sources, Design("best", sources, options));
        EXPECT_LE(ObjectiveBound(objective, sources), ObjectiveValue(objective, designed));
    }

    // A source that is far from its monitor is the worst one, unless it gets most of the slots.
    std::vector<Source> rows = Alike(2, 0).GetSources();
    rows[0].monitorDelay = 0.004;
    DesignOptions options;
    options.objective = DesignObjective::MAX;
    const Pattern pattern = Design("best", SourceTable(rows), options).pattern;
    EXPECT_GT(std::count(pattern.begin(), pattern.end(), 0), 0.8 * pattern.size());
}

TEST(MonitorAnalysis, DesignsServeASourceWithALossyWayMoreOften)
{
    std::vector<Source> rows = Alike(3, 0.1).GetSources();
    rows[0].monitorLoss = 0.8;
    rows[1].monitorLoss = rows[2].monitorLoss = 0;
    rows[0].burstLength = 0.002;
    const SourceTable far(rows);
    const double age = AgeOf(far, DesignBest(far));
    EXPECT_TRUE(IsClose(age, AgeOf(far, DesignBest(WithMissesForMonitor(far))), 1e-3));
    EXPECT_LT(age, 0.85 * AgeOf(far, {0, 1, 2}));
}

TEST(MonitorAnalysis, AirtimeAndEnergyDoNotChange)
{
    Budget budget;
    budget.power = NodePower{1000, 1e-4, 1e-3, 0.05};
    Random random(74);
    const SourceTable near = random.RealTable(3).WithScenario(Scenario::UPLINK);
    const Analysis expected = AnalyzeMgf(near.WithBudget(budget), {0, 1, 0, 2});
    const Analysis got = AnalyzeMgf(WithMonitor(near, random, 3).WithBudget(budget), {0, 1, 0, 2});
    EXPECT_EQ(got.baseDutyCycle, expected.baseDutyCycle);
    for (uint32_t n = 0; n < 3; ++n)
    {
        EXPECT_EQ(got.sources[n].dutyCycle, expected.sources[n].dutyCycle);
        EXPECT_EQ(got.sources[n].batteryLife.value(), expected.sources[n].batteryLife.value());
    }
}

} // namespace

} // namespace ns3::aoi::test
