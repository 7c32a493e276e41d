// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Policies = BothScenarios;
AOI_IN_BOTH_SCENARIOS(Policies);

Measurement
MeasurePolicy(const SourceTable& sources,
              Ptr<PollingPolicy> policy,
              Scenario scenario,
              double seconds)
{
    PollingHelper polling(sources, policy);
    polling.SetBaseStationAttribute("IdealFeedback", BooleanValue(true));
    return Measure(Install(polling, sources.GetN(), scenario), seconds);
}

TEST_P(Policies, MaxAgeFirstMatchesItsClosedForm)
{
    // It serves each source until it delivers: s (N + 1) / 2u + s / 2.
    const SourceTable sources = Alike(5, 0.4);
    const Measurement measured =
        MeasurePolicy(sources, CreateObject<MaxAgeFirstPolicy>(), GetParam(), 300);
    EXPECT_TRUE(Matches(measured.weightedAoi, 0.001 * (6 / (2 * 0.6) + 0.5)));
    EXPECT_TRUE(HasVerdict(Validate(measured, AnalyzeMgf(sources, DesignRoundRobin(sources))),
                           Verdict::OUTSIDE_MODEL,
                           "feedback"));
}

TEST_P(Policies, WeighingAgesBeatsEveryCyclicPatternAndMaxAgeFirst)
{
    const SourceTable sources(
        {{"", 20, 0.001, 0, 0.5}, {"", 1, 0.004, 0, 0.6}, {"", 3, 0.002, 0, 0.4}});
    const auto age = [&](Ptr<PollingPolicy> policy) {
        return MeasurePolicy(sources, policy, GetParam(), 100).weightedAoi.value().mean;
    };
    const double rival = std::min(LowerBound(sources), age(CreateObject<MaxAgeFirstPolicy>()));
    EXPECT_LT(age(CreateObject<MaxWeightPolicy>()), rival);
    EXPECT_LT(age(CreateObject<WhittlePolicy>()), rival);
}

TEST_P(Policies, OnlyTheDownlinkNeedsIdealFeedback)
{
    PollingHelper polling(Alike(2, 0), CreateObject<MaxAgeFirstPolicy>());
    EXPECT_EQ(static_cast<bool>(Refuses([&] { Install(polling, 2, GetParam()); }, "IdealFeedback")),
              GetParam() == Scenario::DOWNLINK);
}

class StrayPolicy : public PollingPolicy
{
    uint32_t Next() override
    {
        return 7;
    }
};

TEST_P(Policies, AChoiceOutsideTheTableIsRefused)
{
    [[maybe_unused]] const AbandonsAnEvent exemption{};
    EXPECT_TRUE(
        Refuses([] { MeasurePolicy(Alike(2, 0), CreateObject<StrayPolicy>(), GetParam(), 1); },
                "chose source 7"));
}

} // namespace

} // namespace ns3::aoi::test
