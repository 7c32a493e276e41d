// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-base-station-application.h"

#include "../age/aoi-survey-error.h"
#include "../link/aoi-samplers.h"
#include "../scheduler/analysis/bounds/aoi-budget.h"
#include "../scheduler/aoi-timed-access.h"
#include "aoi-cell-monitor.h"
#include "aoi-contention.h"
#include "aoi-other-devices.h"
#include "aoi-polling-channel.h"
#include "aoi-prefetcher.h"
#include "aoi-remote-monitor.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-error.h"
#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aoi
{

NS_LOG_COMPONENT_DEFINE("AoiBaseStationApplication");
NS_OBJECT_ENSURE_REGISTERED(BaseStationApplication);

using detail::Fail;

/// A smaller cell fits in the processor's cache without help. The limit is a choice, not derived.
constexpr size_t NODES_WORTH_PREFETCHING = 128;

/// After this many consecutive slots at one instant, the run is taken to be stuck. The limit is a
/// choice: it only has to be far above what a run that advances can reach.
constexpr uint32_t MOST_SLOTS_IN_NO_TIME = 100'000;

TypeId
BaseStationApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::BaseStationApplication")
            .SetParent<PollingApplication>()
            .SetGroupName("Aoi")
            .AddConstructor<BaseStationApplication>()
            .AddAttribute("Timeout",
                          "The longest slot on devices other than a PollingNetDevice, for sources "
                          "that have no timeout of their own.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&BaseStationApplication::m_timeout),
                          MakeTimeChecker(TimeStep(1)))
            .AddAttribute(
                "IdealFeedback",
                "Whether a downlink policy learns of each delivery at once and at no cost.",
                BooleanValue(false),
                MakeBooleanAccessor(&BaseStationApplication::m_idealFeedback),
                MakeBooleanChecker())
            .AddTraceSource("Slot",
                            "A source's slot begins.",
                            MakeTraceSourceAccessor(&BaseStationApplication::m_slotTrace),
                            "ns3::aoi::BaseStationApplication::SlotTracedCallback")
            .AddTraceSource("Loss",
                            "A source's slot has ended with no delivery. On devices other than a "
                            "PollingNetDevice, only a poll's timeout shows that.",
                            MakeTraceSourceAccessor(&BaseStationApplication::m_lossTrace),
                            "ns3::aoi::BaseStationApplication::SlotTracedCallback")
            .AddTraceSource("Cycle",
                            "A cycle of the pattern begins, or N slots if there is no pattern.",
                            MakeTraceSourceAccessor(&BaseStationApplication::m_cycleTrace),
                            "ns3::aoi::BaseStationApplication::CycleTracedCallback")
            .AddTraceSource(
                "OutsideModel",
                "The scenario has left what the analysis covers. Fires once for each reason.",
                MakeTraceSourceAccessor(&BaseStationApplication::m_reasonTrace),
                "ns3::aoi::BaseStationApplication::ReasonTracedCallback")
            .AddTraceSource("Stopped",
                            "The application has stopped.",
                            MakeTraceSourceAccessor(&BaseStationApplication::m_stoppedTrace),
                            "ns3::aoi::BaseStationApplication::StoppedTracedCallback");
    return tid;
}

BaseStationApplication::BaseStationApplication()
{
    static uint32_t made = 0;
    m_number = ++made;
}

BaseStationApplication::~BaseStationApplication() = default;

void
BaseStationApplication::Setup(Ptr<NetDevice> device,
                              std::vector<Address> nodes,
                              const SourceTable& sources,
                              Ptr<PollingPolicy> policy,
                              Scenario scenario)
{
    if (nodes.size() != sources.GetN())
    {
        Fail("the table has ", sources.GetN(), " sources, but there are ", nodes.size(), " nodes");
    }
    if (!policy)
    {
        Fail("a base station needs a policy");
    }
    detail::CheckSurveyFits(sources.WithScenario(scenario));
    m_learns = policy->NeedsFeedback();
    m_timed = detail::IsTimed(sources.WithScenario(scenario));
    if (m_learns || DynamicCast<ProbabilisticPolicy>(policy))
    {
        detail::RequirePolls(sources, "the policy");
    }
    if (m_learns && scenario == Scenario::DOWNLINK && !m_idealFeedback)
    {
        Fail("an age-aware policy needs feedback, and the downlink has none; switch IdealFeedback "
             "on to grant it");
    }
    if (sources.GetCells().size() > 1)
    {
        Fail("the table has several cells, and a base station application serves one; use "
             "PollingHelper::InstallCells()");
    }
    SetDevice(device);
    if (!DynamicCast<PollingNetDevice>(device))
    {
        detail::CheckAddresses(*device, nodes, scenario == Scenario::UPLINK);
    }
    m_monitor = Create<detail::CellMonitor>(sources.GetN());
    m_monitor->Listen([this](const char* reason, detail::Effect) {
        if (m_reasons.insert(reason).second)
        {
            NS_LOG_WARN("the analysis does not cover this run: " << reason);
            m_reasonTrace(reason);
        }
    });
    m_addresses = std::move(nodes);
    m_sources = sources.WithScenario(scenario);
    SetSamplers(detail::Samplers::Of(sources));
    m_remote = detail::RemoteMonitor::Of(sources);
    if (m_remote)
    {
        TraceConnectWithoutContext("Delivery",
                                   MakeCallback(&detail::RemoteMonitor::Forward, m_remote));
    }
    m_policy = policy;
    m_scenario = scenario;
}

const SourceTable&
BaseStationApplication::GetSources() const
{
    if (!m_sources)
    {
        Fail("the base station has not been set up");
    }
    return *m_sources;
}

Ptr<PollingPolicy>
BaseStationApplication::GetPolicy() const
{
    return m_policy;
}

Scenario
BaseStationApplication::GetScenario() const
{
    return m_scenario;
}

void
BaseStationApplication::NotifyIdealFeedback(uint32_t source, Time generated)
{
    if (IsRunning() && m_learns && m_idealFeedback)
    {
        m_policy->NotifyDelivery(source, generated);
    }
}

Time
BaseStationApplication::GetSlotLimit(uint32_t source) const
{
    const SourceTable& sources = GetSources();
    const double timeout = sources[source].timeout;
    return timeout > 0 ? detail::ToTime(sources.GetPollTimeOf(source) + timeout, "a timeout")
                       : m_timeout;
}

void
BaseStationApplication::SetTimedNodes(std::vector<Ptr<NodeApplication>> nodes)
{
    m_timedNodes = std::move(nodes);
}

Ptr<detail::CellMonitor>
BaseStationApplication::GetMonitor() const
{
    return m_monitor;
}

Ptr<detail::RemoteMonitor>
BaseStationApplication::GetRemoteMonitor() const
{
    return m_remote;
}

void
BaseStationApplication::CancelWhatIsDue()
{
    m_timeoutEvent.Cancel();
    if (m_contention)
    {
        m_contention->Stop();
    }
}

void
BaseStationApplication::DoDispose()
{
    CancelWhatIsDue();
    if (m_medium != nullptr)
    {
        m_medium->RemoveOwner(this);
    }
    if (m_monitor)
    {
        OnTeardown();
        m_monitor->Clear();
    }
    if (m_policy)
    {
        m_policy->TraceDisconnectWithoutContext(
            "Change",
            MakeCallback(&BaseStationApplication::OnPolicyChange, this));
    }
    m_policy = nullptr;
    m_prefetcher = nullptr;
    m_stations.clear();
    m_timedNodes.clear();
    PollingApplication::DoDispose();
}

void
BaseStationApplication::OnTeardown()
{
    m_monitor->StopWatching(false);
    m_medium = nullptr;
}

void
BaseStationApplication::StartApplication()
{
    StartListening();
    NS_LOG_INFO("the base station starts to serve "
                << m_addresses.size() << " sources in the "
                << (m_scenario == Scenario::UPLINK ? "uplink" : "downlink"));
    m_policy->Start(GetSources());
    m_policy->TraceConnectWithoutContext(
        "Change",
        MakeCallback(&BaseStationApplication::OnPolicyChange, this));
    if (const auto device = DynamicCast<PollingNetDevice>(GetDevice()))
    {
        const auto channel = DynamicCast<PollingChannel>(device->GetChannel());
        if (!channel)
        {
            Fail("the base station's PollingNetDevice has joined no channel");
        }
        m_stations.reserve(m_addresses.size());
        for (const Address& address : m_addresses)
        {
            m_stations.push_back(channel->GetMedium().FindNode(address));
        }
        m_station = PeekPointer(device);
        m_medium = &channel->GetMedium();
        m_medium->AddOwner(this);
        // Finding the busiest hours slows the run, and they matter only under a budget or pauses.
        const auto cyclic = DynamicCast<CyclicPolicy>(m_policy);
        if (m_monitor->AreHoursRequested() || detail::HasLimits(*m_sources) ||
            (cyclic && !cyclic->GetPauses().empty()))
        {
            m_monitor->LogHours();
        }
        m_monitor->StartWatching(*m_medium, *GetNode(), m_stations, *m_sources);
    }
    else if (m_timed && m_timedNodes.size() != m_addresses.size())
    {
        Fail("on these devices, a cell with timed access must be installed by a PollingHelper");
    }
    else if (!m_timed && !detail::IsSurveyed(*m_sources))
    {
        m_monitor->ReportPermanent("the devices have their own MAC, and the table does not come "
                                   "from a survey of them; see SurveyLinks()");
    }
    if (m_learns)
    {
        m_monitor->ReportPermanent(
            "the policy uses feedback, and the analysis is for schedules fixed in advance");
    }
    // Nodes that start at this same moment must be listening before the first poll.
    m_timeoutEvent = Simulator::ScheduleNow(&BaseStationApplication::OpenFirstSlot, this);
}

void
BaseStationApplication::OpenFirstSlot()
{
    if (const auto access = DynamicCast<detail::RandomAccessPolicy>(m_policy);
        access && m_medium != nullptr)
    {
        const auto onAttempt = [this](uint32_t source) {
            BeginSlot();
            m_source = source;
            CountSlot();
        };
        const auto onOutcome = [this](uint32_t source, const detail::SlotOutcome& outcome) {
            NoteOutcome(source, outcome);
        };
        m_contention = std::make_unique<detail::Contention>(
            *m_medium,
            detail::Contention::Listener{this, this, m_station, GetCell(), onAttempt, onOutcome},
            m_stations,
            access);
        return;
    }
    const auto cyclic = DynamicCast<CyclicPolicy>(m_policy);
    if (cyclic && m_stations.size() >= NODES_WORTH_PREFETCHING)
    {
        m_prefetcher =
            std::make_unique<detail::Prefetcher>(m_stations, GetCell(), cyclic->GetPattern());
    }
    OpenSlot();
}

void
BaseStationApplication::StopApplication()
{
    NS_LOG_INFO("the base station stops after " << m_slots << " slots");
    StopListening();
    CancelWhatIsDue();
    if (m_medium != nullptr)
    {
        m_monitor->StopWatching(true);
        std::exchange(m_medium, nullptr)->RemoveOwner(this);
    }
    m_stoppedTrace();
}

void
BaseStationApplication::OnPolicyChange()
{
    m_nextCycle = m_slots;
    m_monitor->Report("the schedule was changed during the run", detail::Effect::CHANGE);
}

void
BaseStationApplication::BeginSlot()
{
    NS_ASSERT_MSG(m_slots <= m_nextCycle, "the start of a cycle was skipped");
    if (m_slots == m_nextCycle)
    {
        NS_LOG_INFO("a cycle begins after " << m_slots << " slots");
        // The trace fires first, because a sink may set the pattern for the cycle that begins.
        m_cycleTrace(m_slots);
        const uint32_t length = m_policy->GetCycleLength();
        m_nextCycle = m_slots + (length > 0 ? length : m_addresses.size());
    }
    ++m_slots;
}

void
BaseStationApplication::CountSlot()
{
    NS_ASSERT(m_source < m_addresses.size());
    NS_LOG_LOGIC("slot " << m_slots << " goes to source " << m_source);
    m_monitor->CountSlot(m_source);
    m_slotTrace(m_source);
}

void
BaseStationApplication::NoteOutcome(uint32_t source, const detail::SlotOutcome& outcome)
{
    m_monitor->CountAirtime(source, m_scenario == Scenario::UPLINK, outcome);
    if (!outcome.delivered)
    {
        m_lossTrace(source);
    }
}

void
BaseStationApplication::OpenSlot()
{
    BeginSlot();
    m_source = m_policy->Next();
    m_pause = m_policy->GetPause().GetTimeStep();
    if (m_source >= m_addresses.size())
    {
        Fail("the policy chose source ",
             m_source,
             ", but sources run from 0 to ",
             m_addresses.size() - 1);
    }
    CountSlot();

    if (m_medium == nullptr)
    {
        m_timed ? OpenTimedSlotOnOtherDevice() : OpenSlotOnOtherDevice();
        return;
    }
    if (m_prefetcher)
    {
        m_prefetcher->Prepare(m_nextCycle - m_slots);
    }
    m_medium->Open({this,
                    this,
                    m_station,
                    m_stations[m_source],
                    GetCell(),
                    m_source,
                    m_scenario == Scenario::UPLINK,
                    m_timed});
}

void
BaseStationApplication::OpenTimedSlotOnOtherDevice()
{
    const Time guard = detail::ToTime(m_sources->GetPollTime(), "the guard time");
    const Time service = detail::ToTime((*m_sources)[m_source].meanService, "a mean_service");
    Simulator::ScheduleWithContext(m_timedNodes[m_source]->GetNode()->GetId(),
                                   guard,
                                   &BaseStationApplication::LetNodeSend,
                                   this,
                                   m_source);
    m_timeoutEvent =
        Simulator::Schedule(guard + service, &BaseStationApplication::OpenSlotAfterPause, this);
}

void
BaseStationApplication::LetNodeSend(uint32_t source)
{
    if (IsRunning() && !m_timedNodes[source]->SendUnpolled(m_number))
    {
        OnOutsideModel(detail::Medium::EMPTY_SLOT);
    }
}

void
BaseStationApplication::OpenSlotOnOtherDevice()
{
    NS_ASSERT_MSG(!m_awaitsAnswer, "a slot opens before the last one has ended");
    const Time now = Simulator::Now();
    const bool noTime = std::exchange(m_openedAt, now.GetTimeStep()) == now.GetTimeStep();
    m_slotsInNoTime = noTime ? m_slotsInNoTime + 1 : 0;
    if (m_slotsInNoTime == MOST_SLOTS_IN_NO_TIME)
    {
        Fail("polls are answered in no time, so the clock never moves; give the devices a data "
             "rate, or their channel a delay");
    }
    m_awaitsAnswer = true;
    m_timeoutEvent =
        Simulator::Schedule(GetSlotLimit(m_source), &BaseStationApplication::OnTimeout, this);
    detail::CellTag tag;
    tag.cell = GetCell();
    tag.baseStation = m_number;
    const bool polls = m_scenario == Scenario::UPLINK;
    NS_LOG_LOGIC("sending " << (polls ? "a poll" : "an update") << " to source " << m_source);
    Send({polls ? UpdateHeader::Kind::POLL : UpdateHeader::Kind::UPDATE,
          m_source,
          static_cast<uint32_t>(m_slots),
          polls ? m_openedAt : Sample(m_source)},
         m_addresses[m_source],
         &tag);
}

void
BaseStationApplication::OnTimeout()
{
    NS_ASSERT_MSG(m_awaitsAnswer, "timeout of a slot that has ended");
    NS_LOG_INFO("timeout ends the slot of source "
                << m_source << (m_scenario == Scenario::UPLINK ? ", which has not answered" : ""));
    // Every downlink slot ends by timeout, and the base station cannot know of a loss there.
    m_awaitsAnswer = false;
    OnSlotEnd({m_scenario == Scenario::DOWNLINK});
}

void
BaseStationApplication::OnGrant(const Address& peer)
{
    Send({UpdateHeader::Kind::UPDATE, m_source, static_cast<uint32_t>(m_slots), Sample(m_source)},
         peer);
}

void
BaseStationApplication::OnSlotEnd(const detail::SlotOutcome& outcome)
{
    NoteOutcome(m_source, outcome);
    m_pause == 0 ? OpenSlot() : OpenSlotAfterPause();
}

void
BaseStationApplication::OpenSlotAfterPause()
{
    if (m_pause < 0 || m_pause > INT64_MAX - Simulator::Now().GetTimeStep())
    {
        Fail("the policy asks for a pause that is negative, or ends past the clock's end");
    }
    m_timeoutEvent =
        Simulator::Schedule(TimeStep(m_pause), &BaseStationApplication::OpenSlot, this);
}

void
BaseStationApplication::OnHeader(const detail::Update& header, const detail::CellTag* tag)
{
    const uint32_t source = header.source;
    if ((tag != nullptr && !(tag->isAnswer && tag->baseStation == m_number)) ||
        header.kind != UpdateHeader::Kind::UPDATE || source >= m_addresses.size())
    {
        return;
    }
    NS_LOG_INFO("update delivered from source " << source << ", sampled at "
                                                << TimeStep(header.generated).As(Time::S));
    NotifyDelivery(source, TimeStep(header.generated));
    if (m_learns)
    {
        m_policy->NotifyDelivery(source, TimeStep(header.generated));
    }
    if (m_awaitsAnswer && source == m_source && header.slot == (m_slots & UpdateHeader::SLOT_MASK))
    {
        // The next slot opens in a new event, because some MACs cannot send from within their own
        // receive call.
        m_timeoutEvent.Cancel();
        m_awaitsAnswer = false;
        OpenSlotAfterPause();
    }
}

void
BaseStationApplication::OnOutsideModel(const char* reason)
{
    m_monitor->Report(reason);
}

} // namespace ns3::aoi
