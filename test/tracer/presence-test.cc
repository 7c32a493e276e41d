// SPDX-License-Identifier: GPL-2.0-only

// Sources that join, leave or fall silent, and a source's age during the run.

#include "../simulation.h"

#include <algorithm>
#include <random>

namespace ns3::aoi::test
{
namespace
{

using Presence = Simulation;
using PresenceInCells = BothScenarios;
AOI_IN_BOTH_SCENARIOS(PresenceInCells);

/// Sends a packet every 10 ms while it runs, and has received it 2 ms later.
class Beacon : public Application
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::aoi::test::Beacon")
                .SetParent<Application>()
                .AddTraceSource("Tx", "", MakeTraceSourceAccessor(&Beacon::m_sent), "")
                .AddTraceSource("Rx", "", MakeTraceSourceAccessor(&Beacon::m_received), "");
        return tid;
    }

    void StopApplication() override
    {
        m_next.Cancel();
    }

    void StartApplication() override
    {
        const auto packet = Create<Packet>(10);
        m_sent(packet);
        Simulator::Schedule(MilliSeconds(2), [this, packet] { m_received(packet); });
        m_next = Simulator::Schedule(MilliSeconds(10), &Beacon::StartApplication, this);
    }

  private:
    EventId m_next;
    TracedCallback<Ptr<const Packet>> m_sent;
    TracedCallback<Ptr<const Packet>> m_received;
};

Flow
AddBeacon(double start, double stop = 0)
{
    const auto beacon = CreateObject<Beacon>();
    beacon->SetStartTime(Seconds(start));
    beacon->SetStopTime(Seconds(stop));
    CreateObject<Node>()->AddApplication(beacon);
    return {beacon, beacon};
}

std::string
Printed(const Result& result)
{
    return detail::Concat(result);
}

TEST_P(PresenceInCells, ANodeAgesOnlyBetweenItsStartAndItsStop)
{
    const auto cell = Install(Alike(3, 0), {0, 1, 2}, GetParam());
    const auto tracer = AgeTracerHelper().Install(cell);
    cell.Get(2)->SetStopTime(Seconds(3));
    cell.Get(3)->SetStartTime(Seconds(4.5));
    RunFor(10);
    const Result result(*tracer);
    const Measurement& measured = result.GetMeasurement();

    // An empty slot lasts as long as a full one, so each age runs from 1 to 4 ms.
    EXPECT_LT(measured.start, 0.05);
    for (const MeasuredSource& source : measured.sources)
    {
        EXPECT_TRUE(IsClose(source.aoi.value().mean, 0.0025, 1e-3));
        EXPECT_TRUE(source.aoi.value().GetHalfWidth());
    }
    EXPECT_TRUE(IsClose(result.GetAge().mean, 0.0025, 1e-3));
    EXPECT_TRUE(IsClose(measured.sources[1].presence, (3 - measured.start) / measured.duration));
    EXPECT_TRUE(IsClose(measured.sources[2].presence, 5.5 / measured.duration, 1e-3));
    EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::OUTSIDE_MODEL, "present throughout"));
    EXPECT_TRUE(result.GetWarnings().empty());
}

TEST_P(PresenceInCells, TheWarmUpBeginsWhenTheFirstNodeJoins)
{
    const auto cell = Install(Alike(1, 0), {0}, GetParam());
    cell.Get(1)->SetStartTime(Seconds(1));
    EXPECT_NEAR(Measure(cell, 2.1).start, 1 + 2 * 8 * 0.001, 0.003);
}

TEST_P(PresenceInCells, TheUsersCallOverridesTheApplicationAndLeavesTheModel)
{
    const SourceTable sources = Alike(2, 0);
    const auto cell = Install(sources, {0, 1}, GetParam());
    const auto away = AgeTracerHelper().Install(cell);
    const auto failed = AgeTracerHelper().Install(cell);
    cell.Get(2)->SetStopTime(Seconds(8));
    failed->SetPresent(1, true);
    Simulator::Schedule(Seconds(2), &AgeTracer::SetPresent, away, 0, false);
    RunFor(7);
    EXPECT_TRUE(HasVerdict(Result(*away).GetValidation(), Verdict::OUTSIDE_MODEL, "present"));
    EXPECT_TRUE(HasVerdict(Result(*failed).GetValidation(), Verdict::AGREE));
    EXPECT_EQ(away->Measure().sources[0].deliveredInAll,
              failed->Measure().sources[0].deliveredInAll);

    RunFor(3);
    EXPECT_FALSE(away->IsPresent(1));
    EXPECT_TRUE(IsClose(failed->GetAge(1).value().GetSeconds(), 2, 2e-3));
    EXPECT_NE(Printed(Result(*failed)).find("warning: These sources fall silent"),
              std::string::npos);
    EXPECT_TRUE(Refuses([&] { away->GetAge(2); }, "no source 2"));
}

TEST_F(Presence, SeveralCellsWeighEachSourceByItsPresence)
{
    std::vector<Source> rows{{"a", 1, 0.001}, {"b", 2, 0.004}, {"c", 3, 0.001}, {"d", 4, 0.001}};
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].cell = std::string(1, "xyxz"[n]);
    }
    const SourceTable sources(rows);
    NodeContainer nodes;
    nodes.Create(4);
    const auto cells = PollingHelper(sources, Pattern{0, 1, 2, 3})
                           .InstallCells(NodeContainer(CreateObject<Node>()), nodes);
    const auto tracer = AgeTracerHelper().InstallOnCells(sources, cells);
    tracer->SetPresent(3, false);
    cells[1].Get(1)->SetStopTime(Seconds(5));
    RunFor(10.0005);
    EXPECT_EQ(tracer->GetAge(0), MicroSeconds(2500));
    EXPECT_EQ(tracer->GetAge(2), MicroSeconds(1500));
    EXPECT_FALSE(tracer->GetAge(1));
    const Result result(*tracer);
    EXPECT_TRUE(IsClose(result.GetAge().mean, (4 * 0.002 + 1 * 0.006) / 5, 5e-3));
    EXPECT_NE(Printed(result).find(" absent "), std::string::npos) << result;
}

TEST_F(Presence, FlowsFollowTheirSendersAndNewcomersDoNotProlongTheWarmUp)
{
    // Each newcomer arrives before the one before it has made eight deliveries.
    RunFor(1);
    std::vector<Flow> flows{AddBeacon(0, 1.005)};
    for (int k = 1; k <= 40; ++k)
    {
        flows.push_back(AddBeacon(0.05 * k, 0.05 * k + 1.005));
    }
    const auto tracer = AgeTracerHelper().InstallOnFlows(flows);
    RunFor(5);
    const Measurement measured = tracer->Measure();
    EXPECT_LT(measured.start, 1.3);

    // The age runs from 0 to 12 ms, then 99 times from 2 to 12 ms, and at last from 2 to 5 ms.
    const MeasuredSource& last = measured.sources.back();
    EXPECT_TRUE(IsClose(last.aoi.value().mean, (12 * 6 + 990 * 7 + 3 * 3.5) / 1005 * 1e-3, 1e-6));
    EXPECT_EQ(std::pair(last.delivered, last.stale), (std::pair<uint64_t, uint64_t>(101, 0)));
    EXPECT_TRUE(IsClose(last.meanDelay.value(), 0.002));
    EXPECT_TRUE(Result(*tracer).GetWarnings().empty());
}

TEST_F(Presence, AFlowThatStartsLateOrFallsSilentUnannouncedGetsAWarning)
{
    const std::vector<Flow> flows{AddBeacon(0), AddBeacon(4.4), AddBeacon(0)};
    const auto tracer = AgeTracerHelper().InstallOnFlows(flows);
    tracer->SetPresent(1, true);
    Simulator::Schedule(Seconds(9.505),
                        &Beacon::StopApplication,
                        DynamicCast<Beacon>(flows[2].sender));
    RunFor(10);
    const Folder folder;
    Result({"a", "b", "c"}, *tracer).Save(folder / "run.json");
    const std::vector<std::string> warnings = Result::Load({folder / "run.json"}).GetWarnings();
    ASSERT_EQ(warnings.size(), 2U);
    EXPECT_NE(warnings[0].find("leaves out most of the run"), std::string::npos);
    EXPECT_NE(warnings[1].find(": 'c' for the last 0.498 s."), std::string::npos) << warnings[1];
}

TEST_F(Presence, NeitherBurstsNorAGrowingQueuePassForSilence)
{
    const auto tracer = CreateObject<AgeTracer>();
    tracer->SetWeights({1, 1});
    for (int k = 0; k < 1000; ++k)
    {
        const Time now = MilliSeconds(k);
        Simulator::Schedule(now, &AgeTracer::NotifyDelivery, tracer, 0, MicroSeconds(k));
        if (k % 200 < 20)
        {
            Simulator::Schedule(now, &AgeTracer::NotifyDelivery, tracer, 1, now);
        }
    }
    RunFor(1);
    EXPECT_FALSE(tracer->Measure().sources[0].silentFor);
    EXPECT_FALSE(tracer->Measure().sources[1].silentFor);
}

TEST_F(Presence, NoAgeIsGivenOnceTheWindowHasEnded)
{
    const auto cell = Install(Alike(2, 0), {0, 1});
    const auto tracer = AgeTracerHelper().Install(cell);
    cell.Get(0)->SetStopTime(Seconds(1));
    RunFor(0.5);
    EXPECT_TRUE(tracer->GetAge(0));
    RunFor(1);
    EXPECT_FALSE(tracer->GetAge(0));
    EXPECT_FALSE(tracer->IsPresent(0));
}

/// One source's age in whole seconds, followed second by second from the manual's definition.
struct AgeByHand
{
    bool present = true;
    int newest = -1; ///< The newest sample that has arrived
    int from = -1;   ///< The time from which the age counts
    double time = 0;
    double area = 0;
    double above = 0;
    double highest = 0;
    double peaks = 0;
    double delays = 0;
    double delivered = 0;
};

constexpr int WARM_UP_BY_HAND = 20;
constexpr int DEADLINE_BY_HAND = 4;

/// Lets three sources come, go and deliver at random, and adds their ages to the sums by hand.
Result
RunAtRandom(uint32_t seed, bool withCycles, std::vector<AgeByHand>& sums)
{
    constexpr int END = 1000;
    constexpr int CYCLE = 5;
    std::mt19937 random(seed);
    RngSeedManager::SetRun(seed);
    const auto tracer = CreateObjectWithAttributes<AgeTracer>("WarmUp",
                                                              TimeValue(Seconds(WARM_UP_BY_HAND)),
                                                              "Threshold",
                                                              TimeValue(Seconds(DEADLINE_BY_HAND)));
    tracer->SetWeights({1, 2, 5});
    tracer->SetQuantiles({1});
    for (int now = 0; now < END; ++now)
    {
        for (uint32_t n = 0; n < 3; ++n)
        {
            AgeByHand& hand = sums[n];
            if (now == 0)
            {
                hand.present = true;
                hand.newest = -1;
            }
            const int sampled = std::max(0, now - static_cast<int>(random() % 6));
            if (now == 0 || random() % 3 == 0)
            {
                tracer->NotifyDelivery(n, Seconds(sampled));
                if (sampled > hand.newest && hand.present)
                {
                    const int counts = now > WARM_UP_BY_HAND ? 1 : 0;
                    hand.peaks += counts * (now - hand.from);
                    hand.delays += counts * (now - sampled);
                    hand.delivered += counts;
                    hand.from = sampled;
                }
                hand.newest = std::max(hand.newest, sampled);
            }
            // In every third run, the last source leaves for good during the warm-up.
            const bool staysAway = n == 2 && seed % 3 == 0;
            if (staysAway ? now == 1 : now > 0 && random() % (n == 0 ? 4 : 100) == 0)
            {
                hand.present = !hand.present;
                hand.from = now;
                tracer->SetPresent(n, hand.present);
            }
            const int age = now - hand.from;
            EXPECT_EQ(tracer->GetAge(n), hand.present ? std::optional(Seconds(age)) : std::nullopt);
            if (hand.present && now >= WARM_UP_BY_HAND)
            {
                hand.time += 1;
                hand.area += age + 0.5;
                hand.above += age >= DEADLINE_BY_HAND ? 1 : 0;
                hand.highest = std::max(hand.highest, age + 1.0);
            }
        }
        if (withCycles && now % CYCLE == 0)
        {
            tracer->NotifyCycle(now);
        }
        RunFor(1);
    }
    if (withCycles)
    {
        // What happens after the last whole cycle must not count.
        tracer->NotifyCycle(END);
        for (uint32_t n = 0; n < 3; ++n)
        {
            tracer->SetPresent(n, false);
        }
        RunFor(1);
    }
    Simulator::Destroy();
    return Result(*tracer);
}

void
ExpectAsByHand(const Measurement& measured, const std::vector<AgeByHand>& sums)
{
    double area = 0;
    double peak = 0;
    double time = 0;
    for (size_t n = 0; n < sums.size(); ++n)
    {
        const AgeByHand& hand = sums[n];
        const MeasuredSource& source = measured.sources[n];
        EXPECT_NEAR(source.presence, hand.time / measured.duration, 1e-12);
        ASSERT_EQ(source.aoi.has_value(), hand.time > 0);
        if (source.aoi)
        {
            EXPECT_TRUE(IsClose(source.aoi->mean, hand.area / hand.time));
            EXPECT_TRUE(IsClose(source.peakAoi.value(), hand.peaks / hand.delivered));
            EXPECT_TRUE(IsClose(source.meanDelay.value(), hand.delays / hand.delivered));
            EXPECT_TRUE(IsClose(source.exceedance.value(), hand.above / hand.time));
            EXPECT_TRUE(measured.runs > 1 || IsClose(source.quantiles.at(0), hand.highest));
            area += measured.weights[n] * hand.area;
            peak += measured.weights[n] * hand.time * hand.peaks / hand.delivered;
            time += measured.weights[n] * hand.time;
        }
    }
    EXPECT_TRUE(IsClose(measured.weightedAoi.value().mean, area / time));
    EXPECT_TRUE(IsClose(measured.weightedPeakAoi.value(), peak / time));
}

TEST_F(Presence, RandomVisitsGiveTheAgesOfACountByHand)
{
    for (uint32_t seed = 1; seed <= 12; ++seed)
    {
        SCOPED_TRACE(seed);
        std::vector<AgeByHand> sums(3);
        const Result result = RunAtRandom(seed, seed % 2 == 0, sums);
        ExpectAsByHand(result.GetMeasurement(), sums);
    }
}

TEST_F(Presence, StoredRunsArePooledByTheTimeThatEachSourceWasPresent)
{
    const Folder folder;
    std::vector<AgeByHand> sums(3);
    std::vector<std::string> paths;
    for (uint32_t seed = 3; seed <= 5; ++seed)
    {
        RunAtRandom(seed, false, sums).Save(paths.emplace_back(folder / std::to_string(seed)));
    }
    ExpectAsByHand(Result::Load(paths).GetMeasurement(), sums);
}

TEST_F(Presence, SlowIntervalsCoverTheAgeOfAVisitor)
{
    // Round robin of two slots with half of the packets lost: the age is 1 + 2 * 1.5 ms.
    int covered = 0;
    for (uint64_t run = 1; run <= 200; ++run)
    {
        RngSeedManager::SetRun(run);
        const auto cell = Install(Alike(2, 0.5), {0, 1});
        cell.Get(2)->SetStartTime(Seconds(3));
        cell.Get(2)->SetStopTime(Seconds(7));
        const Measurement measured = Measure(cell, 10);
        for (const auto& age : {measured.sources[1].aoi, measured.weightedAoi})
        {
            covered += std::abs(age.value().mean - 0.004) <= age.value().GetHalfWidth().value();
        }
    }
    EXPECT_GE(covered, 364);
    EXPECT_LE(covered, 394);
}

} // namespace
} // namespace ns3::aoi::test
