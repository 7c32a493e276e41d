// SPDX-License-Identifier: GPL-2.0-only

// A swap moves the ends of two slots and nothing else. The age is quadratic in those ends (see
// Gaps), so a slope for each slot and a curvature for each source price a swap exactly in O(1).

#include "aoi-polish.h"

#include "../aoi-numerics.h"
#include "aoi-gaps.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// A move's effect on a slot's slope is dropped once losses have damped it this much.
constexpr double FADED = 1e-6;

/// A swap must gain this share of its own curvature cost, or rounding could swap back and forth.
constexpr double MARGIN = 1e-4;

/// Slope updates that take as long as visiting one slot.
constexpr uint64_t UPDATES_PER_VISIT = 8;

class Polisher
{
  public:
    Polisher(const Links& links, Pattern& pattern, const std::vector<double>& pauses)
        : m_pattern(pattern),
          m_pauses(pauses),
          m_gaps(links, pattern, pauses),
          m_slopes(std::move(m_gaps.length))
    {
        m_sources.reserve(links.size());
        for (uint32_t n = 0; n < links.size(); ++n)
        {
            const Link& link = links[n];
            const uint32_t count = m_gaps.CountOf(n);
            const double own = 2 * link.weight * link.Success();
            const double coupling = own / 2 * link.Success() / OneMinusPower(link.drop, count);
            const double curvature =
                count == 1 ? 0 : own - 2 * coupling * std::pow(link.drop, count - 1);
            m_sources.push_back({link.slot, curvature, coupling, link.drop});
            for (uint32_t entry = m_gaps.start[n]; entry < m_gaps.start[n + 1]; ++entry)
            {
                m_slopes[entry] =
                    link.weight * (m_gaps.pull[entry] - m_gaps.pull[m_gaps.After(n, entry)]);
            }
        }
    }

    /// Tries each pair of neighbours once, and tells whether any swap was made.
    bool Sweep(bool forward)
    {
        const size_t size = m_pattern.size();
        bool swapped = false;
        for (size_t step = 0; step < size; ++step)
        {
            const size_t k = forward ? step : size - 1 - step;
            swapped |= TrySwap(k, k + 1 == size ? 0 : k + 1);
        }
        m_updates += size * UPDATES_PER_VISIT;
        return swapped;
    }

    uint64_t GetWork() const
    {
        return m_updates / UPDATES_PER_VISIT;
    }

  private:
    struct Terms
    {
        double slot;
        double curvature;
        double coupling; ///< How a move tilts the source's next and previous slots
        double drop;
    };

    bool TrySwap(size_t left, size_t right)
    {
        const uint32_t a = m_pattern[left];
        const uint32_t b = m_pattern[right];
        if (a == b)
        {
            return false;
        }
        const double between = m_pauses.empty() ? 0 : m_pauses[left];
        const double later = m_sources[b].slot + between;
        const double earlier = m_sources[a].slot + between;
        uint32_t& entryA = m_gaps.entryOfSlot[left];
        uint32_t& entryB = m_gaps.entryOfSlot[right];
        const double cost =
            m_sources[a].curvature * later * later + m_sources[b].curvature * earlier * earlier;
        const double gain = 2 * (m_slopes[entryB] * earlier - m_slopes[entryA] * later);
        if (gain <= cost * (1 + MARGIN))
        {
            return false;
        }
        Move(a, entryA, later);
        Move(b, entryB, -earlier);
        std::swap(entryA, entryB);
        std::swap(m_pattern[left], m_pattern[right]);
        return true;
    }

    void Move(uint32_t source, uint32_t entry, double shift)
    {
        const Terms& terms = m_sources[source];
        m_slopes[entry] += shift * terms.curvature;
        const uint32_t first = m_gaps.start[source];
        const uint32_t last = m_gaps.start[source + 1] - 1;
        uint32_t ahead = entry;
        uint32_t behind = entry;
        double damping = 1;
        for (uint32_t distance = first; distance < last && damping > FADED; ++distance)
        {
            ahead = ahead == last ? first : ahead + 1;
            behind = behind == first ? last : behind - 1;
            m_slopes[ahead] -= shift * terms.coupling * damping;
            m_slopes[behind] -= shift * terms.coupling * damping;
            damping *= terms.drop;
            m_updates += 2;
        }
    }

    Pattern& m_pattern;
    const std::vector<double>& m_pauses;
    Gaps m_gaps;
    std::vector<double> m_slopes; ///< Half the weighted Q's derivative by each slot's end
    std::vector<Terms> m_sources;
    uint64_t m_updates = 0;
};

} // namespace

uint64_t
Polish(const Links& links, Pattern& pattern, uint32_t maxSweeps, const std::vector<double>& pauses)
{
    Polisher polisher(links, pattern, pauses);
    const uint64_t allowance = uint64_t{maxSweeps} * pattern.size();
    for (bool forward = true; polisher.GetWork() < allowance && polisher.Sweep(forward);)
    {
        forward = !forward;
    }
    return polisher.GetWork();
}

} // namespace ns3::aoi::detail
