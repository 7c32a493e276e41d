// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "repeated.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::test
{

namespace
{

/// Whether the error is at most this, and the truth lies within it.
testing::AssertionResult
Encloses(const AgeExceedance& exceedance, double truth, double mostError, double slack = 1e-15)
{
    return (exceedance.error <= mostError &&
                    std::abs(exceedance.probability - truth) <= exceedance.error + slack
                ? testing::AssertionSuccess()
                : testing::AssertionFailure())
           << exceedance.probability << " +- " << exceedance.error << " for " << truth;
}

AgeDistribution
OfOneSource(const Source& source)
{
    return {SourceTable({source}), {0}};
}

/// The rows are thresholds of 3, 9, 25 and 60 s, and the columns are sources.
void
ExpectTabulatedTails(const std::vector<Source>& sources,
                     const std::vector<std::vector<double>>& expected,
                     double mostError,
                     double slack)
{
    const AgeDistribution ages(SourceTable(sources, 0.2), FromLetters("ABACB"));
    const std::vector<double> thresholds{3, 9, 25, 60};
    for (size_t row = 0; row < thresholds.size(); ++row)
    {
        const auto all = ages.GetAll(std::vector(3, thresholds[row]), {});
        for (uint32_t n = 0; n < 3; ++n)
        {
            EXPECT_TRUE(Encloses(all[n].exceedance.value(), expected[row][n], mostError, slack));
        }
    }
}

TEST(AgeDistribution, MatchesTheReferenceForFixedSlots)
{
    ExpectTabulatedTails({{"", 1, 2, 0, 0.3}, {"", 1, 1.5, 0, 0.5}, {"", 1, 0.5}},
                         {{0.8352941176470574, 0.8235294117647042, 0.7058823529411765},
                          {0.16411764705882215, 0.3088235294117631, 0},
                          {0.0017295882352929466, 0.022977941176469167, 0},
                          {8.721884565853052e-08, 7.539636948412248e-05, 0}},
                         1e-12,
                         1e-14);
}

TEST(AgeDistribution, MatchesTheReferenceForGammaSlots)
{
    ExpectTabulatedTails({{"", 1, 2, 0.5, 0.3}, {"", 1, 1.5, 0, 0.5}, {"", 1, 0.5, 2}},
                         {{0.7947328943092086, 0.8235294117647043, 0.7043661791481096},
                          {0.1945671589791056, 0.3224580674142273, 0.10321361629244903},
                          {0.0029840871987242457, 0.02662190459862437, 1.0652046019361409e-06},
                          {3.185553644585024e-07, 0.00011362364890992285, 0}},
                         1e-4,
                         1e-12);
}

TEST(AgeDistribution, IsUniformInALosslessRoundRobin)
{
    // Slots of 1, 3 and 6 s in turn: the second source's age is uniform from 3 to 13 s.
    const SourceTable sources({{"a", 1, 1}, {"b", 1, 3}, {"c", 1, 6}});
    const AgeDistribution ages(sources, {0, 1, 2});
    const AgeExceedance late = ages.GetExceedance(1, 10.5);             // 0.25
    const std::optional<double> percentile = ages.GetQuantile(1, 0.99); // 12.9 s
    const std::vector<SourceTail> all = ages.GetAll({5, 10.5, 20}, {0.5, 0.99});

    EXPECT_TRUE(Encloses(late, 0.25, 1e-12));
    EXPECT_TRUE(IsClose(percentile.value(), 12.9, 1e-13));
    EXPECT_TRUE(IsClose(all[0].quantiles[0].value(), 6, 1e-13));
    EXPECT_TRUE(Encloses(ages.GetExceedance(1, 3), 1, 0));
    EXPECT_TRUE(Encloses(all[2].exceedance.value(), 0, 0));
    EXPECT_TRUE(all[2].exceedance.value().IsTrusted());
}

TEST(AgeDistribution, KeepsItsDigitsFarIntoTheTailOfFixedSlots)
{
    const AgeDistribution ages = OfOneSource({"", 1, 1, 0, 0.1});
    for (const double losses : {1, 20, 190})
    {
        const AgeExceedance exceedance = ages.GetExceedance(0, 1 + losses);
        EXPECT_TRUE(IsClose(exceedance.probability, std::pow(0.1, losses), 1e-12));
        EXPECT_TRUE(exceedance.IsTrusted());
    }
    EXPECT_FALSE(ages.GetExceedance(0, 400).IsTrusted());
    EXPECT_TRUE(IsClose(ages.GetQuantile(0, 1 - 1e-9).value(), 10, 1e-7));
}

TEST(AgeDistribution, AddsTheAgeOfAHeldSample)
{
    // The age is 1 + U(0, 1) + the sample's age.
    Source source{"", 1, 1};
    source.sampleInterval = 2;
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 9),
                         2 * std::exp(-4) * std::expm1(0.5),
                         1e-12));
    source.sampling = Sampling::PERIODIC;
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 1.5), 15.0 / 16, 1e-12));
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 3.5), 1.0 / 16, 1e-12));
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 4.1), 0, 0));
}

TEST(AgeDistribution, IsASumOfTwoExponentialsForExponentialSlots)
{
    // Deliveries are a Poisson process of rate 0.25 * 0.8.
    const auto truth = [](double x) { return (std::exp(-0.2 * x) - 0.2 * std::exp(-x)) / 0.8; };
    const SourceTable sources({{"", 1, 1, 1, 0.2}, {"", 1, 1, 1}});
    for (const AgeDistribution& ages :
         {OfOneSource({"", 1, 1, 1, 0.8}), AgeDistribution::ForPgaw(sources, {0.25, 0.75})})
    {
        for (const double threshold : {1e-9, 0.01, 1.0, 7.0, 40.0, 100.0})
        {
            const AgeExceedance exceedance = ages.GetExceedance(0, threshold);
            EXPECT_TRUE(Encloses(exceedance, truth(threshold), 1e-4));
            EXPECT_TRUE(exceedance.IsTrusted()) << threshold;
        }
        for (const double level : {0.01, 0.5, 0.99, 1 - 1e-6})
        {
            const double quantile = ages.GetQuantile(0, level).value();
            EXPECT_GT(truth(quantile * 0.999), 1 - level);
            EXPECT_LT(truth(quantile * 1.001), 1 - level);
        }
    }
}

TEST(AgeDistribution, CoversAnHourlySampleOverAFastLink)
{
    // The link adds two exponentials of 4 ms to the sample's age.
    Source source{"", 1, 0.004, 1};
    source.sampleInterval = 3600;
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 7200),
                         std::exp(-2) / std::pow(1 - 0.004 / 3600, 2),
                         1e-4));
    EXPECT_TRUE(
        IsClose(OfOneSource(source).GetQuantile(0, 0.99).value(), 3600 * std::log(100), 1e-3));
    source.sampling = Sampling::PERIODIC;
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 1800.008), 0.5, 1e-4));
    EXPECT_TRUE(Encloses(OfOneSource(source).GetExceedance(0, 3600), 0.008 / 3600, 1e-4));
}

TEST(AgeDistribution, DoesNotTrustWhatRoundingHides)
{
    const AgeDistribution ages = OfOneSource({"", 1, 1, 1});
    for (const double threshold : {40.0, 1e3, 1e300})
    {
        const AgeExceedance exceedance = ages.GetExceedance(0, threshold);
        EXPECT_TRUE(Encloses(exceedance, (1 + threshold) * std::exp(-threshold), 1e-10, 0));
        EXPECT_FALSE(exceedance.IsTrusted());
    }
    EXPECT_FALSE(ages.GetQuantile(0, 1 - 1e-15));
}

TEST(AgeDistribution, MatchesAQuadratureForLognormalService)
{
    for (const double scov : {0.05, 1.0, 30.0})
    {
        const double sigma = std::sqrt(std::log1p(scov));
        // E[(S - x)+]
        const auto excess = [=](double x) {
            const auto above = [](double z) { return std::erfc(z / std::sqrt(2)) / 2; };
            const double z = std::log(x) / sigma;
            return x <= 0 ? 1 - x : above(z - sigma / 2) - x * above(z + sigma / 2);
        };
        const AgeDistribution ages = OfOneSource({"", 1, 1, scov, 0, Distribution::LOGNORMAL});
        for (const double threshold : {0.5, 2.0, 3.0, 50.0})
        {
            constexpr double STEP = 1e-3;
            double truth = -excess(threshold);
            for (int node = -9000; node <= 11000; ++node)
            {
                const double z = node * STEP;
                truth += STEP * std::exp(-z * z / 2) / std::sqrt(2 * M_PI) *
                         excess(threshold - std::exp(sigma * (z - sigma / 2)));
            }
            EXPECT_TRUE(Encloses(ages.GetExceedance(0, threshold), truth, 1e-4, 1e-9));
        }
    }
}

TEST(AgeDistribution, DoesNotDependOnTheUnitOfTime)
{
    for (const double scov : {0.0, 0.5})
    {
        const auto at = [=](double unit) {
            const SourceTable sources({{"", 1, 2 * unit, scov, 0.3}, {"", 1, unit}}, unit / 4);
            return AgeDistribution(sources, {0, 1, 1}).GetAll({9 * unit, 0}, {0.9})[0];
        };
        const SourceTail plain = at(1);
        for (const double unit : {1e-25, 1e25})
        {
            const SourceTail scaled = at(unit);
            EXPECT_TRUE(Encloses(scaled.exceedance.value(),
                                 plain.exceedance.value().probability,
                                 1e-4,
                                 plain.exceedance.value().error));
            EXPECT_TRUE(
                IsClose(scaled.quantiles[0].value(), plain.quantiles[0].value() * unit, 2e-3));
        }
    }
}

TEST(AgeDistribution, LeavesOutOnlyTheSourceWithBurstsWhereSlotsVary)
{
    std::vector<Source> rows{{"shed", 1, 1, 0, 0.5}, {"gate", 1, 1}};
    rows[0].missProbability = 1e-9;
    rows[0].timeout = 2;
    rows[0].burstLength = rows[1].burstLength = 10;
    const AgeDistribution ages(SourceTable(rows), {0, 1});
    EXPECT_TRUE(Refuses([&] { ages.GetExceedance(0, 2); },
                        "shed: its losses come in bursts, and the slots of its cell vary"));
    EXPECT_TRUE(Refuses([&] { ages.GetQuantile(0, 0.5); }, ages.WhyNotCovered(0)));
    EXPECT_EQ(ages.WhyNotCovered(1), "");

    const std::vector<SourceTail> all = ages.GetAll({2, 2}, {0.25, 0.75});
    EXPECT_FALSE(all[0].exceedance);
    EXPECT_EQ(all[0].quantiles, std::vector<std::optional<double>>(2));
    EXPECT_TRUE(Encloses(all[1].exceedance.value(), 0.5, 1e-4, 1e-8));
    EXPECT_TRUE(IsClose(all[1].quantiles[0].value(), 1.5, 1e-3));
    EXPECT_TRUE(IsClose(all[1].quantiles[1].value(), 2.5, 1e-3));
}

TEST(AgeDistribution, RefusesTooMuchWorkBeforeItStarts)
{
    const SourceTable sources = Alike(100'000, 0.1, 1);
    const AgeDistribution ages(sources, DesignRoundRobin(sources));
    EXPECT_TRUE(Refuses([&] { ages.GetAll({}, {0.5}); }, "too long for all 100000 sources"));
    EXPECT_TRUE(Refuses([&] { ages.GetAll({}, {0.5}); }, "only a smaller table"));
    EXPECT_EQ(ages.WhyNotCovered(0), "");
    EXPECT_NE(OfOneSource({"", 1, 1, 1, 1 - 1e-12}).WhyNotCovered(0), "");
}

/// So many rounds of round robin, with a pause of 3 ms after each slot.
AgeDistribution
OfPausedRounds(const SourceTable& sources, size_t rounds)
{
    Schedule schedule{Pattern(rounds * sources.GetN()), {}};
    for (size_t k = 0; k < schedule.pattern.size(); ++k)
    {
        schedule.pattern[k] = k % sources.GetN();
    }
    schedule.pauses.assign(schedule.pattern.size(), 0.003);
    return AgeDistribution::ForSchedule(sources, schedule);
}

TEST(AgeDistribution, TakesALongPatternWithPausesOrNamesTheWayOut)
{
    const SourceTable sources = Alike(1000, 0.5, 1);
    const AgeDistribution ages = OfPausedRounds(sources, 460);
    EXPECT_EQ(ages.WhyNotAll(), "");
    // Rounds take 4 s. The exceedance falls straight from 1/2 after one round to 1/4 after two.
    EXPECT_TRUE(IsClose(ages.GetQuantile(7, 0.625).value(), 6.001, 1e-3));
    EXPECT_TRUE(Refuses([&] { OfPausedRounds(sources, 2500).GetAll({}, {0.5}); },
                        "--within=1% or --maxPatternSize"));
}

/// E[(X - t)+] for the sum X of so many exponential times of mean 1.
double
ErlangExcess(uint32_t stages, double t)
{
    double excess = t > 0 ? 0 : stages - t;
    for (uint32_t done = 0; t > 0 && done < stages; ++done)
    {
        excess += (stages - done) * std::exp(done * std::log(t) - t - std::lgamma(done + 1));
    }
    return excess;
}

TEST(AgeDistribution, KeepsItsBoundWhereGapsOfManySlotsAreNearlyFixed)
{
    // The transform of a gap of many slots vanishes at high frequencies. That of a short gap does
    // not, whether it lies inside the cycle or wraps round its end.
    constexpr uint32_t COUNT = 200;
    constexpr double PAUSE = 3000;
    const SourceTable sources(std::vector<Source>(COUNT, {"", 1, 1, 1}));
    for (const int second : {-1, 1, int{COUNT}})
    {
        Schedule schedule{DesignRoundRobin(sources), {}};
        const bool twice = second > 0;
        if (twice)
        {
            schedule.pattern.insert(schedule.pattern.begin() + second, 0);
        }
        schedule.pauses.resize(schedule.pattern.size());
        schedule.pauses[COUNT / 2] = PAUSE;
        const auto truth = [&](double x) {
            return (ErlangExcess(COUNT + 1, x - PAUSE) - ErlangExcess(1, x) +
                    (twice ? ErlangExcess(2, x) - ErlangExcess(1, x) : 0)) /
                   (PAUSE + static_cast<double>(schedule.pattern.size()));
        };
        const auto ages = AgeDistribution::ForSchedule(sources, Repeated(schedule, 5));
        for (const double threshold : {2.0, 1000.0, 3170.0, 3200.0, 3230.0, 3250.0})
        {
            const AgeExceedance found = ages.GetExceedance(0, threshold);
            EXPECT_TRUE(Encloses(found, truth(threshold), 1e-4)) << second << " " << threshold;
            EXPECT_TRUE(found.IsTrusted()) << second << " " << threshold;
        }
        const double quantile = ages.GetQuantile(0, 0.999).value();
        EXPECT_GT(truth(quantile * 0.999), 0.001);
        EXPECT_LT(truth(quantile * 1.001), 0.001);
    }
}

TEST(AgeDistribution, RefusesBadInput)
{
    const SourceTable sources = Alike(2, 0.1);
    const AgeDistribution ages(sources, {0, 1});
    for (const double bad : {-1.0, HUGE_VAL, std::nan("")})
    {
        EXPECT_TRUE(Refuses([&] { ages.GetExceedance(0, bad); }, "threshold"));
        EXPECT_TRUE(Refuses([&] { ages.GetAll({1, bad}, {}); }, "threshold"));
    }
    for (const double bad : {0.0, 1.0, std::nan("")})
    {
        EXPECT_TRUE(Refuses([&] { ages.GetQuantile(0, bad); }, "level"));
    }
    EXPECT_TRUE(Refuses([&] { ages.GetAll({1}, {}); }, "each of the 2 sources"));
    EXPECT_TRUE(Refuses([&] { ages.GetExceedance(2, 1); }, "no source 2"));
    EXPECT_THROW(AgeDistribution(sources, {0, 0}), Error);
    EXPECT_THROW(AgeDistribution(sources, {}), Error);
    EXPECT_THROW(AgeDistribution::ForPgaw(sources, {1, 0}), Error);
}

} // namespace

} // namespace ns3::aoi::test
