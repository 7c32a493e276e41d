// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/scheduler/analysis/scatter/aoi-locking.h"
#include "../../support.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::test
{

namespace
{

/// Two tables, and one in which they take turns as the cells A and B.
struct TwoCells
{
    explicit TwoCells(const SourceTable& table)
        : whole(Changed(table, [n = 0](Source& row) mutable { row.cell = "AB"[n++ % 2]; }))
    {
        for (uint32_t c = 0; c < 2; ++c)
        {
            std::vector<Source> rows;
            for (uint32_t n = c; n < table.GetN(); n += 2)
            {
                rows.push_back(table[n]);
                weights[c] += table.GetWeights()[n];
            }
            cells.push_back(table.WithSources(rows));
        }
    }

    static Schedule PartOf(const Schedule& schedule, uint32_t cell)
    {
        Schedule part;
        for (size_t k = 0; k < schedule.pattern.size(); ++k)
        {
            if (schedule.pattern[k] % 2 == cell)
            {
                part.pattern.push_back(schedule.pattern[k] / 2);
                part.pauses.push_back(schedule.pauses.empty() ? 0 : schedule.pauses[k]);
            }
        }
        double total = 0;
        for (size_t n = cell; n < schedule.probabilities.size(); n += 2)
        {
            total += part.probabilities.emplace_back(schedule.probabilities[n]);
        }
        for (double& chance : part.probabilities)
        {
            chance /= total;
        }
        return part;
    }

    SourceTable whole;
    std::vector<SourceTable> cells;
    std::array<double, 2> weights{};
};

void
ExpectJoined(const TwoCells& two, const Schedule& schedule, const Analysis& whole)
{
    std::vector<Analysis> parts;
    for (uint32_t c = 0; c < 2; ++c)
    {
        const Analysis& part = parts.emplace_back(Analyze(two.cells[c], two.PartOf(schedule, c)));
        EXPECT_TRUE(IsClose(whole.detail.cells.at(c).weightedAoi, part.weightedAoi));
        EXPECT_TRUE(IsClose(whole.detail.cells[c].meanSlot, part.meanSlot));
    }
    for (uint32_t n = 0; n < two.whole.GetN(); ++n)
    {
        EXPECT_EQ(whole.sources[n].name, two.whole[n].name);
        EXPECT_EQ(whole.sources[n].weight, two.whole.GetWeights()[n]);
        EXPECT_TRUE(IsClose(whole.sources[n].aoi, parts[n % 2].sources[n / 2].aoi));
        EXPECT_EQ(detail::GetLockShift(whole, n, 1e4),
                  detail::GetLockShift(parts[n % 2], n / 2, 1e4));
    }
    const auto [a, b] = two.weights;
    EXPECT_TRUE(IsClose(whole.weightedAoi, a * parts[0].weightedAoi + b * parts[1].weightedAoi));
    EXPECT_TRUE(IsClose(whole.lowerBound, a * parts[0].lowerBound + b * parts[1].lowerBound));
    EXPECT_TRUE(
        IsClose(whole.varianceRate, a * a * parts[0].varianceRate + b * b * parts[1].varianceRate));
    EXPECT_EQ(whole.baseDutyCycle, std::max(parts[0].baseDutyCycle, parts[1].baseDutyCycle));
}

TEST(Cells, HaveTheAgesOfSeparateRoundRobins)
{
    // N lossless sources with slots of s have the age s (1 + N / 2), and the peak s (1 + N).
    std::vector<Source> rows(5, {"", 1, 2});
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].cell = n == 2 ? "alone" : "crowd";
    }
    const SourceTable table(rows);
    const Analysis analysis = AnalyzeMgf(table, {0, 1, 2, 3, 4});
    EXPECT_TRUE(IsClose(analysis.weightedAoi, 0.8 * 6 + 0.2 * 3));
    EXPECT_TRUE(IsClose(analysis.weightedPeakAoi, 0.8 * 10 + 0.2 * 4));
    EXPECT_TRUE(IsClose(LowerBound(table), analysis.weightedAoi));
    EXPECT_TRUE(IsClose(analysis.meanSlot, 1));
    EXPECT_TRUE(IsClose(analysis.detail.cells.at(0).cycleTime, 8));
    EXPECT_TRUE(IsClose(analysis.detail.cells.at(1).cycleTime, 2));
    EXPECT_TRUE(
        IsClose(AnalyzePgaw(Alike(3, 0), {0.2, 0.3, 0.5}).detail.cells.at(0).cycleTime, 0.003));

    const AgeDistribution distribution(table, {0, 1, 2, 3, 4});
    EXPECT_TRUE(IsClose(distribution.GetExceedance(4, 4).probability, 0.75));
    EXPECT_TRUE(IsClose(distribution.GetQuantile(2, 0.25).value_or(0), 2.5, 1e-3));
}

TEST(Cells, AreAnalysedAsTablesOfTheirOwn)
{
    Random random(12);
    for (int trial = 0; trial < 20; ++trial)
    {
        const TwoCells real(random.RealTable(7));
        Schedule schedule{random.PatternFor(real.whole, 9), {}};
        for (size_t k = 0; trial % 2 == 0 && k < schedule.pattern.size(); ++k)
        {
            schedule.pauses.push_back(std::max(0.0, random.Between(-2, 2)));
        }
        ExpectJoined(real, schedule, Analyze(real.whole, schedule));

        const TwoCells plain(random.Table(7));
        ExpectJoined(plain,
                     schedule,
                     detail::AnalyzeByMarkovChain(plain.whole, schedule.pattern, schedule.pauses));
        const Schedule drawn{{}, {0.01, 0.2, 0.03, 0.4, 0.05, 0.3, 0.01}};
        ExpectJoined(plain, drawn, AnalyzePgaw(plain.whole, drawn.probabilities));
    }
}

TEST(Cells, HaveTheDistributionsOfTablesOfTheirOwn)
{
    std::vector<Source> rows{{"a", 1, 1, 0, 0.2}, {"b", 1, 2, 1, 0.5}, {"c", 1, 3}, {"d", 1, 1}};
    const std::vector<double> thresholds{5, 6, 4, 3};
    const TwoCells two{SourceTable(rows)};
    for (const Schedule& schedule :
         {Schedule{{0, 1, 2, 0, 3}, {}, {0, 1, 0.5, 0, 0}}, Schedule{{}, {0.1, 0.4, 0.9, 0.6}}})
    {
        const auto all =
            AgeDistribution::ForSchedule(two.whole, schedule).GetAll(thresholds, {0.9});
        for (uint32_t n = 0; n < 4; ++n)
        {
            const auto own =
                AgeDistribution::ForSchedule(two.cells[n % 2], two.PartOf(schedule, n % 2));
            EXPECT_NEAR(all[n].exceedance.value_or(AgeExceedance{}).probability,
                        own.GetExceedance(n / 2, thresholds[n]).probability,
                        2e-4);
            EXPECT_TRUE(IsClose(all[n].quantiles.at(0).value_or(0),
                                own.GetQuantile(n / 2, 0.9).value_or(1),
                                2e-3));
        }
    }
    rows[1].burstLength = 5;
    const AgeDistribution bursty(TwoCells(SourceTable(rows)).whole, {0, 1, 2, 3});
    EXPECT_NE(bursty.WhyNotCovered(1).find("source b"), std::string::npos);
    EXPECT_EQ(bursty.WhyNotCovered(3), "");
    EXPECT_FALSE(bursty.GetAll(thresholds, {})[1].exceedance);
}

TEST(Cells, AreDesignedAsTablesOfTheirOwn)
{
    const TwoCells two(
        SourceTable({{"", 9, 1, 0, 0.3}, {"", 1, 2}, {"", 1, 1}, {"", 20, 2, 0, 0.5}}));
    for (const std::string& scheduler : GetSchedulerNames())
    {
        const Schedule whole = Design(scheduler, two.whole);
        for (uint32_t c = 0; c < 2; ++c)
        {
            const Schedule own = Design(scheduler, two.cells[c]);
            EXPECT_EQ(two.PartOf(whole, c).pattern, own.pattern) << scheduler;
            for (size_t k = 0; k < own.probabilities.size(); ++k)
            {
                EXPECT_EQ(whole.probabilities.at(2 * k + c), own.probabilities[k]);
            }
        }
        ExpectJoined(two, whole, Analyze(two.whole, whole));
    }
    for (const auto& [name, design] : {std::pair("best", &DesignBest),
                                       {"rr", &DesignRoundRobin},
                                       {"sams3", &DesignSams},
                                       {"sams3g", &DesignGroupedSams},
                                       {"nots", &DesignNots},
                                       {"is", &DesignInsertionSearch},
                                       {"eywa", &DesignEywa}})
    {
        EXPECT_EQ(design(two.whole, {}), Design(name, two.whole).pattern) << name;
    }
    EXPECT_EQ(DesignPgaw(two.whole), Design("pgaw", two.whole).probabilities);
}

TEST(Cells, EachKeepTheBudgetOfTheirOwnBaseStation)
{
    const SourceTable table = TwoCells(Alike(5, 0)).whole.WithPollTime(0.001).WithBudget({0, 0.1});
    const Analysis analysis = Analyze(table, Design("best", table));
    EXPECT_EQ(DescribeBreach(table, analysis), "");
    // A poll every 10 ms, in cells of three and of two.
    EXPECT_TRUE(IsClose(analysis.weightedAoi, 0.001 + 0.6 * 0.015 + 0.4 * 0.01, 1e-6));
}

TEST(Cells, AreNamedInErrors)
{
    const TwoCells two(Alike(5, 0));
    EXPECT_TRUE(Refuses([&] { Design("nots", two.whole); }, "cell 'A': NOTS"));
    EXPECT_TRUE(Refuses([&] { AnalyzeMgf(two.whole, {0, 1, 2, 4}); }, "row 4"));
    EXPECT_TRUE(Refuses([&] { AnalyzePgaw(two.whole, {1, 1, 1, -1, 1}); }, "row 4"));
    EXPECT_TRUE(Refuses([&] { AnalyzePgaw(two.whole, {1, 1}); }, "for 5 sources"));
}

} // namespace

} // namespace ns3::aoi::test
