// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BASE_STATION_APPLICATION_H
#define AOI_BASE_STATION_APPLICATION_H

#include "aoi-node-application.h"
#include "aoi-polling-application.h"
#include "aoi-slot-owner.h"

#include "ns3/aoi-polling-policy.h"
#include "ns3/aoi-source-table.h"
#include "ns3/event-id.h"

#include <memory>
#include <optional>
#include <set>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

namespace detail
{
class CellMonitor;
class Contention;
class Medium;
class Prefetcher;
class RemoteMonitor;
} // namespace detail

/**
 * A base station: it asks its policy whose slot is next, and polls that node or sends to it.
 *
 * A PollingChannel tells the base station when a slot is over. On any other device, an uplink slot
 * ends with the answer or at its limit, and a downlink slot always lasts until its limit. The limit
 * is the source's poll time plus its timeout, or the attribute Timeout if it has no timeout. An
 * answer that comes after its slot is still delivered, but does not end the present slot.
 *
 * With timed access the base station sends nothing. It still opens each slot, because it stands for
 * the clock that all nodes of the cell share. A slot then lasts the table's guard and service time.
 */
class BaseStationApplication : public PollingApplication, private detail::SlotOwner
{
  public:
    /// Returns the TypeId, with its attributes and its trace sources.
    static TypeId GetTypeId();

    BaseStationApplication();
    ~BaseStationApplication() override;

    /// The signature of the trace sources Slot and Loss.
    using SlotTracedCallback = void (*)(uint32_t source);
    /// The signature of the trace source Cycle.
    using CycleTracedCallback = void (*)(uint64_t slotsSoFar);
    /// The signature of the trace source OutsideModel.
    using ReasonTracedCallback = void (*)(const std::string& reason);
    /// The signature of the trace source Stopped.
    using StoppedTracedCallback = void (*)();

    /// Gives the base station its cell: an address for each row of the table, and a policy.
    void Setup(Ptr<NetDevice> device,
               std::vector<Address> nodes,
               const SourceTable& sources,
               Ptr<PollingPolicy> policy,
               Scenario scenario);

    /// The source table given to Setup(), with its scenario set to the one given there.
    const SourceTable& GetSources() const;

    /// The policy given to Setup().
    Ptr<PollingPolicy> GetPolicy() const;

    /// The scenario given to Setup().
    Scenario GetScenario() const;

    /// Tells the policy of a downlink delivery. Connect it to each node's trace source Delivery.
    void NotifyIdealFeedback(uint32_t source, Time generated);

    /// @internal The longest slot of this source on devices other than a PollingNetDevice.
    Time GetSlotLimit(uint32_t source) const;

    /// @internal Sets each source's application, which timed access needs on other devices.
    void SetTimedNodes(std::vector<Ptr<NodeApplication>> nodes);

    /// @internal The counts and caveats of this base station's run. Null before Setup().
    Ptr<detail::CellMonitor> GetMonitor() const;

    /// @internal The monitor that the table puts behind the base station; null if it has none.
    Ptr<detail::RemoteMonitor> GetRemoteMonitor() const;

  private:
    void DoDispose() override;
    void StartApplication() override;
    void StopApplication() override;
    void OnGrant(const Address& peer) override;
    void OnHeader(const detail::Update& header, const detail::CellTag* tag) override;
    void OnSlotEnd(const detail::SlotOutcome& outcome) override;
    void OnOutsideModel(const char* reason) override;
    void OnTeardown() override;
    void OnPolicyChange();
    void OnTimeout();

    void CancelWhatIsDue();
    void OpenFirstSlot();
    void CountSlot();
    void BeginSlot();
    void NoteOutcome(uint32_t source, const detail::SlotOutcome& outcome);
    void OpenSlot();
    void OpenSlotAfterPause();
    void OpenSlotOnOtherDevice();
    void OpenTimedSlotOnOtherDevice();
    void LetNodeSend(uint32_t source);

    std::optional<SourceTable> m_sources;   ///< The cell's table, for policy and tracer
    std::vector<Address> m_addresses;       ///< The address of each source's node
    Ptr<PollingPolicy> m_policy;            ///< Chooses the source of each slot
    Scenario m_scenario = Scenario::UPLINK; ///< Uplink or downlink
    Ptr<detail::CellMonitor> m_monitor;     ///< Counts slots and collects caveats
    Ptr<detail::RemoteMonitor> m_remote;    ///< See GetRemoteMonitor()

    detail::Medium* m_medium = nullptr;               ///< Runs the slots; null on other devices
    detail::Station* m_station = nullptr;             ///< The base station's device on m_medium
    std::vector<PollingNetDevice*> m_stations;        ///< Each source's device on m_medium
    std::unique_ptr<detail::Prefetcher> m_prefetcher; ///< Speeds up a large cell that has a pattern
    std::unique_ptr<detail::Contention> m_contention; ///< Replaces slots under random access

    uint32_t m_source = 0;        ///< The source that has the present slot
    uint64_t m_slots = 0;         ///< The number of slots opened so far
    uint64_t m_nextCycle = 0;     ///< The value of m_slots at which the next cycle begins
    int64_t m_pause = 0;          ///< The pause after the present slot, in ticks
    bool m_timed = false;         ///< Whether the table has timed access
    bool m_learns = false;        ///< Whether the policy needs feedback
    bool m_idealFeedback = false; ///< The attribute IdealFeedback

    uint32_t m_number;            ///< Identifies this base station's packets on other devices
    Time m_timeout;               ///< The attribute Timeout
    EventId m_timeoutEvent;       ///< The pending start, timeout, or end of a pause
    int64_t m_openedAt = -1;      ///< On other devices: the tick at which the slot began
    bool m_awaitsAnswer = false;  ///< On other devices: whether a slot is open
    uint32_t m_slotsInNoTime = 0; ///< On other devices: consecutive slots that took no time

    std::vector<Ptr<NodeApplication>> m_timedNodes; ///< See SetTimedNodes()

    std::set<const char*> m_reasons;       ///< The reasons that OutsideModel has fired for
    TracedCallback<uint32_t> m_slotTrace;  ///< A slot begins
    TracedCallback<uint32_t> m_lossTrace;  ///< A slot ends with no delivery
    TracedCallback<uint64_t> m_cycleTrace; ///< A cycle begins
    TracedCallback<const std::string&> m_reasonTrace; ///< The analysis stops applying
    TracedCallback<> m_stoppedTrace;                  ///< The application has stopped
};

/// @}

} // namespace ns3::aoi

#endif // AOI_BASE_STATION_APPLICATION_H
