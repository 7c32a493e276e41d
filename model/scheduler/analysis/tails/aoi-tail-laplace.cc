// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-tail-laplace.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

template <typename Function>
BandValues
OnBand(const Band& band, double scale, Function function)
{
    BandValues values;
    for (size_t k = 0; k < BAND_SIZE; ++k)
    {
        values[k] = function(band[k] * scale);
    }
    return values;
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

/**
 * The trapezoidal rule over the normal variable, on a line below the real axis.
 *
 * There exp(-s S) decays where it would oscillate. It is at most 1 in a strip as wide on either
 * side as the line is deep, so the rule's error is below 1e-16 at every frequency.
 */
struct LognormalRule
{
    static constexpr double REACH = 8.6;

    explicit LognormalRule(double scov)
        : sigma(std::sqrt(std::log1p(scov))),
          depth(std::min(1.5, M_PI / (4 * sigma))),
          step(2 * M_PI * depth / (37 + 2 * depth * depth)),
          half(static_cast<int>(REACH / step) + 1)
    {
    }

    double sigma;
    double depth;
    double step;
    int half; ///< The nodes on either side of 0
};

BandValues
TransformLognormal(const SlotKind& kind, const Band& band)
{
    constexpr double NEGLIGIBLE = 1e-20;
    const LognormalRule rule(kind.scov);
    const Complex turn = std::polar(kind.mean, -rule.sigma * rule.depth);
    const Complex start = -band[0] * turn;
    const Complex stride = -Complex(0, band.GetStep()) * turn;
    const double scale = rule.step / std::sqrt(2 * M_PI);
    BandValues values{};
    for (int node = -rule.half; node <= rule.half; ++node)
    {
        const double z = node * rule.step;
        const double time = std::exp(rule.sigma * (z - rule.sigma / 2));
        const Complex logWeight((rule.depth * rule.depth - z * z) / 2, z * rule.depth);
        // From one frequency to the next a node's term changes by a constant factor.
        Complex term = scale * std::exp(logWeight + start * time);
        const Complex factor = std::exp(stride * time);
        for (size_t k = 0;
             k < BAND_SIZE && std::abs(term.real()) + std::abs(term.imag()) > NEGLIGIBLE;
             ++k)
        {
            values[k] += term;
            term = Times(term, factor);
        }
    }
    return values;
}

} // namespace

BandValues
TransformDelay(double delay, const Band& band)
{
    // Two short progressions, whose products cover the band with little rounding.
    constexpr size_t STRIDE = 4;
    BandValues values;
    if (delay == 0)
    {
        values.fill(1);
        return values;
    }
    const Complex near = std::polar(1.0, -band.GetStep() * delay);
    const Complex far = std::polar(1.0, -band.GetStep() * delay * STRIDE);
    values[0] = std::exp(-band[0] * delay);
    for (size_t k = 1; k < BAND_SIZE; ++k)
    {
        values[k] = k < STRIDE ? Times(values[k - 1], near) : Times(values[k - STRIDE], far);
    }
    return values;
}

BandValues
TransformService(const SlotKind& kind, const Band& band)
{
    const double scov = kind.scov;
    // A spread below the mean's last digit would only underflow.
    switch (scov < 1e-40 ? Distribution::DETERMINISTIC : kind.distribution)
    {
    case Distribution::DETERMINISTIC:
        return TransformDelay(kind.mean, band);
    case Distribution::EXPONENTIAL:
        return OnBand(band, kind.mean, UnitExponential);
    case Distribution::LOGNORMAL:
        return TransformLognormal(kind, band);
    case Distribution::UNIFORM: {
        const double half = std::min(1.0, std::sqrt(3 * scov));
        return OnBand(band, kind.mean, [half](Complex z) {
            return std::exp(-z * (1 - half)) * UnitUniform(z * (2 * half));
        });
    }
    case Distribution::HYPEREXPONENTIAL: {
        const double slow = 1 / ((scov + 1) * (1 + std::sqrt((scov - 1) / (scov + 1))));
        return OnBand(band, kind.mean / 2, [slow](Complex z) {
            return slow * UnitExponential(z / slow) + (1 - slow) * UnitExponential(z / (1 - slow));
        });
    }
    default:
        return OnBand(band, kind.mean * scov, [scov](Complex z) { return GammaPower(z, scov); });
    }
}

BandValues
TransformHeldSample(const Source& source, const Band& band)
{
    return OnBand(band,
                  source.sampleInterval,
                  source.sampling == Sampling::PERIODIC ? UnitUniform : UnitExponential);
}

double
WorkToTransform(const SlotKind& kind)
{
    switch (kind.distribution)
    {
    case Distribution::LOGNORMAL:
        return 16.0 * LognormalRule(kind.scov).half;
    case Distribution::GAMMA:
    case Distribution::UNIFORM:
        return 80;
    default:
        return 20;
    }
}

} // namespace ns3::aoi::detail
