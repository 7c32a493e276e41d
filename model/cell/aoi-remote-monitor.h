// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REMOTE_MONITOR_H
#define AOI_REMOTE_MONITOR_H

#include "ns3/aoi-source-table.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <vector>

namespace ns3::aoi::detail
{

/// Carries a base station's updates to the monitor, with the delays and losses of the source table.
class RemoteMonitor : public SimpleRefCount<RemoteMonitor>
{
  public:
    /// Makes the monitor of a table. Returns null if the table keeps every age at the base station.
    static Ptr<RemoteMonitor> Of(const SourceTable& sources);

    explicit RemoteMonitor(const SourceTable& sources);

    /// Takes an update that has just reached the base station.
    void Forward(uint32_t source, Time generated);

    /// Reports each update that arrives at the monitor.
    void Listen(const Callback<void, uint32_t, Time>& listener);

    /// Fixes the stream of the losses. Returns 1, or 0 if no source has a loss.
    int64_t AssignStreams(int64_t stream);

  private:
    /// The way of one source's updates.
    struct Path
    {
        int64_t delay; ///< In ticks
        double loss;
    };

    void Arrive(uint32_t source, Time generated);

    std::vector<Path> m_paths;
    Ptr<UniformRandomVariable> m_lossDraw; ///< Null if no source has a loss
    TracedCallback<uint32_t, Time> m_arrivals;
};

} // namespace ns3::aoi::detail

#endif // AOI_REMOTE_MONITOR_H
