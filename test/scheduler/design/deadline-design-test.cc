// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "../analysis/monte-carlo.h"
#include "deadline-tables.h"

#include <utility>

namespace ns3::aoi::test
{

namespace
{

/// The highest ratio of a source's highest age to its deadline, by a walk of two cycles of equal
/// slots. It is infinite if a source has no slot.
double
WalkedStretch(const Pattern& pattern, const std::vector<uint32_t>& periods)
{
    std::vector<size_t> last(periods.size());
    double stretch = 0;
    for (size_t k = 1; k <= 2 * pattern.size(); ++k)
    {
        const uint32_t n = pattern[k % pattern.size()];
        stretch = std::max(stretch, (k - last[n] + 1.0) / (periods[n] + 1));
        last[n] = k;
    }
    return std::count(last.begin(), last.end(), 0) == 0 ? stretch : HUGE_VAL;
}

void
ExpectPeriodsKept(const std::vector<uint32_t>& periods)
{
    const SourceTable table = PinwheelTable(periods);
    const Pattern pattern = DesignBest(table, ForDeadlines());
    EXPECT_LE(WalkedStretch(pattern, periods), 1) << testing::PrintToString(periods);
    EXPECT_EQ(AssessDeadlines(table, {pattern, {}}).answer, DeadlineAnswer::MET);
}

testing::AssertionResult
MeetsDeadlines(const SourceTable& sources, const Schedule& schedule)
{
    const DeadlineAssessment assessment = AssessDeadlines(sources, schedule);
    const std::string breach = DescribeBreach(sources, Analyze(sources, schedule));
    return testing::AssertionResult(assessment.answer == DeadlineAnswer::MET && breach.empty())
           << assessment.explanation << ' ' << breach;
}

/// Calls a function with every pattern of three sources and up to nine slots that starts with 0.
void
ForEachShortPattern(const std::function<void(const Pattern&)>& visit, Pattern start = {0})
{
    visit(start);
    start.push_back(0);
    for (; start.size() <= 9 && start.back() < 3; ++start.back())
    {
        ForEachShortPattern(visit, start);
    }
}

} // namespace

TEST(DeadlineDesign, SolvesTheMinimalPinwheelInstancesSlow)
{
    // Every schedulable instance of up to five tasks has periods at least as long as one of these.
    const std::vector<std::vector<uint32_t>> instances{{1},
                                                       {2, 2},
                                                       {2, 4, 4},
                                                       {3, 3, 3},
                                                       {2, 4, 8, 8},
                                                       {2, 6, 6, 6},
                                                       {3, 3, 6, 6},
                                                       {3, 4, 5, 8},
                                                       {3, 5, 5, 5},
                                                       {4, 4, 4, 4},
                                                       {2, 4, 8, 16, 16},
                                                       {2, 4, 12, 12, 12},
                                                       {2, 6, 6, 12, 12},
                                                       {2, 6, 8, 10, 16},
                                                       {2, 6, 10, 10, 10},
                                                       {2, 8, 8, 8, 8},
                                                       {3, 3, 6, 12, 12},
                                                       {3, 3, 9, 9, 9},
                                                       {3, 4, 5, 14, 14},
                                                       {3, 4, 6, 10, 16},
                                                       {3, 4, 6, 11, 11},
                                                       {3, 4, 8, 8, 8},
                                                       {3, 5, 5, 9, 9},
                                                       {3, 5, 6, 7, 12},
                                                       {3, 5, 7, 7, 9},
                                                       {3, 5, 7, 8, 8},
                                                       {3, 6, 6, 6, 6},
                                                       {4, 4, 4, 8, 8},
                                                       {4, 4, 5, 7, 12},
                                                       {4, 4, 6, 6, 6},
                                                       {4, 5, 5, 6, 10},
                                                       {4, 5, 5, 7, 7},
                                                       {5, 5, 5, 5, 5}};
    ASSERT_EQ(instances.size(), 33U);
    std::for_each(instances.begin(), instances.end(), ExpectPeriodsKept);
}

TEST(DeadlineDesign, SolvesSeededPinwheelTablesSlow)
{
    DeadlineTables tables(1);
    for (const uint32_t count : {4, 5, 6, 8, 11, 15, 20, 30, 60, 150, 400})
    {
        ExpectPeriodsKept(tables.Periods(count, std::log(2)));
        ExpectPeriodsKept(tables.Periods(count, 5.0 / 6));
    }
}

TEST(DeadlineDesign, FitsRareSourcesBetweenFrequentOnesSlow)
{
    // The frequent sources would collide at even gaps, so spreading the slots is not enough.
    std::vector<uint32_t> periods{3, 5, 7};
    for (uint32_t period = 800; period < 900; ++period)
    {
        periods.push_back(period);
    }
    ExpectPeriodsKept(periods);
    DeadlineTables tables(8);
    for (const uint32_t count : {8, 40, 100})
    {
        ExpectPeriodsKept(tables.ShortAndLongPeriods(count, 5.0 / 6));
    }
}

TEST(DeadlineDesign, ReachesAHighLoadWithLossesNearTheLowestAgeSlow)
{
    DeadlineTables tables(2);
    for (const uint32_t count : {20, 20, 20, 100, 1024})
    {
        const SourceTable table = AtLoad(tables.Lossy(count), 0.98);
        const Schedule schedule = Design("best", table, ForDeadlines());
        EXPECT_TRUE(MeetsDeadlines(table, schedule)) << count;
        const double excess = Analyze(table, schedule).weightedAoi / BoundWithLeastRates(table) - 1;
        EXPECT_TRUE(excess > 0 && excess < 0.02) << count << ": " << excess;
    }
}

TEST(DeadlineDesign, MeetsDeadlinesInAMonteCarloRunOfEachMixSlow)
{
    constexpr double TOLERANCE = 0.1;
    constexpr int LOOKS = 4000;
    const std::vector<std::vector<Extra>> mixes{{Extra::RANDOM_SERVICE, Extra::MISSES},
                                                {Extra::RANDOM_SERVICE, Extra::SAMPLING},
                                                {Extra::MISSES, Extra::SAMPLING},
                                                {Extra::BURSTS, Extra::SAMPLING},
                                                {Extra::BURSTS}};
    DeadlineTables tables(3);
    for (uint32_t mix = 0; mix < mixes.size(); ++mix)
    {
        SourceTable table =
            Changed(tables.Lossy(8, mixes[mix]), [&](Source& row) { row.tolerance = TOLERANCE; });
        table = mix < 3 ? table.WithPollTime(5e-4) : table.WithTimedAccess(5e-4);
        // The base station's duty cycle leaves a tenth of the time unused.
        table = mix == 2 ? AtLoad(table.WithScenario(Scenario::DOWNLINK), 0.7).WithBudget({0, 0.9})
                         : AtLoad(table, 0.8);
        const Schedule schedule = Design("best", table, ForDeadlines());
        EXPECT_TRUE(MeetsDeadlines(table, schedule)) << mix;
        EXPECT_FALSE(MeetsDeadlines(table, Design("rr", table))) << mix;

        MonteCarlo run(table, schedule, mix);
        std::vector<double> late(table.GetN());
        for (int look = 0; look < LOOKS; ++look)
        {
            const std::vector<MonteCarlo::Totals> totals = run.Advance(0.02 * std::sqrt(5));
            for (uint32_t n = 0; n < table.GetN(); ++n)
            {
                late[n] += totals[n].lastAge > table[n].deadline ? 1.0 / LOOKS : 0;
            }
        }
        EXPECT_NEAR(*std::max_element(late.begin(), late.end()), TOLERANCE, 0.025) << mix;
    }
}

TEST(DeadlineDesign, KeepsEachNodesBudgetInEveryCell)
{
    // The third cell has no deadline, and the duty cycle is just above what the costliest needs.
    std::vector<Source> rows = DeadlineTables(4).Lossy(21).GetSources();
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].cell = std::to_string(n / 10);
    }
    rows.back().deadline = 0;
    const SourceTable free = AtLoad(SourceTable(rows), 0.85);
    const std::vector<double> shares = detail::DeadlineLoad(free).shares;
    const SourceTable table =
        free.WithBudget({1.05 * *std::max_element(shares.begin(), shares.end())});
    EXPECT_TRUE(MeetsDeadlines(table, Design("best", table, ForDeadlines())));
    EXPECT_TRUE(MeetsDeadlines(free, {DesignBest(free, ForDeadlines()), {}}));
}

TEST(DeadlineDesign, AllowsForTheWayToTheMonitor)
{
    // A monitor's delay shortens a deadline, and its loss acts like that of the link.
    const SourceTable local = AtLoad(DeadlineTables(7).Lossy(20), 0.98);
    const SourceTable remote = Changed(local, [](Source& row) {
        row.monitorLoss = std::exchange(row.dropProbability, 0);
        row.monitorDelay = 0.5;
        row.deadline += 0.5;
    });
    const Schedule schedule = Design("best", remote, ForDeadlines());
    EXPECT_TRUE(MeetsDeadlines(local, schedule));
    EXPECT_TRUE(
        IsClose(AssessDeadlines(remote, schedule).load, AssessDeadlines(local, schedule).load));
}

TEST(DeadlineDesign, NoShortPatternHasALowerAgeOrStretch)
{
    // The first source has the highest weight. No schedule exists for the last two instances.
    for (const std::vector<uint32_t>& periods :
         {std::vector<uint32_t>{9, 3, 4}, {6, 2, 7}, {12, 2, 3}, {3, 2, 2}})
    {
        std::vector<Source> rows = PinwheelTable(periods).GetSources();
        rows[0].weight = 30;
        const SourceTable table(rows);
        const auto rank = [&](const Pattern& pattern) {
            const double stretch = std::max(1.0, WalkedStretch(pattern, periods));
            return std::pair(stretch, stretch == 1 ? AgeOf(table, pattern) : 0);
        };
        std::pair best(HUGE_VAL, 0.0);
        ForEachShortPattern([&](const Pattern& pattern) { best = std::min(best, rank(pattern)); });
        const Pattern pattern = DesignBest(table, ForDeadlines());
        EXPECT_LE(rank(pattern), std::pair(best.first, best.second * (1 + 1e-9))) << periods[0];
        const DeadlineAssessment assessment = AssessDeadlines(table, {pattern, {}});
        EXPECT_EQ(assessment.answer,
                  best.first == 1 ? DeadlineAnswer::MET : DeadlineAnswer::IMPOSSIBLE);
        EXPECT_TRUE(IsClose(assessment.stretch.value_or(0), WalkedStretch(pattern, periods)));
    }
}

TEST(DeadlineDesign, AnOverloadedTableGetsTheStretchThatItsLoadNeeds)
{
    const SourceTable table = AtLoad(DeadlineTables(5).Lossy(20), 1.5);
    const double least = AtLoad(table, 1)[0].deadline / table[0].deadline;
    const DeadlineAssessment assessment =
        AssessDeadlines(table, Design("best", table, ForDeadlines()));
    EXPECT_EQ(assessment.answer, DeadlineAnswer::IMPOSSIBLE);
    EXPECT_NEAR(assessment.stretch.value_or(0) / least, 1.01, 0.01);
}

TEST(DeadlineDesign, AHopelessDeadlineDoesNotCostTheOthersTheirs)
{
    std::vector<Source> rows = PinwheelTable({2, 30, 30, 30}).GetSources();
    rows[3].dropProbability = 0.1;
    const SourceTable table(rows);
    EXPECT_EQ(AssessDeadlines(table, Design("best", table, ForDeadlines())).late, Pattern{3});
}

TEST(DeadlineDesign, FollowsItsOptions)
{
    const SourceTable table = AtLoad(DeadlineTables(6).Lossy(12), 0.85);
    DesignOptions options = ForDeadlines();
    std::vector<double> progress;
    options.progress = [&](double done) { progress.push_back(done); };
    const Pattern pattern = DesignBest(table, options);
    EXPECT_TRUE(progress.size() > 2 && std::is_sorted(progress.begin(), progress.end()));
    EXPECT_EQ(DesignBest(table, options), pattern);

    options.within = 0.05;
    const Pattern shorter = DesignBest(table, options);
    EXPECT_LT(shorter.size(), pattern.size());
    EXPECT_LE(AgeOf(table, shorter), 1.05 * AgeOf(table, pattern));
    EXPECT_TRUE(MeetsDeadlines(table, {shorter, {}}));
    options.maxPatternSize = 13;
    EXPECT_LE(DesignBest(table, options).size(), 13U);
    options.maxSeconds = 1e-3;
    EXPECT_TRUE(Refuses([&] { DesignBest(table, options); }, "raise --maxSeconds"));

    const SourceTable easy = AtLoad(table, 0.1);
    DesignOptions forMean = ForDeadlines();
    forMean.objective = DesignObjective::MEAN;
    EXPECT_EQ(DesignBest(easy, ForDeadlines()), DesignBest(easy, forMean));
    EXPECT_TRUE(Refuses([] { Design("best", Alike(3, 0), ForDeadlines()); }, "column deadline"));
    EXPECT_TRUE(Refuses([] { DesignBest(Alike(3, 0), ForDeadlines()); }, "column deadline"));
}

TEST(DeadlineDesign, MeetsTheDeadlineOfAPeriodicSourceAtEveryPhase)
{
    // Round robin meets it only on average. At the worst phase, the age passes the deadline if the
    // sample is a whole period old and the next slot is not the source's own.
    const SourceTable table = InStepTable();
    const Pattern pattern = DesignBest(table, ForDeadlines());
    EXPECT_TRUE(MeetsDeadlines(table, {pattern, {}}));
    const double others = CountAppearances(pattern, 2)[1];
    EXPECT_LE(others / pattern.size() / (1 + pattern.size() % 2), 0.13);
}

TEST(DeadlineDesign, TunesPausesForTheDeadlines)
{
    // A pause of 80 ms after each slot meets the first table, and one of 6 s meets the second.
    Source timesOut{"", 1, 0.002, 0, 0.1};
    timesOut.missProbability = 0.01;
    timesOut.timeout = 1;
    timesOut.deadline = 0.8;
    timesOut.tolerance = 0.085;
    Source varies{"", 1, 1, 15};
    varies.deadline = 15;
    varies.tolerance = 0.07;
    DesignOptions options = ForDeadlines();
    options.allowPauses = true;
    for (const SourceTable& table : {SourceTable(std::vector(4, timesOut)), SourceTable({varies})})
    {
        EXPECT_TRUE(MeetsDeadlines(table, Design("best", table, options)));
        EXPECT_NE(AssessDeadlines(table, Design("rr", table)).explanation.find("--allowPauses"),
                  std::string::npos);
    }
}

TEST(DeadlineDesign, ProvesAnUncoveredSourceByItsMeanAge)
{
    // The distribution does not cover bursts among slots that vary in length.
    std::vector<Source> rows{{"", 1, 0.001, 0, 0.1}, {"", 100, 0.001, 0.1}};
    rows[0].burstLength = 0.005;
    rows[0].tolerance = 0.1;
    const double age = Analyze(SourceTable(rows), {{0, 1}, {}}).sources[0].aoi;
    rows[0].deadline = 9.9 * age;
    EXPECT_FALSE(MeetsDeadlines(SourceTable(rows), {{0, 1}, {}}));
    rows[0].deadline = 20 * age;
    const SourceTable table(rows);
    EXPECT_NEAR(AssessDeadlines(table, {{0, 1}, {}}).stretch.value_or(0), 0.5, 1e-5);
    EXPECT_FALSE(MeetsDeadlines(table, Design("best", table)));
    EXPECT_TRUE(MeetsDeadlines(table, Design("best", table, ForDeadlines())));
}

TEST(DeadlineDesign, AnOverloadedTableDoesNotStarveASourceWithoutADeadline)
{
    const SourceTable urgent = AtLoad(DeadlineTables(5).Lossy(10), 1.2);
    std::vector<Source> rows = urgent.GetSources();
    rows.push_back({"", 1, 0.001});
    const SourceTable table(rows);
    const Schedule schedule = Design("best", table, ForDeadlines());
    const Schedule alone = Design("best", urgent, ForDeadlines());
    EXPECT_LT(AssessDeadlines(table, schedule).stretch.value_or(HUGE_VAL),
              1.02 * AssessDeadlines(urgent, alone).stretch.value_or(0));
    // Even gaps in a quarter of a percent of the time give this age.
    EXPECT_LT(Analyze(table, schedule).sources.back().aoi, 0.2);
}

} // namespace ns3::aoi::test
