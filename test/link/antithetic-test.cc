// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Antithetic = Simulation;

std::vector<double>
Draws(Distribution distribution, double scov, bool antithetic, size_t count)
{
    const auto variable = CreateServiceTime({"", 1, 2, scov, 0, distribution});
    variable->SetStream(3);
    variable->SetAntithetic(antithetic);
    std::vector<double> draws(count);
    std::generate(draws.begin(), draws.end(), [&] { return variable->GetValue() / 2; });
    return draws;
}

TEST_F(Antithetic, EachDrawIsTheOppositeQuantileOfThePlainOne)
{
    const auto twoPhases = [](double slow) {
        return [slow](double x) {
            return 1 - slow * std::exp(-2 * slow * x) - (1 - slow) * std::exp(-2 * (1 - slow) * x);
        };
    };
    const auto normal = [](double z) { return std::erfc(-z / std::sqrt(2)) / 2; };
    const std::vector<std::tuple<Distribution, double, std::function<double(double)>>> cases{
        {Distribution::DETERMINISTIC, 0, [](double x) { return x / 2; }},
        {Distribution::EXPONENTIAL, 1, twoPhases(0.5)},
        {Distribution::GAMMA, 0.5, [](double x) { return 1 - (1 + 2 * x) * std::exp(-2 * x); }},
        {Distribution::GAMMA, 2, [](double x) { return std::erf(std::sqrt(x / 2)); }},
        {Distribution::GAMMA, 1e-14, [=](double x) { return normal((x - 1) / 1e-7); }},
        {Distribution::LOGNORMAL,
         std::expm1(1),
         [=](double x) { return normal(std::log(x) + 0.5); }},
        {Distribution::UNIFORM, 1.0 / 12, [](double x) { return x - 0.5; }},
        {Distribution::HYPEREXPONENTIAL, 1, twoPhases(0.5)},
        {Distribution::HYPEREXPONENTIAL, 17.0 / 8, twoPhases(0.2)},
        {Distribution::HYPEREXPONENTIAL, 1 / (2 * 1e-4 * 0.9999) - 1, twoPhases(1e-4)}};
    for (const auto& [distribution, scov, below] : cases)
    {
        const std::vector<double> plain = Draws(distribution, scov, false, 30'000);
        const std::vector<double> opposite = Draws(distribution, scov, true, plain.size());
        for (size_t k = 0; k < plain.size(); ++k)
        {
            ASSERT_NEAR(below(plain[k]) + below(opposite[k]), 1, 1e-6)
                << ToString(distribution) << " " << scov << ", draw " << k;
        }
    }
}

TEST_F(Antithetic, AGammaDistributionKeepsItsMeanAsFarAsItIsAllowed)
{
    for (const double scov : {1e-6, 1e-3, 30.0})
    {
        const std::vector<double> draws = Draws(Distribution::GAMMA, scov, true, 10'000);
        EXPECT_NEAR(std::accumulate(draws.begin(), draws.end(), 0.0) / 10'000,
                    1,
                    4 * std::sqrt(scov / 10'000));
    }
    EXPECT_TRUE(Refuses([] { Draws(Distribution::GAMMA, 31, true, 1); }, "up to a scov of 30"));
}

TEST_F(Antithetic, GilbertElliottLosesWhatThePlainModelDelivers)
{
    std::vector<Ptr<GilbertElliottErrorModel>> models;
    for (const bool antithetic : {true, false})
    {
        Config::SetDefault("ns3::RandomVariableStream::Antithetic", BooleanValue(antithetic));
        models.push_back(
            CreateObjectWithAttributes<GilbertElliottErrorModel>("BadShare",
                                                                 DoubleValue(0.5),
                                                                 "BurstLength",
                                                                 TimeValue(Seconds(5))));
        models.back()->AssignStreams(1);
    }
    for (int k = 0; k < 200; ++k)
    {
        RunFor(1);
        EXPECT_NE(models[0]->IsCorrupt(Create<Packet>()), models[1]->IsCorrupt(Create<Packet>()));
    }
}

} // namespace

} // namespace ns3::aoi::test
