// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "deadline-tables.h"

#include "ns3/aoi-deadline-channels.h"

#include <random>

namespace ns3::aoi::test
{

namespace
{

DesignOptions
QuicklyForDeadlines()
{
    DesignOptions options;
    options.objective = DesignObjective::DEADLINE;
    options.effort = DesignEffort::QUICK;
    return options;
}

/// The fewest channels, after a check that the design on them meets the deadlines and the budget.
uint32_t
CountFewestChannels(const SourceTable& sources)
{
    const auto [split, channels, whyNotMet] = FindFewestChannels(sources, QuicklyForDeadlines());
    EXPECT_EQ(whyNotMet, "");
    const Schedule schedule = Design("best", split, QuicklyForDeadlines());
    EXPECT_EQ(AssessDeadlines(split, schedule).answer, DeadlineAnswer::MET);
    EXPECT_EQ(DescribeBreach(split, Analyze(split, schedule)), "");
    return channels;
}

TEST(DeadlineChannels, PinwheelsGetTheirKnownNumber)
{
    // Periods of 2 and 3 leave no slot free, although their load is 5/6.
    for (const auto& [periods, floor, fewest] :
         std::vector<std::tuple<std::vector<uint32_t>, uint32_t, uint32_t>>{
             {{2, 4, 4}, 1, 1},
             {{2, 3, 12}, 1, 2},
             {{3, 2, 3, 2, 2, 3, 2}, 3, 3},
             {{1, 1, 1}, 3, 3}})
    {
        const SourceTable sources = PinwheelTable(periods);
        EXPECT_EQ(ChannelFloor(sources), floor);
        EXPECT_EQ(CountFewestChannels(sources), fewest);
    }
}

TEST(DeadlineChannels, TheSplitFollowsTheLoadAndNotTheWeights)
{
    // The mean age would give the first source a channel of its own.
    std::vector<Source> rows = PinwheelTable({8, 2, 2, 2, 4}).GetSources();
    rows[0].weight = 1000;
    const SourceTable sources(rows);
    const auto answerFor = [&](DesignObjective objective) {
        const SourceTable split = SplitIntoChannels(sources, 2, DesignEffort::QUICK, objective);
        return AssessDeadlines(split, Design("best", split, QuicklyForDeadlines())).answer;
    };
    EXPECT_EQ(answerFor(DesignObjective::MEAN), DeadlineAnswer::NOT_FOUND);
    EXPECT_EQ(answerFor(DesignObjective::DEADLINE), DeadlineAnswer::MET);
}

TEST(DeadlineChannels, ASlotThatBlocksOthersGetsAChannelApart)
{
    for (const Source& blocker : {Source{"long", 1, 0.1}, Source{"endless", 1, 0.001, 1}})
    {
        std::vector<Source> rows = PinwheelTable(std::vector<uint32_t>(12, 16)).GetSources();
        rows.push_back(blocker);
        EXPECT_EQ(ChannelFloor(SourceTable(rows)), 1);
        EXPECT_EQ(CountFewestChannels(SourceTable(rows)), 2) << blocker.name;
    }
}

TEST(DeadlineChannels, TheBusiestBaseStationDecides)
{
    std::vector<Source> rows = PinwheelTable({2, 2, 2, 2, 2, 2, 2, 2}).GetSources();
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].cell = n < 2 ? "east" : "west";
    }
    EXPECT_EQ(ChannelFloor(SourceTable(rows)), 3);
    EXPECT_EQ(CountFewestChannels(SourceTable(rows)), 3);
}

TEST(DeadlineChannels, OnlyALimitForEachChannelIsEasedByMoreChannels)
{
    // The base station must transmit for 6 / 20 of the time.
    const SourceTable sources =
        PinwheelTable(std::vector<uint32_t>(6, 20)).WithScenario(Scenario::DOWNLINK);
    Budget budget;
    budget.baseDutyCycle = 0.11;
    budget.stationDutyCycle = 0.32;
    EXPECT_EQ(ChannelFloor(sources.WithBudget(budget)), 3);
    EXPECT_EQ(CountFewestChannels(sources.WithBudget(budget)), 3);
    budget.stationDutyCycle = 0.29;
    EXPECT_EQ(ChannelFloor(sources.WithBudget(budget)), std::nullopt);
    EXPECT_NE(FindFewestChannels(sources.WithBudget(budget), QuicklyForDeadlines()).whyNotMet, "");
}

TEST(DeadlineChannels, ASourceThatNoChannelServesIsNamed)
{
    std::vector<Source> rows = PinwheelTable({2, 2, 2, 50}).GetSources();
    rows[3].dropProbability = 0.1;
    const FewestChannels lossy = FindFewestChannels(SourceTable(rows), QuicklyForDeadlines());
    EXPECT_EQ(ChannelFloor(SourceTable(rows)), std::nullopt);
    EXPECT_EQ(lossy.channels, 2);
    EXPECT_EQ(lossy.whyNotMet.find("source 4 misses"), 0) << lossy.whyNotMet;
    const SourceTable limited = PinwheelTable({99, 10, 50}).WithBudget({0.01});
    EXPECT_EQ(FindFewestChannels(limited, QuicklyForDeadlines()).whyNotMet.find("source 2"), 0);

    // The load allows this source, but neither the distribution nor its mean age proves it.
    rows[3] = {"bursty", 1, 0.001, 1, 0.1};
    rows[3].burstLength = 0.001;
    rows[3].deadline = 0.1;
    rows[3].tolerance = 0.01;
    const FewestChannels unproven = FindFewestChannels(SourceTable(rows), QuicklyForDeadlines());
    EXPECT_EQ(unproven.whyNotMet.find("source bursty is not proven"), 0) << unproven.whyNotMet;
}

TEST(DeadlineChannelsSlow, LossyTablesNeedLittleMoreThanTheirLoad)
{
    std::mt19937 random(7);
    for (int trial = 0; trial < 4; ++trial)
    {
        std::vector<Source> rows(60);
        for (Source& row : rows)
        {
            row = {"",
                   1.0 + random() % 5,
                   0.001 * (1 << random() % 3),
                   0,
                   0.02 + random() % 30 / 100.0};
            row.deadline = 0.06 + random() % 300 / 1000.0;
            row.tolerance = 0.01;
        }
        const SourceTable sources(rows);
        const double load = AssessDeadlines(sources, {DesignRoundRobin(sources), {}}).load;
        EXPECT_GT(load, 2);
        EXPECT_EQ(ChannelFloor(sources), std::ceil(load));
        EXPECT_LE(CountFewestChannels(sources), std::ceil(load / 0.9)) << load;
    }
}

} // namespace

} // namespace ns3::aoi::test
