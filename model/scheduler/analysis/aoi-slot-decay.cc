// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-slot-decay.h"

#include "aoi-extras.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace ns3::aoi::detail
{

namespace
{

/// 1 - E[exp(-x S)] for a lognormal S of mean 1. The series diverges, but its terms alternate and
/// bound its error, so it serves where they first become small.
std::optional<double>
LognormalBySeries(double scov, double x)
{
    double sum = 0;
    double term = x;
    double growth = x;
    for (int order = 2; std::abs(term) > 1e-10 * x; ++order)
    {
        sum += term;
        growth *= 1 + scov;
        if (growth > order)
        {
            return std::nullopt;
        }
        term *= -growth / order;
    }
    return sum;
}

/// The same by the trapezoidal rule over the normal variable, which converges geometrically.
double
LognormalByQuadrature(double scov, double x)
{
    constexpr double REACH = 6.5;
    const double sigma = std::sqrt(std::log1p(scov));
    const double step = std::min(0.7, 0.4 / sigma);
    const double timeFactor = std::exp(sigma * step);
    const double slopeFactor = std::exp(-step * step);
    double time = x * std::exp(-sigma * (REACH + sigma / 2));
    double slope = std::exp(step * (REACH - step / 2));
    double density = 1;
    double mass = 0;
    double sum = 0;
    for (auto points = static_cast<int>((2 * REACH + sigma) / step) + 2; points > 0; --points)
    {
        mass += density;
        sum -= density * std::expm1(-time);
        time *= timeFactor;
        density *= slope;
        slope *= slopeFactor;
    }
    return sum / mass;
}

double
LognormalDecay(double scov, double x)
{
    const std::optional<double> bySeries = LognormalBySeries(scov, x);
    const double forgotten = bySeries ? *bySeries : LognormalByQuadrature(scov, x);
    return -std::log1p(-std::min(forgotten, 1 - std::numeric_limits<double>::epsilon()));
}

double
UniformDecay(double scov, double x)
{
    const double half = x * std::sqrt(3 * scov);
    const double square = half * half;
    return half < 0.02 ? x - square * (1.0 / 6 - square * (1.0 / 180 - square / 2835))
                       : std::max(0.0, x - half) - std::log(-std::expm1(-2 * half) / (2 * half));
}

/// The decay of a time that has the first decay with this chance, and else the second.
double
MixedDecay(double chance, double first, double second)
{
    const double ofLess = first < second ? chance : 1 - chance;
    const double ofMore = first < second ? 1 - chance : chance;
    const double apart = std::abs(first - second);
    const double forgotten = -ofMore * std::expm1(-apart);
    return std::min(first, second) - (forgotten < 0.5
                                          ? std::log1p(-forgotten)
                                          : std::log(ofLess + ofMore * std::exp(-apart)));
}

} // namespace

double
ServiceDecay(const Source& source, double rate)
{
    const double x = rate * source.meanService;
    const double c = source.scov;
    switch (source.distribution)
    {
    case Distribution::DETERMINISTIC:
        return x;
    case Distribution::UNIFORM:
        return UniformDecay(c, x);
    case Distribution::LOGNORMAL:
        return LognormalDecay(c, x);
    case Distribution::HYPEREXPONENTIAL: {
        const double slow = 1 / ((c + 1) * (1 + std::sqrt((c - 1) / (c + 1))));
        return MixedDecay(slow, std::log1p(x / (2 * slow)), std::log1p(x / (2 - 2 * slow)));
    }
    default:
        return x * c < std::numeric_limits<double>::epsilon() ? x : std::log1p(x * c) / c;
    }
}

double
SlotDecay(const SourceTable& sources, uint32_t source, double rate)
{
    const Source& row = sources[source];
    const double service = ServiceDecay(row, rate);
    return rate * sources.GetPollTime() +
           (TimesOut(row, sources.GetScenario())
                ? MixedDecay(row.missProbability, rate * row.timeout, service)
                : service);
}

} // namespace ns3::aoi::detail
