// SPDX-License-Identifier: GPL-2.0-only

// Laplace transforms on a band of frequencies. The closed forms come from the service law; the
// lognormal has none, and takes the trapezoidal rule in the complex plane.

#include "aoi-tail-laplace.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

BandValues
TransformOnBand(Distribution distribution, double mean, double scov, const Band& band)
{
    BandValues values;
    for (size_t k = 0; k < BAND_SIZE; ++k)
    {
        values.Set(k, ServiceTransform(distribution, mean, scov, band[k]));
    }
    return values;
}

/**
 * The trapezoidal rule over the normal variable, on a line below the real axis.
 *
 * On that line exp(-s S) decays instead of oscillating. It is at most 1 in a strip that reaches
 * `depth` to either side of the line, so the rule's error is below 1e-16 at every frequency.
 */
struct LognormalRule
{
    /// Beyond this many standard deviations, the normal density is below 1e-16.
    static constexpr double REACH = 8.6;

    explicit LognormalRule(double scov)
        : sigma(FitLognormal(scov).second),
          depth(std::min(1.5, M_PI / (4 * sigma))),
          step(2 * M_PI * depth / (37 + 2 * depth * depth)),
          half(static_cast<int>(REACH / step) + 1)
    {
    }

    double sigma;
    double depth;
    double step;
    int half; ///< The number of nodes on either side of 0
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
    BandValues values;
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
            values.Set(k, values[k] + term);
            term = Times(term, factor);
        }
    }
    return values;
}

} // namespace

BandValues
TransformDelay(double delay, const Band& band)
{
    // Two short geometric progressions cover the band with less rounding than one long one.
    constexpr size_t STRIDE = 4;
    BandValues values(1);
    if (delay == 0)
    {
        return values;
    }
    const Complex near = std::polar(1.0, -band.GetStep() * delay);
    const Complex far = std::polar(1.0, -band.GetStep() * delay * STRIDE);
    values.Set(0, std::exp(-band[0] * delay));
    for (size_t k = 1; k < STRIDE; ++k)
    {
        values.Set(k, Times(values[k - 1], near));
    }
    for (size_t k = STRIDE; k < BAND_SIZE; ++k)
    {
        values.Set(k, Times(values[k - STRIDE], far));
    }
    return values;
}

BandValues
TransformService(const SlotKind& kind, const Band& band)
{
    // A variance too small to change the mean's last digit would only cause underflow.
    switch (kind.scov < 1e-40 ? Distribution::DETERMINISTIC : kind.distribution)
    {
    case Distribution::DETERMINISTIC:
        return TransformDelay(kind.mean, band);
    case Distribution::LOGNORMAL:
        return TransformLognormal(kind, band);
    default:
        return TransformOnBand(kind.distribution, kind.mean, kind.scov, band);
    }
}

BandValues
TransformHeldSample(const Source& source, const Band& band)
{
    return source.sampling == Sampling::PERIODIC
               ? TransformOnBand(Distribution::UNIFORM, source.sampleInterval / 2, 1.0 / 3, band)
               : TransformOnBand(Distribution::EXPONENTIAL, source.sampleInterval, 1, band);
}

SlotTransforms::SlotTransforms(const SlotKind& kind, const Band& band)
    : service(TransformService(kind, band))
{
    const BandValues poll = TransformDelay(kind.pollTime, band);
    const BandValues timeout = TransformDelay(kind.timeout, band);
    for (size_t k = 0; k < BAND_SIZE; ++k)
    {
        answered.Set(k, Times(poll[k], service[k]));
        whole.Set(k,
                  (1 - kind.timeoutChance) * answered[k] +
                      kind.timeoutChance * Times(poll[k], timeout[k]));
    }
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
