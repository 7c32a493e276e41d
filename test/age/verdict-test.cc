// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Verdicts = Simulation;
using VerdictsSlow = Simulation;

SourceTable
WithDrop(const SourceTable& sources, uint32_t source, double drop)
{
    std::vector<Source> rows = sources.GetSources();
    rows.at(source).dropProbability = drop;
    return SourceTable(rows);
}

TEST_F(VerdictsSlow, NamesTheOneSourceOf48WhoseLossIsOff)
{
    const SourceTable assumed = Alike(48, 0.2, 1);
    const Pattern pattern = DesignRoundRobin(assumed);
    for (const double drop : {0.1, 0.3})
    {
        const Validation result =
            Validate(Measure(Install(WithDrop(assumed, 16, drop), pattern), 2000),
                     AnalyzeMgf(assumed, pattern));
        EXPECT_TRUE(HasVerdict(result, Verdict::DISAGREE, "(row 17)"));
        EXPECT_EQ(result.differing, std::vector{16U});
    }
}

TEST_F(Verdicts, ADeadLinkDisagrees)
{
    const SourceTable assumed = Alike(2, 0.1);
    const Measurement measured = Measure(Install(WithDrop(assumed, 1, 1 - 1e-12), {0, 1}), 10);
    EXPECT_TRUE(HasVerdict(Validate(measured, AnalyzeMgf(assumed, {0, 1})),
                           Verdict::DISAGREE,
                           "delivered 0 updates"));
}

TEST_F(Verdicts, AShortRunIsInconclusiveAndTheAdvisedOneIsNot)
{
    const SourceTable sources = Alike(3, 0.8, 2);
    const Pattern pattern{0, 1, 2};
    const Analysis analysis = AnalyzeMgf(sources, pattern);
    EXPECT_TRUE(HasVerdict(Validate(Measure(Install(sources, pattern), 2), analysis),
                           Verdict::INCONCLUSIVE,
                           "measure about"));
    EXPECT_TRUE(HasVerdict(
        Validate(Measure(Install(sources, pattern), DurationForVerdict(analysis)), analysis),
        Verdict::AGREE));
}

TEST_F(Verdicts, AFewDeliveriesGiveNoInterval)
{
    const Measurement measured = Measure(Install(Alike(2, 0.2, 1), {0, 1}), 0.15);
    EXPECT_TRUE(measured.sources[0].warm);
    EXPECT_FALSE(measured.sources[0].aoi.value().GetHalfWidth());
    EXPECT_FALSE(measured.weightedAoi.value().GetHalfWidth());
}

TEST_F(Verdicts, RefusesAnAnalysisOfOtherSources)
{
    const Measurement measured = Measure(Install(Alike(2, 0), {0, 1}), 1);
    EXPECT_TRUE(
        Refuses([&] { Validate(measured, AnalyzeMgf(Alike(1, 0), {0})); }, "2 were measured"));
    EXPECT_TRUE(Refuses(
        [&] {
            Validate(measured, AnalyzeMgf(MakePreset("ms1", 2), {0, 1}));
        },
        "weights"));
}

bool
Covers(const std::optional<Estimate>& estimate, double truth)
{
    return std::abs(estimate.value().mean - truth) <= estimate->GetHalfWidth().value();
}

/// Over 400 seeds: the intervals' coverage, the bias of the mean, and the false alarms.
void
CheckCalibration(const SourceTable& sources, double seconds)
{
    constexpr int SEEDS = 400;
    const Pattern pattern = Design("sams1", sources).pattern;
    const Analysis analysis = AnalyzeMgf(sources, pattern);
    std::vector<Measurement> runs;
    int weighted = 0;
    int lastSource = 0;
    int alarms = 0;
    for (int seed = 1; seed <= SEEDS; ++seed)
    {
        RngSeedManager::SetRun(seed);
        const Measurement& run = runs.emplace_back(Measure(Install(sources, pattern), seconds));
        weighted += Covers(run.weightedAoi, analysis.weightedAoi) ? 1 : 0;
        lastSource += Covers(run.sources.back().aoi, analysis.sources.back().aoi) ? 1 : 0;
        alarms += Validate(run, analysis).verdict == Verdict::DISAGREE ? 1 : 0;
    }
    std::cout << "covered: " << weighted << " weighted, " << lastSource
              << " last source; false alarms: " << alarms << "\n";
    EXPECT_NEAR(weighted, 0.95 * SEEDS, 0.03 * SEEDS);
    EXPECT_NEAR(lastSource, 0.95 * SEEDS, 0.03 * SEEDS);
    EXPECT_LE(alarms, 1);
    EXPECT_TRUE(Matches(Combine(runs).weightedAoi, analysis.weightedAoi));
}

TEST_F(VerdictsSlow, IntervalsCoverWithMildLoss)
{
    CheckCalibration(
        SourceTable({{"", 5, 0.002, 0, 0.1}, {"", 2, 0.003, 0.5, 0.2}, {"", 1, 0.004, 1, 0.35}}),
        40);
}

TEST_F(VerdictsSlow, IntervalsCoverWithHeavyLossAndVariableService)
{
    CheckCalibration(
        SourceTable({{"", 3, 0.001, 4, 0.9}, {"", 2, 0.002, 4, 0.9}, {"", 1, 0.001, 4, 0.9}}),
        100);
}

TEST_F(VerdictsSlow, AThousandSourcesRaiseNoFalseAlarm)
{
    const SourceTable sources = Alike(1024, 0.3, 1);
    const Pattern pattern = DesignRoundRobin(sources);
    const Analysis analysis = AnalyzeMgf(sources, pattern);
    for (int seed = 1; seed <= 4; ++seed)
    {
        RngSeedManager::SetRun(seed);
        EXPECT_TRUE(HasVerdict(
            Validate(Measure(Install(sources, pattern), DurationForVerdict(analysis)), analysis),
            Verdict::AGREE));
    }
}

} // namespace

} // namespace ns3::aoi::test
