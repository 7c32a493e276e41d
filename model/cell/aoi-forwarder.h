// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FORWARDER_H
#define AOI_FORWARDER_H

#include "aoi-header.h"

#include "ns3/object.h"
#include "ns3/socket.h"

#include <functional>
#include <optional>
#include <vector>

namespace ns3::aoi::detail
{

/// If a packet is a forwarded update: a number that only the updates of its source have.
std::optional<uint64_t> FindForwardedSource(const Packet& packet);

/// Sends each update that a base station receives into ns-3 sockets. It is aggregated to the base
/// station's application.
class Forwarder : public Object
{
  public:
    /// What a tracer needs to hear.
    struct Listener
    {
        /// Called just before a socket gets the packet, so that a tag added here travels with it.
        std::function<void(const Packet&, const UpdateHeader&)> onSend;
        std::function<void()> onRefusal; ///< Called if the socket has not taken the packet
    };

    static TypeId GetTypeId();

    Forwarder();

    /// Adds a socket, which gets every update as a packet of this size.
    void AddSocket(Ptr<Socket> socket, uint32_t packetSize);

    void Listen(Listener listener);

    /// Takes an update that has just reached the base station.
    void Forward(uint32_t source, Time generated);

  private:
    void DoDispose() override;
    void Send(uint32_t source, Time generated);

    std::vector<std::pair<Ptr<Socket>, uint32_t>> m_sockets; ///< Each with its packets' size
    std::vector<Listener> m_listeners;
    uint32_t m_number; ///< Tells this forwarder's sources from those of all others
};

} // namespace ns3::aoi::detail

#endif // AOI_FORWARDER_H
