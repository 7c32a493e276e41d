// SPDX-License-Identifier: GPL-2.0-only

// The cumulants and Laplace transforms of the service time. All are closed forms but the
// lognormal's transform, which takes a series or the trapezoidal rule. `c` is the scov.

#include "aoi-service-law.h"

#include "aoi-error.h"

#include <algorithm>
#include <boost/math/tools/rational.hpp>
#include <limits>
#include <optional>

namespace ns3::aoi
{

using namespace detail;

namespace
{

struct NamedLaw
{
    const char* name;
    const char* scovRule; ///< The range of the scov in words
    bool (*allows)(double scov);
};

/// In the order of the enum Distribution.
constexpr std::array<NamedLaw, 7> LAWS{{
    {"", "", nullptr},
    {"deterministic", "scov 0", [](double c) { return c == 0; }},
    {"exponential", "scov 1", [](double c) { return c == 1; }},
    {"gamma", "a scov above 0", [](double c) { return c > 0; }},
    {"lognormal", "a scov above 0", [](double c) { return c > 0; }},
    {"uniform", "a scov above 0 and at most 1/3", [](double c) { return c > 0 && c <= 1.0 / 3; }},
    {"hyperexponential", "a scov of at least 1", [](double c) { return c >= 1; }},
}};

/// The cumulants are written as polynomials in the scov, which stay accurate where it is small.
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
    // The means of the two phases have the sum 1 + c and the product (1 + c) / 2. The sums of their
    // powers follow by Newton's identities.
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

/// 1 - E[exp(-x S)] for a lognormal S of mean 1, by its Taylor series. The series diverges, but the
/// next term bounds its error. The result is empty if the terms grow before they are small.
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

/// 1 - E[exp(-x S)] by the trapezoidal rule over the normal variable. It converges geometrically.
double
LognormalByQuadrature(double scov, double x)
{
    constexpr double REACH = 6.5; // Standard deviations; less than 1e-10 of the mass lies beyond
    const double sigma = FitLognormal(scov).second;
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
    const double half = x * UniformHalfWidth(scov);
    const double square = half * half;
    return half < 0.02 ? x - square * (1.0 / 6 - square * (1.0 / 180 - square / 2835))
                       : std::max(0.0, x - half) - std::log(-std::expm1(-2 * half) / (2 * half));
}

Complex
UnitExponential(Complex z)
{
    return std::conj(1.0 + z) / ((1 + z.real()) * (1 + z.real()) + z.imag() * z.imag());
}

/// (1 - exp(-z)) / z, accurate near 0.
Complex
UnitUniform(Complex z)
{
    const double sine = std::sin(z.imag() / 2);
    const double cosine = std::cos(z.imag() / 2);
    const double fall = std::expm1(-z.real());
    return Complex(2 * sine * sine * (1 + fall) - fall, 2 * sine * cosine * (1 + fall)) / z;
}

/// (1 + z)^(-1 / scov), accurate near 0.
Complex
GammaPower(Complex z, double scov)
{
    const double logModulus = std::log1p(z.real() * (2 + z.real()) + z.imag() * z.imag()) / 2;
    return std::polar(std::exp(-logModulus / scov), -std::atan2(z.imag(), 1 + z.real()) / scov);
}

} // namespace

Distribution
detail::ResolveDistribution(Distribution distribution, double scov)
{
    if (distribution == Distribution::AUTOMATIC)
    {
        distribution = scov == 0   ? Distribution::DETERMINISTIC
                       : scov == 1 ? Distribution::EXPONENTIAL
                                   : Distribution::GAMMA;
    }
    if (const NamedLaw& law = LAWS.at(static_cast<size_t>(distribution)); !law.allows(scov))
    {
        Fail("column scov: the ", law.name, " distribution needs ", law.scovRule, ", not ", scov);
    }
    return distribution;
}

Orders
detail::ServiceCumulants(const Source& source)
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

double
detail::MixedDecay(double chance, double first, double second)
{
    const double ofLess = first < second ? chance : 1 - chance;
    const double ofMore = first < second ? 1 - chance : chance;
    const double apart = std::abs(first - second);
    const double forgotten = -ofMore * std::expm1(-apart);
    return std::min(first, second) - (forgotten < 0.5
                                          ? std::log1p(-forgotten)
                                          : std::log(ofLess + ofMore * std::exp(-apart)));
}

double
detail::ServiceDecay(const Source& source, double rate)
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
        const double slow = HyperexponentialFit(c).slow;
        return MixedDecay(slow, std::log1p(x / (2 * slow)), std::log1p(x / (2 - 2 * slow)));
    }
    default:
        return x * c < std::numeric_limits<double>::epsilon() ? x : std::log1p(x * c) / c;
    }
}

Complex
detail::ServiceTransform(Distribution distribution, double mean, double scov, Complex s)
{
    switch (distribution)
    {
    case Distribution::EXPONENTIAL:
        return UnitExponential(s * mean);
    case Distribution::UNIFORM: {
        const double half = std::min(1.0, UniformHalfWidth(scov));
        return std::exp(-s * mean * (1 - half)) * UnitUniform(s * mean * (2 * half));
    }
    case Distribution::HYPEREXPONENTIAL: {
        const double slow = HyperexponentialFit(scov).slow;
        const Complex z = s * (mean / 2);
        return slow * UnitExponential(z / slow) + (1 - slow) * UnitExponential(z / (1 - slow));
    }
    default:
        return GammaPower(s * (mean * scov), scov);
    }
}

std::string
ToString(Distribution distribution)
{
    return LAWS.at(static_cast<size_t>(distribution)).name;
}

Distribution
ParseDistribution(const std::string& name)
{
    const auto* found =
        std::find_if(LAWS.begin(), LAWS.end(), [&](auto law) { return name == law.name; });
    if (found == LAWS.end())
    {
        Fail("unknown distribution '",
             name,
             "'; use deterministic, exponential, gamma, lognormal, uniform or hyperexponential");
    }
    return static_cast<Distribution>(found - LAWS.begin());
}

} // namespace ns3::aoi
