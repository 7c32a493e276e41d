// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_CYCLE_H
#define AOI_TAIL_CYCLE_H

#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::aoi::detail
{

/// The repeating cycle of a source's attempts to deliver, where all slots have fixed lengths.
struct FixedCycle
{
    std::vector<double> gaps; ///< From the end of each attempt to the end of the next
    double success = 1;       ///< The share of the attempts that deliver
    /// The chance that an attempt fails although the link does not drop it. Such failures are
    /// independent of each other, and of the link.
    double otherFailure = 0;
};

/// A moment, counted from the end of the source's first slot.
struct CyclePlace
{
    double cycles = 0;
    size_t gap = 0;
    double into = 0; ///< Seconds since the gap's start
    double left = 0; ///< Seconds to the gap's end
};

/**
 * Joins any run of a cycle's gaps into one stretch, in a time logarithmic in their number.
 *
 * Rule::Then() joins two stretches, and a default Rule::Stretch is empty.
 */
template <typename Rule>
class GapTree
{
  public:
    using Stretch = typename Rule::Stretch;

    /// The function gives the stretch of each of so many gaps.
    template <typename Function>
    GapTree(Rule rule, size_t count, const Function& stretchOf)
        : m_rule(std::move(rule)),
          m_nodes(2 * count)
    {
        for (size_t k = 0; k < count; ++k)
        {
            m_nodes[count + k] = stretchOf(k);
        }
        for (size_t node = count - 1; node > 0; --node)
        {
            m_nodes[node] = m_rule.Then(m_nodes[2 * node], m_nodes[2 * node + 1]);
        }
    }

    /// The head, and then all gaps from `from` until gap `to` starts, so many cycles later.
    Stretch Extend(Stretch head, size_t from, double cycles, size_t to)
    {
        if (cycles > 0)
        {
            head = ThenGaps(head, std::exchange(from, 0), m_nodes.size() / 2);
        }
        if (cycles > 1)
        {
            head = m_rule.Then(head, WholeCycles(cycles - 1));
        }
        return ThenGaps(head, from, to);
    }

  private:
    /// The head followed by the gaps [from, to).
    Stretch ThenGaps(Stretch head, size_t from, size_t to) const
    {
        std::optional<Stretch> tail;
        for (from += m_nodes.size() / 2, to += m_nodes.size() / 2; from < to; from /= 2, to /= 2)
        {
            if (from % 2 == 1)
            {
                head = m_rule.Then(head, m_nodes[from++]);
            }
            if (to % 2 == 1)
            {
                --to;
                tail = tail ? m_rule.Then(m_nodes[to], *tail) : m_nodes[to];
            }
        }
        return tail ? m_rule.Then(head, *tail) : head;
    }

    const Stretch& WholeCycles(double count)
    {
        const auto [entry, isNew] = m_repeated.try_emplace(count);
        if (isNew)
        {
            Stretch power = ThenGaps({}, 0, m_nodes.size() / 2);
            while (count > 0)
            {
                if (std::fmod(count, 2) == 1)
                {
                    entry->second = m_rule.Then(entry->second, power);
                }
                power = m_rule.Then(power, power);
                count = std::floor(count / 2);
            }
        }
        return entry->second;
    }

    Rule m_rule;
    std::vector<Stretch> m_nodes;         ///< A segment tree, whose leaves are the gaps
    std::map<double, Stretch> m_repeated; ///< The results of WholeCycles() so far
};

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_CYCLE_H
