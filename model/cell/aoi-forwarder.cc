// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-forwarder.h"

#include "ns3/aoi-stamp.h"
#include "ns3/simulator.h"
#include "ns3/tag.h"

#include <utility>

namespace ns3::aoi::detail
{

NS_OBJECT_ENSURE_REGISTERED(Forwarder);

namespace
{

/// Tells whose update a packet is. Its header would not do, since cells that share a socket number
/// their sources alike, and since any payload may look like a header.
struct ForwardedTag : Tag
{
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::aoi::detail::ForwardedTag")
                                .SetParent<Tag>()
                                .SetGroupName("Aoi")
                                .HideFromDocumentation()
                                .AddConstructor<ForwardedTag>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof(source);
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU64(source);
    }

    void Deserialize(TagBuffer buffer) override
    {
        source = buffer.ReadU64();
    }

    void Print(std::ostream& os) const override
    {
        os << "source=" << source;
    }

    uint64_t source = 0; ///< The forwarder's number, and then 32 bits for its cell's source
};

NS_OBJECT_ENSURE_REGISTERED(ForwardedTag);

uint32_t g_forwarders = 0; ///< How many forwarders have been made

} // namespace

std::optional<uint64_t>
FindForwardedSource(const Packet& packet)
{
    ForwardedTag tag;
    return packet.FindFirstMatchingByteTag(tag) ? std::optional(tag.source) : std::nullopt;
}

Forwarder::Forwarder()
    : m_number(g_forwarders++)
{
}

TypeId
Forwarder::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::detail::Forwarder")
                            .SetParent<Object>()
                            .SetGroupName("Aoi")
                            .HideFromDocumentation();
    return tid;
}

void
Forwarder::AddSocket(Ptr<Socket> socket, uint32_t packetSize)
{
    m_sockets.emplace_back(socket, packetSize);
}

void
Forwarder::Listen(Listener listener)
{
    m_listeners.push_back(std::move(listener));
}

void
Forwarder::Forward(uint32_t source, Time generated)
{
    // Some MACs cannot send from within their own receive call.
    Simulator::ScheduleNow(&Forwarder::Send, Ptr<Forwarder>(this), source, generated);
}

void
Forwarder::DoDispose()
{
    m_sockets.clear();
    m_listeners.clear();
    Object::DoDispose();
}

void
Forwarder::Send(uint32_t source, Time generated)
{
    const UpdateHeader header(UpdateHeader::Kind::UPDATE, source, 0, generated);
    ForwardedTag tag;
    tag.source = uint64_t{m_number} << 32 | source;
    for (const auto& [socket, size] : m_sockets)
    {
        const auto packet = Create<Packet>(size - UpdateHeader::SIZE);
        packet->AddHeader(header);
        packet->AddByteTag(tag);
        StampSample(packet, generated);
        for (const Listener& listener : m_listeners)
        {
            listener.onSend(*packet, header);
        }
        if (socket->Send(packet) < 0)
        {
            for (const Listener& listener : m_listeners)
            {
                listener.onRefusal();
            }
        }
    }
}

} // namespace ns3::aoi::detail
