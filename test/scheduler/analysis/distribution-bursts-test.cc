// SPDX-License-Identifier: GPL-2.0-only

// The distribution of the age on links with outages.

#include "../../support.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::test
{

namespace
{

/// A few bursty sources with fixed slots, and any of misses, poll times and pauses.
struct BurstyCell
{
    explicit BurstyCell(uint32_t seed)
        : random(seed),
          sources(Draw()),
          schedule{random.PatternFor(sources, random.Below(9)), {}}
    {
        for (size_t k = 0; k < schedule.pattern.size(); ++k)
        {
            schedule.pauses.push_back(seed % 2 * random.Below(3));
        }
    }

    SourceTable Draw()
    {
        std::vector<Source> rows(1 + random.Below(3));
        for (Source& row : rows)
        {
            row = {"", 1, random.Between(0.5, 3), 0, random.Between(0.02, 0.7)};
            row.burstLength = std::exp(random.Between(-1, 3));
            row.missProbability = random.Below(2) * random.Between(0, 0.5);
            row.timeout = random.Below(2) * row.meanService;
        }
        rows[0].pollTime = random.Between(0, 1);
        return SourceTable(rows, 0.2);
    }

    /// The times at which the packets of source 0 end, up to this time.
    std::vector<double> GetEnds(double until) const
    {
        std::vector<double> ends;
        double now = 0;
        for (size_t k = 0; now < until; k = (k + 1) % schedule.pattern.size())
        {
            const uint32_t n = schedule.pattern[k];
            now += sources.GetPollTimeOf(n) + sources[n].meanService;
            if (n == 0)
            {
                ends.push_back(now);
            }
            now += schedule.pauses[k];
        }
        return ends;
    }

    Random random;
    SourceTable sources;
    Schedule schedule;
};

/// The chance that packets with these ends all fail, summed over every history of the link.
double
AllFailByEnumeration(const Source& source, const std::vector<double>& ends)
{
    const double p = source.dropProbability;
    const double recovery = 1 / source.burstLength;
    const double breakdown = recovery * p / (1 - p);
    double sum = 0;
    for (uint32_t downs = 0; downs < 1U << ends.size(); ++downs)
    {
        double chance = 1;
        for (size_t k = 0; k < ends.size(); ++k)
        {
            double down = p;
            if (k > 0)
            {
                down += ((downs >> (k - 1) & 1) - p) *
                        std::exp((recovery + breakdown) * (ends[k - 1] - ends[k]));
            }
            chance *= (downs >> k & 1) == 1 ? down : (1 - down) * source.missProbability;
        }
        sum += chance;
    }
    return sum;
}

/// The age at time t is above s + y if all packets that end between t - y and t fail.
double
ExceedanceByEnumeration(const BurstyCell& cell, double y)
{
    const double cycle = Analyze(cell.sources, cell.schedule).detail.cells.at(0).cycleTime;
    const std::vector<double> ends = cell.GetEnds(y + cycle);
    std::vector<double> changes{y, y + cycle};
    for (const double end : ends)
    {
        changes.push_back(std::clamp(end, y, y + cycle));
        changes.push_back(std::min(end + y, y + cycle));
    }
    std::sort(changes.begin(), changes.end());
    double time = 0;
    for (size_t k = 1; k < changes.size(); ++k)
    {
        const double t = (changes[k - 1] + changes[k]) / 2;
        time += (changes[k] - changes[k - 1]) *
                AllFailByEnumeration(cell.sources[0],
                                     {std::upper_bound(ends.begin(), ends.end(), t - y),
                                      std::upper_bound(ends.begin(), ends.end(), t)});
    }
    return time / cycle;
}

TEST(BurstyTails, MatchAnEnumerationOfTheLinksStates)
{
    for (uint32_t seed = 0; seed < 30; ++seed)
    {
        BurstyCell cell(seed);
        const std::vector<double> ends = cell.GetEnds(1000);
        const double y = (ends[seed % 6 + 1] - ends[0]) * cell.random.Between(0.5, 1);
        const AgeExceedance found = AgeDistribution::ForSchedule(cell.sources, cell.schedule)
                                        .GetExceedance(0, cell.sources[0].meanService + y);
        EXPECT_TRUE(IsClose(found.probability, ExceedanceByEnumeration(cell, y), 1e-11)) << seed;
        EXPECT_LT(found.error, 1e-11) << seed;
    }
}

TEST(BurstyTails, AddTheAgeOfAHeldSample)
{
    // The held sample's age is independent of the link, so the two distributions are convolved.
    constexpr int STEPS = 300;
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        BurstyCell cell(seed);
        const double interval = cell.random.Between(1, 30);
        const double threshold = cell.random.Between(4, 60);
        const bool periodic = seed % 4 < 2;
        const auto onDemand = AgeDistribution::ForSchedule(cell.sources, cell.schedule);
        const double step = (periodic ? std::min(interval, threshold) : threshold) / STEPS;
        double truth =
            periodic ? std::max(0.0, 1 - threshold / interval) : std::exp(-threshold / interval);
        for (int k = 0; k < STEPS; ++k)
        {
            const double held = (k + 0.5) * step;
            truth += step / interval * (periodic ? 1 : std::exp(-held / interval)) *
                     onDemand.GetExceedance(0, threshold - held).probability;
        }
        const SourceTable sampling = Changed(cell.sources, [&](Source& row) {
            row.sampleInterval = interval;
            row.sampling = periodic ? Sampling::PERIODIC : Sampling::POISSON;
        });
        const auto ages = AgeDistribution::ForSchedule(sampling, cell.schedule);
        EXPECT_TRUE(IsClose(ages.GetExceedance(0, threshold).probability, truth, 3e-4)) << seed;
    }
}

TEST(BurstyTails, KeepTheirDigitsInLongOutagesAndFarTails)
{
    // With slots of 1 s, an age above 1 + k s needs an outage that covers k packets.
    for (const auto& [drop, burst] : {std::pair{0.3, 2.0}, {1e-12, 0.1}, {1e-6, 1e9}, {0.999, 1e9}})
    {
        Source source{"", 1, 1, 0, drop};
        source.burstLength = burst;
        const AgeDistribution ages(SourceTable({source}), {0});
        const double recovers = (1 - drop) * -std::expm1(-1 / (burst * (1 - drop)));
        for (const double k : {1.0, 2.0, std::ceil(burst), std::ceil(10 * burst)})
        {
            const double truth = drop * std::exp((k - 1) * std::log1p(-recovers));
            const AgeExceedance found = ages.GetExceedance(0, 1 + k);
            EXPECT_TRUE(IsClose(found.probability, truth, 1e-11)) << burst << " " << k;
            EXPECT_NEAR(found.probability, truth, found.error);
            EXPECT_TRUE(found.IsTrusted());
        }
        EXPECT_LT(ages.GetExceedance(0, 1e300).error, 1e-199);
    }
}

TEST(BurstyTails, GiveTheQuantilesOfRareOutagesOrNone)
{
    // An outage in progress has lasted an exponential time, which dwarfs the slots.
    Source source{"", 1, 1, 0, 0.01};
    source.missProbability = 0.2;
    source.burstLength = 1e7;
    const SourceTail tail =
        AgeDistribution(SourceTable({source}), {0}).GetAll({}, {0.396, 0.999})[0];
    EXPECT_TRUE(IsClose(tail.quantiles[0].value(), 1.5, 1e-5));
    EXPECT_TRUE(IsClose(tail.quantiles[1].value(), 1e7 * std::log(10), 1e-5));

    source.burstLength = 1e25;
    const AgeDistribution endless(SourceTable({source}), {0});
    EXPECT_TRUE(IsClose(endless.GetExceedance(0, 100).probability, 0.01));
    EXPECT_FALSE(endless.GetExceedance(0, 1e25).IsTrusted());
    EXPECT_FALSE(endless.GetQuantile(0, 0.999));
}

TEST(BurstyTails, TreatTheOthersSlotsOfPgawAsMisses)
{
    Source source{"", 1, 1, 0, 0.3};
    source.burstLength = 4;
    source.missProbability = 0.2;
    const auto drawn = AgeDistribution::ForPgaw(SourceTable({source, source}), {0.25, 0.75});
    source.missProbability = 1 - 0.8 * 0.25;
    EXPECT_TRUE(IsClose(drawn.GetExceedance(0, 6).probability,
                        AllFailByEnumeration(source, {1, 2, 3, 4, 5})));
}

} // namespace

} // namespace ns3::aoi::test
