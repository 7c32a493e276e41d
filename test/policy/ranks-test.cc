// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Ranks = Simulation;

/// A derived class, which scans.
template <typename Policy>
class Scanning : public Policy
{
};

/// Steps two policies through the same slots, with no cell, and counts their equal choices.
class Duel
{
  public:
    Duel(const SourceTable& sources, Ptr<AgeAwarePolicy> fast, Ptr<AgeAwarePolicy> scan)
        : m_sources(sources),
          m_policies{fast, scan}
    {
        fast->Start(sources);
        scan->Start(sources);
    }

    /// The slots, of this many, before the first that they give to different sources.
    uint32_t Agreements(uint32_t slots)
    {
        m_slots = slots;
        m_agreed = 0;
        Simulator::ScheduleNow(&Duel::Open, this);
        Simulator::Run();
        return m_agreed;
    }

  private:
    void Open()
    {
        const uint32_t chosen = m_policies[0]->Next();
        if (chosen == m_policies[1]->Next() && ++m_agreed < m_slots)
        {
            const Source& source = m_sources[chosen];
            const double service =
                source.meanService * (source.scov > 0 ? m_random.Between(0, 2) : 1);
            Simulator::Schedule(Seconds(m_sources.GetPollTime() + service),
                                &Duel::Close,
                                this,
                                chosen,
                                Simulator::Now() + Seconds(m_sources.GetPollTime()));
        }
    }

    void Close(uint32_t source, Time generated)
    {
        const bool delivered = m_random.Between(0, 1) >= m_sources[source].dropProbability;
        // Now and then another source delivers too, with a sample of the same time or a tick off.
        const uint32_t other = m_random.Below(size_t{20} * m_sources.GetN());
        const Time near = generated + TimeStep(m_random.Below(3)) - TimeStep(1);
        for (const auto& policy : m_policies)
        {
            if (delivered)
            {
                policy->NotifyDelivery(source, generated);
            }
            if (other < m_sources.GetN())
            {
                policy->NotifyDelivery(other, near);
            }
        }
        Open();
    }

    const SourceTable& m_sources;
    std::array<Ptr<AgeAwarePolicy>, 2> m_policies;
    Random m_random{3};
    uint32_t m_slots = 0;
    uint32_t m_agreed = 0;
};

template <typename Policy>
void
ExpectTheChoicesOfAScanFrom(const SourceTable& sources, uint32_t slots)
{
    Duel duel(sources, CreateObject<Policy>(), CreateObject<Scanning<Policy>>());
    EXPECT_EQ(duel.Agreements(slots), slots)
        << Policy::GetTypeId().GetName() << " with " << sources.GetN() << " sources";
    Simulator::Destroy();
}

void
ExpectTheChoicesOfAScan(const SourceTable& sources, uint32_t slots)
{
    ExpectTheChoicesOfAScanFrom<MaxAgeFirstPolicy>(sources, slots);
    ExpectTheChoicesOfAScanFrom<MaxWeightPolicy>(sources, slots);
    ExpectTheChoicesOfAScanFrom<WhittlePolicy>(sources, slots);
}

TEST_F(Ranks, RandomTablesGetTheChoicesOfAScan)
{
    Random random(1);
    for (const uint32_t count : {1, 2, 3, 5, 8, 13, 33, 100, 257})
    {
        ExpectTheChoicesOfAScan(random.Table(count), 2500);
    }
}

TEST_F(Ranks, TiesAndRoundingFallAsInAScan)
{
    ExpectTheChoicesOfAScan(Alike(100, 0), 1000);
    ExpectTheChoicesOfAScan(Alike(37, 0.5, 1), 1000);
    ExpectTheChoicesOfAScan(MakePreset("ms3", 60), 2000);
    Random random(2);
    // Small whole numbers make ranks meet exactly. Slots of a few ticks make each tick count, and
    // slots of days make a tick vanish in rounding.
    for (const double unit : {2e-9, 0.001, 1.0, 1e6})
    {
        const SourceTable whole = Changed(Alike(21, 0), [&](Source& source) {
            source.weight = 1 + random.Below(4);
            source.meanService = unit * (1 + random.Below(2));
            source.dropProbability = 0.25 * random.Below(3);
        });
        ExpectTheChoicesOfAScan(whole, 2000);
        const SourceTable almostEqual = Changed(Alike(21, 0), [&](Source& source) {
            source.dropProbability = 0.1 * random.Below(3);
            source.weight = (1 + 0x1p-52 * random.Below(3)) / (1 - source.dropProbability);
            source.meanService = unit;
        });
        ExpectTheChoicesOfAScan(almostEqual, 2000);
    }
}

TEST_F(Ranks, ATableAssumedDuringARunHoldsAtOnce)
{
    Random random(4);
    const SourceTable sources = random.Table(12);
    const Ptr<AgeAwarePolicy> fast = CreateObject<WhittlePolicy>();
    const Ptr<AgeAwarePolicy> scan = CreateObject<Scanning<WhittlePolicy>>();
    Duel duel(sources, fast, scan);
    EXPECT_EQ(duel.Agreements(200), 200U);
    const SourceTable other = random.Table(12);
    fast->Assume(other);
    scan->Assume(other);
    EXPECT_EQ(duel.Agreements(200), 200U);
}

class LightestFirst : public WhittlePolicy
{
    double Rank(const Link& link, double /* age */) const override
    {
        return -link.weight;
    }
};

TEST_F(Ranks, ADerivedClassKeepsItsOwnRank)
{
    const auto policy = CreateObject<LightestFirst>();
    policy->Start(SourceTable({{"", 3, 1}, {"", 1, 1}, {"", 2, 1}}));
    EXPECT_EQ(policy->Next(), 1U);
}

TEST(RankTournament, FollowsCurvesThatCrossTwiceAndSourcesThatLeave)
{
    constexpr uint32_t COUNT = 23;
    Random random(5);
    std::vector<detail::RankCurve> curves(COUNT);
    std::vector<std::optional<int64_t>> origins(COUNT);
    detail::RankTournament tournament;
    tournament.Reset(COUNT, 0.5);
    const auto whole = [&](size_t end) { return static_cast<double>(random.Below(end)); };
    for (int64_t now = 0; now < 20'000; ++now)
    {
        const uint32_t source = now == 0 ? 0 : random.Below(size_t{4} * COUNT);
        if (source > 0 && source < COUNT && random.Below(4) == 0)
        {
            origins[source].reset();
            tournament.Withdraw(source);
        }
        else if (source < COUNT)
        {
            curves[source] = {whole(4) / 16, whole(12), -whole(50)};
            origins[source] = now;
            tournament.Enter(source, curves[source], 0, now);
        }
        std::vector<double> ranks(COUNT);
        for (uint32_t n = 0; n < COUNT; ++n)
        {
            ranks[n] =
                origins[n] ? curves[n].At(0.5 * static_cast<double>(now - *origins[n])) : -HUGE_VAL;
        }
        const auto referee = [&](uint32_t first, uint32_t second) {
            return detail::RankTournament::Ruling{ranks[second] > ranks[first], false};
        };
        ASSERT_EQ(tournament.FindWinner(now, referee),
                  std::max_element(ranks.begin(), ranks.end()) - ranks.begin());
    }
}

} // namespace

} // namespace ns3::aoi::test
