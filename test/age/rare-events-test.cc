// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/age/aoi-rare-events.h"
#include "../support.h"
#include "plain-run.h"

namespace ns3::aoi::test
{

namespace
{

const Schedule IN_TURN{{0, 1}, {}};

SourceTable
WithOneTail(double scov, Distribution distribution)
{
    return SourceTable({{"", 1, 0.001, scov, 0, distribution}, {"", 1, 0.001, 0, 0}});
}

Measurement
Allowed(const SourceTable& sources, const Schedule& schedule, size_t slots, uint64_t seed = 1)
{
    Measurement run = PlainRun(sources, schedule, seed).Measure(slots);
    detail::AllowForRareEvents(run, sources, schedule);
    return run;
}

/// What the run alone would give.
Estimate
Plain(const Estimate& estimate)
{
    return {estimate.mean, estimate.standardError, estimate.degreesOfFreedom};
}

/// The first source's intervals must need the allowance, and cover with it.
void
CheckCoverage(double truth, const std::function<Measurement(uint64_t)>& runOf)
{
    constexpr int SEEDS = 400;
    int printed = 0;
    int covered = 0;
    int coveredPlainly = 0;
    for (int seed = 1; seed <= SEEDS; ++seed)
    {
        const Estimate age = runOf(seed).sources[0].aoi.value();
        if (const auto half = age.GetHalfWidth())
        {
            const double error = std::abs(age.mean - truth);
            ++printed;
            covered += error <= *half ? 1 : 0;
            coveredPlainly += error <= Plain(age).GetHalfWidth().value() ? 1 : 0;
        }
    }
    EXPECT_GT(printed, 0.95 * SEEDS);
    EXPECT_GE(covered, 0.92 * printed);
    EXPECT_LT(coveredPlainly, 0.9 * printed);
}

void
CheckCoverage(const SourceTable& sources, const Schedule& schedule, size_t slots)
{
    CheckCoverage(Analyze(sources, schedule).sources[0].aoi,
                  [&](uint64_t seed) { return Allowed(sources, schedule, slots, seed); });
}

TEST(RareEventsSlow, IntervalsCoverWithLognormalService)
{
    CheckCoverage(WithOneTail(4, Distribution::LOGNORMAL), IN_TURN, 8000);
    CheckCoverage(WithOneTail(3, Distribution::LOGNORMAL), {{}, {0.5, 0.5}}, 2000);
}

TEST(RareEventsSlow, IntervalsCoverWithRareLoss)
{
    CheckCoverage(Alike(2, 0.001), IN_TURN, 2000);
    CheckCoverage(Alike(2, 0.003), {FromLetters("AAAAAAAAAABBBBBBBBBB"), {}}, 2000);
}

TEST(RareEventsSlow, IntervalsCoverUnderAPolicy)
{
    // Under maximum age first, a delivery interval is a geometric number of slots for each source.
    const double drop = 0.0003;
    const double mean = 2 / (1 - drop);
    const double variance = 2 * drop / std::pow(1 - drop, 2);
    CheckCoverage(0.001 * (1 + mean / 2 + variance / (2 * mean)),
                  [&](uint64_t seed) { return Allowed(Alike(2, drop), {}, 2000, seed); });
}

TEST(RareEventsSlow, PooledIntervalsCover)
{
    const SourceTable sources = Alike(2, 0.001);
    CheckCoverage(Analyze(sources, IN_TURN).sources[0].aoi, [&](uint64_t seed) {
        return Combine({Allowed(sources, IN_TURN, 500, 2 * seed),
                        Allowed(sources, IN_TURN, 1500, 2 * seed + 1)});
    });
}

TEST(RareEventsSlow, TheExpectedScatterIsThatOfManyRuns)
{
    const SourceTable sources({{"", 1, 0.002, 0.3, 0.6, Distribution::UNIFORM},
                               {"", 2, 0.001, 2, 0.1, Distribution::HYPEREXPONENTIAL},
                               {"", 1, 0.003, 0.2, 0.3}},
                              0.0005);
    for (const Schedule& schedule :
         {Schedule{FromLetters("AAABBCBC"), {}}, Schedule{{}, {0.4, 0.3, 0.3}}})
    {
        constexpr int SEEDS = 1500;
        const Analysis analysis = Analyze(sources, schedule);
        std::vector<double> squares(sources.GetN());
        double skewness = 0;
        double expectedSkewness = 0;
        for (int seed = 1; seed <= SEEDS; ++seed)
        {
            const Measurement run = Allowed(sources, schedule, 1200, seed);
            for (uint32_t n = 0; n < sources.GetN(); ++n)
            {
                const Estimate& age = run.sources[n].aoi.value();
                ASSERT_TRUE(IsClose(age.expected.mean, analysis.sources[n].aoi));
                const double score = (age.mean - age.expected.mean) / age.expected.error;
                squares[n] += score * score / SEEDS;
                skewness += score * score * score;
                expectedSkewness += age.expected.skewness;
            }
        }
        for (const double square : squares)
        {
            EXPECT_NEAR(square, 1, 0.12);
        }
        EXPECT_TRUE(IsClose(skewness, expectedSkewness, 0.4));
    }
}

TEST(RareEvents, ExponentialIntervalsHaveTheirKnownScatter)
{
    // With nearly all slots lost, deliveries are Poisson. For a mean interval of 1, the error of
    // one is Y^2 / 2 - Y, with variance 2 and third moment 30. Its covariance with Y is 1, so a
    // run of fixed length has 3 * 1 * 2 less of the third.
    const SourceTable sources({{"", 1, 1e-6, 0, 1 - 1e-6}});
    Measurement run;
    run.duration = 100;
    run.sources.resize(1);
    run.sources[0].aoi = Estimate{1, 0.1, 3};
    detail::AllowForRareEvents(run, sources, {{0}, {}});
    const Estimate& age = run.sources[0].aoi.value();
    EXPECT_TRUE(IsClose(age.expected.error, std::sqrt(2.0 / 100), 1e-4));
    EXPECT_TRUE(IsClose(age.expected.skewness, 24 / std::sqrt(8.0 * 100), 1e-4));
}

TEST(RareEvents, AWellBehavedTableKeepsItsIntervals)
{
    for (const Schedule& schedule : {IN_TURN, Schedule{{}, {0.5, 0.5}}, Schedule{}})
    {
        const Measurement run = Allowed(Alike(2, 0.2, 1), schedule, 40000);
        for (const auto& age : {run.sources[0].aoi, run.weightedAoi})
        {
            EXPECT_GT(age.value().expected.error, 0);
            EXPECT_EQ(age->GetHalfWidth().value(), Plain(*age).GetHalfWidth());
        }
    }
}

TEST(RareEvents, PooledRunsExpectWhatOneLongRunDoes)
{
    const SourceTable sources = Alike(2, 0.01);
    std::vector<Measurement> runs;
    for (uint64_t seed = 1; seed <= 10; ++seed)
    {
        runs.push_back(Allowed(sources, IN_TURN, 1000 * (1 + seed % 2), seed));
    }
    EXPECT_GT(runs[0].sources[0].aoi.value().expected.skewness, 0.2);
    // As if it had been stored without a table.
    runs[3].sources[0].aoi = Plain(runs[3].sources[0].aoi.value());
    const Estimate pooled = Combine(runs).sources[0].aoi.value();
    const Estimate whole = Allowed(sources, IN_TURN, 15000).sources[0].aoi.value();
    EXPECT_TRUE(IsClose(pooled.expected.error, whole.expected.error));
    EXPECT_TRUE(IsClose(pooled.expected.skewness, whole.expected.skewness));
    EXPECT_EQ(pooled.GetHalfWidth().value(), Plain(pooled).GetHalfWidth());
}

TEST(RareEvents, AUselessIntervalIsWithheldWithTheReason)
{
    const Estimate age =
        Allowed(WithOneTail(1000, Distribution::LOGNORMAL), IN_TURN, 20000).weightedAoi.value();
    EXPECT_FALSE(age.GetHalfWidth());
    EXPECT_NE(detail::Concat(age).find("rare long gaps"), std::string::npos);
}

TEST(RareEvents, ALowAgeDoesNotMakeAShortRunLongEnough)
{
    Measurement run = PlainRun(Alike(2, 0), IN_TURN, 1).Measure(140);
    EXPECT_TRUE(run.weightedAoi.value().GetHalfWidth());
    detail::AllowForRareEvents(run, Alike(2, 0.2), IN_TURN);
    EXPECT_EQ(run.weightedAoi.value().WhyNoInterval(), "too short for an interval");
}

TEST(RareEvents, NoIntervalReachesBelowZero)
{
    EXPECT_EQ(detail::Concat(Estimate{1, 0.6, 30}),
              "1 s  (too short for an interval: it would reach below zero)");
    EXPECT_EQ((Estimate{1, 0.4, 30}.WhyNoInterval()), "");
}

TEST(RareEvents, RefusesAnotherTable)
{
    Measurement run = Allowed(Alike(2, 0), IN_TURN, 10);
    EXPECT_TRUE(Refuses([&] { detail::AllowForRareEvents(run, Alike(3, 0), {}); }, "3 sources"));
}

} // namespace

} // namespace ns3::aoi::test
