// SPDX-License-Identifier: GPL-2.0-only

// The lower bound with pauses and a budget, by Lagrange duality; see "Budgets" in
// doc/mathematics.rst. The channel's time and the base station's airtime each have a multiplier, or
// price, which is zero unless all of the resource is used. Any two prices give a lower bound.

#include "aoi-budget.h"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>

namespace ns3::aoi::detail
{

namespace
{

/// The least price at which use(price) is at most 1. The use must fall, and be below 1 at `enough`.
template <typename Use>
double
ClearingPrice(Use use, double enough)
{
    if (use(0) <= 1)
    {
        return 0;
    }
    const auto excess = [&](double logPrice) { return std::log(use(std::exp(logPrice))); };
    double high = std::log(enough);
    double low = high - 2;
    while (excess(low) <= 0)
    {
        // The loop ends, because the price underflows to zero.
        const double step = 2 * (high - low);
        high = low;
        low -= step;
    }
    boost::uintmax_t iterations = 100;
    return std::exp(boost::math::tools::toms748_solve(
                        excess,
                        low,
                        high,
                        [](double a, double b) { return std::abs(a - b) < 1e-12; },
                        iterations)
                        .second);
}

} // namespace

BestRates
SolveRates(const Links& links, const RateLimits& limits)
{
    const size_t count = links.size();
    std::vector<double> needs(count);
    std::vector<double> caps(count);
    double channelRoots = 0;
    double baseRoots = 0;
    for (size_t n = 0; n < count; ++n)
    {
        needs[n] = links[n].weight * links[n].LossFactor();
        caps[n] = std::min(limits.caps[n], 1 / links[n].slot);
        channelRoots += std::sqrt(needs[n] * links[n].slot);
        baseRoots += std::sqrt(needs[n] * limits.baseShares[n]);
    }

    BestRates best{std::vector<double>(count)};
    double channelPrice = 0;
    double basePrice = 0;
    const auto costOf = [&](size_t n) {
        return links[n].variance + channelPrice * links[n].slot + basePrice * limits.baseShares[n];
    };
    const auto channelUse = [&](double price) {
        channelPrice = price;
        Sum use;
        for (size_t n = 0; n < count; ++n)
        {
            const double cost = costOf(n);
            best.rates[n] = cost > 0 ? std::min(caps[n], std::sqrt(needs[n] / cost)) : caps[n];
            use += best.rates[n] * links[n].slot;
        }
        return use.Get();
    };
    const auto baseUse = [&](double price) {
        basePrice = price;
        channelUse(ClearingPrice(channelUse, 2 * channelRoots * channelRoots));
        Sum use;
        for (size_t n = 0; n < count; ++n)
        {
            use += best.rates[n] * limits.baseShares[n];
        }
        return use.Get();
    };
    if (const double price = ClearingPrice(baseUse, 2 * baseRoots * baseRoots); price > 0)
    {
        baseUse(price);
    }

    Sum age;
    for (size_t n = 0; n < count; ++n)
    {
        age += links[n].weight * links[n].service;
        age += (best.rates[n] * costOf(n) + needs[n] / best.rates[n]) / 2;
    }
    age += -(channelPrice + basePrice) / 2;
    best.age = age.Get();
    return best;
}

} // namespace ns3::aoi::detail
