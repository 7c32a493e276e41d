// SPDX-License-Identifier: GPL-2.0-only

// The verdict and the intervals on tables with misses, bursts, sampling and deadlines.

#include "../../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using RealStudies = Simulation;
using RealStudiesSlow = Simulation;

StudyOptions
QuietOptions()
{
    StudyOptions options;
    options.warn = [](const std::string&) {};
    return options;
}

/// A few sources with any mix of the extras.
SourceTable
MixedTable(std::mt19937& random)
{
    const auto uniform = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random()) / 4294967296.0;
    };
    const auto maybe = [&](double low, double high) {
        return random() % 2 == 0 ? uniform(low, high) : 0;
    };
    std::vector<Source> rows(2 + random() % 3);
    for (Source& row : rows)
    {
        row = {"", uniform(1, 4), uniform(0.001, 0.003), maybe(0.1, 1.5), uniform(0, 0.3)};
        row.missProbability = maybe(0.05, 0.3);
        row.timeout = maybe(0.001, 0.008);
        row.burstLength = maybe(0.002, 0.02);
        row.sampleInterval = maybe(0.001, 0.03);
        row.sampling = random() % 2 == 0 ? Sampling::POISSON : Sampling::PERIODIC;
        row.deadline = maybe(0.01, 0.04);
    }
    return SourceTable(rows, maybe(0.0001, 0.001));
}

TEST_F(RealStudiesSlow, RandomMixesAgree)
{
    std::mt19937 random(11);
    for (int trial = 0; trial < 24; ++trial)
    {
        const SourceTable sources = MixedTable(random);
        StudyOptions options = QuietOptions();
        options.scenario = trial % 2 == 0 ? Scenario::UPLINK : Scenario::DOWNLINK;
        options.wakeUp = trial % 3 == 0;
        options.energy = trial % 4 == 0 ? "sx1276" : "";
        options.precision = 0.05;
        EXPECT_TRUE(HasVerdict(RunStudy(sources, options).GetValidation(), Verdict::AGREE))
            << trial;
    }
}

TEST_F(RealStudiesSlow, IntervalsCoverWithOutagesOfManyCycles)
{
    Source row{"", 1, 0.001, 0, 0.3};
    row.burstLength = 0.02;
    const SourceTable sources({row, row});
    StudyOptions options = QuietOptions();
    options.transmissions = 40'000;
    options.schedule.pattern = {0, 1};
    ExpectNominalCoverage(sources, options);
}

TEST_F(RealStudies, ABurstLengthOrTimeoutThatIsOffByHalfDisagrees)
{
    Source row{"", 1, 0.001, 0, 0.3};
    row.missProbability = 0.3;
    row.timeout = 0.004;
    row.burstLength = 0.01;
    for (const auto field : {&Source::timeout, &Source::burstLength})
    {
        Source wrong = row;
        wrong.*field /= 2;
        StudyOptions options = QuietOptions();
        options.assumed = SourceTable({wrong, wrong});
        options.transmissions = 100'000;
        EXPECT_TRUE(HasVerdict(RunStudy(SourceTable({row, row}), options).GetValidation(),
                               Verdict::DISAGREE));
    }
}

TEST_F(RealStudies, ASourceLockedToTheCycleAgreesAtAnyPhase)
{
    Source row{"", 1, 0.001};
    row.sampleInterval = 0.002;
    row.sampling = Sampling::PERIODIC;
    row.deadline = 0.003;
    StudyOptions options = QuietOptions();
    options.transmissions = 4000;
    double furthest = 0;
    for (uint64_t run = 1; run <= 20; ++run)
    {
        RngSeedManager::SetRun(run);
        const Result result = RunStudy(SourceTable({row, row}), options);
        EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::AGREE, "phase"));
        const Estimate age = result.GetMeasurement().sources[0].aoi.value();
        EXPECT_LE(std::abs(age.mean - 0.003), age.GetHalfWidth().value());
        furthest = std::max(furthest, std::abs(age.mean - 0.003));
    }
    EXPECT_GT(furthest, 0.0007);
}

TEST_F(RealStudies, ManyRunsAverageThePhasesOut)
{
    const Source onDemand{"", 1, 0.001};
    Source locked = onDemand;
    locked.sampleInterval = 0.002;
    locked.sampling = Sampling::PERIODIC;
    StudyOptions options = QuietOptions();
    options.assumed = SourceTable({locked, onDemand});
    options.transmissions = 2000;
    options.runs = 30;
    EXPECT_TRUE(HasVerdict(RunStudy(*options.assumed, options).GetValidation(), Verdict::AGREE));
    EXPECT_TRUE(HasVerdict(RunStudy(SourceTable({onDemand, onDemand}), options).GetValidation(),
                           Verdict::DISAGREE));
}

TEST_F(RealStudies, APeakAgeThatAloneDiffersDisagrees)
{
    // Alone on its link, a source has the mean age s (3 + scov) / 2 and the mean peak 2 s.
    StudyOptions options = QuietOptions();
    options.assumed = SourceTable({{"", 1, 0.004}});
    options.transmissions = 100'000;
    EXPECT_TRUE(HasVerdict(RunStudy(SourceTable({{"", 1, 0.003, 1}}), options).GetValidation(),
                           Verdict::DISAGREE,
                           "peak age"));
}

TEST_F(RealStudies, AnExceedanceThatAloneDiffersDisagrees)
{
    // Mean and peak ages depend on the mean and scov alone.
    StudyOptions options = QuietOptions();
    options.assumed = SourceTable({{"", 1, 0.001, 1, 0, Distribution::LOGNORMAL}});
    options.threshold = 0.002;
    options.transmissions = 400'000;
    EXPECT_TRUE(HasVerdict(RunStudy(SourceTable({{"", 1, 0.001, 1}}), options).GetValidation(),
                           Verdict::DISAGREE,
                           "above its deadline"));
}

TEST_F(RealStudies, TheExceedanceUnderBurstsIsPredicted)
{
    std::mt19937 random(5);
    for (int trial = 0; trial < 6; ++trial)
    {
        const SourceTable sources = Changed(MixedTable(random), [](Source& row) {
            row.scov = row.timeout = row.deadline = 0;
            row.distribution = Distribution::DETERMINISTIC;
            row.sampling = Sampling::POISSON;
            row.dropProbability += 0.1;
            row.burstLength += 0.01;
        });
        StudyOptions options = QuietOptions();
        options.scenario = trial % 2 == 0 ? Scenario::UPLINK : Scenario::DOWNLINK;
        options.schedule.pattern = Random(trial).PatternFor(sources, 3);
        options.schedule.pauses.assign(options.schedule.pattern.size(), trial % 3 * 0.001);
        options.threshold = 0.04;
        options.transmissions = 60'000;
        const Measurement run = RunStudy(sources, options).GetMeasurement();
        const auto ages = AgeDistribution::ForSchedule(sources, options.schedule);
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            EXPECT_NEAR(run.sources[n].exceedance.value(),
                        ages.GetExceedance(n, 0.04).probability,
                        4 * run.sources[n].tail.standardError)
                << trial;
        }
    }
}

TEST_F(RealStudiesSlow, RareLongOutagesRaiseNoFalseAlarm)
{
    // A run is just long enough to be tested. It meets 0.2, 2 or 22 outages on average.
    for (const double drop : {0.001, 0.01, 0.1})
    {
        Source row{"", 1, 0.001, 0, drop};
        row.burstLength = 0.02;
        StudyOptions options = QuietOptions();
        options.schedule.pattern = {0};
        options.transmissions = 4400;
        for (uint64_t run = 1; run <= 60; ++run)
        {
            RngSeedManager::SetRun(run);
            row.deadline = std::array{0.003, 0.02, 0.08}[run % 3];
            EXPECT_NE(RunStudy(SourceTable({row}), options).GetValidation().verdict,
                      Verdict::DISAGREE)
                << drop << " " << run;
        }
    }
}

TEST_F(RealStudies, ARunLastsItsDurationOrShowsItsPrecision)
{
    const SourceTable sources = Alike(3, 0.3, 1);
    StudyOptions options = QuietOptions();
    options.scheduler = "maf";
    options.duration = 7;
    const double duration = RunStudy(sources, options).GetMeasurement().duration;
    EXPECT_TRUE(duration >= 7 && duration < 7.03) << duration;

    options.precision = 0.02;
    EXPECT_TRUE(Refuses([&] { RunStudy(sources, options); }, "in one way"));
    options.duration.reset();
    EXPECT_TRUE(Refuses([&] { RunStudy(sources, options); }, "needs a prediction"));
    options.scheduler = "rr";
    const std::string message = RunStudy(sources, options).GetValidation().message;
    const double shown = std::stod(message.substr(message.find("error of ") + 9));
    EXPECT_TRUE(shown > 1 && shown <= 2) << message;
}

} // namespace

} // namespace ns3::aoi::test
