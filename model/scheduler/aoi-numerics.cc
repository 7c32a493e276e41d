// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-numerics.h"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>

namespace ns3::aoi::detail
{

namespace
{

/// The raw moment of an order minus the cumulant of that order. Only lower orders enter.
double
FromLowerOrders(const Orders& cumulants, const Orders& moments, size_t order)
{
    double sum = 0;
    for (size_t k = 1; k < order; ++k)
    {
        sum += BINOMIAL[order - 1][k - 1] * cumulants[k] * moments[order - k];
    }
    return sum;
}

} // namespace

Orders
ToCumulants(const Orders& moments)
{
    Orders cumulants{};
    for (size_t k = 1; k < moments.size(); ++k)
    {
        cumulants[k] = moments[k] - FromLowerOrders(cumulants, moments, k);
    }
    return cumulants;
}

Orders
ToMoments(const Orders& cumulants)
{
    Orders moments{};
    for (size_t k = 1; k < moments.size(); ++k)
    {
        moments[k] = cumulants[k] + FromLowerOrders(cumulants, moments, k);
    }
    return moments;
}

std::vector<double>
OptimalShares(std::vector<double> linear, const std::vector<double>& inverse)
{
    // The solution is x = sqrt(inverse / (linear + multiplier)), with a Lagrange multiplier.
    // Subtracting the least linear term makes the multiplier positive and keeps it accurate.
    const auto least = std::min_element(linear.begin(), linear.end()) - linear.begin();
    const double offset = linear[least];
    double rootSum = 0;
    for (size_t n = 0; n < linear.size(); ++n)
    {
        linear[n] -= offset;
        rootSum += std::sqrt(inverse[n]);
    }

    std::vector<double> shares(linear.size());
    const auto fillShares = [&](double logMultiplier) {
        const double multiplier = std::exp(logMultiplier);
        Sum total;
        for (size_t n = 0; n < shares.size(); ++n)
        {
            shares[n] = std::sqrt(inverse[n] / (linear[n] + multiplier));
            total += shares[n];
        }
        return total.Get();
    };
    boost::uintmax_t iterations = 200;
    const auto root = boost::math::tools::toms748_solve(
        [&](double x) { return std::log(fillShares(x)); },
        std::log(inverse[least]) - 1,
        2 * std::log(rootSum) + 1,
        [](double a, double b) { return std::abs(a - b) < 1e-13; },
        iterations);
    const double total = fillShares((root.first + root.second) / 2);
    for (double& share : shares)
    {
        share /= total;
    }
    return shares;
}

double
FindCrossing(const std::function<double(double)>& function,
             double low,
             double high,
             double atLow,
             double atHigh,
             int bits)
{
    using namespace boost::math::tools;
    std::uintmax_t steps = 200;
    const auto ends = toms748_solve(std::cref(function),
                                    low,
                                    high,
                                    atLow,
                                    atHigh,
                                    eps_tolerance<double>(bits),
                                    steps);
    return (ends.first + ends.second) / 2;
}

} // namespace ns3::aoi::detail
