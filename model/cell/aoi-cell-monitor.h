// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_MONITOR_H
#define AOI_CELL_MONITOR_H

#include "aoi-link-watch.h"

#include <optional>

namespace ns3::aoi::detail
{

/// What a base station knows of its run: the slots that it gave, and why the model does not hold.
/// It outlives the simulation.
class CellMonitor : public SimpleRefCount<CellMonitor>
{
  public:
    /// Hears of every occurrence of a reason, not only of the first.
    using Listener = LinkWatch::Report;

    explicit CellMonitor(uint32_t sources);

    /// Adds a listener, and tells it what holds now. What is over is not repeated.
    void Listen(Listener listener);

    void Report(const char* reason, Effect effect = Effect::LASTING) const;

    /// Lets go of the listeners.
    void Clear()
    {
        m_listeners.clear();
    }

    /// Reports what will hold for as long as the base station runs.
    void ReportForGood(const char* reason);

    /// Starts and stops looking at the links of a PollingChannel.
    void StartWatching(const Medium& medium,
                       const Node& base,
                       const std::vector<PollingNetDevice*>& nodes,
                       const SourceTable& sources);
    void StopWatching(bool withPositions);

    /// Looks at all links now.
    void Inspect();

    void CountSlot(uint32_t source)
    {
        ++m_slots[source];
        if (++m_slotsSinceInspection == SLOTS_PER_INSPECTION)
        {
            InspectNext();
        }
    }

    /// The slots so far, by source.
    const std::vector<uint64_t>& GetSlots() const
    {
        return m_slots;
    }

  private:
    /// Looking at a link costs as much as two slots, so this keeps it near 1%.
    static constexpr uint32_t SLOTS_PER_INSPECTION = 200;

    void InspectNext();

    std::vector<uint64_t> m_slots;
    uint32_t m_slotsSinceInspection = 0;
    std::vector<Listener> m_listeners;
    std::vector<const char*> m_forGood;
    std::optional<LinkWatch> m_watch;
};

} // namespace ns3::aoi::detail

#endif // AOI_CELL_MONITOR_H
