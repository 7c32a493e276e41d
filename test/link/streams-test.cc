// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Streams = Simulation;

double
AgeWithBystanders(uint32_t bystanders, const std::string& scheduler)
{
    NodeContainer().Create(bystanders);
    for (uint32_t n = 0; n < bystanders; ++n)
    {
        CreateObject<UniformRandomVariable>();
    }
    const SourceTable sources = Alike(3, 0.3, 2);
    PollingHelper polling(sources, Design(scheduler, sources));
    const auto cell = Install(polling, 3);
    RadioHelper radios;
    radios.SetMissProbability(0.1);
    radios.Install(cell);
    return Measure(cell, 3).weightedAoi.value().mean;
}

TEST_F(Streams, ResultsDependOnTheRunAndNotOnUnrelatedNodes)
{
    for (const char* scheduler : {"rr", "pgaw"})
    {
        RngSeedManager::SetRun(1);
        const double age = AgeWithBystanders(0, scheduler);
        EXPECT_EQ(AgeWithBystanders(5, scheduler), age);
        RngSeedManager::SetRun(2);
        EXPECT_NE(AgeWithBystanders(0, scheduler), age);
    }
}

TEST_F(Streams, AssignStreamsReturnsHowManyItTook)
{
    EXPECT_EQ(PollingHelper::AssignStreams(Install(Alike(4, 0.1), {0, 1, 2, 3}), 100), 20);
}

TEST_F(Streams, ServiceTimesHaveTheirMeanScovAndShape)
{
    // The last entry is the chance of a draw below the mean, from each distribution function.
    const std::vector<std::tuple<Distribution, double, double>> cases{
        {Distribution::DETERMINISTIC, 0, 0},
        {Distribution::EXPONENTIAL, 1, 1 - std::exp(-1)},
        {Distribution::GAMMA, 0.5, 1 - 3 * std::exp(-2)},
        {Distribution::GAMMA, 2, std::erf(std::sqrt(0.5))},
        {Distribution::LOGNORMAL, 1, std::erfc(-std::sqrt(std::log(2) / 8)) / 2},
        {Distribution::UNIFORM, 1.0 / 3, 0.5},
        {Distribution::HYPEREXPONENTIAL,
         17.0 / 8,
         1 - 0.8 * std::exp(-1.6) - 0.2 * std::exp(-0.4)}};
    constexpr int DRAWS = 1'000'000;
    for (const auto& [distribution, scov, belowMean] : cases)
    {
        SCOPED_TRACE(ToString(distribution));
        const auto variable = CreateServiceTime({"", 1, 0.25, scov, 0, distribution});
        variable->SetStream(1);
        std::array<double, 3> sums{};
        for (int k = 0; k < DRAWS; ++k)
        {
            const double ratio = variable->GetValue() / 0.25;
            sums = {sums[0] + ratio,
                    sums[1] + (ratio - 1) * (ratio - 1),
                    sums[2] + (ratio < 1 ? 1 : 0)};
        }
        EXPECT_NEAR(sums[0] / DRAWS, 1, 4e-3 * std::sqrt(scov));
        EXPECT_NEAR(sums[1] / DRAWS, scov, 0.025 * scov);
        EXPECT_NEAR(sums[2] / DRAWS, belowMean, 2e-3);
    }
}

} // namespace

} // namespace ns3::aoi::test
