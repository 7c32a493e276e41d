// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-forwarder.h"

#include "ns3/aoi-stamp.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aoi::detail
{

NS_OBJECT_ENSURE_REGISTERED(Forwarder);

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
    for (const auto& [socket, size] : m_sockets)
    {
        const auto packet = Create<Packet>(size - UpdateHeader::SIZE);
        packet->AddHeader(header);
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
