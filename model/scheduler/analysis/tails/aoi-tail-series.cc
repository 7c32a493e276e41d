// SPDX-License-Identifier: GPL-2.0-only

// With the age A just after a delivery (the trough), the next peak Z and the interval Y = Z - A,
//
//     P(age <= x) = (E[(x - A)+] - E[(x - Z)+]) / E[Y].
//
// Either term has kinks, so its series converges slowly. Add normal noise of deviation h to Z, and
// it converges like a Gaussian. That raises E[(x - Z)+] by between 0 and h^2 f(x), with f the
// density of Z plus noise, whatever Z's distribution is. The middle of this range is the estimate,
// which is right to order h^4 where Z is smooth, and half its width is a bound. The same terms give
// f, so the bound is small wherever few peaks fall near x, as in the tail.

#include "aoi-tail-series.h"

#include <algorithm>
#include <limits>

namespace ns3::aoi::detail
{

namespace
{

/// The weight with which the exceedance one period later adds to the result.
double
LeakFromNextPeriod()
{
    return 1 / std::expm1(Band::DAMPING);
}

} // namespace

TailFilter::TailFilter(double seriesPeriod, size_t terms, double cutoff)
    : period(seriesPeriod)
{
    const Band band{period, 0};
    blur = cutoff / band[terms - 1].imag();
    cut = blur * std::exp(-cutoff * cutoff / 2) / cutoff;
    for (size_t k = 0; k < terms; ++k)
    {
        const Complex square = band[k] * band[k];
        const Complex weight = (k == 0 ? 1 : 2) / period * std::exp(square * (blur * blur / 2));
        forBound.push_back(weight * (blur * blur / 2));
        forValue.push_back(weight / square - forBound.back());
    }
}

AgeExceedance
TailEstimate::ToExceedance() const
{
    const double probability = std::clamp(value, 0.0, 1.0);
    const double error = blurred + rounding;
    return {probability, std::min(1.0, error + LeakFromNextPeriod() * (probability + error))};
}

TailSeries::TailSeries(const TailModel& model,
                       uint32_t source,
                       const TailFilter& filter,
                       const std::vector<TailTerm>& terms)
    : m_period(filter.period)
{
    const double longer = model.GetLongerInterval(source);
    m_terms.reserve(terms.size());
    for (size_t k = terms.size(); k-- > 0;)
    {
        m_terms.emplace_back(Times(filter.forValue[k], terms[k].trough - terms[k].peak) / longer,
                             Times(filter.forBound[k], terms[k].trough + terms[k].peak) / longer);
    }

    // An interval's transform gathers the rounding of each of its slots, and of the sum over the
    // source's own. The weights' moduli add up to period / (2 DAMPING). Phases are rounded too.
    constexpr double ROUNDING = 16 * std::numeric_limits<double>::epsilon();
    const double interval = model.GetInterval(source);
    const double slots = interval / model.GetMeanSlot() * (model.GetPauseCount() > 0 ? 2 : 1);
    const double own = model.GetShare(source) * model.GetPattern().size() / 16;
    const double rounded = ROUNDING * ((slots + own + 8) * m_period / (2 * Band::DAMPING) +
                                       2 * model.GetTypicalAge(source));
    m_rounding = rounded / interval + filter.cut / longer;
}

TailEstimate
TailSeries::At(double age) const
{
    const Complex turn = std::polar(1.0, Band{m_period, 0}.GetStep() * age);
    Complex below;
    Complex bound;
    for (const auto& [forValue, forBound] : m_terms)
    {
        below = Times(below, turn) + forValue;
        bound = Times(bound, turn) + forBound;
    }
    m_summed += m_terms.size();
    const double growth = std::exp(Band::DAMPING * age / m_period);
    return {1 + LeakFromNextPeriod() - growth * below.real(),
            std::abs(growth * bound.real()),
            growth * m_rounding};
}

} // namespace ns3::aoi::detail
