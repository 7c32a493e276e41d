// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-cell-monitor.h"

#include "ns3/aoi-clock.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aoi::detail
{

CellMonitor::CellMonitor(uint32_t sources)
    : m_uses(sources + 1)
{
}

void
CellMonitor::Listen(Listener listener)
{
    for (const char* reason : m_permanentReasons)
    {
        listener(reason, Effect::LASTING);
    }
    m_listeners.push_back(std::move(listener));
    Inspect();
}

void
CellMonitor::Report(const char* reason, Effect effect) const
{
    // The loop runs over a copy, because a listener may install a tracer, which adds a listener.
    for (const Listener& listener : std::vector(m_listeners))
    {
        listener(reason, effect);
    }
}

void
CellMonitor::ReportPermanent(const char* reason)
{
    m_permanentReasons.push_back(reason);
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
CellMonitor::LogHours()
{
    // At a resolution of femtoseconds the clock ends within three hours, so no hours are logged.
    if (TicksPerSecond() * HourLog::SECONDS < LAST_TICK / 4)
    {
        m_hours.resize(m_uses.size());
        m_ticksPerSecond = std::llround(TicksPerSecond());
        m_loggedFrom = Simulator::Now().GetTimeStep();
    }
}

void
CellMonitor::LogAirtime(HourLog& sender, const SlotOutcome& outcome)
{
    const int64_t end = Simulator::Now().GetTimeStep();
    const int64_t start = end - outcome.length;
    m_hours.back().Add(start, start + outcome.signal, m_ticksPerSecond);
    sender.Add(end - outcome.airtime, end, m_ticksPerSecond);
    m_loggedUntil = end;
}

std::vector<double>
CellMonitor::GetBusiestHours() const
{
    const int64_t hour = HourLog::SECONDS * m_ticksPerSecond;
    std::vector<double> shares;
    for (size_t k = 0; m_loggedUntil - m_loggedFrom >= hour && k < m_hours.size(); ++k)
    {
        shares.push_back(static_cast<double>(m_hours[k].GetBusiest()) / static_cast<double>(hour));
    }
    return shares;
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
