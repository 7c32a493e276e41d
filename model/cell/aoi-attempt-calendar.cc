// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-attempt-calendar.h"

#include <algorithm>

namespace ns3::aoi::detail
{

// A day holds about four attempts. That choice trades empty pages against a longer m_due.
AttemptCalendar::AttemptCalendar(size_t nodes, double spacing)
    : m_dayLength(static_cast<int64_t>(std::clamp(4 * spacing, 1.0, 1e18))),
      m_pages(nodes + 1)
{
}

void
AttemptCalendar::Add(const Attempt& attempt)
{
    const int64_t day = attempt.first / m_dayLength;
    if (day <= m_today)
    {
        m_due.push(attempt);
        return;
    }
    m_pages[static_cast<size_t>(day) % m_pages.size()].push_back(attempt);
    ++m_later;
}

void
AttemptCalendar::TurnPage()
{
    std::vector<Attempt>& page = m_pages[static_cast<size_t>(++m_today) % m_pages.size()];
    const auto due = std::partition(page.begin(), page.end(), [this](const Attempt& attempt) {
        return attempt.first / m_dayLength > m_today;
    });
    std::for_each(due, page.end(), [this](const Attempt& attempt) { m_due.push(attempt); });
    m_later -= page.end() - due;
    page.erase(due, page.end());
}

const AttemptCalendar::Attempt*
AttemptCalendar::FindFirst()
{
    for (size_t turned = 0; m_due.empty() && m_later > 0; ++turned)
    {
        // If a whole round of pages had nothing due, skip to the first day that has an attempt.
        if (turned == m_pages.size())
        {
            int64_t first = INT64_MAX;
            for (const std::vector<Attempt>& page : m_pages)
            {
                first = page.empty()
                            ? first
                            : std::min(first, std::min_element(page.begin(), page.end())->first);
            }
            m_today = first / m_dayLength - 1;
        }
        TurnPage();
    }
    return m_due.empty() ? nullptr : &m_due.top();
}

} // namespace ns3::aoi::detail
