// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_MONITOR_H
#define AOI_CELL_MONITOR_H

#include "aoi-hour-log.h"
#include "aoi-link-watch.h"

#include <optional>

namespace ns3::aoi::detail
{

/// Records a base station's run: the slots that it gave, who transmitted in them, and the reasons
/// why the analysis does not hold. The record outlives the simulation.
class CellMonitor : public SimpleRefCount<CellMonitor>
{
  public:
    /// A listener is called for every occurrence of a reason, not only for the first.
    using Listener = LinkWatch::Report;

    /// The slots and airtime that one station has had so far.
    struct Use
    {
        uint64_t slots = 0;
        int64_t airtime = 0; ///< Ticks in which it transmitted
    };

    explicit CellMonitor(uint32_t sources);

    /// Adds a listener, and tells it the reasons that hold now. Past events are not repeated.
    void Listen(Listener listener);

    void Report(const char* reason, Effect effect = Effect::LASTING) const;

    /// Removes all listeners.
    void Clear()
    {
        m_listeners.clear();
    }

    /// Reports a reason that holds for as long as the base station runs.
    void ReportPermanent(const char* reason);

    /// Starts to inspect the links of a PollingChannel, until StopWatching().
    void StartWatching(const Medium& medium,
                       const Node& base,
                       const std::vector<PollingNetDevice*>& nodes,
                       const SourceTable& sources);
    void StopWatching(bool withPositions);

    /// Inspects all links now.
    void Inspect();

    void CountSlot(uint32_t source)
    {
        ++m_uses[source].slots;
        if (++m_slotsSinceInspection == SLOTS_PER_INSPECTION)
        {
            InspectNext();
        }
    }

    void CountAirtime(uint32_t source, bool uplink, const SlotOutcome& outcome)
    {
        m_uses.back().airtime += outcome.signal;
        (uplink ? m_uses[source] : m_uses.back()).airtime += outcome.airtime;
        if (!m_hours.empty())
        {
            LogAirtime(uplink ? m_hours[source] : m_hours.back(), outcome);
        }
    }

    /// The use of each source, followed by that of the base station.
    const std::vector<Use>& GetUses() const
    {
        return m_uses;
    }

    /// Asks the base station to call LogHours() when it starts. It does so anyway if its own cell
    /// has a budget or pauses, but a figure over several cells needs the hours of every cell.
    void RequestHours()
    {
        m_hoursRequested = true;
    }

    bool AreHoursRequested() const
    {
        return m_hoursRequested;
    }

    /// Looks for each transmitter's busiest hour from now on.
    void LogHours();

    /// For each station, in the order of GetUses(), the share of its busiest hour in which it
    /// transmitted. Empty until a whole hour has been logged.
    std::vector<double> GetBusiestHours() const;

  private:
    /// Inspecting a link costs as much as two slots, so this interval keeps the cost near 1%.
    static constexpr uint32_t SLOTS_PER_INSPECTION = 200;

    void InspectNext();
    void LogAirtime(HourLog& sender, const SlotOutcome& outcome);

    std::vector<Use> m_uses;
    std::vector<HourLog> m_hours;
    bool m_hoursRequested = false;
    int64_t m_ticksPerSecond = 0;
    int64_t m_loggedFrom = 0;
    int64_t m_loggedUntil = 0;
    uint32_t m_slotsSinceInspection = 0;
    std::vector<Listener> m_listeners;
    std::vector<const char*> m_permanentReasons;
    std::optional<LinkWatch> m_watch;
};

} // namespace ns3::aoi::detail

#endif // AOI_CELL_MONITOR_H
