// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-antithetic.h"

#include "../scheduler/aoi-service-law.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// A draw can be exactly 0, whose opposite is infinite. This is about a stream's resolution.
constexpr double LEAST_TAIL = 1e-10;

double
OppositeGamma(double scov, double draw)
{
    // Up to here, less than LEAST_TAIL of the draws are too small for a double.
    constexpr double MOST_SCOV = 30;
    if (scov > MOST_SCOV)
    {
        Fail("Antithetic works for a gamma distribution up to a scov of ",
             MOST_SCOV,
             ", not ",
             scov,
             "; choose lognormal or hyperexponential");
    }
    if (scov < 1e-6)
    {
        // Boost's series converge too slowly here, where the cube root is as good as normal.
        return std::pow(2 * (1 - scov / 9) - std::cbrt(draw), 3);
    }
    using namespace boost::math;
    const policies::policy<policies::promote_double<false>> inDoubles;
    const double below = gamma_p(1 / scov, draw / scov, inDoubles);
    return scov * gamma_q_inv(1 / scov, std::clamp(below, LEAST_TAIL, 1 - LEAST_TAIL), inDoubles);
}

/// Boost's hyperexponential_distribution allocates, and searches without the derivative.
double
OppositeHyperexponential(double scov, double draw)
{
    const double slow = HyperexponentialFit(scov).slowInDraws;
    const double fast = 1 - slow;
    const double below = -slow * std::expm1(-2 * slow * draw) - fast * std::expm1(-2 * fast * draw);
    const double logTail = std::log(std::clamp(below, LEAST_TAIL, 1 - LEAST_TAIL));
    const auto excess = [=](double value) {
        const double slowTail = slow * std::exp(-2 * slow * value);
        const double fastTail = fast * std::exp(-2 * fast * value);
        const double tail = slowTail + fastTail;
        return std::pair(std::log(tail) - logTail, -2 * (slow * slowTail + fast * fastTail) / tail);
    };
    // The tail lies between those of the two phases; the bracket leaves room on both sides.
    const double least = -logTail / (2 * fast);
    return boost::math::tools::newton_raphson_iterate(excess, least, 0.0, -logTail / slow, 30);
}

} // namespace

double
OppositeQuantile(Distribution distribution, double scov, double draw)
{
    switch (distribution)
    {
    case Distribution::EXPONENTIAL:
        return -std::log(std::clamp(-std::expm1(-draw), LEAST_TAIL, 1 - LEAST_TAIL));
    case Distribution::GAMMA:
        return OppositeGamma(scov, draw);
    case Distribution::LOGNORMAL:
        return 1 / ((1 + scov) * draw);
    case Distribution::UNIFORM:
        return 2 - draw;
    case Distribution::HYPEREXPONENTIAL:
        return OppositeHyperexponential(scov, draw);
    default:
        return draw;
    }
}

} // namespace ns3::aoi::detail
