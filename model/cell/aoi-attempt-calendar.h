// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ATTEMPT_CALENDAR_H
#define AOI_ATTEMPT_CALENDAR_H

#include <cstdint>
#include <functional>
#include <queue>
#include <vector>

namespace ns3::aoi::detail
{

/// A calendar queue that holds each node's next attempt to send. Time is cut into days, and a ring
/// of pages holds the attempts of each day. An attempt costs O(1), whereas ns-3's own queue would
/// hold an event for each node and cost O(log N).
class AttemptCalendar
{
  public:
    /// The tick at which an attempt begins, and its source.
    using Attempt = std::pair<int64_t, uint32_t>;

    /// `spacing` is roughly the mean number of ticks between attempts, over all nodes together.
    AttemptCalendar(size_t nodes, double spacing);

    void Add(const Attempt& attempt);

    /// The earliest attempt, or null if there is none.
    const Attempt* FindFirst();

    void RemoveFirst()
    {
        m_due.pop();
    }

  private:
    void TurnPage();

    int64_t m_dayLength;
    int64_t m_today = -1;
    size_t m_later = 0;                        ///< The number of attempts in m_pages
    std::vector<std::vector<Attempt>> m_pages; ///< Later attempts, by day modulo the size
    /// The attempts up to the end of today.
    std::priority_queue<Attempt, std::vector<Attempt>, std::greater<>> m_due;
};

} // namespace ns3::aoi::detail

#endif // AOI_ATTEMPT_CALENDAR_H
