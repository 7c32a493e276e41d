// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-base-station-application.h"

#include "aoi-polling-channel.h"
#include "aoi-prefetcher.h"

#include "ns3/aoi-error.h"
#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aoi
{

NS_LOG_COMPONENT_DEFINE("AoiBaseStationApplication");
NS_OBJECT_ENSURE_REGISTERED(BaseStationApplication);

using detail::Fail;

/// Fewer nodes than this stay in the cache by themselves.
constexpr size_t NODES_WORTH_PREFETCHING = 128;

TypeId
BaseStationApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::BaseStationApplication")
            .SetParent<PollingApplication>()
            .SetGroupName("Aoi")
            .AddConstructor<BaseStationApplication>()
            .AddAttribute("Timeout",
                          "The longest slot on devices other than a PollingNetDevice.",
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

BaseStationApplication::BaseStationApplication() = default;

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
    m_learns = policy->NeedsFeedback();
    if (m_learns && scenario == Scenario::DOWNLINK && !m_idealFeedback)
    {
        Fail("an age-aware policy needs feedback, and the downlink has none; switch IdealFeedback "
             "on to grant it");
    }
    SetDevice(device);
    m_addresses = std::move(nodes);
    m_sources = sources;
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
    if (m_running && m_learns && m_idealFeedback)
    {
        m_policy->NotifyDelivery(source, generated);
    }
}

void
BaseStationApplication::DoDispose()
{
    m_timeoutEvent.Cancel();
    m_policy = nullptr;
    m_channel = nullptr;
    m_stations.clear();
    PollingApplication::DoDispose();
}

void
BaseStationApplication::StartApplication()
{
    StartListening();
    m_policy->Start(GetSources());
    m_channel = PeekPointer(DynamicCast<PollingChannel>(m_device->GetChannel()));
    if (m_channel != nullptr)
    {
        if (m_channel->GetDevice(0) != m_device)
        {
            Fail("the base station's device must be the first to join its PollingChannel");
        }
        m_stations.reserve(m_addresses.size());
        for (const Address& address : m_addresses)
        {
            m_stations.push_back(m_channel->FindNode(address));
        }
        m_channel->Inspect();
    }
    else
    {
        OnOutsideModel("the devices have their own MAC, whose delays and losses the analysis only "
                       "approximates");
    }
    if (m_learns)
    {
        OnOutsideModel(
            "the policy uses feedback, and the analysis is for schedules fixed in advance");
    }
    // Nodes that start at this same moment must be listening before the first poll.
    m_timeoutEvent = Simulator::ScheduleNow(&BaseStationApplication::OpenFirstSlot, this);
}

void
BaseStationApplication::OpenFirstSlot()
{
    m_cyclic = PeekPointer(DynamicCast<CyclicPolicy>(m_policy));
    if (m_cyclic != nullptr && m_stations.size() >= NODES_WORTH_PREFETCHING)
    {
        m_prefetcher = std::make_unique<detail::Prefetcher>(m_stations);
    }
    OpenSlot();
}

void
BaseStationApplication::StopApplication()
{
    StopListening();
    m_timeoutEvent.Cancel();
    m_stoppedTrace();
}

void
BaseStationApplication::OpenSlot()
{
    if (m_slots == m_nextCycle)
    {
        const uint32_t length = m_policy->GetCycleLength();
        m_nextCycle += length > 0 ? length : m_addresses.size();
        m_cycleTrace(m_slots);
    }
    ++m_slots;
    m_source = m_policy->Next();
    if (m_source >= m_addresses.size())
    {
        Fail("the policy chose source ",
             m_source,
             ", but sources run from 0 to ",
             m_addresses.size() - 1);
    }
    NS_LOG_LOGIC("slot " << m_slots << " goes to source " << m_source);
    m_slotTrace(m_source);
    if (m_prefetcher)
    {
        m_prefetcher->Prepare(m_cyclic->m_pattern, m_cyclic->m_position);
    }

    if (m_channel != nullptr)
    {
        m_channel->OpenSlot(m_stations[m_source], m_scenario);
        return;
    }
    m_timeoutEvent = Simulator::Schedule(m_timeout, &BaseStationApplication::OpenSlot, this);
    OnGrant(m_addresses[m_source]);
}

void
BaseStationApplication::OnGrant(const Address& peer)
{
    Send(m_scenario == Scenario::UPLINK ? UpdateHeader::Kind::POLL : UpdateHeader::Kind::UPDATE,
         m_source,
         static_cast<uint32_t>(m_slots),
         peer);
}

void
BaseStationApplication::OnSlotEnd()
{
    OpenSlot();
}

void
BaseStationApplication::OnHeader(const UpdateHeader& header)
{
    const uint32_t source = header.GetSource();
    if (header.GetKind() != UpdateHeader::Kind::UPDATE || source >= m_addresses.size())
    {
        return;
    }
    m_deliveryTrace(source, header.GetGenerated());
    if (m_learns)
    {
        m_policy->NotifyDelivery(source, header.GetGenerated());
    }
    if (m_channel == nullptr && source == m_source &&
        header.GetSlot() == (m_slots & UpdateHeader::SLOT_MASK))
    {
        // A new event, since some MACs cannot take a packet from within their own receive call.
        m_timeoutEvent.Cancel();
        m_timeoutEvent = Simulator::ScheduleNow(&BaseStationApplication::OpenSlot, this);
    }
}

void
BaseStationApplication::OnOutsideModel(const char* reason)
{
    if (std::find(m_reasons.begin(), m_reasons.end(), reason) == m_reasons.end())
    {
        m_reasons.push_back(reason);
        m_reasonTrace(reason);
    }
}

} // namespace ns3::aoi
