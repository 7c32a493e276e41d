// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_H
#define AOI_CELL_H

#include "../model/scheduler/aoi-monitor.h"

#include "ns3/aoi-base-station-application.h"
#include "ns3/aoi-error.h"
#include "ns3/application-container.h"

#include <algorithm>

namespace ns3::aoi::detail
{

/// The number of random streams reserved for one of several cells: five for each link, one for the
/// samplers, one for the policy, and one for a monitor that loses updates.
inline int64_t
StreamsOfCell(const SourceTable& sources, size_t cell)
{
    const std::vector<uint32_t>& rows = sources.GetCells()[cell].rows;
    const auto loses = [&](uint32_t row) { return MonitorLoss(sources[row]) > 0; };
    return 5 * static_cast<int64_t>(rows.size()) + 2 +
           (std::any_of(rows.begin(), rows.end(), loses) ? 1 : 0);
}

/// The base station of what a PollingHelper installed. Throws if the container is anything else.
inline Ptr<BaseStationApplication>
BaseStationOf(const ApplicationContainer& cell)
{
    auto baseStation = cell.GetN() > 0 ? DynamicCast<BaseStationApplication>(cell.Get(0))
                                       : Ptr<BaseStationApplication>();
    if (!baseStation || cell.GetN() != baseStation->GetSources().GetN() + 1)
    {
        Fail("expected the applications of one cell, as a PollingHelper returned them");
    }
    if (!baseStation->GetDevice())
    {
        Fail("this cell ended with Simulator::Destroy(); install a new one");
    }
    return baseStation;
}

} // namespace ns3::aoi::detail

#endif // AOI_CELL_H
