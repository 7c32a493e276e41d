// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_SERIES_H
#define AOI_TAIL_SERIES_H

#include "aoi-age-distribution.h"
#include "aoi-tail-spectrum.h"

namespace ns3::aoi::detail
{

/// The transforms of a source's trough and peak at one frequency.
struct TailTerm
{
    Complex trough;
    Complex peak;
};

/// The weights of a series with so many terms, which all sources share.
struct TailFilter
{
    /// With this cutoff, the noise's transform has fallen below 1e-12 where the series ends.
    static constexpr double FINE = 7.5;

    /// With this cutoff, two thirds of the terms give the same noise. The terms that are left out
    /// then hide small probabilities.
    static constexpr double ROUGH = 5;

    /// The series ends at `cutoff` standard deviations of the noise's transform.
    TailFilter(double seriesPeriod, size_t terms, double cutoff);

    double period;
    double blur; ///< The standard deviation of the noise that smooths the kinks
    double cut;  ///< A bound on the sum of the terms that are left out, in seconds
    std::vector<Complex> forValue;
    std::vector<Complex> forBound;
};

/// An exceedance, with its error split by cause.
struct TailEstimate
{
    double value;
    double blurred;  ///< The error from smoothing, which more terms would reduce
    double rounding; ///< The error from rounding, which more terms would not reduce

    /// The estimate with its value clamped to [0, 1], and with all errors added up.
    AgeExceedance ToExceedance() const;
};

/// One source's exceedance as a Fourier series.
class TailSeries
{
  public:
    /// The series holds for ages up to this share of its period. It is a choice, which leaves a
    /// margin above the half that queries use.
    static constexpr double REACH = 0.6;

    /// The fewest terms that a series may have: two bands.
    static constexpr size_t MIN_TERMS = 64;

    TailSeries(const TailModel& model,
               uint32_t source,
               const TailFilter& filter,
               const std::vector<TailTerm>& terms);

    TailEstimate At(double age) const;

    /// How many terms all calls of At() have summed.
    double GetTermsSummed() const
    {
        return m_summed;
    }

  private:
    double m_period;
    double m_rounding;                                ///< The error from rounding at age 0
    std::vector<std::pair<Complex, Complex>> m_terms; ///< Terms of value and bound, the last first
    mutable double m_summed = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_SERIES_H
