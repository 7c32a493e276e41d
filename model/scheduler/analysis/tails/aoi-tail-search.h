// SPDX-License-Identifier: GPL-2.0-only

// What one query makes of a Fourier series: an answer, a wish for more terms, or a wish for another
// period. aoi-tail-inversion.cc provides the series.

#ifndef AOI_TAIL_SEARCH_H
#define AOI_TAIL_SEARCH_H

#include "../../aoi-numerics.h"
#include "aoi-tail-query.h"
#include "aoi-tail-series.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace ns3::aoi::detail
{

/// The absolute error that a series aims for.
constexpr double SERIES_AIM = TAIL_TOLERANCE / 2;

/// The period of the series at a scale.
inline double
PeriodOf(int scale)
{
    return std::ldexp(1.0, 2 * scale);
}

/// The state of the search for one query's answer.
struct TailSearch
{
    TailQuery* query;
    int scale;
    int lowest = std::numeric_limits<int>::min(); ///< Lower scales have been ruled out
    bool refines = true;                          ///< Whether a quantile must meet SERIES_AIM
    double age = 0;                               ///< The last estimate of a quantile

    enum class Need
    {
        NOTHING,
        OTHER_SCALE,
        TERMS,         ///< More terms are needed to meet the absolute tolerance
        TERMS_IF_CHEAP ///< More terms are needed only for AgeExceedance::IsTrusted()
    };

    Need Advance(const TailSeries& series)
    {
        return query->IsQuantile() ? SeekQuantile(series) : SeekExceedance(series);
    }

    /// Whether this series gives a full answer. If not, the search goes on as if it had not tried.
    bool Try(const TailSeries& series) const
    {
        TailSearch(*this).Advance(series);
        return query->IsQuantile()
                   ? query->quantile.has_value()
                   : query->exceedance.error <= SERIES_AIM && query->exceedance.IsTrusted();
    }

  private:
    Need MoveUp()
    {
        lowest = ++scale;
        return Need::OTHER_SCALE;
    }

    /// Moves to a longer period if `at` is late in this one, where rounding is amplified most.
    Need EscapeRounding(double at)
    {
        return at > PeriodOf(scale) / 6 ? MoveUp() : Need::NOTHING;
    }

    void Offer(const AgeExceedance& exceedance) const
    {
        if (exceedance.error < query->exceedance.error)
        {
            query->exceedance = exceedance;
        }
    }

    Need SeekExceedance(const TailSeries& series)
    {
        if (query->threshold > PeriodOf(scale) / 2)
        {
            // Rounding grows with the period, so a far threshold is best bounded by a nearer one.
            const TailEstimate nearer = series.At(PeriodOf(scale) / 4);
            const AgeExceedance most = nearer.ToExceedance();
            Offer({0, most.probability + most.error});
            return nearer.value + nearer.blurred < nearer.rounding ? Need::NOTHING : MoveUp();
        }
        const TailEstimate estimate = series.At(query->threshold);
        Offer(estimate.ToExceedance());
        const bool close = query->exceedance.error <= SERIES_AIM;
        if (close && query->exceedance.IsTrusted())
        {
            return Need::NOTHING;
        }
        if (estimate.blurred < estimate.rounding / 4)
        {
            return close && estimate.value < estimate.rounding ? Need::NOTHING
                                                               : EscapeRounding(query->threshold);
        }
        return close ? Need::TERMS_IF_CHEAP : Need::TERMS;
    }

    /// The age at which the series crosses the level; 0 or infinite if it is out of range.
    double Solve(const TailSeries& series) const
    {
        constexpr int BITS = 32;
        const auto excess = [&](double at) { return series.At(at).value - (1 - query->level); };
        const double reach = TailSeries::REACH * PeriodOf(scale);
        double low = 0.98 * age;
        double high = age > 0 ? std::min(1.02 * age, reach) : reach;
        double atLow = excess(low);
        double atHigh = excess(high);
        if (atLow <= 0)
        {
            high = std::exchange(low, 0);
            atHigh = std::exchange(atLow, excess(0));
        }
        else if (atHigh > 0)
        {
            low = std::exchange(high, reach);
            atLow = std::exchange(atHigh, excess(reach));
        }
        return atLow <= 0   ? 0
               : atHigh > 0 ? std::numeric_limits<double>::infinity()
                            : FindCrossing(excess, low, high, atLow, atHigh, BITS);
    }

    Need SeekQuantile(const TailSeries& series)
    {
        const double period = PeriodOf(scale);
        const double root = Solve(series);
        if (std::isinf(root))
        {
            age = 0;
            return series.At(period / 8).rounding > 1 - query->level ? Need::NOTHING : MoveUp();
        }
        const bool isNew = std::exchange(age, root) == 0;
        if (age < period / (isNew ? 10 : 32) && scale > lowest)
        {
            --scale;
            age = 0;
            return Need::OTHER_SCALE;
        }
        const TailEstimate lower = series.At(age * (1 - QUANTILE_TOLERANCE));
        const TailEstimate upper = series.At(age * (1 + QUANTILE_TOLERANCE));
        const bool close = series.At(age).ToExceedance().error <= SERIES_AIM;
        if ((close || !refines) && query->IsBetween(lower.ToExceedance(), upper.ToExceedance()))
        {
            query->quantile = age;
            return Need::NOTHING;
        }
        if (std::max(lower.blurred, upper.blurred) < upper.rounding / 4)
        {
            return EscapeRounding(age);
        }
        return close ? Need::TERMS_IF_CHEAP : Need::TERMS;
    }
};

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_SEARCH_H
