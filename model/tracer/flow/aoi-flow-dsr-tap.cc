// SPDX-License-Identifier: GPL-2.0-only

// DSR stands between the transport layer and IP. It holds a packet back until it has a route, and
// wraps it in a header of its own, so IP sees neither its time nor its ports. No trace source fires
// before that, but the transport's callback to DSR can be wrapped. That takes only virtual calls,
// and so no link to the internet module.

#include "aoi-flow-dsr-tap.h"

#include "../../link/aoi-reflection.h"

#if __has_include("ns3/ip-l4-protocol.h")
#define AOI_HAS_INTERNET 1
#include "ns3/ip-l4-protocol.h"
#include "ns3/ipv4-route.h"
#else
#define AOI_HAS_INTERNET 0
#endif

namespace ns3::aoi::detail
{

bool
HasDsr(const Node& node)
{
    return static_cast<bool>(GetAggregate(node, "ns3::dsr::DsrRouting"));
}

#if AOI_HAS_INTERNET

namespace
{

struct TransportTap : SimpleRefCount<TransportTap>
{
    void Send(Ptr<Packet> packet,
              Ipv4Address source,
              Ipv4Address destination,
              uint8_t protocol,
              Ptr<Ipv4Route> route)
    {
        handler(*packet, destination, protocol);
        down(packet, source, destination, protocol, route);
    }

    TransportHandler handler;
    IpL4Protocol::DownTargetCallback down;
};

/// The sanitizer's check of the cast would need the type's information, which is in that module.
__attribute__((no_sanitize("vptr"))) void
TapTransport(Object& object, const TransportHandler& handler)
{
    auto& transport = static_cast<IpL4Protocol&>(object);
    const auto tap = Create<TransportTap>();
    tap->handler = handler;
    tap->down = transport.GetDownTarget();
    transport.SetDownTarget(MakeCallback(&TransportTap::Send, tap));
}

} // namespace

bool
TapAboveDsr(const Node& node, const TransportHandler& handler)
{
    for (const char* type : {"ns3::UdpL4Protocol", "ns3::TcpL4Protocol"})
    {
        if (const Ptr<Object> transport = GetAggregate(node, type))
        {
            TapTransport(*transport, handler);
        }
    }
    return true;
}

#else

bool
TapAboveDsr(const Node& /* node */, const TransportHandler& /* handler */)
{
    return false;
}

#endif

} // namespace ns3::aoi::detail
