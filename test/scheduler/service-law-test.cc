// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/scheduler/aoi-service-law.h"
#include "../support.h"

namespace ns3::aoi::test
{

namespace
{

TEST(ServiceLaw, EachFitHasTheMeanOneAndItsScov)
{
    for (const double scov : {1e-3, 0.1, 1.0 / 3})
    {
        EXPECT_NEAR(std::pow(2 * detail::UniformHalfWidth(scov), 2) / 12, scov, 1e-15);
    }
    for (const double scov : {1e-3, 1.0, 50.0, 1e6})
    {
        const auto [mu, sigma] = detail::FitLognormal(scov);
        EXPECT_NEAR(std::exp(mu + sigma * sigma / 2), 1, 1e-14);
        EXPECT_NEAR(std::expm1(sigma * sigma) / scov, 1, 1e-14);
    }
    for (const double scov : {1.0, 1.5, 50.0, 1e6})
    {
        // A phase with the chance q has the rate 2 q, so it adds 1 / (2 q) to the mean square.
        const detail::HyperexponentialFit fit(scov);
        EXPECT_NEAR((1 / (2 * fit.slow) + 1 / (2 - 2 * fit.slow) - 1) / scov, 1, 1e-14);
        EXPECT_NEAR(fit.slowInDraws, fit.slow, 1e-15);
    }
}

TEST(ServiceLaw, CumulantsAndTransformsDescribeOneDistribution)
{
    constexpr double MEAN = 2;
    for (const auto& [distribution, scov] : {std::pair(Distribution::DETERMINISTIC, 0.0),
                                             {Distribution::EXPONENTIAL, 1.0},
                                             {Distribution::GAMMA, 0.5},
                                             {Distribution::LOGNORMAL, 0.5},
                                             {Distribution::UNIFORM, 0.25},
                                             {Distribution::HYPEREXPONENTIAL, 3.0}})
    {
        SCOPED_TRACE(ToString(distribution));
        const Source source{"", 1, MEAN, scov, 0, distribution};
        const detail::Orders cumulants = detail::ServiceCumulants(source);
        EXPECT_DOUBLE_EQ(cumulants[1], MEAN);
        EXPECT_DOUBLE_EQ(cumulants[2], scov * MEAN * MEAN);

        // The cumulants are the coefficients of the decay's Taylor series.
        constexpr double RATE = 0.005;
        double series = 0;
        double term = -1;
        for (size_t order = 1; order < cumulants.size(); ++order)
        {
            term *= -RATE / static_cast<double>(order);
            series += term * cumulants[order];
        }
        EXPECT_NEAR(detail::ServiceDecay(source, RATE), series, 1e-10);

        if (distribution != Distribution::DETERMINISTIC && distribution != Distribution::LOGNORMAL)
        {
            const detail::Complex point = detail::ServiceTransform(distribution, MEAN, scov, 0.7);
            EXPECT_NEAR(point.real(), std::exp(-detail::ServiceDecay(source, 0.7)), 1e-14);
        }
    }
}

} // namespace

} // namespace ns3::aoi::test
