// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_TRACE_SOURCE_H
#define AOI_FLOW_TRACE_SOURCE_H

#include "ns3/header.h"
#include "ns3/object.h"
#include "ns3/packet.h"

#include <functional>

namespace ns3::aoi::detail
{

using PacketHandler = std::function<void(const Packet&)>;
using IpPacketHandler = std::function<void(const Header&, const Packet&)>;

/// Whether the object has a trace source of this name that can be connected.
bool HasTraceSource(const Object& object, const std::string& name);

/// Passes on the packets of a trace source, whatever else it gives. Throws if it cannot.
void ConnectPackets(Object& object, const std::string& name, const PacketHandler& handler);

/// Likewise for a trace source of IPv4 or IPv6 that gives the header apart from the payload.
void ConnectIpPackets(Object& object, const std::string& name, const IpPacketHandler& handler);

/// Where in a stack an object sees packets, as far as its type tells.
enum class FlowLayer
{
    APPLICATION, ///< Or any unknown type
    LINK,        ///< From IP down: it sees fragments, and packets that were sent from above
    RADIO        ///< The same, and it sees each retry of a frame
};

FlowLayer GetFlowLayer(const Object& object);

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_TRACE_SOURCE_H
