// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-cumulants.h"

#include "../aoi-extras.h"

#include <algorithm>
#include <boost/math/tools/rational.hpp>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

constexpr std::array<std::array<double, 7>, 7> BINOMIAL{{{1},
                                                         {1, 1},
                                                         {1, 2, 1},
                                                         {1, 3, 3, 1},
                                                         {1, 4, 6, 4, 1},
                                                         {1, 5, 10, 10, 5, 1},
                                                         {1, 6, 15, 20, 15, 6, 1}}};

/// What a raw moment has beyond the cumulant of its order.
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

/// As polynomials in the scov, which keep their digits where it is small.
Orders
LognormalCumulants(double c)
{
    using boost::math::tools::evaluate_polynomial;
    constexpr std::array FOURTH{16, 15, 6, 1};
    constexpr std::array FIFTH{125, 222, 205, 120, 45, 10, 1};
    constexpr std::array SIXTH{1296, 3660, 5700, 6165, 4945, 2997, 1365, 455, 105, 15, 1};
    const double cube = c * c * c;
    return {{0,
             1,
             c,
             c * c * (c + 3),
             cube * evaluate_polynomial(FOURTH.data(), c, FOURTH.size()),
             cube * c * evaluate_polynomial(FIFTH.data(), c, FIFTH.size()),
             cube * c * c * evaluate_polynomial(SIXTH.data(), c, SIXTH.size())}};
}

Orders
HyperexponentialCumulants(double c)
{
    // The two phases' means have the sum 1 + c and half that product, whence their power sums.
    Orders moments{};
    double factorial = 1;
    double powers = 1;
    double nextPowers = (1 + c) / 2;
    for (size_t k = 1; k < moments.size(); ++k)
    {
        factorial *= static_cast<double>(k);
        moments[k] = factorial * powers;
        powers = std::exchange(nextPowers, (1 + c) * (nextPowers - powers / 2));
    }
    return ToCumulants(moments);
}

/// The cumulants of a service time scaled to mean 1.
Orders
ShapeCumulants(Distribution distribution, double c)
{
    const double cube = c * c * c;
    switch (distribution)
    {
    case Distribution::UNIFORM:
        return {{0, 1, c, 0, -1.2 * c * c, 0, 48 * cube / 7}};
    case Distribution::LOGNORMAL:
        return LognormalCumulants(c);
    case Distribution::HYPEREXPONENTIAL:
        return HyperexponentialCumulants(c);
    default: // Gamma, of which deterministic and exponential are cases
        return {{0, 1, c, 2 * c * c, 6 * cube, 24 * cube * c, 120 * cube * c * c}};
    }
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

Orders
ServiceCumulants(const Source& source)
{
    Orders cumulants = ShapeCumulants(source.distribution, source.scov);
    double power = 1;
    for (size_t k = 1; k < cumulants.size(); ++k)
    {
        power *= source.meanService;
        cumulants[k] *= power;
    }
    return cumulants;
}

Orders
AttemptCumulants(const SourceTable& sources, uint32_t source)
{
    const Source& row = sources[source];
    Orders cumulants = ServiceCumulants(row);
    if (TimesOut(row, sources.GetScenario()))
    {
        // Moments about the mean service time keep the digits of a rare miss.
        cumulants[1] = 0;
        cumulants = ToCumulants(
            Orders{}
                .Add(ToMoments(cumulants), 1 - row.missProbability)
                .Add(ToMoments({{0, row.timeout - row.meanService}}), row.missProbability));
        cumulants[1] += row.meanService;
    }
    return cumulants;
}

Orders
SlotCumulants(const SourceTable& sources, uint32_t source)
{
    Orders cumulants = AttemptCumulants(sources, source);
    cumulants[1] += sources.GetPollTime();
    return cumulants;
}

Orders
UntilSuccess(const Orders& failures, double success)
{
    // The time is nothing, or else a failure and then the same time anew.
    Orders moments{{1}};
    for (size_t order = 1; order < moments.size(); ++order)
    {
        for (size_t k = 1; k <= order; ++k)
        {
            moments[order] +=
                BINOMIAL[order][k] * std::max(0.0, failures[k]) * moments[order - k] / success;
        }
    }
    return ToCumulants(moments);
}

Orders
ThroughSuccess(const Orders& trial, double firstFails, double recovers)
{
    const Orders outage =
        UntilSuccess(Orders{}.Add(ToMoments(trial), 1 - recovers), recovers).Add(trial);
    return ToCumulants(Orders{}.Add(ToMoments(outage), firstFails)).Add(trial);
}

} // namespace ns3::aoi::detail
