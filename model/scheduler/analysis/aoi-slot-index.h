// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_INDEX_H
#define AOI_SLOT_INDEX_H

#include "ns3/aoi-pattern.h"

#include <numeric>
#include <vector>

namespace ns3::aoi::detail
{

/// The positions of each source's slots in a valid pattern.
class SlotIndex
{
  public:
    SlotIndex(const Pattern& pattern, size_t sources)
        : m_begins(sources + 1),
          m_places(pattern.size())
    {
        for (const uint32_t source : pattern)
        {
            ++m_begins[source];
        }
        std::partial_sum(m_begins.begin(), m_begins.end(), m_begins.begin());
        for (auto place = static_cast<uint32_t>(pattern.size()); place-- > 0;)
        {
            m_places[--m_begins[pattern[place]]] = place;
        }
    }

    uint32_t Count(size_t source) const
    {
        return m_begins[source + 1] - m_begins[source];
    }

    /// Calls visit(from, to) for the slots [from, to) before each of the source's own slots. If
    /// from > to, the range wraps round the end of the cycle.
    template <typename Visit>
    void ForEachGap(size_t source, Visit visit) const
    {
        uint32_t last = m_places[m_begins[source + 1] - 1];
        for (uint32_t k = m_begins[source]; k < m_begins[source + 1]; ++k)
        {
            visit(last + 1, m_places[k]);
            last = m_places[k];
        }
    }

  private:
    std::vector<uint32_t> m_begins;
    std::vector<uint32_t> m_places;
};

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_INDEX_H
