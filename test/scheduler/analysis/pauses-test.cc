// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/scheduler/analysis/scatter/aoi-locking.h"
#include "../../../model/scheduler/analysis/scatter/aoi-scatter.h"
#include "../../support.h"
#include "monte-carlo.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::test
{

namespace
{

Schedule
WithRandomPauses(Random& random, Pattern pattern, double pause)
{
    Schedule schedule{std::move(pattern), {}};
    for (size_t k = 0; k < schedule.pattern.size(); ++k)
    {
        schedule.pauses.push_back(k == 0 || random.Below(2) == 0 ? pause : 0);
    }
    return schedule;
}

TEST(Pauses, MatchTheReferenceValues)
{
    const SourceTable plain({{"", 3, 2, 1, 0.3}, {"", 1, 1, 0, 0.5}, {"", 2, 4, 0.25, 0.1}});
    const Schedule schedule{FromLetters("ABACB"), {}, {0, 3, 0, 0, 1.5}};
    for (const Analysis& analysis :
         {Analyze(plain, schedule),
          detail::AnalyzeByMarkovChain(plain, schedule.pattern, schedule.pauses)})
    {
        EXPECT_TRUE(IsClose(analysis.sources[0].aoi, 9.203959833270178, 1e-12));
        EXPECT_TRUE(IsClose(analysis.sources[1].aoi, 12.462643678160914, 1e-12));
        EXPECT_TRUE(IsClose(analysis.sources[2].aoi, 13.274904214559381, 1e-12));
        EXPECT_TRUE(IsClose(analysis.sources[2].peakAoi, 20.111111111111107, 1e-12));
        EXPECT_TRUE(IsClose(analysis.meanSlot, 14.5 / 5));
    }

    constexpr auto FITTED = Distribution::AUTOMATIC;
    const SourceTable mixed({{"", 5.033, 1.328, 0, 0.348, FITTED, 0, 0, 6.123, 0},
                             {"", 12.123, 3.477, 0, 0.08, FITTED, 0.139, 8.072, 2.632, 0},
                             {"", 6.827, 2.824, 2, 0.052, FITTED, 0.165, 10.717, 13.725, 2.143},
                             {"", 4.658, 4.554, 0, 0.085, FITTED, 0.254, 9.835, 0, 0}},
                            0.25);
    const Analysis analysis =
        detail::AnalyzeByMgf(mixed, FromLetters("DCDABDDBB"), {2, 0, 0, 0, 0, 0, 0, 2, 0});
    const std::array ages{51.10008001958949,
                          18.165884782606803,
                          43.2446190118096,
                          18.335108425996264};
    for (size_t n = 0; n < ages.size(); ++n)
    {
        EXPECT_TRUE(IsClose(analysis.sources[n].aoi, ages.at(n), 1e-12));
    }
}

TEST(Pauses, AreToEachSourceLikeTheSlotsOfAnother)
{
    Random random(71);
    for (uint32_t trial = 0; trial < 150; ++trial)
    {
        SCOPED_TRACE(trial);
        const uint32_t count = trial % 30 == 1 ? 80 : 1 + trial % 5;
        const SourceTable sources =
            trial % 3 == 0 ? random.Table(count) : random.RealTable(count, 4);
        const double service = std::exp(random.Between(-3, 4));
        const Schedule schedule = WithRandomPauses(random,
                                                   random.PatternFor(sources, trial % 9),
                                                   service + sources.GetPollTime());
        std::vector<Source> rows = sources.GetSources();
        rows.push_back({"", 1, service});
        const SourceTable larger = sources.WithSources(rows);
        Pattern filled;
        for (size_t k = 0; k < schedule.pattern.size(); ++k)
        {
            filled.push_back(schedule.pattern[k]);
            filled.insert(filled.end(), schedule.pauses[k] > 0 ? 1 : 0, count);
        }

        const Analysis paused = Analyze(sources, schedule);
        const Analysis expected = AnalyzeMgf(larger, filled);
        const detail::Scatters scatters =
            detail::CyclicScatter(sources, schedule.pattern, schedule.pauses);
        const detail::Scatters expectedScatters = detail::CyclicScatter(larger, filled);
        EXPECT_GE(paused.GetExcess(), -1e-9);
        for (uint32_t n = 0; n < count; ++n)
        {
            EXPECT_TRUE(IsClose(paused.sources[n].aoi, expected.sources[n].aoi, 1e-7));
            EXPECT_TRUE(
                IsClose(paused.sources[n].deliveryInterval, expected.sources[n].deliveryInterval));
            EXPECT_TRUE(
                IsClose(paused.sources[n].varianceRate, expected.sources[n].varianceRate, 1e-5));
            EXPECT_TRUE(IsClose(scatters.sources[n].thirdRate,
                                expectedScatters.sources[n].thirdRate,
                                1e-5));
            EXPECT_TRUE(sources[n].sampleInterval > 0 ||
                        IsClose(paused.detail.sources[n].peak.varianceRate,
                                expected.detail.sources[n].peak.varianceRate,
                                1e-5));
        }
        ASSERT_EQ(paused.detail.cells[0].beats.size(), expected.detail.cells[0].beats.size());
        for (size_t k = 0; k < paused.detail.cells[0].beats.size(); ++k)
        {
            EXPECT_TRUE(IsClose(paused.detail.cells[0].beats[k].length,
                                expected.detail.cells[0].beats[k].length));
            EXPECT_EQ(paused.detail.cells[0].beats[k].slots,
                      expected.detail.cells[0].beats[k].slots);
        }
    }
}

TEST(PausesSlow, AgreeWithMonteCarlo)
{
    Random random(72);
    for (uint32_t trial = 0; trial < 12; ++trial)
    {
        const SourceTable sources = Changed(random.RealTable(1 + trial % 3, 1),
                                            [](Source& row) { row.dropProbability /= 2; });
        Schedule schedule = WithRandomPauses(random, random.PatternFor(sources, trial % 4), 1);
        for (double& pause : schedule.pauses)
        {
            pause *= random.Between(1, 10);
        }
        const Analysis analysis = Analyze(sources, schedule);
        const Stretches run(sources, schedule, 500 * analysis.meanSlot, 100);
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            const Cumulants age(run.ages[n]);
            EXPECT_NEAR(age.mean, analysis.sources[n].aoi, 4.5 * age.error) << trial;
        }
    }
}

TEST(Pauses, CanLockAPeriodicSampler)
{
    const SourceTable sources = Changed(Alike(1, 0), [](Source& row) {
        row.sampleInterval = 0.1;
        row.sampling = Sampling::PERIODIC;
    });
    EXPECT_NEAR(detail::GetLockShift(detail::AnalyzeByMgf(sources, {0}, {0.099}), 0, 1e4),
                0.05,
                1e-3);
    EXPECT_LT(detail::GetLockShift(AnalyzeMgf(sources, {0}), 0, 1e4), 1e-3);
}

TEST(Pauses, EnterTheDistribution)
{
    // The age rises evenly from 1 ms to 11 ms.
    const auto ages = AgeDistribution::ForSchedule(Alike(2, 0), {{0, 1}, {}, {0.008, 0}});
    EXPECT_TRUE(IsClose(ages.GetExceedance(1, 0.008).probability, 0.3));
    EXPECT_NEAR(AgeDistribution::ForSchedule(Alike(2, 0), {{}, {0.5, 0.5}})
                    .GetExceedance(0, 0.003)
                    .probability,
                0.25,
                1e-4);
}

TEST(Pauses, CanBeatTheBoundOfPatternsWithout)
{
    // With a mean gap y, the age is 1 + (15 + y^2) / 2y.
    const SourceTable sources({{"", 1, 1, 15}});
    const Analysis paused = detail::AnalyzeByMgf(sources, {0}, {std::sqrt(15) - 1});
    EXPECT_TRUE(IsClose(LowerBound(sources), 9));
    EXPECT_EQ(detail::AnalyzeByMgf(sources, {0}, {0}).lowerBound, LowerBound(sources));
    EXPECT_TRUE(IsClose(paused.weightedAoi, 1 + std::sqrt(15)));
    EXPECT_TRUE(IsClose(paused.lowerBound, 1 + std::sqrt(15)));
}

TEST(Pauses, AreChecked)
{
    const SourceTable sources = Alike(2, 0);
    EXPECT_TRUE(Refuses([&] { detail::AnalyzeByMgf(sources, {0, 1}, {1}); }, "1 pauses"));
    EXPECT_TRUE(Refuses([&] { detail::AnalyzeByMarkovChain(sources, {0, 1}, {1, -1}); }, "slot 2"));
    EXPECT_TRUE(Refuses([&] { Analyze(sources, {{}, {1, 1}, {1, 1}}); }, "2 pauses"));
}

} // namespace

} // namespace ns3::aoi::test
