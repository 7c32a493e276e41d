// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-hour-log.h"

#include <algorithm>

namespace ns3::aoi::detail
{

void
HourLog::Add(int64_t start, int64_t end, int64_t ticksPerSecond)
{
    if (end == start)
    {
        return;
    }
    if (m_stretches.empty() || end - m_stretches.back().start > ticksPerSecond)
    {
        m_stretches.push_back({start, start, 0});
    }
    m_stretches.back().end = end;
    m_stretches.back().airtime += end - start;
    m_airtime += end - start;

    // It is enough to check the hours that end with a transmission: one of them is the busiest.
    const int64_t opens = end - SECONDS * ticksPerSecond;
    for (; m_stretches[m_first].end <= opens; ++m_first)
    {
        m_airtime -= m_stretches[m_first].airtime;
    }
    const Stretch& oldest = m_stretches[m_first];
    const int64_t outside = std::max<int64_t>(0, oldest.airtime - (oldest.end - opens));
    m_busiest = std::max(m_busiest, m_airtime - outside);

    if (2 * m_first > m_stretches.size())
    {
        m_stretches.erase(m_stretches.begin(),
                          m_stretches.begin() + static_cast<ptrdiff_t>(m_first));
        m_first = 0;
    }
}

} // namespace ns3::aoi::detail
