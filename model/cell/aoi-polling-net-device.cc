// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-polling-net-device.h"

#include "aoi-header.h"
#include "aoi-medium.h"
#include "aoi-polling-channel.h"

#include "ns3/aoi-error-models.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-stamp.h"
#include "ns3/ethernet-header.h"
#include "ns3/mac48-address.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <array>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(PollingNetDevice);

/// Gives an update the stamp of the time in its header. A tag on every update would slow the run,
/// so the device adds it only when a trace sink or a protocol handler gets the packet.
static const Ptr<Packet>&
WithStamp(const Ptr<Packet>& packet, uint16_t protocol)
{
    std::array<uint8_t, UpdateHeader::SIZE> bytes{};
    if (protocol == PROTOCOL_NUMBER && !GetSampleTime(*packet) &&
        packet->CopyData(bytes.data(), bytes.size()) == bytes.size())
    {
        StampSample(packet, TimeStep(detail::Update::Read(bytes.data()).generated));
    }
    return packet;
}

TypeId
PollingNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::PollingNetDevice")
            .SetParent<NetDevice>()
            .SetGroupName("Aoi")
            .AddConstructor<PollingNetDevice>()
            .AddAttribute("ServiceTime",
                          "The seconds that a packet takes on this node's link.",
                          PointerValue(),
                          MakePointerAccessor(&PollingNetDevice::SetServiceTime,
                                              &PollingNetDevice::GetServiceTime),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute("ErrorModel",
                          "Decides which packets this node's link loses.",
                          PointerValue(),
                          MakePointerAccessor(&PollingNetDevice::SetErrorModel,
                                              &PollingNetDevice::GetErrorModel),
                          MakePointerChecker<ErrorModel>())
            .AddAttribute(
                "Radio",
                "The node's radio, for wake-up and energy.",
                PointerValue(),
                MakePointerAccessor(&PollingNetDevice::SetRadio, &PollingNetDevice::GetRadio),
                MakePointerChecker<Radio>())
            .AddAttribute(
                "Timeout",
                "How long after the poll time the base station waits for this node's "
                "answer to begin. Zero means one service time.",
                TimeValue(Seconds(0)),
                MakeTimeAccessor(&PollingNetDevice::SetTimeout, &PollingNetDevice::GetTimeout),
                MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Tx",
                            "A transmission begins.",
                            MakeTraceSourceAccessor(&PollingNetDevice::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Rx",
                            "A packet has arrived.",
                            MakeTraceSourceAccessor(&PollingNetDevice::m_rxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet for this device was lost, or one from it had no slot.",
                            MakeTraceSourceAccessor(&PollingNetDevice::m_dropTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Loss",
                            "This node's link lost a packet, in either direction.",
                            MakeTraceSourceAccessor(&PollingNetDevice::m_lossTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Sniffer",
                            "A packet sent or received, in an Ethernet frame.",
                            MakeTraceSourceAccessor(&PollingNetDevice::m_sniffer),
                            "ns3::Packet::TracedCallback");
    return tid;
}

PollingNetDevice::PollingNetDevice() = default;

PollingNetDevice::~PollingNetDevice() = default;

void
PollingNetDevice::DoDispose()
{
    if (m_channel)
    {
        m_channel->GetMedium().Close();
    }
    if (GetLink().radio)
    {
        GetLink().radio->Dispose();
    }
    Release();
    m_channel = nullptr;
    m_node = nullptr;
    m_receiveCallback.Nullify();
    m_promiscCallback.Nullify();
    NetDevice::DoDispose();
}

void
PollingNetDevice::Attach(Ptr<PollingChannel> channel)
{
    if (!m_node || m_channel)
    {
        detail::Fail("a PollingNetDevice joins one channel, after it has been added to a node");
    }
    SetStationAddress(channel->GetMedium().Join(this, channel->GetId()));
    m_channel = channel;
    m_linkChanges();
}

void
PollingNetDevice::SetServiceTime(Ptr<RandomVariableStream> seconds)
{
    EditLink().serviceTime = seconds;
}

Ptr<RandomVariableStream>
PollingNetDevice::GetServiceTime() const
{
    return GetLink().serviceTime;
}

void
PollingNetDevice::SetErrorModel(Ptr<ErrorModel> model)
{
    detail::UnshareDefaults(model);
    EditLink().errorModel = model;
}

Ptr<ErrorModel>
PollingNetDevice::GetErrorModel() const
{
    return GetLink().errorModel;
}

void
PollingNetDevice::SetPollTime(const Time& pollTime)
{
    EditLink().pollTime = pollTime.GetTimeStep();
}

void
PollingNetDevice::SetTimeout(Time timeout)
{
    EditLink().timeout = timeout.GetTimeStep();
}

Time
PollingNetDevice::GetTimeout() const
{
    return TimeStep(GetLink().timeout);
}

void
PollingNetDevice::SetRadio(Ptr<Radio> radio)
{
    detail::UnshareDefaults(radio);
    EditLink().radio = radio;
}

Ptr<Radio>
PollingNetDevice::GetRadio() const
{
    return GetLink().radio;
}

void
PollingNetDevice::SetMissProbability(double probability)
{
    LinkModels& link = EditLink();
    link.missDraw = CreateObject<UniformRandomVariable>();
    link.missProbability = probability;
}

int64_t
PollingNetDevice::AssignStreams(int64_t stream)
{
    // Absent parts reserve their streams too, so adding a part to one node changes no other node.
    const LinkModels& link = GetLink();
    if (link.serviceTime)
    {
        link.serviceTime->SetStream(stream);
    }
    int64_t taken = 1;
    taken += detail::AssignErrorStreams(link.errorModel, stream + taken);
    const detail::SlotRadio* radio = PeekPointer(link.radio);
    const Ptr<ErrorModel> wakeUp =
        radio != nullptr ? radio->GetWakeUpErrorModel() : Ptr<ErrorModel>();
    if (link.missDraw)
    {
        // The table's misses use the radio's stream, so either gives the same run at the same rate.
        // If the link has both, they use different streams.
        link.missDraw->SetStream(stream + taken + (wakeUp ? 1 : 0));
    }
    taken += detail::AssignErrorStreams(wakeUp, stream + taken);
    return taken;
}

bool
PollingNetDevice::Send(Ptr<Packet> packet, const Address& dest, uint16_t protocol)
{
    if (packet->GetSize() > m_mtu || !Fill(packet, dest, protocol))
    {
        m_dropTrace(packet);
        return false;
    }
    if (!m_txTrace.IsEmpty() || !m_sniffer.IsEmpty())
    {
        m_txTrace(WithStamp(packet, protocol));
        Sniff(*packet, protocol, GetStationAddress(), dest);
    }
    return true;
}

bool
PollingNetDevice::SendFrom(Ptr<Packet> packet,
                           const Address& source,
                           const Address& dest,
                           uint16_t protocol)
{
    return source == GetStationAddress() && Send(packet, dest, protocol);
}

void
PollingNetDevice::Receive(const detail::Frame& frame, const Station& sender, detail::SlotUser* user)
{
    NS_ASSERT_MSG(Simulator::GetContext() == GetContext(), "delivery outside the node's context");
    const Address& from = sender.GetStationAddress();
    if (!m_rxTrace.IsEmpty() || !m_sniffer.IsEmpty())
    {
        m_rxTrace(WithStamp(frame.packet, frame.protocol));
        Sniff(*frame.packet, frame.protocol, from, GetStationAddress());
    }
    if (!m_promiscCallback.IsNull())
    {
        m_promiscCallback(this,
                          WithStamp(frame.packet, frame.protocol),
                          frame.protocol,
                          from,
                          GetStationAddress(),
                          PACKET_HOST);
    }
    if (user != nullptr && frame.protocol == PROTOCOL_NUMBER)
    {
        user->OnPacket(*frame.packet);
    }
    else if (!m_receiveCallback.IsNull())
    {
        m_receiveCallback(this, WithStamp(frame.packet, frame.protocol), frame.protocol, from);
    }
}

void
PollingNetDevice::NotifyDrop(const detail::Frame& frame) const
{
    if (!m_dropTrace.IsEmpty())
    {
        m_dropTrace(WithStamp(frame.packet, frame.protocol));
    }
}

void
PollingNetDevice::NotifyLoss(const detail::Frame& frame) const
{
    if (!m_lossTrace.IsEmpty())
    {
        m_lossTrace(WithStamp(frame.packet, frame.protocol));
    }
}

void
PollingNetDevice::Sniff(const Packet& packet,
                        uint16_t protocol,
                        const Address& from,
                        const Address& to) const
{
    if (m_sniffer.IsEmpty())
    {
        return;
    }
    EthernetHeader header(false);
    header.SetSource(Mac48Address::ConvertFrom(from));
    header.SetDestination(Mac48Address::ConvertFrom(to));
    header.SetLengthType(protocol);
    const Ptr<Packet> frame = packet.Copy();
    frame->AddHeader(header);
    m_sniffer(frame);
}

void
PollingNetDevice::SetIfIndex(uint32_t index)
{
    m_ifIndex = index;
}

uint32_t
PollingNetDevice::GetIfIndex() const
{
    return m_ifIndex;
}

Ptr<Channel>
PollingNetDevice::GetChannel() const
{
    return m_channel;
}

void
PollingNetDevice::SetAddress(Address /* address */)
{
    detail::Fail("a PollingNetDevice takes its address from its channel");
}

Address
PollingNetDevice::GetAddress() const
{
    return GetStationAddress();
}

bool
PollingNetDevice::SetMtu(uint16_t mtu)
{
    m_mtu = mtu;
    return true;
}

uint16_t
PollingNetDevice::GetMtu() const
{
    return m_mtu;
}

bool
PollingNetDevice::IsLinkUp() const
{
    return static_cast<bool>(m_channel);
}

void
PollingNetDevice::AddLinkChangeCallback(Callback<void> callback)
{
    m_linkChanges.ConnectWithoutContext(callback);
}

bool
PollingNetDevice::IsBroadcast() const
{
    return false;
}

Address
PollingNetDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

bool
PollingNetDevice::IsMulticast() const
{
    return false;
}

Address
PollingNetDevice::GetMulticast(Ipv4Address group) const
{
    return Mac48Address::GetMulticast(group);
}

Address
PollingNetDevice::GetMulticast(Ipv6Address group) const
{
    return Mac48Address::GetMulticast(group);
}

bool
PollingNetDevice::IsBridge() const
{
    return false;
}

bool
PollingNetDevice::IsPointToPoint() const
{
    return false;
}

Ptr<Node>
PollingNetDevice::GetNode() const
{
    return m_node;
}

void
PollingNetDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
    SetContext(node->GetId());
}

bool
PollingNetDevice::NeedsArp() const
{
    return false;
}

void
PollingNetDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receiveCallback = callback;
}

void
PollingNetDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscCallback = callback;
}

bool
PollingNetDevice::SupportsSendFrom() const
{
    return false;
}

} // namespace ns3::aoi
