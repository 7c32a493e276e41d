// SPDX-License-Identifier: GPL-2.0-only

// The method of moment generating functions (MGF): equations (9) to (22) of the paper, and "The age
// of a pattern" in doc/mathematics.rst. A slot fails with the chance p = 1 - u. Let G_k be the MGF
// of the gap that ends with a source's k-th slot, and W_k the MGF of the time since its last
// delivery, seen at the end of that slot. Then
//
//     W_k = G_k (u + p W_(k-1)),
//
// and two derivatives at zero give, for a gap of mean y and variance v,
//
//     m_k = y_k + p m_(k-1)        q_k = y_k^2 + v_k + 2 p y_k m_(k-1) + p q_(k-1).
//
// Deliveries fall on each appearance equally often, so only the sums over k are needed.

#include "../aoi-numerics.h"
#include "aoi-links.h"

namespace ns3::aoi::detail
{

namespace
{

/// Runs the recursion once round the cycle, with the unknown m_0 kept as a symbol.
class Recursion
{
  public:
    void AddGap(double gap, double drop)
    {
        m_known += gap * (gap + 2 * drop * m_wait);
        m_timesStart += 2 * drop * gap * m_decay;
        m_wait = gap + drop * m_wait;
        // Subnormal numbers are slow, and add nothing here.
        m_decay = m_decay < 1e-100 ? 0 : m_decay * drop;
    }

    /// The sum of y_k^2 + 2 p y_k m_(k-1), once the cycle has closed and so fixed m_0.
    double Close(double deliversInCycle) const
    {
        return m_known.Get() + m_timesStart * m_wait / deliversInCycle;
    }

  private:
    Sum m_known;             ///< The part of the sum that is free of m_0
    double m_timesStart = 0; ///< The factor of m_0 in the sum
    double m_wait = 0;       ///< m_k if m_0 were 0
    double m_decay = 1;      ///< p^k, the factor of m_0 in m_k
};

/// All the data of one source that a slot touches, kept together for the cache.
struct Walker
{
    Sum lastEnd;
    Recursion recursion;
    double slot = 0;
    double drop = 0;
    double firstEnd = 0;
    uint32_t appearances = 0;
};

} // namespace

std::vector<Interval>
DeliveryIntervals(const Links& links, const Pattern& pattern, const std::vector<double>& pauses)
{
    std::vector<Walker> walkers(links.size());
    for (size_t n = 0; n < links.size(); ++n)
    {
        walkers[n].slot = links[n].slot;
        walkers[n].drop = links[n].drop;
    }

    Sum clock;
    const double* pause = pauses.empty() ? nullptr : pauses.data();
    for (const uint32_t source : pattern)
    {
        Walker& walker = walkers[source];
        clock += walker.slot;
        if (walker.appearances++ == 0)
        {
            walker.firstEnd = clock.Get();
        }
        else
        {
            walker.recursion.AddGap(clock.Since(walker.lastEnd), walker.drop);
        }
        walker.lastEnd = clock;
        if (pause != nullptr)
        {
            clock += *pause++;
        }
    }

    Sum variance;
    for (size_t n = 0; n < links.size(); ++n)
    {
        variance += walkers[n].appearances * links[n].variance;
    }

    std::vector<Interval> intervals;
    intervals.reserve(links.size());
    for (Walker& walker : walkers)
    {
        const Link& link = links[intervals.size()];
        walker.recursion.AddGap(clock.Since(walker.lastEnd) + walker.firstEnd, walker.drop);
        const double squares =
            variance.Get() + walker.recursion.Close(link.SuccessWithin(walker.appearances));
        const double deliveries = walker.appearances * link.Success();
        intervals.push_back({clock.Get() / deliveries, squares / deliveries});
    }
    return intervals;
}

} // namespace ns3::aoi::detail
