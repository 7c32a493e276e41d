// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-polling-application.h"

#include "../link/aoi-samplers.h"
#include "aoi-other-devices.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-stamp.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <array>
#include <utility>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(PollingApplication);

/// Packets up to this size are copied from a buffer. A longer packet is cheaper as zeros, which
/// ns-3 does not store. The exact limit is a choice.
constexpr uint32_t MOST_BYTES_TO_COPY = 64;

TypeId
PollingApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::PollingApplication")
            .SetParent<Application>()
            .SetGroupName("Aoi")
            .AddAttribute("PacketSize",
                          "The bytes in an update, its header included.",
                          UintegerValue(32),
                          MakeUintegerAccessor(&PollingApplication::m_packetSize),
                          MakeUintegerChecker<uint32_t>(UpdateHeader::SIZE, UINT16_MAX))
            .AddTraceSource("Delivery",
                            "An update has arrived at this application.",
                            MakeTraceSourceAccessor(&PollingApplication::m_deliveryTrace),
                            "ns3::aoi::PollingApplication::DeliveryTracedCallback");
    return tid;
}

void
PollingApplication::SetCell(detail::CellId cell)
{
    m_cell = cell;
}

void
PollingApplication::SetSamplers(std::shared_ptr<detail::Samplers> samplers)
{
    m_samplers = std::move(samplers);
}

std::shared_ptr<detail::Samplers>
PollingApplication::GetSamplers() const
{
    return m_samplers;
}

int64_t
PollingApplication::Sample(uint32_t source) const
{
    return (m_samplers ? m_samplers->GetNewest(source) : Simulator::Now()).GetTimeStep();
}

Ptr<NetDevice>
PollingApplication::GetDevice() const
{
    return m_device;
}

void
PollingApplication::DoDispose()
{
    m_device = nullptr;
    m_deliveryTrace = {};
    Application::DoDispose();
}

void
PollingApplication::SetDevice(Ptr<NetDevice> device)
{
    if (!device || m_device)
    {
        detail::Fail("a polling application is set up once, with a device");
    }
    if (!DynamicCast<PollingNetDevice>(device))
    {
        detail::CheckCanCarry(*device);
    }
    m_device = device;
}

void
PollingApplication::StartListening()
{
    if (!m_device || m_device->GetNode() != GetNode())
    {
        detail::Fail("a polling application needs Setup() with a device of its own node");
    }
    if (m_packetSize > m_device->GetMtu())
    {
        detail::Fail("PacketSize is ",
                     m_packetSize,
                     " bytes, above the device's MTU of ",
                     m_device->GetMtu());
    }
    m_running = true;
    if (DynamicCast<PollingNetDevice>(m_device))
    {
        return;
    }
    // The handler takes every protocol, because 802.15.4 carries no protocol number.
    GetNode()->RegisterProtocolHandler(MakeCallback(&PollingApplication::OnFrame, this),
                                       0,
                                       m_device);
}

void
PollingApplication::StopListening()
{
    m_running = false;
}

Ptr<Packet>
PollingApplication::MakePacket(const detail::Update& update, const detail::CellTag* tag)
{
    const uint32_t size =
        update.kind == UpdateHeader::Kind::UPDATE ? m_packetSize : UpdateHeader::SIZE;
    // Unless packet printing is on, AddHeader() only adds the bytes, yet takes a tenth of a slot's
    // run time. Copying the bytes gives the same packet.
    if (m_packetsAreBare && tag == nullptr && size <= MOST_BYTES_TO_COPY)
    {
        std::array<uint8_t, MOST_BYTES_TO_COPY> bytes{};
        update.Write(bytes.data());
        return Create<Packet>(bytes.data(), size);
    }
    const UpdateHeader header(update.kind, update.source, update.slot, TimeStep(update.generated));
    auto packet = Create<Packet>(size - UpdateHeader::SIZE);
    if (tag == nullptr)
    {
        packet->AddHeader(header);
        m_packetsAreBare = size <= MOST_BYTES_TO_COPY && !packet->BeginItem().HasNext();
    }
    else
    {
        packet->AddHeader(detail::OtherDeviceHeader(header));
        packet->AddByteTag(*tag);
        if (update.kind == UpdateHeader::Kind::UPDATE)
        {
            StampSample(packet, header.GetGenerated());
        }
    }
    return packet;
}

void
PollingApplication::Send(const detail::Update& update,
                         const Address& to,
                         const detail::CellTag* tag)
{
    m_device->Send(MakePacket(update, tag), to, PROTOCOL_NUMBER);
}

void
PollingApplication::OnPacket(const Packet& packet)
{
    std::array<uint8_t, UpdateHeader::SIZE> bytes{};
    if (packet.CopyData(bytes.data(), bytes.size()) == bytes.size())
    {
        OnHeader(detail::Update::Read(bytes.data()), nullptr);
    }
}

void
PollingApplication::OnFrame(Ptr<NetDevice> /* device */,
                            Ptr<const Packet> packet,
                            uint16_t protocol,
                            const Address& /* from */,
                            const Address& /* to */,
                            NetDevice::PacketType /* type */)
{
    detail::CellTag tag;
    std::array<uint8_t, UpdateHeader::SIZE> bytes{};
    if (m_running && (protocol == PROTOCOL_NUMBER || protocol == 0) &&
        packet->FindFirstMatchingByteTag(tag) &&
        packet->CopyData(bytes.data(), bytes.size()) == bytes.size())
    {
        OnHeader(detail::Update::Read(bytes.data()), &tag);
    }
}

} // namespace ns3::aoi
