// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-cell-monitor.h"

#include <utility>

namespace ns3::aoi::detail
{

CellMonitor::CellMonitor(uint32_t sources)
    : m_slots(sources)
{
}

void
CellMonitor::Listen(Listener listener)
{
    for (const char* reason : m_forGood)
    {
        listener(reason, Effect::LASTING);
    }
    m_listeners.push_back(std::move(listener));
    Inspect();
}

void
CellMonitor::Report(const char* reason, Effect effect) const
{
    // By index and by value, since a listener may install a tracer.
    for (size_t k = 0, count = m_listeners.size(); k < count; ++k)
    {
        const Listener listener = m_listeners[k];
        listener(reason, effect);
    }
}

void
CellMonitor::ReportForGood(const char* reason)
{
    m_forGood.push_back(reason);
    Report(reason);
}

void
CellMonitor::StartWatching(const Medium& medium,
                           const Node& base,
                           const std::vector<PollingNetDevice*>& nodes,
                           const SourceTable& sources)
{
    m_watch.emplace(medium, base, nodes, sources, [this](const char* reason, Effect effect) {
        Report(reason, effect);
    });
}

void
CellMonitor::StopWatching(bool withPositions)
{
    if (m_watch)
    {
        m_watch->InspectAll(withPositions);
    }
    m_watch.reset();
}

void
CellMonitor::Inspect()
{
    if (m_watch)
    {
        m_watch->InspectAll(true);
    }
}

void
CellMonitor::InspectNext()
{
    m_slotsSinceInspection = 0;
    if (m_watch)
    {
        m_watch->InspectNext();
    }
}

} // namespace ns3::aoi::detail
