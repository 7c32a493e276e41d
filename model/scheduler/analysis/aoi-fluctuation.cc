// SPDX-License-Identifier: GPL-2.0-only

// How much a finite run's mean age scatters. A source's deliveries are taken as a renewal process
// whose interval Y is a geometric number of like attempts. A run's error is then the mean of
// Y^2/2 + S Y - age Y, where S is the service time of the delivery that opened the interval.

#include "aoi-fluctuation.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// The first four cumulants or raw moments of a time.
struct Orders
{
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;

    void Add(const Orders& other, double times)
    {
        first += times * other.first;
        second += times * other.second;
        third += times * other.third;
        fourth += times * other.fourth;
    }
};

Orders
ToCumulants(const Orders& moments)
{
    const auto [a, b, c, d] = moments;
    return {a,
            b - a * a,
            c - 3 * a * b + 2 * a * a * a,
            d - 4 * a * c - 3 * b * b + 12 * a * a * b - 6 * a * a * a * a};
}

Orders
ToMoments(const Orders& cumulants)
{
    const auto [a, b, c, d] = cumulants;
    return {a,
            b + a * a,
            c + 3 * a * b + a * a * a,
            d + 4 * a * c + 3 * b * b + 6 * a * a * b + a * a * a * a};
}

/// The cumulants of a service time scaled to mean 1.
Orders
ShapeCumulants(Distribution distribution, double c)
{
    switch (distribution)
    {
    case Distribution::UNIFORM:
        return {1, c, 0, -1.2 * c * c};
    case Distribution::LOGNORMAL:
        return {1, c, c * c * (c + 3), c * c * c * (16 + c * (15 + c * (6 + c)))};
    case Distribution::HYPEREXPONENTIAL:
        return ToCumulants({1, 1 + c, 3 * c * (1 + c), 6 * (2 * c - 1) * (1 + c) * (1 + c)});
    default: // Gamma, of which deterministic and exponential are cases
        return {1, c, 2 * c * c, 6 * c * c * c};
    }
}

Orders
SlotCumulants(const SourceTable& sources, uint32_t n)
{
    const double s = sources[n].meanService;
    const Orders shape = ShapeCumulants(sources[n].distribution, sources[n].scov);
    return {s + sources.GetPollTime(),
            shape.second * s * s,
            shape.third * s * s * s,
            shape.fourth * s * s * s * s};
}

double
VarianceRate(const Orders& attempt, double success, const Orders& ownSlot)
{
    const double p = 1 - success;
    const double g1 = 1 / success;
    const double g2 = p * g1 * g1;
    const double g3 = g2 * g1 * (1 + p);
    const double g4 = g2 * g1 * g1 * (1 + p * (4 + p));
    const auto [a, b, c, d] = attempt;
    const Orders y{g1 * a,
                   g1 * b + g2 * a * a,
                   g1 * c + 3 * g2 * a * b + g3 * a * a * a,
                   g1 * d + g2 * (4 * a * c + 3 * b * b) + 6 * g3 * a * a * b + g4 * a * a * a * a};
    const double slope = (y.first - y.second / y.first) / 2;
    const double ofInterval =
        (y.fourth + 2 * y.second * y.second) / 4 + slope * (y.third + slope * y.second);
    const double ofService = ownSlot.second * (y.second + y.first * y.first) +
                             y.first * (2 * ownSlot.second * slope + ownSlot.third);
    return std::max(0.0, ofInterval + ofService) / y.first;
}

/// attemptOf(n) gives the cumulants of one attempt of source n, and its chance of success.
template <typename AttemptOf>
void
AddFluctuation(const SourceTable& sources, Analysis& analysis, AttemptOf attemptOf)
{
    // Losses strike each source alone, while a long service time delays all of them at once.
    double independent = 0;
    double shared = 0;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        SourceAge& source = analysis.sources[n];
        const auto [attempt, success] = attemptOf(n);
        source.varianceRate = VarianceRate(attempt, success, SlotCumulants(sources, n));
        const double fromLoss = VarianceRate({attempt.first, 0, 0, 0}, success, {});
        independent += source.weight * source.weight * fromLoss;
        shared += source.weight * std::sqrt(std::max(0.0, source.varianceRate - fromLoss));
    }
    analysis.varianceRate = independent + shared * shared;
}

} // namespace

void
AddCyclicFluctuation(const SourceTable& sources, Analysis& analysis)
{
    Orders cycle;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        cycle.Add(SlotCumulants(sources, n), analysis.sources[n].appearances);
    }
    AddFluctuation(sources, analysis, [&](uint32_t n) {
        Orders gap;
        gap.Add(cycle, 1.0 / analysis.sources[n].appearances);
        return std::pair(gap, 1 - sources[n].dropProbability);
    });
}

void
AddRandomFluctuation(const SourceTable& sources,
                     const std::vector<double>& probabilities,
                     Analysis& analysis)
{
    Orders moments;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        moments.Add(ToMoments(SlotCumulants(sources, n)), probabilities[n]);
    }
    const Orders slot = ToCumulants(moments);
    AddFluctuation(sources, analysis, [&](uint32_t n) {
        return std::pair(slot, probabilities[n] * (1 - sources[n].dropProbability));
    });
}

} // namespace ns3::aoi::detail
