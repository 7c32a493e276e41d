// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using BurstyLoss = BothScenarios;
AOI_IN_BOTH_SCENARIOS(BurstyLoss);

Validation
ValidateBursts(const Time& length, Scenario scenario)
{
    const SourceTable sources = Alike(2, 0.3);
    PollingHelper polling(sources, Pattern{0, 1});
    polling.SetBurstLength(length);
    return Validate(Measure(Install(polling, 2, scenario), 800), AnalyzeMgf(sources, {0, 1}));
}

TEST_P(BurstyLoss, WithoutMemoryItAgreesWithTheAnalysis)
{
    EXPECT_TRUE(HasVerdict(ValidateBursts(Time(), GetParam()), Verdict::AGREE));
}

TEST_P(BurstyLoss, MatchesTheAgeOverATwoStateChain)
{
    // Seen every T, an outage ends with chance r. The last success is then 0.3 / r cycles back.
    const double cycle = 0.002;
    const double recovery = 0.7 * (1 - std::exp(-cycle / (0.01 * 0.7)));
    const Validation result = ValidateBursts(MilliSeconds(10), GetParam());
    EXPECT_TRUE(Matches(result.simulated, 0.001 + cycle * (0.5 + 0.3 / recovery)));
    EXPECT_TRUE(HasVerdict(result, Verdict::OUTSIDE_MODEL, "bursts"));
}

} // namespace

} // namespace ns3::aoi::test
