// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ATTEMPT_CALENDAR_H
#define AOI_ATTEMPT_CALENDAR_H

#include <cstdint>
#include <functional>
#include <queue>
#include <vector>

namespace ns3::aoi::detail
{

/// Each node's next attempt, the earliest first. It costs O(1) an attempt, where ns-3's own queue
/// would hold an event for each node and cost O(log N).
class AttemptCalendar
{
  public:
    /// A tick, and a source.
    using Attempt = std::pair<int64_t, uint32_t>;

    /// The spacing is about the mean ticks between the attempts of all nodes together.
    AttemptCalendar(size_t nodes, double spacing);

    void Add(const Attempt& attempt);

    /// Null if there is none.
    const Attempt* FindFirst();

    void RemoveFirst()
    {
        m_due.pop();
    }

  private:
    void TurnPage();

    int64_t m_dayLength;
    int64_t m_today = -1;
    size_t m_later = 0;                        ///< The attempts in the pages
    std::vector<std::vector<Attempt>> m_pages; ///< By day, round and round
    std::priority_queue<Attempt, std::vector<Attempt>, std::greater<>> m_due; ///< Up to today
};

} // namespace ns3::aoi::detail

#endif // AOI_ATTEMPT_CALENDAR_H
