// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-remote-monitor.h"

#include "../scheduler/analysis/aoi-extras.h"

#include "ns3/aoi-clock.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aoi::detail
{

NS_LOG_COMPONENT_DEFINE("AoiRemoteMonitor");

Ptr<RemoteMonitor>
RemoteMonitor::Of(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), IsMonitored) ? Create<RemoteMonitor>(sources)
                                                              : Ptr<RemoteMonitor>();
}

RemoteMonitor::RemoteMonitor(const SourceTable& sources)
{
    for (const Source& row : sources.GetSources())
    {
        m_paths.push_back(
            {ToTime(MonitorDelay(row), "a monitor_delay").GetTimeStep(), MonitorLoss(row)});
    }
    if (HasMonitorLoss(sources))
    {
        m_lossDraw = CreateObject<UniformRandomVariable>();
    }
}

void
RemoteMonitor::Forward(uint32_t source, Time generated)
{
    const auto [delay, loss] = m_paths[source];
    if (loss > 0 && m_lossDraw->GetValue(0, 1) < loss)
    {
        NS_LOG_INFO("update of source " << source << " lost on the way to the monitor");
    }
    else if (delay == 0)
    {
        Arrive(source, generated);
    }
    else if (delay <= INT64_MAX - Simulator::Now().GetTimeStep())
    {
        Simulator::Schedule(TimeStep(delay),
                            &RemoteMonitor::Arrive,
                            Ptr<RemoteMonitor>(this),
                            source,
                            generated);
    }
}

void
RemoteMonitor::Listen(const Callback<void, uint32_t, Time>& listener)
{
    m_arrivals.ConnectWithoutContext(listener);
}

int64_t
RemoteMonitor::AssignStreams(int64_t stream)
{
    if (!m_lossDraw)
    {
        return 0;
    }
    m_lossDraw->SetStream(stream);
    return 1;
}

void
RemoteMonitor::Arrive(uint32_t source, Time generated)
{
    NS_LOG_INFO("update of source " << source << " reaches the monitor");
    m_arrivals(source, generated);
}

} // namespace ns3::aoi::detail
