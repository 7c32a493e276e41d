// SPDX-License-Identifier: GPL-2.0-only

// What sizes and judges a run, against a plain Monte Carlo loop.

#include "../../../model/scheduler/analysis/scatter/aoi-locking.h"
#include "../../../model/scheduler/analysis/scatter/aoi-scatter.h"
#include "../../support.h"
#include "monte-carlo.h"

namespace ns3::aoi::test
{

namespace
{

/// About the time in which every age forgets its past.
double
LongestMemory(const Analysis& analysis)
{
    double memory = 0;
    for (size_t n = 0; n < analysis.sources.size(); ++n)
    {
        memory = std::max(memory, analysis.sources[n].aoi + analysis.detail.sources[n].outage);
    }
    return memory;
}

/// Ages of like size and light tails, so that a short run shows their scatter.
SourceTable
MildTable(Random& random, uint32_t count, bool bursts)
{
    return Changed(random.RealTable(count, 1.5), [&](Source& row) {
        row.weight = random.Between(1, 2);
        row.meanService = random.Between(1, 2);
        row.scov = random.Between(0.1, 0.5);
        row.distribution = Distribution::GAMMA;
        row.dropProbability = random.Between(0.1, 0.5);
        row.burstLength *= bursts ? 2 : 0;
        row.sampleInterval *= 3;
        row.timeout *= 2;
    });
}

/// The measured standard deviation over the predicted one.
double
ScatterRatio(const std::vector<double>& means, double varianceRate, double duration)
{
    return std::sqrt(Cumulants(means).variance * duration / varianceRate);
}

TEST(RunFiguresSlow, PredictTheScatterOfAgesAndPeaks)
{
    Random random(51);
    for (uint32_t trial = 0; trial < 12; ++trial)
    {
        SCOPED_TRACE(trial);
        const bool cyclic = trial % 4 != 1;
        const SourceTable sources = MildTable(random, 1 + trial % 3, cyclic);
        const Schedule schedule =
            cyclic ? Schedule{random.PatternFor(sources, trial % 4), {}} : Design("pgaw", sources);
        const Analysis analysis = Analyze(sources, schedule);
        const double duration = 50 * LongestMemory(analysis);
        const Stretches run(sources, schedule, duration, 500);
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            const detail::SourceRun& figures = analysis.detail.sources[n];
            const double fresh = duration / Cumulants(run.fresh[n]).mean / figures.freshInterval;
            const double ratio =
                ScatterRatio(run.ages[n], analysis.sources[n].varianceRate, duration);
            // The prediction is on the high side where one outage spans a bunch of slots.
            const bool bunched = sources[n].burstLength > 0 && analysis.sources[n].appearances > 1;
            EXPECT_GT(ratio, bunched ? 0.5 : 0.75);
            EXPECT_LT(ratio, 1.2);
            if (sources[n].sampleInterval == 0)
            {
                EXPECT_NEAR(ScatterRatio(run.peaks[n], figures.peak.varianceRate, duration),
                            1,
                            0.2);
                EXPECT_NEAR(fresh, 1, 0.03);
            }
            else
            {
                EXPECT_TRUE(std::isnan(figures.peak.varianceRate));
                EXPECT_NEAR(fresh, 0.65, 0.35);
            }
        }
        EXPECT_NEAR(ScatterRatio(run.ages.back(), analysis.varianceRate, duration), 0.9, 0.3);
        if (!std::isnan(analysis.weightedPeakAoi))
        {
            EXPECT_NEAR(ScatterRatio(run.peaks.back(), analysis.detail.peak.varianceRate, duration),
                        0.95,
                        0.25);
        }
    }
}

TEST(RunFiguresSlow, PredictTheSkewThatRareEventsCause)
{
    std::vector<Source> rows(3, {"", 1, 1, 0.01, 0.3});
    rows[0].burstLength = 4;
    rows[1].missProbability = 0.02;
    rows[1].timeout = 10;
    rows[2].sampleInterval = 4;
    for (const Source& row : rows)
    {
        constexpr double DURATION = 400;
        const SourceTable sources({row});
        const Stretches run(sources, {{0}, {}}, DURATION, 5000);
        const auto skewness = [](const Cumulants& x) {
            return x.third / std::pow(x.variance, 1.5);
        };
        const double ofAge = detail::CyclicScatter(sources, {0}).sources[0].Skewness(DURATION);
        EXPECT_NEAR(skewness(Cumulants(run.ages[0])), ofAge, 0.1 + 0.25 * ofAge);
        if (row.sampleInterval == 0)
        {
            const detail::PeakScatter peak = AnalyzeMgf(sources, {0}).detail.peak;
            const double ofPeak =
                detail::Scatter{0, peak.varianceRate, peak.thirdRate}.Skewness(DURATION);
            EXPECT_NEAR(skewness(Cumulants(run.peaks[0])), ofPeak, 0.1 + 0.25 * ofPeak);
        }
    }
}

TEST(RunFigures, StayFiniteOverAWideRange)
{
    Random random(52);
    for (uint32_t trial = 0; trial < 1000; ++trial)
    {
        const SourceTable sources = random.RealTable(1 + trial % 5, 30);
        const Analysis analysis = AnalyzeMgf(sources, random.PatternFor(sources, trial % 9));
        EXPECT_TRUE(std::isfinite(analysis.varianceRate + LongestMemory(analysis))) << trial;
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            const double shift = detail::GetLockShift(analysis, n, 1e3 * LongestMemory(analysis));
            EXPECT_TRUE(shift >= 0 && shift <= sources[n].sampleInterval / 2) << trial;
            EXPECT_EQ(std::isfinite(analysis.detail.sources[n].peak.varianceRate),
                      sources[n].sampleInterval == 0)
                << trial;
        }
    }
}

/// The first of two sources samples periodically. A cycle takes 3 s without misses.
SourceTable
PeriodicPair(double period, double scov = 0, double miss = 0, double timeout = 0)
{
    std::vector<Source> rows{{"", 1, 1}, {"", 1, 2, scov}};
    rows[0].sampleInterval = period;
    rows[0].sampling = Sampling::PERIODIC;
    rows[1].missProbability = miss;
    rows[1].timeout = timeout;
    return SourceTable(rows);
}

TEST(Locking, TheShiftCoversEveryPhase)
{
    constexpr double DURATION = 3000;
    uint32_t locked = 0;
    for (const double period : {1.0, 2.0, 3.0, 3.0003, 4.5, 12.0, 1.7320508})
    {
        for (const SourceTable& sources : {PeriodicPair(period),
                                           PeriodicPair(period, 1e-7),
                                           PeriodicPair(period, 0, 0.3, 5),
                                           PeriodicPair(period, 0, 0.001, 2.71)})
        {
            const Analysis analysis = AnalyzeMgf(sources, {0, 1});
            const double noise = 4 * std::sqrt(analysis.sources[0].varianceRate / DURATION) + 0.01;
            double worst = 0;
            for (uint32_t seed = 0; seed < 20; ++seed)
            {
                MonteCarlo run(sources, {{0, 1}, {}}, seed);
                run.Advance(60);
                worst = std::max(
                    worst,
                    std::abs(run.Advance(DURATION)[0].area / DURATION - analysis.sources[0].aoi));
            }
            EXPECT_LE(worst, noise + detail::GetLockShift(analysis, 0, DURATION)) << period;
            locked += worst > noise ? 1 : 0;
        }
    }
    EXPECT_GE(locked, 15U);
}

TEST(Locking, APeriodOfWholeCyclesShiftsByHalfACycle)
{
    for (const double slot : {0.001, 0.003, 0.01, 0.7})
    {
        for (int cycles = 1; cycles <= 40; ++cycles)
        {
            Source source{"", 1, slot};
            source.sampleInterval = cycles * slot;
            source.sampling = Sampling::PERIODIC;
            EXPECT_GE(detail::GetLockShift(AnalyzeMgf(SourceTable({source}), {0}), 0, 1e6 * slot),
                      0.4999 * slot)
                << cycles;
        }
    }
}

TEST(Locking, TheShiftIsSmallWhereNothingLocks)
{
    const auto shift = [](const SourceTable& sources, uint32_t source = 0) {
        return detail::GetLockShift(AnalyzeMgf(sources, {0, 1}), source, 1e6);
    };
    // The slots meet the sampler at one phase, and then at two.
    EXPECT_NEAR(shift(PeriodicPair(3)), 1.5, 1e-3);
    EXPECT_NEAR(shift(PeriodicPair(2)), 0.5, 1e-3);
    EXPECT_LT(shift(PeriodicPair(std::sqrt(3))), 1e-3);
    EXPECT_LT(shift(PeriodicPair(3, 0.5)), 1e-3);
    EXPECT_EQ(shift(PeriodicPair(3), 1), 0);
}

} // namespace

} // namespace ns3::aoi::test
