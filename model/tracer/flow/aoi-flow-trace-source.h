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

/// Passes on the header and the payload from a trace source of IPv4 or IPv6. Throws if it cannot.
void ConnectIpPackets(Object& object, const std::string& name, const IpPacketHandler& handler);

/// Where in a stack an object sees packets, as far as its type tells.
enum class FlowLayer
{
    APPLICATION, ///< An application, or an object of unknown type
    IP,          ///< IPv4 or IPv6, which sees fragments and packets from higher layers
    LINK, ///< A device, or its MAC or queue, which sees those only after they may have waited
    RADIO ///< Like LINK, but each retry of a frame is seen too
};

FlowLayer GetFlowLayer(const Object& object);

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_TRACE_SOURCE_H
