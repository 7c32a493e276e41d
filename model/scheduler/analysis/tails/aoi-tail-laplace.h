// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_LAPLACE_H
#define AOI_TAIL_LAPLACE_H

#include "../../aoi-service-law.h"
#include "aoi-tail-model.h"

#include <array>
#include <cmath>

namespace ns3::aoi::detail
{

/// The complex product without the checks for infinity that keep operator* from vectorising.
inline Complex
Times(const Complex& a, const Complex& b)
{
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// Transforms are taken at this many neighbouring frequencies at once. It is a choice: a wider band
/// needs fewer passes over the pattern, and more memory for each source.
constexpr size_t BAND_SIZE = 32;

/// The values of a transform on a band. Real and imaginary parts are kept apart, so that loops over
/// the band use vector instructions well.
class BandValues
{
  public:
    explicit BandValues(double everywhere = 0)
    {
        m_real.fill(everywhere);
    }

    Complex operator[](size_t k) const
    {
        return {m_real[k], m_imag[k]};
    }

    void Set(size_t k, const Complex& value)
    {
        m_real[k] = value.real();
        m_imag[k] = value.imag();
    }

    BandValues& operator*=(const BandValues& other)
    {
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            Set(k, Times((*this)[k], other[k]));
        }
        return *this;
    }

  private:
    std::array<double, BAND_SIZE> m_real{};
    std::array<double, BAND_SIZE> m_imag{};
};

/// Points s = (DAMPING + 2 pi i k) / period, from k = first, of a damped Fourier series.
struct Band
{
    /// More damping lets less of the next period leak in, but amplifies rounding. 12 is a choice,
    /// with which exp(-12) = 6e-6 leaks in.
    static constexpr double DAMPING = 12;

    double period;
    size_t first;

    double GetStep() const
    {
        return 2 * M_PI / period;
    }

    Complex operator[](size_t k) const
    {
        return {DAMPING / period, GetStep() * static_cast<double>(first + k)};
    }
};

/// exp(-s delay).
BandValues TransformDelay(double delay, const Band& band);

/// E[exp(-s S)] of the service time.
BandValues TransformService(const SlotKind& kind, const Band& band);

/// E[exp(-s H)] of the age of the sample that a source holds, if it samples on its own.
BandValues TransformHeldSample(const Source& source, const Band& band);

/// The transforms of a kind of slot.
struct SlotTransforms
{
    SlotTransforms(const SlotKind& kind, const Band& band);

    BandValues service;
    BandValues answered; ///< The transform of the poll time plus the service time
    BandValues whole;    ///< The transform of the whole slot, timeouts included
};

/// Roughly the work of TransformService() for one frequency.
double WorkToTransform(const SlotKind& kind);

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_LAPLACE_H
