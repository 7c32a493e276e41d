// SPDX-License-Identifier: GPL-2.0-only

// The exact distribution of the age for fixed slots; see "The distribution" in doc/mathematics.rst.
//
// A delivery at the source's slot k is still the newest r seconds later with the chance w_k(r) that
// all its attempts since have failed. The age is the service time s, plus that r, plus the age H of
// the held sample. So, with deliveries on a share u of the slots in a cycle T,
//
//     P(age > s + y) = u / T * sum over k of the integral of w_k(r) P(H > y - r) dr.
//
// Every term is positive, so the far tail keeps its relative accuracy.

#include "../../aoi-numerics.h"
#include "../aoi-extras.h"
#include "aoi-tail-losses.h"
#include "aoi-tail-query.h"

#include <algorithm>
#include <limits>

namespace ns3::aoi::detail
{

namespace
{

/// The integral of w(r) P(H > y - r) up to y.
template <typename Losses>
class HeldSampleIntegral
{
  public:
    using Passage = typename Losses::Passage;
    using Value = typename Losses::Value;

    HeldSampleIntegral(const Source& source, const FixedCycle& cycle, const Losses& losses)
        : m_rule{losses, source.sampleInterval, source.sampling == Sampling::PERIODIC},
          m_tree(m_rule, cycle.gaps.size(), [&](size_t gap) {
              return m_rule.Plain(cycle.gaps[gap], losses.GetAttempt(gap));
          })
    {
    }

    /// The first r at which P(H > y - r) is not 0.
    double GetStart(double y) const
    {
        return m_rule.periodic ? std::max(0.0, y - m_rule.interval) : 0;
    }

    /// The integral from the place of GetStart(y) to the place of y, with this w at the start.
    double Get(const Value& survival, const CyclePlace& from, const CyclePlace& to, double y)
    {
        const Stretch all = Between(from, to);
        const double area = Losses::Expect(survival, all.area);
        const double moment = Losses::Expect(survival, all.moment);
        const double interval = m_rule.interval;
        return m_rule.periodic
                   ? std::min(area, (moment + std::max(0.0, interval - y) * area) / interval)
                   : moment;
    }

  private:
    struct Rule
    {
        /// A stretch of time over which w falls from 1.
        struct Stretch
        {
            double length = 0;
            Passage passage{};
            Value area{0}; ///< The integral of w
            /// The integral of w r if periodic, else of w exp((r - length) / interval).
            Value moment{0};
        };

        Stretch Plain(double length, const Passage& atEnd = {}) const
        {
            const double moment =
                periodic ? length * length / 2 : -interval * std::expm1(-length / interval);
            return {length, atEnd, Value(length), Value(moment)};
        }

        Stretch Then(const Stretch& first, const Stretch& second) const
        {
            const Value area = losses.Weigh(first.passage, second.area);
            const Value moment = losses.Weigh(first.passage, second.moment);
            return {first.length + second.length,
                    Losses::Then(first.passage, second.passage),
                    first.area + area,
                    periodic ? first.moment + moment + area * first.length
                             : first.moment * std::exp(-second.length / interval) + moment};
        }

        const Losses& losses;
        double interval;
        bool periodic;
    };

    using Stretch = typename Rule::Stretch;

    Stretch Between(const CyclePlace& from, const CyclePlace& to)
    {
        if (to.cycles < from.cycles || (to.cycles == from.cycles && to.gap <= from.gap))
        {
            const bool sameGap = to.cycles == from.cycles && to.gap == from.gap;
            return m_rule.Plain(sameGap ? std::max(0.0, to.into - from.into) : 0);
        }
        const Stretch head = m_rule.Plain(from.left, m_rule.losses.GetAttempt(from.gap));
        return m_rule.Then(m_tree.Extend(head, from.gap + 1, to.cycles - from.cycles, to.gap),
                           m_rule.Plain(to.into));
    }

    Rule m_rule;
    GapTree<Rule> m_tree;
};

/// One source's exceedance and quantiles, with either class of aoi-tail-losses.h.
template <typename Losses>
class FixedTail
{
  public:
    using Value = typename Losses::Value;

    FixedTail(const Source& source, const FixedCycle& cycle)
        : m_losses(source, cycle),
          m_success(cycle.success),
          m_service(source.meanService),
          m_starts(1),
          m_later(cycle.gaps.size())
    {
        const size_t count = cycle.gaps.size();
        Sum clock;
        for (const double gap : cycle.gaps)
        {
            clock += gap;
            m_starts.push_back(clock.Get());
        }
        Value next = m_losses.GetMeanWait();
        for (size_t k = count; k-- > 0;)
        {
            m_later[k] = m_losses.Weigh(m_losses.GetAttempt(k), next);
            next = Value(cycle.gaps[k]) + m_later[k];
        }
        m_typical = source.sampleInterval + clock.Get() / (count * cycle.success);
        if (source.sampleInterval > 0)
        {
            m_held.emplace(source, cycle, m_losses);
        }
        m_bounded = source.dropProbability == 0 && cycle.otherFailure == 0 &&
                    (!m_held || source.sampling == Sampling::PERIODIC);
    }

    void Answer(TailQuery& query)
    {
        if (query.IsQuantile())
        {
            query.quantile = GetQuantile(query);
        }
        else
        {
            query.exceedance = GetExceedance(query.threshold);
        }
    }

  private:
    AgeExceedance GetExceedance(double threshold)
    {
        constexpr double EPSILON = std::numeric_limits<double>::epsilon();
        constexpr double UNDERFLOW_LIMIT = 1e-200;
        if (threshold <= m_service)
        {
            return {1, 0};
        }
        // Rounding moves the slots' ends a little. The exceedance is monotone, so that is bounded.
        const double shift = 8 * EPSILON * (threshold + m_starts.back());
        const double value = Above(threshold);
        const double most = Above(threshold - shift);
        const double moved = std::max(most - value, value - Above(threshold + shift));
        const double attempts = Span(threshold) / m_starts.back() * m_later.size();
        const double rounded = EPSILON * m_losses.GetRounding(attempts) * most;
        return {value, std::min(1.0, moved + rounded + (m_bounded ? 0 : UNDERFLOW_LIMIT))};
    }

    std::optional<double> GetQuantile(const TailQuery& query)
    {
        const auto excess = [&](double age) { return Above(age) - (1 - query.level); };
        double low = m_service;
        double atLow = excess(low);
        double high = m_service + m_typical;
        double atHigh = excess(high);
        while (atHigh > 0)
        {
            low = high;
            atLow = atHigh;
            high *= 2;
            atHigh = excess(high);
        }
        const double age = low < high ? FindCrossing(excess, low, high, atLow, atHigh, 50) : low;
        return query.IsBetween(GetExceedance(age * (1 - QUANTILE_TOLERANCE)),
                               GetExceedance(age * (1 + QUANTILE_TOLERANCE)))
                   ? std::optional(age)
                   : std::nullopt;
    }

    /// Follows the moment that lies a constant time after each of the source's slots in turn.
    class OffsetCursor
    {
      public:
        OffsetCursor(const std::vector<double>& starts, double lead)
            : m_starts(starts),
              m_rest(std::fmod(lead, starts.back()))
        {
            m_place.cycles = std::round((lead - m_rest) / starts.back());
        }

        const CyclePlace& After(size_t slot)
        {
            while (Time(slot) >= m_starts[m_place.gap + 1])
            {
                if (++m_place.gap + 1 == m_starts.size())
                {
                    m_place.gap = 0;
                    m_place.cycles += 1;
                    m_wrapped += m_starts.back();
                }
            }
            m_place.into = Time(slot) - m_starts[m_place.gap];
            m_place.left = m_starts[m_place.gap + 1] - Time(slot);
            return m_place;
        }

      private:
        double Time(size_t slot) const
        {
            return m_starts[slot] + m_rest - m_wrapped;
        }

        const std::vector<double>& m_starts;
        double m_rest;
        double m_wrapped = 0;
        CyclePlace m_place;
    };

    /// The time y for which a delivery may stay the newest before the age is above a threshold.
    double Span(double threshold) const
    {
        // After this many cycles the probability is 0, and a larger count would overflow.
        return std::min(threshold - m_service, 1e200 * m_starts.back());
    }

    double Above(double threshold)
    {
        const double y = Span(threshold);
        if (y <= 0)
        {
            return 1;
        }
        OffsetCursor ends(m_starts, y);
        OffsetCursor begins(m_starts, m_held ? m_held->GetStart(y) : 0);
        Sum time;
        for (size_t k = 0; k < m_later.size(); ++k)
        {
            const CyclePlace& end = ends.After(k);
            time += Losses::Expect(m_losses.SurvivalTo(end, k), Value(end.left) + m_later[end.gap]);
            if (m_held)
            {
                const CyclePlace& begin = begins.After(k);
                time += m_held->Get(m_losses.SurvivalTo(begin, k), begin, end, y);
            }
        }
        return std::min(1.0, time.Get() * m_success / m_starts.back());
    }

    Losses m_losses;
    double m_success;
    double m_service;
    double m_typical;
    bool m_bounded;               ///< Whether the age has a maximum
    std::vector<double> m_starts; ///< The start of each gap, and then the cycle's length
    std::vector<Value> m_later;   ///< The mean wait for a delivery beyond each gap's end
    std::optional<HeldSampleIntegral<Losses>> m_held;
};

/// Finds each source's FixedCycle in a schedule.
class FixedSchedule
{
  public:
    explicit FixedSchedule(const TailModel& model)
        : m_model(model),
          m_places(model.GetTable().GetN()),
          m_clock(model.GetPattern().size() + 1)
    {
        for (size_t k = 0; k + 1 < m_clock.size(); ++k)
        {
            m_places[model.GetPattern()[k]].push_back(k);
            m_clock[k + 1] = m_clock[k];
            m_clock[k + 1] += Slot(model.GetPattern()[k]) + model.GetPause(k);
        }
    }

    FixedCycle GetCycle(uint32_t source) const
    {
        const Source& row = m_model.GetTable()[source];
        FixedCycle cycle{{}, m_model.GetSuccess(source), FailureWhileUp(row)};
        if (m_model.IsCyclic())
        {
            // The first gap wraps round the end of the cycle.
            uint32_t from = m_places[source].back() + 1;
            for (const uint32_t to : m_places[source])
            {
                const double between =
                    from <= to ? m_clock[to].Since(m_clock[from])
                               : m_clock.back().Since(m_clock[from]) + m_clock[to].Get();
                cycle.gaps.push_back(m_model.GetPause(from - 1) + between + Slot(source));
                from = to + 1;
            }
        }
        else
        {
            // Under P-GAW with equal slots, every slot is an attempt for every source.
            const double share = m_model.GetShare(source);
            cycle.gaps = {Slot(source)};
            cycle.success *= share;
            cycle.otherFailure =
                (share < 0.5 ? 1 - share : OtherShares(source)) + share * cycle.otherFailure;
        }
        return cycle;
    }

  private:
    double Slot(uint32_t source) const
    {
        return m_model.GetTable().GetPollTimeOf(source) +
               m_model.GetKinds()[m_model.GetKindOf(source)].mean;
    }

    double OtherShares(uint32_t source) const
    {
        Sum others;
        for (uint32_t n = 0; n < m_model.GetTable().GetN(); ++n)
        {
            others += n == source ? 0 : m_model.GetShare(n);
        }
        return others.Get();
    }

    const TailModel& m_model;
    std::vector<std::vector<uint32_t>> m_places; ///< The positions of each source's slots
    std::vector<Sum> m_clock;                    ///< The time at the start of each slot
};

} // namespace

void
SumTails(const TailModel& model, std::vector<TailQuery>& queries)
{
    const FixedSchedule schedule(model);
    for (auto query = queries.begin(); query != queries.end();)
    {
        const uint32_t source = query->source;
        const FixedCycle cycle = schedule.GetCycle(source);
        const auto answerWith = [&](auto&& tail) {
            for (; query != queries.end() && query->source == source; ++query)
            {
                tail.Answer(*query);
            }
        };
        const Source& row = model.GetTable()[source];
        if (IsBursty(row))
        {
            answerWith(FixedTail<BurstyLosses>(row, cycle));
        }
        else
        {
            answerWith(FixedTail<IndependentLosses>(row, cycle));
        }
    }
}

double
WorkToSumAll(const TailModel& model)
{
    // Rough estimates: the sums for one source, and the work of a sum for each of its slots.
    constexpr double SUMS = 50;
    double work = 0;
    for (uint32_t n = 0; n < model.GetTable().GetN(); ++n)
    {
        const Source& row = model.GetTable()[n];
        const double perSlot = (row.sampleInterval > 0 ? 150 : 10) + (IsBursty(row) ? 50 : 0);
        work += SUMS * perSlot * std::max(1.0, model.GetShare(n) * model.GetPattern().size());
    }
    return work;
}

} // namespace ns3::aoi::detail
