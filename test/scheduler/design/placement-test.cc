// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include <set>

namespace ns3::aoi::test
{

namespace
{

using NodeChoices = std::vector<std::vector<Source>>;

void
MakeDeterministic(Source& row)
{
    row.scov = 0;
    row.distribution = Distribution::DETERMINISTIC;
}

double
AgeOfBestCells(const SourceTable& table)
{
    DesignOptions quick;
    quick.maxPatternSize = table.GetBudget().dutyCycle > 0 ? 64 : 0;
    const Analysis analysis = Analyze(table, Design("best", table, quick));
    EXPECT_EQ(DescribeBreach(table, analysis), "");
    return analysis.weightedAoi;
}

std::vector<std::string>
CellColumn(const SourceTable& table)
{
    std::vector<std::string> names;
    for (const Source& row : table.GetSources())
    {
        names.push_back(row.cell);
    }
    return names;
}

/// The least of a figure over every way to take one choice for each node.
double
LeastOverChoices(const SourceTable& like,
                 const NodeChoices& choices,
                 double (*figure)(const SourceTable&),
                 std::vector<Source> rows = {})
{
    if (rows.size() == choices.size())
    {
        return figure(like.WithSources(rows));
    }
    double least = HUGE_VAL;
    const std::vector<Source>& own = choices[rows.size()];
    for (const Source& row : own)
    {
        rows.push_back(row);
        least = std::min(least, LeastOverChoices(like, choices, figure, rows));
        rows.pop_back();
    }
    return least;
}

NodeChoices
OnTwoChannels(const SourceTable& table)
{
    NodeChoices choices;
    for (const Source& row : table.GetSources())
    {
        std::vector<Source>& own = choices.emplace_back(choices.empty() ? 1 : 2, row);
        own.back().cell = "2";
        own.front().cell = "1";
    }
    return choices;
}

/// Nodes that crowd round the first of some stations on a line. The nearest comes first.
NodeChoices
Crowd(Random& random, uint32_t nodes, uint32_t stations)
{
    NodeChoices choices(nodes);
    for (std::vector<Source>& own : choices)
    {
        const double x = (stations - 1) * std::pow(random.Between(0, 1), 3);
        const double weight = random.Between(1, 3);
        for (uint32_t station = 0; station < stations; ++station)
        {
            if (const double far = std::abs(x - station); far < 1.5)
            {
                own.push_back({"", weight, 1 + far, 0, 0.2 * far});
                own.back().cell = std::to_string(station);
            }
        }
        std::sort(own.begin(), own.end(), [](const Source& a, const Source& b) {
            return a.meanService < b.meanService;
        });
    }
    return choices;
}

TEST(Channels, SplitEqualSourcesEvenly)
{
    // Four sources to a channel have the age s (1 + 4 / 2).
    const SourceTable split = SplitIntoChannels(Alike(12, 0), 3);
    EXPECT_TRUE(IsClose(LowerBound(split), 0.003));
    EXPECT_TRUE(IsClose(AgeOfBestCells(split), 0.003));
    for (size_t c = 0; c < 3; ++c)
    {
        EXPECT_EQ(split.GetCells().at(c).name, std::to_string(c + 1));
    }
    EXPECT_EQ(CellColumn(SplitIntoChannels(split, 3)), CellColumn(split));
    EXPECT_EQ(CellColumn(SplitIntoChannels(split, 1)), CellColumn(Alike(12, 0)));
    EXPECT_TRUE(Refuses([] { SplitIntoChannels(Alike(3, 0), 4); }, "from 1 to 3"));
    EXPECT_TRUE(Refuses([] { SplitIntoChannels(Alike(3, 0), 0); }, "from 1 to 3"));
}

TEST(Channels, AreSplitWithinEachBaseStation)
{
    const SourceTable stations =
        Changed(Alike(7, 0), [n = 0](Source& row) mutable { row.cell = n++ == 1 ? "B/1" : "B"; });
    const SourceTable split = SplitIntoChannels(stations, 2);
    const std::vector<std::string> names = CellColumn(split);
    EXPECT_EQ(std::multiset(names.begin(), names.end()),
              (std::multiset<std::string>{"B/1", "B/1", "B/1", "B/2", "B/2", "B/2", "B/1/1"}));
    EXPECT_TRUE(IsClose(LowerBound(split), (6 * 0.0025 + 0.0015) / 7));
}

TEST(Channels, GiveEachASourceHoweverUnequalTheyAre)
{
    Random random(5);
    for (uint32_t channels = 1; channels <= 14; ++channels)
    {
        const SourceTable table = Changed(random.Table(14), [&](Source& row) {
            row.weight = std::exp(random.Between(-12, 12));
        });
        EXPECT_EQ(SplitIntoChannels(table, channels).GetCells().size(), channels);
    }
}

TEST(Channels, ComeCloseToTheBoundSlow)
{
    Random random(2);
    const SourceTable table = Changed(random.Table(1024), MakeDeterministic);
    const SourceTable split = SplitIntoChannels(table, 8);
    // No source fills a channel, so the bound has a closed form.
    double service = 0;
    double roots = 0;
    for (uint32_t n = 0; n < table.GetN(); ++n)
    {
        const double p = table[n].dropProbability;
        const double slot = table[n].meanService + table.GetPollTime();
        service += table.GetWeights()[n] * table[n].meanService;
        roots += std::sqrt(table.GetWeights()[n] * slot * (1 + p) / (1 - p));
    }
    EXPECT_TRUE(IsClose(LowerBound(split), service + roots * roots / (2 * 8)));
    const Analysis analysis = Analyze(split, Design("best", split));
    EXPECT_EQ(analysis.lowerBound, LowerBound(split));
    EXPECT_GT(analysis.GetExcess(), 0);
    EXPECT_LT(analysis.GetExcess(), 0.001);
}

TEST(Channels, BalanceWhatTheBudgetMakesScarce)
{
    Random random(3);
    const SourceTable table = Changed(random.Table(200), MakeDeterministic);
    for (const Budget& budget : {Budget{0.03}, Budget{0, 0.1}, Budget{0.025, 0.25}})
    {
        const SourceTable split = SplitIntoChannels(table.WithPollTime(0.5).WithBudget(budget), 4);
        EXPECT_TRUE(
            IsClose(LowerBound(split.WithSources(split.GetSources())), LowerBound(split), 1e-4));
    }
}

TEST(Channels, HaveABoundThatNoSplitBeatsSlow)
{
    Random random(4);
    for (int trial = 0; trial < 6; ++trial)
    {
        const std::array budgets{Budget{}, Budget{0.2}, Budget{0.4, 0.3}};
        const SourceTable table = random.RealTable(4).WithBudget(budgets.at(trial % 3));
        const SourceTable split = SplitIntoChannels(table, 2);
        const double least = LeastOverChoices(table, OnTwoChannels(table), AgeOfBestCells);
        EXPECT_LE(LowerBound(split), least) << trial;
        EXPECT_TRUE(IsClose(AgeOfBestCells(split), least, 0.01)) << trial;
    }
}

TEST(Channels, HaveABoundThatAllowsForASamplerThatLocks)
{
    // Alone in a channel, the first may sample just as each of its slots starts.
    std::vector<Source> rows{{"", 1e6, 1}, {"", 1, 1, 1}};
    rows[0].sampleInterval = 1;
    rows[0].sampling = Sampling::PERIODIC;
    EXPECT_TRUE(IsClose(LowerBound(SplitIntoChannels(SourceTable(rows), 2)), 1.5, 1e-5));
}

TEST(Channels, AreFoundByEstimatesWhereDesignsAreTooMany)
{
    Random random(6);
    const SourceTable table = Changed(random.Table(11), [](Source& row) { row.weight = 1; });
    const SourceTable split = SplitIntoChannels(table, 2);
    EXPECT_TRUE(IsClose(LowerBound(split.WithSources(split.GetSources())),
                        LeastOverChoices(table, OnTwoChannels(table), LowerBound),
                        0.01));
}

TEST(BaseStations, AreChosenAsWellAsByTryingAllSlow)
{
    Random random(7);
    for (const Budget& budget : {Budget{}, Budget{0.3}})
    {
        const SourceTable like = Alike(1, 0).WithPollTime(0.2).WithBudget(budget);
        const NodeChoices few = Crowd(random, 5, 2);
        EXPECT_TRUE(IsClose(AgeOfBestCells(AssignToBaseStations(like, few)),
                            LeastOverChoices(like, few, AgeOfBestCells),
                            0.001));
        const NodeChoices more = Crowd(random, 11, 3);
        EXPECT_TRUE(IsClose(LowerBound(AssignToBaseStations(like, more)),
                            LeastOverChoices(like, more, LowerBound),
                            0.005));
    }
}

TEST(BaseStations, BeatTheNearestWhereNodesCrowd)
{
    Random random(8);
    const NodeChoices choices = Crowd(random, 400, 4);
    std::vector<Source> nearest;
    for (const std::vector<Source>& own : choices)
    {
        nearest.push_back(own.front());
    }
    for (const uint32_t channels : {1, 3})
    {
        const SourceTable chosen = AssignToBaseStations(Alike(1, 0), choices, channels);
        EXPECT_LT(LowerBound(SplitIntoChannels(chosen, channels)),
                  0.95 * LowerBound(SplitIntoChannels(SourceTable(nearest), channels)));
    }
}

TEST(BaseStations, AreChosenByTheWholeLink)
{
    const auto at = [](const char* station, double Source::*field, double value) {
        Source row{"", 1, 1, 0, 0.3};
        row.cell = station;
        row.*field = value;
        return row;
    };
    for (const auto& [field, value] : {std::pair(&Source::burstLength, 1e5),
                                       {&Source::missProbability, 0.999},
                                       {&Source::dutyCycle, 1e-4},
                                       {&Source::sampleInterval, 1e3}})
    {
        const NodeChoices choices(20, {at("bad", field, value), at("good", field, 0)});
        EXPECT_EQ(CellColumn(AssignToBaseStations(Alike(1, 0), choices)),
                  std::vector<std::string>(20, "good"));
    }
}

TEST(BaseStations, RefuseChoicesThatMakeNoSense)
{
    Source row{"pump", 1, 1};
    row.cell = "A";
    const auto with = [&](const std::function<void(Source&)>& change) {
        Source other = row;
        other.cell = "B";
        change(other);
        return [=] { AssignToBaseStations(Alike(1, 0), {{row, other}}); };
    };
    EXPECT_TRUE(Refuses(with([](Source& s) { s.cell = "A"; }), "twice"));
    EXPECT_TRUE(Refuses(with([](Source& s) { s.cell = ""; }), "must name its base station"));
    EXPECT_TRUE(Refuses(with([](Source& s) { s.weight = 2; }), "node pump: its weight"));
    EXPECT_TRUE(Refuses(with([](Source& s) { s.scov = -1; }), "at base station 'B'"));
    EXPECT_TRUE(Refuses(
        [&] {
            AssignToBaseStations(Alike(1, 0), {{row}, {}});
        },
        "node 2: no base"));
    EXPECT_TRUE(Refuses([&] { AssignToBaseStations(Alike(1, 0), {{row}}, 0); }, "one channel"));
}

} // namespace

} // namespace ns3::aoi::test
