// SPDX-License-Identifier: GPL-2.0-only

// The Laplace transform of the time between deliveries; see "The distribution" in
// doc/mathematics.rst. Let G_k be the transform of all that lies between a source's slots k - 1 and
// k, and W_k the transform of the time since its last delivery, seen at the end of slot k. An own
// slot delivers with the chance u and then has the transform D; F is the rest of its transform,
// timeouts included. Then
//
//     W_k = u + F G_k W_(k-1),        interval = D * (the mean over k of G_k W_(k-1)).
//
// Neither |D| nor |W| is above 1. A gap of many random slots is nearly normal, so |G| falls quickly
// with the frequency. Where all of a source's G vanish, so does its interval, with no recursion.

#include "aoi-tail-walk.h"

#include "../../aoi-numerics.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// Transforms are at most 1, so this is far below their rounding.
constexpr double LEAST_MAGNITUDE = 0x1p-70;

/// A transform below exp(-36) counts as 0. That changes it by about one epsilon, which the series'
/// allowance for rounding covers.
constexpr double VANISHING_DECAY = 36;

double
Magnitude(const Complex& z)
{
    return std::abs(z.real()) + std::abs(z.imag());
}

/// The square of the modulus. std::norm() may take a slow square root first.
double
SquaredModulus(const Complex& z)
{
    return z.real() * z.real() + z.imag() * z.imag();
}

/// Keeps the values away from 0, so that it is safe to divide by their products.
BandValues
AwayFromZero(BandValues values)
{
    for (size_t k = 0; k < BAND_SIZE; ++k)
    {
        values.Set(k, Magnitude(values[k]) < LEAST_MAGNITUDE ? LEAST_MAGNITUDE : values[k]);
    }
    return values;
}

/// Asks the processor to load memory that the pass will need soon.
void
Prefetch(const void* start, size_t bytes)
{
    constexpr size_t CACHE_LINE = 64;
    for (size_t offset = 0; offset < bytes; offset += CACHE_LINE)
    {
        __builtin_prefetch(static_cast<const char*>(start) + offset);
    }
}

/// A kind of slot as a factor of the product over the pattern.
struct SlotFactor
{
    explicit SlotFactor(const SlotTransforms& slot)
        : whole(AwayFromZero(slot.whole))
    {
        double mostSquare = 0;
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            least = std::min(least, Magnitude(whole[k]) / 2);
            mostSquare = std::max(mostSquare, SquaredModulus(whole[k]));
        }
        decay = std::max(0.0, -std::log(mostSquare) / 2);
    }

    BandValues whole;
    double least = 1; ///< No modulus in `whole` is lower
    double decay;     ///< No modulus in `whole` is above exp(-decay)
};

/// The product of all slots' transforms so far, and the sum of the pauses. A gap's transform
/// follows from two of these, so a pause costs nothing to a source that is not asked for.
struct RunningTransform
{
    static constexpr double RESCALE = 0x1p-200;

    void Multiply(const SlotFactor& slot)
    {
        values *= slot.whole;
        // Rescaling keeps the square in Since() from underflowing.
        shrunk *= slot.least;
        if (shrunk < LEAST_MAGNITUDE)
        {
            shrunk = 1;
            for (size_t k = 0; k < BAND_SIZE; ++k)
            {
                if (Magnitude(values[k]) < RESCALE)
                {
                    values.Set(k, values[k] / RESCALE);
                    ++rescalings[k];
                }
            }
        }
    }

    /// The transform of the slots and pauses since an earlier copy.
    BandValues Since(const RunningTransform& earlier, const Band& band) const
    {
        BandValues gap = TransformDelay(paused.Since(earlier.paused), band);
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            const Complex then = earlier.values[k];
            // After two rescalings, the ratio is far below LEAST_MAGNITUDE.
            const double steps = rescalings[k] - earlier.rescalings[k];
            const double scale = (steps == 0 ? 1 : 0.0) + (steps == 1 ? RESCALE : 0);
            const double inverse = scale / SquaredModulus(then);
            gap.Set(k, Times(gap[k], Times(values[k], std::conj(then)) * inverse));
        }
        return gap;
    }

    BandValues values{1};
    std::array<double, BAND_SIZE> rescalings{};
    double shrunk = 1; ///< No value has shrunk by a lower factor since the last check
    Sum paused;
};

/// Runs the recursion once round the cycle. The W at the source's first slot is kept as an unknown.
class IntervalWalker
{
  public:
    IntervalWalker(const SlotTransforms& slot, double success)
        : m_success(success)
    {
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            m_failed.Set(k, slot.whole[k] - success * slot.answered[k]);
        }
        m_failed = AwayFromZero(m_failed);
    }

    /// Prefetches the members that every slot needs, which are all but the last three.
    void PrefetchState() const
    {
        Prefetch(this, sizeof(*this) - 3 * sizeof(BandValues));
    }

    void BeginSlot(const RunningTransform& now, const Band& band)
    {
        const BandValues gap = now.Since(m_lastEnd, band);
        if (m_slots++ == 0)
        {
            m_lead = gap;
        }
        else
        {
            AddGap(gap);
        }
    }

    void EndSlot(const RunningTransform& now)
    {
        m_lastEnd = now;
    }

    /// Closes the cycle, which fixes the unknown, and multiplies `interval` by the mean of G W.
    void Close(const RunningTransform& end, const Band& band, BandValues& interval)
    {
        m_lead *= end.Since(m_lastEnd, band);
        AddGap(m_lead);
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            const Complex start = m_wait[k] / (1.0 - m_waitFactor[k]);
            interval.Set(k,
                         interval[k] * (m_sum[k] + m_sumFactor[k] * start) /
                             static_cast<double>(m_slots));
        }
    }

  private:
    void AddGap(const BandValues& gap)
    {
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            const Complex wait = Times(gap[k], m_wait[k]);
            m_sum.Set(k, m_sum[k] + wait);
            m_wait.Set(k, m_success + Times(m_failed[k], wait));
        }
        if (m_remembers)
        {
            m_remembers = false;
            for (size_t k = 0; k < BAND_SIZE; ++k)
            {
                const Complex factor = Times(gap[k], m_waitFactor[k]);
                m_sumFactor.Set(k, m_sumFactor[k] + factor);
                const Complex next = Times(m_failed[k], factor);
                const bool matters = Magnitude(next) > LEAST_MAGNITUDE;
                m_waitFactor.Set(k, matters ? next : 0);
                m_remembers = m_remembers || matters;
            }
        }
    }

    double m_success;
    uint32_t m_slots = 0;
    bool m_remembers = true; ///< Whether W still depends on the unknown
    RunningTransform m_lastEnd;
    BandValues m_failed;
    BandValues m_wait;          ///< W if the unknown were 0
    BandValues m_sum;           ///< The sum of G W if the unknown were 0
    BandValues m_waitFactor{1}; ///< The unknown's factor in W
    BandValues m_sumFactor;     ///< The unknown's factor in the sum of G W
    BandValues m_lead;          ///< G from the cycle's start to the first slot
};

/**
 * For each source, a lower bound on -log |G| over all its gaps and the whole band.
 *
 * It takes one addition for each slot, where the transforms take a product for each frequency.
 */
std::vector<double>
LeastGapDecays(const TailModel& model, const std::vector<SlotFactor>& slots)
{
    struct Decays
    {
        double slot;
        double lead = -1; ///< The decay before the source's first slot; negative until then
        double lastEnd = 0;
        double least = HUGE_VAL;
    };

    std::vector<Decays> sources;
    sources.reserve(model.GetTable().GetN());
    for (uint32_t n = 0; n < model.GetTable().GetN(); ++n)
    {
        sources.push_back({slots[model.GetKindOf(n)].decay});
    }
    double now = 0;
    for (const uint32_t n : model.GetPattern())
    {
        Decays& source = sources[n];
        if (source.lead < 0)
        {
            source.lead = now;
        }
        else
        {
            source.least = std::min(source.least, now - source.lastEnd);
        }
        now += source.slot;
        source.lastEnd = now;
    }
    std::vector<double> least;
    least.reserve(sources.size());
    for (const Decays& source : sources)
    {
        least.push_back(std::min(source.least, now - source.lastEnd + source.lead));
    }
    return least;
}

} // namespace

std::vector<BandValues>
WalkPattern(const TailModel& model,
            const std::vector<SlotTransforms>& slots,
            const std::vector<uint32_t>& sources,
            const Band& band)
{
    const std::vector<SlotFactor> factors(slots.begin(), slots.end());
    const std::vector<double> decays = LeastGapDecays(model, factors);
    std::vector<IntervalWalker> walkers;
    std::vector<IntervalWalker*> walkerOf(model.GetTable().GetN());
    walkers.reserve(sources.size());
    for (const uint32_t source : sources)
    {
        if (decays[source] < VANISHING_DECAY)
        {
            walkerOf[source] =
                &walkers.emplace_back(slots[model.GetKindOf(source)], model.GetSuccess(source));
        }
    }

    RunningTransform now;
    const Pattern& pattern = model.GetPattern();
    for (size_t place = 0; !walkers.empty() && place < pattern.size(); ++place)
    {
        // The factors and walkers of a large table do not fit in the processor's nearer caches.
        constexpr size_t LOOK_AHEAD = 4;
        const uint32_t soon = pattern[std::min(place + LOOK_AHEAD, pattern.size() - 1)];
        Prefetch(&factors[model.GetKindOf(soon)], sizeof(SlotFactor));
        if (walkerOf[soon])
        {
            walkerOf[soon]->PrefetchState();
        }

        IntervalWalker* walker = walkerOf[pattern[place]];
        if (walker)
        {
            walker->BeginSlot(now, band);
        }
        now.Multiply(factors[model.GetKindOf(pattern[place])]);
        if (walker)
        {
            walker->EndSlot(now);
        }
        now.paused += model.GetPause(place);
    }

    std::vector<BandValues> intervals(sources.size());
    for (size_t j = 0; j < sources.size(); ++j)
    {
        if (IntervalWalker* walker = walkerOf[sources[j]])
        {
            intervals[j] = slots[model.GetKindOf(sources[j])].answered;
            walker->Close(now, band, intervals[j]);
        }
    }
    return intervals;
}

} // namespace ns3::aoi::detail
