// SPDX-License-Identifier: GPL-2.0-only

#include "../support.h"

namespace ns3::aoi::test
{

namespace
{

TEST(SourceTable, FillsInNamesDistributionsAndWeights)
{
    const SourceTable table({{"", 1, 1, 0}, {"b", 3, 1, 1}, {"", 4, 1, 0.5}});
    EXPECT_EQ(table[2].name, "3");
    EXPECT_EQ(table[0].distribution, Distribution::DETERMINISTIC);
    EXPECT_EQ(table[1].distribution, Distribution::EXPONENTIAL);
    EXPECT_EQ(table[2].distribution, Distribution::GAMMA);
    EXPECT_EQ(table.GetWeights(), (std::vector{0.125, 0.375, 0.5}));
    EXPECT_EQ(SourceTable({{"", 1e308, 1}, {"", 1e308, 1}}).GetWeights(), (std::vector{0.5, 0.5}));
}

TEST(SourceTable, NamesTheRowAndColumnOfABadValue)
{
    const std::vector<std::pair<Source, std::string>> cases{
        {{"", 0, 1}, "weight"},
        {{"", -1, 1}, "weight"},
        {{"", HUGE_VAL, 1}, "weight"},
        {{"", 1, 0}, "mean_service"},
        {{"", 1, NAN}, "mean_service"},
        {{"", 1, 1, -1}, "scov"},
        {{"", 1, 1, 0, 1}, "drop_probability"},
        {{"", 1, 1, 0, NAN}, "drop_probability"},
        {{"", 1, 1, 0.5, 0, Distribution::UNIFORM}, "scov"},
        {{"", 1, 1, 0.5, 0, Distribution::HYPEREXPONENTIAL}, "scov"},
        {{"", 1, 1, 2, 0, Distribution::EXPONENTIAL}, "scov"},
        {{"", 1, 1, 1, 0, Distribution::DETERMINISTIC}, "scov"},
        {{"", 1, 1, 0, 0, Distribution::LOGNORMAL}, "scov"}};
    for (const auto& bad : cases)
    {
        EXPECT_TRUE(Refuses(
            [&] {
                SourceTable({{"", 1, 1}, bad.first});
            },
            "row 2, column " + bad.second));
    }
}

TEST(SourceTable, KeepsToItsLimits)
{
    EXPECT_TRUE(Refuses([] { SourceTable(std::vector<Source>{}); }, "not 0"));
    EXPECT_TRUE(Refuses([] { MakePreset("ms1", UINT32_MAX); }, "4000000"));
    EXPECT_TRUE(Refuses([] { MakePreset("ms5", 2); }, "unknown preset"));
    EXPECT_TRUE(Refuses([] { Alike(2, 0).WithPollTime(-1); }, "poll time"));
}

TEST(SourceTable, NamesTheColumnOfABadExtra)
{
    for (const auto& [member, column] : {std::pair(&Source::missProbability, "miss_probability"),
                                         std::pair(&Source::timeout, "timeout"),
                                         std::pair(&Source::burstLength, "burst_length"),
                                         std::pair(&Source::sampleInterval, "sample_interval"),
                                         std::pair(&Source::deadline, "deadline")})
    {
        for (const double value : {-1.0, HUGE_VAL, std::nan("")})
        {
            Source source{"", 1, 1};
            source.*member = value;
            EXPECT_TRUE(Refuses([&] { SourceTable({source}).GetN(); },
                                std::string("row 1, column ") + column));
        }
    }
    EXPECT_EQ(ParseSampling(ToString(Sampling::PERIODIC)), Sampling::PERIODIC);
    EXPECT_TRUE(Refuses([] { ParseSampling("daily"); }, "poisson or periodic"));
}

TEST(SourceTable, KeepsItsScenarioAndPollTime)
{
    EXPECT_EQ(Alike(2, 0).GetScenario(), Scenario::UPLINK);
    const SourceTable table = Alike(2, 0).WithScenario(Scenario::DOWNLINK).WithPollTime(2);
    EXPECT_EQ(table.GetScenario(), Scenario::DOWNLINK);
    EXPECT_EQ(table.WithScenario(Scenario::UPLINK).GetPollTime(), 2);
}

} // namespace

} // namespace ns3::aoi::test
