// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-polling-channel.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-error-models.h"
#include "ns3/log.h"
#include "ns3/mac48-address.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <array>

namespace ns3::aoi
{

NS_LOG_COMPONENT_DEFINE("AoiPollingChannel");
NS_OBJECT_ENSURE_REGISTERED(PollingChannel);

using detail::Fail;

namespace
{

Ptr<EventImpl>
Step(void (PollingChannel::*step)(), PollingChannel* channel)
{
    return {MakeEvent(step, channel), false};
}

} // namespace

TypeId
PollingChannel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::PollingChannel")
                            .SetParent<Channel>()
                            .SetGroupName("Aoi")
                            .AddConstructor<PollingChannel>();
    return tid;
}

PollingChannel::PollingChannel()
    : m_ticksPerSecond(detail::TicksPerSecond()),
      m_grant(Step(&PollingChannel::Grant, this)),
      m_endNodeTransmission(Step(&PollingChannel::EndNodeTransmission, this)),
      m_arrive(Step(&PollingChannel::Arrive, this)),
      m_endSlot(Step(&PollingChannel::EndSlot, this))
{
}

PollingChannel::~PollingChannel() = default;

void
PollingChannel::DoDispose()
{
    m_devices.clear();
    m_packet = nullptr;
    Channel::DoDispose();
}

void
PollingChannel::SetPollTime(const Time& pollTime)
{
    if (pollTime.IsStrictlyNegative())
    {
        Fail("the poll time must not be negative");
    }
    m_pollTime = pollTime.GetTimeStep();
}

std::size_t
PollingChannel::GetNDevices() const
{
    return m_devices.size();
}

Ptr<NetDevice>
PollingChannel::GetDevice(std::size_t index) const
{
    return m_devices.at(index);
}

Address
PollingChannel::Add(Ptr<PollingNetDevice> device)
{
    // Locally administered: 02, two bytes of the channel's id, three of the place on it.
    const auto byte = [](size_t value, int shift) { return static_cast<uint8_t>(value >> shift); };
    const size_t place = m_devices.size();
    const std::array<uint8_t, 6> bytes{2,
                                       byte(GetId(), 8),
                                       byte(GetId(), 0),
                                       byte(place, 16),
                                       byte(place, 8),
                                       byte(place, 0)};
    Mac48Address address;
    address.CopyFrom(bytes.data());
    m_devices.push_back(device);
    return address;
}

PollingNetDevice*
PollingChannel::FindNode(const Address& address) const
{
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    address.CopyTo(bytes.data());
    const size_t place = bytes[3] << 16 | bytes[4] << 8 | bytes[5];
    if (place == 0 || place >= m_devices.size() || m_devices[place]->m_address != address)
    {
        Fail("no node on this PollingChannel has the address ", address);
    }
    if (!m_devices[place]->m_serviceTime)
    {
        Fail("the PollingNetDevice ", address, " has no ServiceTime");
    }
    return PeekPointer(m_devices[place]);
}

void
PollingChannel::Inspect() const
{
    for (const auto& device : m_devices)
    {
        if (detail::HasDependentLosses(device->m_errorModel))
        {
            Report("losses come in bursts or by a fixed list, and the analysis takes them as "
                   "independent");
        }
        // Signal and start-up round to ticks apart, so their sum may be one off.
        if (device->m_radio &&
            std::abs(device->m_radio->GetPollTime().GetTimeStep() - m_pollTime) > 1)
        {
            Report("a radio's signal and start-up time differ from the source table's poll time");
        }
    }
}

void
PollingChannel::OpenSlot(PollingNetDevice* node, Scenario scenario)
{
    NS_LOG_FUNCTION(this << node->m_address);
    if (m_node != nullptr)
    {
        Fail("a PollingChannel carries one slot at a time, and serves one base station");
    }
    const bool uplink = scenario == Scenario::UPLINK;
    PollingNetDevice* base = PeekPointer(m_devices.front());
    m_node = node;
    m_sender = uplink ? node : base;
    m_receiver = uplink ? base : node;
    m_nodeLost = false;
    if (node->m_radio)
    {
        NodeRadio().Signal(node->m_context, uplink ? RadioState::TX : RadioState::RX, *this);
    }
    else if (uplink || m_pollTime > 0)
    {
        After(m_pollTime, *m_sender, m_grant);
    }
    else
    {
        Grant();
    }
}

detail::SlotRadio&
PollingChannel::NodeRadio() const
{
    return *m_node->m_radio;
}

void
PollingChannel::OnPollTimeOver(detail::WakeUp outcome)
{
    const bool uplink = m_sender == m_node;
    if (outcome != detail::WakeUp::READY)
    {
        LoseNode(outcome);
    }
    if (uplink)
    {
        Grant();
    }
    else
    {
        After(0, *m_sender, m_grant);
    }
}

void
PollingChannel::Grant()
{
    // In the downlink the base station cannot know that the node slept on, and sends anyway.
    const bool uplink = m_sender == m_node;
    if (m_sender->m_user != nullptr && !(uplink && m_nodeLost))
    {
        m_granted = true;
        m_sender->m_user->OnGrant(m_receiver->m_address);
        m_granted = false;
    }
    if (m_packet)
    {
        const bool radioSends = uplink && m_node->m_radio;
        After(DrawServiceTime(),
              radioSends ? *m_node : *m_receiver,
              radioSends ? m_endNodeTransmission : m_arrive);
        return;
    }

    if (!m_nodeLost)
    {
        Report("a slot stayed empty because an application was not running or could not send");
    }
    if (m_node->m_radio)
    {
        NodeRadio().Rest();
    }
    const int64_t timeout = m_node->m_timeout.GetTimeStep();
    After(timeout > 0 ? timeout : DrawServiceTime(), *m_devices.front(), m_endSlot);
}

bool
PollingChannel::Transmit(const PollingNetDevice& sender,
                         const Ptr<Packet>& packet,
                         const Address& to,
                         uint16_t protocol)
{
    if (!m_granted || &sender != m_sender ||
        (&to != &m_receiver->m_address && to != m_receiver->m_address))
    {
        return false;
    }
    m_granted = false;
    m_packet = packet;
    m_protocol = protocol;
    return true;
}

void
PollingChannel::EndNodeTransmission()
{
    if (!NodeRadio().Rest())
    {
        LoseNode();
    }
    After(0, *m_receiver, m_arrive);
}

void
PollingChannel::Arrive()
{
    const bool downlink = m_receiver == m_node;
    if (downlink && m_node->m_radio && !NodeRadio().Rest())
    {
        LoseNode();
    }
    if (m_receiver->m_user == nullptr)
    {
        Report("an update reached a node whose application was not running");
    }
    if (m_nodeLost || (m_node->m_errorModel && m_node->m_errorModel->IsCorrupt(m_packet)))
    {
        NS_LOG_LOGIC("packet lost on the link of " << m_node->m_address);
        m_receiver->m_dropTrace(m_packet);
    }
    else
    {
        m_receiver->Receive(m_packet, m_protocol, *m_sender);
    }
    m_packet = nullptr;
    if (downlink)
    {
        After(0, *m_sender, m_endSlot);
    }
    else
    {
        EndSlot();
    }
}

void
PollingChannel::EndSlot()
{
    m_node = nullptr;
    if (detail::SlotUser* baseStation = m_devices.front()->m_user)
    {
        baseStation->OnSlotEnd();
    }
}

void
PollingChannel::After(int64_t ticks,
                      const PollingNetDevice& where,
                      const Ptr<EventImpl>& step) const
{
    if (ticks > 0 && ticks > INT64_MAX - Simulator::Now().GetTimeStep())
    {
        Fail("the run has reached the clock's end at ", detail::LAST_TICK / m_ticksPerSecond, " s");
    }
    Simulator::ScheduleWithContext(where.m_context, TimeStep(ticks), GetPointer(step));
}

int64_t
PollingChannel::DrawServiceTime() const
{
    const double ticks = m_node->m_serviceTime->GetValue() * m_ticksPerSecond;
    if (!(ticks >= 0 && ticks <= detail::LAST_TICK))
    {
        Fail("a service time of ",
             ticks / m_ticksPerSecond,
             " s was drawn, which is negative or past the clock's end");
    }
    // At least one tick, so that every sample is newer than the one before.
    return std::max<int64_t>(1, std::llrint(ticks));
}

void
PollingChannel::LoseNode(detail::WakeUp cause)
{
    m_nodeLost = true;
    Report(cause == detail::WakeUp::NO_POWER
               ? "a node's battery ran out"
               : "wake-up signals were missed, which the analysis does not count");
}

void
PollingChannel::Report(const char* reason) const
{
    if (detail::SlotUser* baseStation = m_devices.front()->m_user)
    {
        baseStation->OnOutsideModel(reason);
    }
}

} // namespace ns3::aoi
