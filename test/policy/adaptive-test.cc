// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Adaptive = Simulation;

double
SimulatedAgeUnder(Ptr<PollingPolicy> policy,
                  const SourceTable& sources,
                  double seconds,
                  Scenario scenario = Scenario::UPLINK)
{
    PollingHelper polling(sources, policy);
    polling.SetBaseStationAttribute("IdealFeedback", BooleanValue(true));
    return Measure(Install(polling, sources.GetN(), scenario), seconds).weightedAoi.value().mean;
}

/// The simulated age of the policy over the exact age of the best pattern.
double
AdaptiveOverBest(const SourceTable& sources, double seconds)
{
    return SimulatedAgeUnder(CreateObject<AdaptivePolicy>(),
                             sources,
                             seconds,
                             sources.GetScenario()) /
           AnalyzeMgf(sources, DesignBest(sources)).weightedAoi;
}

TEST_F(Adaptive, ServesAlikeSourcesUntilTheyDeliver)
{
    // The closed form of maximum age first, which is optimal here.
    const double age = SimulatedAgeUnder(CreateObject<AdaptivePolicy>(), Alike(5, 0.4), 300);
    EXPECT_TRUE(IsClose(age, 0.001 * (6 / (2 * 0.6) + 0.5), 0.01));
}

TEST_F(Adaptive, CountsWhatALongSlotCostsTheOthers)
{
    const SourceTable figure7a({{"", 25, 5}, {"", 5, 2.5}, {"", 1, 20}});
    EXPECT_LT(AdaptiveOverBest(figure7a, 1e5), 1.002);
    EXPECT_GT(SimulatedAgeUnder(CreateObject<WhittlePolicy>(), figure7a, 1e5),
              1.04 * AgeOf(figure7a, DesignBest(figure7a)));
}

TEST_F(Adaptive, KeepsUpWithBestWhereFeedbackTellsNothingSlow)
{
    Random random(11);
    for (const uint32_t count : {2, 3, 4, 5, 7, 10})
    {
        const SourceTable sources = Changed(random.Table(count), [](Source& source) {
            source = {"", source.weight, source.meanService};
        });
        EXPECT_LT(AdaptiveOverBest(sources, 5e4), 1.01) << count;
    }
}

TEST_F(Adaptive, ManyRegularSourcesDoNotBunch)
{
    // Whittle's index ends 1.6% above the bound.
    const SourceTable sources = MakePreset("ms1", 128);
    EXPECT_LT(SimulatedAgeUnder(CreateObject<AdaptivePolicy>(), sources, 3e5),
              1.005 * LowerBound(sources));
}

TEST_F(Adaptive, AllowsForTimeoutsInTheUplinkOnly)
{
    std::vector<Source> rows = Alike(3, 0).GetSources();
    rows[0].missProbability = 0.3;
    rows[0].timeout = 0.05;
    const SourceTable sources(rows);
    EXPECT_LT(AdaptiveOverBest(sources, 400), 1);
    EXPECT_LT(AdaptiveOverBest(sources.WithScenario(Scenario::DOWNLINK), 50), 1);
}

TEST_F(Adaptive, DoesNotDwellOnASlowSampler)
{
    std::vector<Source> rows = Alike(4, 0.3).GetSources();
    rows[0].sampleInterval = 0.02;
    const double onDemand = 0.001 * (5 / (2 * 0.7) + 0.5);
    EXPECT_TRUE(IsClose(SimulatedAgeUnder(CreateObject<AdaptivePolicy>(), SourceTable(rows), 300),
                        onDemand + 0.02 / 4,
                        0.03));
}

TEST_F(Adaptive, DoesNotDwellOnALinkThatIsDown)
{
    const SourceTable sources =
        Changed(Alike(10, 0.3), [](Source& source) { source.burstLength = 0.03; });
    EXPECT_LT(AdaptiveOverBest(sources, 200), 1.05);
}

/// Each source's slots in the next seconds, of 1 ms each, with no cell. The dead never deliver.
std::vector<uint32_t>
SlotsWithDeadNodes(PollingPolicy& policy, const std::vector<bool>& dead, uint32_t seconds)
{
    std::vector<uint32_t> slots(dead.size());
    for (uint32_t k = 0; k < 1000 * seconds; ++k)
    {
        const uint32_t source = policy.Next();
        const Time opened = Simulator::Now();
        ++slots.at(source);
        RunFor(0.001);
        if (!dead[source])
        {
            policy.NotifyDelivery(source, opened);
        }
    }
    return slots;
}

TEST_F(Adaptive, ADeadNodeStarvesTheOthersUnlessItIsGivenUp)
{
    const auto policy =
        CreateObjectWithAttributes<AdaptivePolicy>("Calibrate", BooleanValue(false));
    policy->Start(Alike(3, 0));
    EXPECT_GT(SlotsWithDeadNodes(*policy, {false, true, false}, 1)[1], 990U);

    policy->SetAttribute("GiveUpAfter", UintegerValue(5));
    policy->Start(Alike(3, 0));
    // Five slots, and then one in 31.
    EXPECT_NEAR(SlotsWithDeadNodes(*policy, {false, true, false}, 1)[1], 5 + 32, 1);

    policy->SetAttribute("RetryInterval", TimeValue(MilliSeconds(99)));
    EXPECT_NEAR(SlotsWithDeadNodes(*policy, {false, true, false}, 2)[1], 20, 1);
    EXPECT_NEAR(SlotsWithDeadNodes(*policy, {false, false, false}, 3)[1], 1000, 40);
    for (const uint32_t slots : SlotsWithDeadNodes(*policy, {true, true, true}, 3))
    {
        EXPECT_NEAR(slots, 1000, 10);
    }
}

TEST_F(Adaptive, RefusesATableThatItCannotAssume)
{
    const auto policy =
        CreateObjectWithAttributes<AdaptivePolicy>("Calibrate", BooleanValue(false));
    EXPECT_TRUE(Refuses([&] { policy->Next(); }, "not been started"));
    policy->Assume(Alike(2, 0));
    EXPECT_TRUE(Refuses([&] { policy->Start(Alike(3, 0)); }, "assumes 2 sources"));
    policy->Start(Alike(2, 0.5));
    EXPECT_TRUE(Refuses([&] { policy->Assume(Alike(2, 0)); }, "has started"));
}

} // namespace

} // namespace ns3::aoi::test
