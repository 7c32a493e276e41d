// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BASE_STATION_APPLICATION_H
#define AOI_BASE_STATION_APPLICATION_H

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
} // namespace detail

/**
 * A base station: it asks its policy whose slot is next, and polls that node or sends to it.
 *
 * A PollingChannel tells it when a slot is over. On any other device an uplink slot ends with the
 * answer or after Timeout, and a downlink slot always lasts Timeout. A late answer is delivered,
 * but ends no slot.
 */
class BaseStationApplication : public PollingApplication, private detail::SlotOwner
{
  public:
    /// The type, its attributes and its trace sources.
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

    /// The table given to Setup(), in its scenario.
    const SourceTable& GetSources() const;

    /// The policy given to Setup().
    Ptr<PollingPolicy> GetPolicy() const;

    /// The scenario given to Setup().
    Scenario GetScenario() const;

    /// Tells the policy of a delivery in the downlink. Connect it to each node's Delivery.
    void NotifyIdealFeedback(uint32_t source, Time generated);

    /// @internal What it knows of its run. Needs Setup().
    Ptr<detail::CellMonitor> GetMonitor() const;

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

    std::optional<SourceTable> m_sources;   ///< For the policy and the tracer
    std::vector<Address> m_addresses;       ///< By source
    Ptr<PollingPolicy> m_policy;            ///< Chooses sources
    Scenario m_scenario = Scenario::UPLINK; ///< Direction
    Ptr<detail::CellMonitor> m_monitor;     ///< Made by Setup()

    detail::Medium* m_medium = nullptr;               ///< Null on other devices
    detail::Station* m_station = nullptr;             ///< Its own, on that medium
    std::vector<PollingNetDevice*> m_stations;        ///< By source, on that medium
    std::unique_ptr<detail::Prefetcher> m_prefetcher; ///< For large cells with a pattern
    std::unique_ptr<detail::Contention> m_contention; ///< In place of slots, for random access

    uint32_t m_source = 0;        ///< Whose slot it is
    uint64_t m_slots = 0;         ///< Opened so far
    uint64_t m_nextCycle = 0;     ///< The slot that begins the next cycle
    int64_t m_pause = 0;          ///< Ticks after this slot
    bool m_learns = false;        ///< The policy needs feedback
    bool m_idealFeedback = false; ///< It may have that in the downlink

    uint32_t m_number;            ///< Marks its packets on other devices
    Time m_timeout;               ///< On other devices
    EventId m_timeoutEvent;       ///< Ends the slot there, or a pause anywhere
    int64_t m_openedAt = -1;      ///< Tick at which the slot began there
    bool m_awaitsAnswer = false;  ///< That slot is still open
    uint32_t m_slotsInNoTime = 0; ///< In a row, there

    std::set<const char*> m_reasons;                  ///< Already reported
    TracedCallback<uint32_t> m_slotTrace;             ///< A slot begins
    TracedCallback<uint32_t> m_lossTrace;             ///< A slot ends with no delivery
    TracedCallback<uint64_t> m_cycleTrace;            ///< A cycle begins
    TracedCallback<const std::string&> m_reasonTrace; ///< The analysis stops applying
    TracedCallback<> m_stoppedTrace;                  ///< No more slots
};

/// @}

} // namespace ns3::aoi

#endif // AOI_BASE_STATION_APPLICATION_H
