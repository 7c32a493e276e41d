// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/study/aoi-run-length.h"
#include "../simulation.h"
#include "group-trials.h"

#include <algorithm>
#include <functional>
#include <random>

namespace ns3::aoi::test
{

namespace
{

using Groups = Simulation;
using GroupsSlow = Simulation;

/// The verdict with groups, however small the table is.
Validation
InGroups(const Measurement& run,
         const Analysis& analysis,
         const std::vector<SourceTail>& tails = {})
{
    return detail::ValidateWithTails(run, analysis, tails, 0);
}

/// The verdict on a run in which some rows of a trial's table are changed.
Validation
WithWrongRows(uint32_t first, uint32_t count, const std::function<void(Source&)>& change)
{
    const SourceTable assumed = TableOf(GroupTrial::RARE_LOSS);
    std::vector<Source> rows = assumed.GetSources();
    std::for_each_n(rows.begin() + first, count, change);
    const Analysis analysis = AnalyzeMgf(assumed, RareOncePerCycle());
    return InGroups(RunForGroups(SourceTable(rows), analysis, 1), analysis);
}

/// A study of the length that is advised if even a small table has groups.
Result
StudyForGroups(const SourceTable& sources, StudyOptions options)
{
    const Analysis analysis = PlanStudy(sources, options).GetAnalysis().value();
    options.duration = detail::VerdictPlan(analysis, 0).GetAdvisedDuration();
    options.warn = [](const std::string&) {};
    return RunStudy(sources, options);
}

Validation
InGroups(const Result& result)
{
    return InGroups(result.GetMeasurement(), result.GetAnalysis().value(), result.GetTails());
}

TEST_F(Groups, TheMessageSaysWhichSourcesWereGrouped)
{
    const SourceTable sources = TableOf(GroupTrial::RARE_LOSS);
    const Analysis analysis = AnalyzeMgf(sources, RareOncePerCycle());
    const Measurement run = RunForGroups(sources, analysis, 1);
    EXPECT_TRUE(HasVerdict(InGroups(run, analysis),
                           Verdict::AGREE,
                           "tested 70 singly, and the 60 rare ones (rows 1 to 60) in 1 group"));
    // A table this small has no groups by default.
    EXPECT_TRUE(HasVerdict(Validate(run, analysis), Verdict::INCONCLUSIVE));
    EXPECT_EQ(DurationForVerdictInGroups(analysis), DurationForVerdict(analysis));
}

TEST_F(Groups, ASourceThatIsFarOffButUndecidedIsNamed)
{
    const SourceTable sources = TableOf(GroupTrial::RARE_LOSS);
    const Analysis analysis = AnalyzeMgf(sources, RareOncePerCycle());
    Measurement run = RunForGroups(sources, analysis, 1);
    // One very long outage raises a mean age, and its standard error by as much.
    Estimate& age = run.sources[99].aoi.value();
    age.mean = 3 * analysis.sources[99].aoi;
    age.standardError = 2 * analysis.sources[99].aoi;
    EXPECT_TRUE(HasVerdict(InGroups(run, analysis), Verdict::INCONCLUSIVE, "(row 100) is +200%"));
}

TEST_F(Groups, AWrongLossOfOneOrdinarySourceIsNamed)
{
    const Validation result = WithWrongRows(99, 1, [](Source& row) { row.dropProbability = 0.35; });
    EXPECT_TRUE(HasVerdict(result, Verdict::DISAGREE, "(row 100)"));
    EXPECT_EQ(result.differing, std::vector{99U});
}

TEST_F(Groups, AWrongLossOfAllRareSourcesDisagrees)
{
    // With the highest loss, some sources are silent throughout.
    for (const double drop : {0.03, 0.3, 0.99})
    {
        const Validation result =
            WithWrongRows(0, RARE_ROWS, [=](Source& row) { row.dropProbability = drop; });
        EXPECT_TRUE(HasVerdict(result, Verdict::DISAGREE, "rare sources in rows 1 to 60 is"));
        EXPECT_TRUE(result.differing.empty());
    }
}

TEST_F(Groups, AGroupHidesASmallErrorOfOneSourceButNotADeadLink)
{
    EXPECT_TRUE(HasVerdict(WithWrongRows(7, 1, [](Source& row) { row.dropProbability = 0.1; }),
                           Verdict::AGREE));
    EXPECT_TRUE(HasVerdict(WithWrongRows(7, 1, [](Source& row) { row.dropProbability = 0.9999; }),
                           Verdict::DISAGREE,
                           "off in its deliveries"));
}

TEST_F(Groups, WrongAgesDisagreeAlthoughTheDeliveriesAreRight)
{
    const Source ordinary{"", 2000, 0.001, 0, 0.1};
    Source rare{"", 1, 0.001, 0, 0.3};
    const Analysis analysis =
        AnalyzeMgf(SourceTable(RareAndOrdinary(rare, ordinary)), RareOncePerCycle());
    rare.burstLength = 2;
    const Validation result =
        InGroups(RunForGroups(SourceTable(RareAndOrdinary(rare, ordinary)), analysis, 1), analysis);
    EXPECT_TRUE(HasVerdict(result, Verdict::DISAGREE, "rows 1 to 60 is +"));
}

TEST_F(Groups, ManyShortRunsPoolWithoutABias)
{
    const SourceTable sources = TableOf(GroupTrial::HEAVY_LOSS);
    const Schedule schedule{RareOncePerCycle(), {}};
    const Analysis analysis = Analyze(sources, schedule);
    const auto pooled = [&](size_t warmUpCycles) {
        std::vector<Measurement> runs;
        for (uint64_t seed = 1; seed <= 25; ++seed)
        {
            runs.push_back(PlainRun(sources, schedule, seed).Measure(3600, warmUpCycles));
        }
        return InGroups(Combine(runs), analysis);
    };
    EXPECT_TRUE(HasVerdict(pooled(20), Verdict::AGREE, "in 1 group"));
    // After a warm-up that is too short, the ages of the rare sources are too low.
    EXPECT_TRUE(HasVerdict(pooled(1), Verdict::INCONCLUSIVE));
}

TEST_F(Groups, AGroupTestsItsExceedance)
{
    StudyOptions options;
    options.schedule.pattern = RareOncePerCycle();
    options.threshold = 0.45;
    const Result result = StudyForGroups(TableOf(GroupTrial::RARE_LOSS), options);
    EXPECT_TRUE(HasVerdict(InGroups(result), Verdict::AGREE, "in 1 group"));
    std::vector<SourceTail> tails = result.GetTails();
    std::for_each_n(tails.begin(), RARE_ROWS, [](SourceTail& tail) {
        tail.exceedance.value().probability -= 0.1;
    });
    EXPECT_TRUE(HasVerdict(InGroups(result.GetMeasurement(), result.GetAnalysis().value(), tails),
                           Verdict::DISAGREE,
                           "off in its exceedance"));
}

TEST_F(Groups, AGroupBlamesItsOwnCell)
{
    std::vector<Source> rows;
    StudyOptions options;
    for (const char* cell : {"a", "b"})
    {
        for (const uint32_t n : RareOncePerCycle())
        {
            options.schedule.pattern.push_back(rows.size() + n);
        }
        const SourceTable table = TableOf(GroupTrial::RARE_LOSS);
        for (Source row : table.GetSources())
        {
            row.cell = cell;
            row.meanService *= row.cell == "a" ? 1 : 1.37;
            rows.push_back(row);
        }
    }
    options.assumed = SourceTable(rows);
    std::for_each_n(rows.begin() + 130, RARE_ROWS, [](Source& row) { row.dropProbability = 0.05; });
    const Validation result = InGroups(StudyForGroups(SourceTable(rows), options));
    EXPECT_TRUE(HasVerdict(result, Verdict::DISAGREE, "rows 131 to 190"));
    EXPECT_EQ(result.cells, (std::vector{Verdict::AGREE, Verdict::DISAGREE}));
}

TEST_F(Groups, ALoneNoisySourceStillLengthensTheRun)
{
    std::vector<Source> rows(50, {"", 1, 0.001, 0, 0.1});
    rows[0].weight = 1e-3;
    rows[0].burstLength = 10;
    const SourceTable sources(rows);
    const Analysis analysis = AnalyzeMgf(sources, DesignRoundRobin(sources));
    ASSERT_GT(DurationForVerdict(analysis), 5e8 * analysis.meanSlot);
    // Half the resolution takes a quarter of the time, and the advice then needs no margin.
    EXPECT_NEAR(DurationForVerdict(analysis) / DurationForVerdictInGroups(analysis), 7.6, 0.4);
}

TEST_F(Groups, RareSourcesThatCauseMostOfTheScatterNeedLongBatches)
{
    const SourceTable sources(RareAndOrdinary({"", 1, 0.001, 0, 0.5}, {"", 100, 0.001, 0, 0.1}));
    const Analysis analysis = AnalyzeMgf(sources, RareOncePerCycle());
    const double batch = detail::VerdictPlan(analysis, 0).GetAdvisedDuration() / 64;
    EXPECT_NEAR(batch / analysis.sources[0].aoi, 14, 2);
}

TEST_F(GroupsSlow, RaiseNoFalseAlarmAndKeepTheCoverage)
{
    constexpr int SEEDS = 40;
    int covered = 0;
    for (const GroupTrial trial : {GroupTrial::RARE_LOSS,
                                   GroupTrial::HEAVY_LOSS,
                                   GroupTrial::SHARED_SLOTS,
                                   GroupTrial::OUTAGES})
    {
        SCOPED_TRACE(static_cast<int>(trial));
        const GroupTally tally = TallyGroupTrial(trial, SEEDS);
        EXPECT_EQ(tally.grouped, SEEDS);
        EXPECT_EQ(tally.alarms, 0);
        EXPECT_EQ(tally.agreed, SEEDS);
        covered += tally.covered;
    }
    EXPECT_GE(covered, 0.91 * 4 * SEEDS);
}

/// A table with weights over four decades, and a random mix of all that a link or a cell can have.
SourceTable
MixedTableForGroups(std::mt19937_64& engine, bool mayHaveBursts)
{
    const auto uniform = [&] { return static_cast<double>(engine() >> 11) * 0x1p-53; };
    const double share = uniform();
    const bool hasCells = uniform() < 0.5;
    std::vector<Source> rows(120);
    for (size_t n = 0; n < rows.size(); ++n)
    {
        Source& row = rows[n];
        row.weight = n % 5 < 2 ? std::pow(10, -2 - uniform()) : 1 + uniform();
        row.meanService = 0.001 * (1 + uniform());
        row.scov = uniform() < share ? 2 * uniform() : 0;
        row.dropProbability = 0.3 * std::pow(uniform(), 3);
        row.missProbability = uniform() < share / 2 ? 0.1 : 0;
        row.timeout = row.missProbability > 0 ? 0.003 : 0;
        row.burstLength = mayHaveBursts && uniform() < share / 2 ? 0.2 * uniform() : 0;
        row.sampleInterval = uniform() < share / 2 ? 0.3 * uniform() : 0;
        row.sampling = uniform() < 0.5 ? Sampling::PERIODIC : Sampling::POISSON;
        row.cell = hasCells ? std::to_string(n % 2) : "";
    }
    return SourceTable(rows);
}

TEST_F(GroupsSlow, AgreeOnMixedTables)
{
    constexpr uint64_t TABLES = 4;
    for (uint64_t seed = 1; seed <= TABLES; ++seed)
    {
        std::mt19937_64 engine(seed);
        StudyOptions options;
        options.scheduler = seed % 4 == 0 ? "pgaw" : "best";
        options.design.maxPatternSize = 1500;
        const SourceTable sources = MixedTableForGroups(engine, seed % 4 != 0);
        EXPECT_TRUE(
            HasVerdict(InGroups(StudyForGroups(sources, options)), Verdict::AGREE, "rare ones"))
            << seed;
    }
}

/// The transmissions of a default run, with its warm-up.
double
DefaultLength(const SourceTable& sources, bool everySource = false)
{
    const detail::Plan plan =
        detail::Analysed(detail::PlanOfSchedule("best", sources, Design("best", sources)));
    detail::Setup setup;
    setup.sources = sources;
    StudyOptions options;
    options.everySource = everySource;
    detail::SizeRun(setup, plan, options);
    return static_cast<double>((setup.cycles + setup.warmUpCycles) * detail::CycleLength(plan));
}

TEST_F(GroupsSlow, ShortenTheRunsOfLargeTablesOnly)
{
    EXPECT_LT(DefaultLength(MakePreset("ms2-even", 10000)), 3e7);
    EXPECT_LT(DefaultLength(MakePreset("ms2-even", 100000)), 1e8);
    EXPECT_GT(DefaultLength(MakePreset("ms2-even", 10000), true), 1.5e8);
    const SourceTable city = ReadSourceTable(AOI_TEST_FOLDER "/../examples/tables/city-1024.csv");
    EXPECT_EQ(DefaultLength(city), DefaultLength(city, true));
}

} // namespace

} // namespace ns3::aoi::test
