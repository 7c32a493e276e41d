// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-presence-plan.h"

#include <algorithm>
#include <tuple>

namespace ns3::aoi::detail
{

namespace
{

/// Reaches the start and stop events, which an Application shows to its subclasses only. The
/// attributes StartTime and StopTime would not do, since they count from the application's
/// initialisation, whose time ns-3 does not keep.
struct ApplicationAccess : Application
{
    static std::pair<int64_t, int64_t> GetTimes(const Application& application)
    {
        const auto start =
            static_cast<int64_t>((application.*&ApplicationAccess::m_startEvent).GetTs());
        const EventId& event = application.*&ApplicationAccess::m_stopEvent;
        const auto stop = static_cast<int64_t>(event.GetTs());
        return {start, event.PeekEventImpl() != nullptr && stop >= start ? stop : INT64_MAX};
    }
};

} // namespace

std::pair<int64_t, int64_t>
GetRunningTimes(const Application& application)
{
    return ApplicationAccess::GetTimes(application);
}

void
PresencePlan::Follow(uint32_t source, Ptr<Application> application, int64_t now)
{
    m_unread.emplace_back(source, application);
    m_since = now;
}

void
PresencePlan::Release(uint32_t source)
{
    m_released.insert(source);
}

int64_t
PresencePlan::GetQuietUntil() const
{
    if (!m_unread.empty() || m_changes.empty())
    {
        return m_unread.empty() ? INT64_MAX : -1;
    }
    // A source is present at the ticks of its start and its stop, whatever the order of events.
    return m_changes.back().time - (m_changes.back().present ? 1 : 0);
}

std::optional<PresencePlan::Change>
PresencePlan::TakeDue(int64_t now)
{
    ReadApplications(now);
    while (m_unread.empty() && now > GetQuietUntil())
    {
        Change change = m_changes.back();
        m_changes.pop_back();
        change.time = std::max(change.time, m_since);
        if (m_released.count(change.source) == 0)
        {
            return change;
        }
    }
    return std::nullopt;
}

void
PresencePlan::ReadApplications(int64_t now)
{
    // ns-3 initialises an application at the tick at which it is added to a node. One that is on no
    // node has no events, so its source is always present.
    const auto isReady = [](const auto& entry) { return entry.second->IsInitialized(); };
    if (m_unread.empty() ||
        (now == m_since && !std::all_of(m_unread.rbegin(), m_unread.rend(), isReady)))
    {
        return;
    }
    for (auto entry = m_unread.begin(); entry != m_unread.end();)
    {
        const uint32_t source = entry->first;
        int64_t first = INT64_MAX;
        int64_t last = 0;
        for (; entry != m_unread.end() && entry->first == source; ++entry)
        {
            const auto [start, stop] = GetRunningTimes(*entry->second);
            first = std::min(first, start);
            last = std::max(last, stop);
        }
        if (first > m_since || last < m_since)
        {
            // This change is dated before the present tick, so that it is due at once.
            m_changes.push_back({m_since - 1, source, false});
        }
        if (first > m_since)
        {
            m_changes.push_back({first, source, true});
        }
        if (last >= m_since && last != INT64_MAX)
        {
            m_changes.push_back({last, source, false});
        }
    }
    m_unread = decltype(m_unread)();
    std::sort(m_changes.begin(), m_changes.end(), [](const Change& a, const Change& b) {
        return std::tuple(a.time, !a.present, a.source) > std::tuple(b.time, !b.present, b.source);
    });
}

} // namespace ns3::aoi::detail
