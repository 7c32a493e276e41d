// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_DSR_TAP_H
#define AOI_FLOW_DSR_TAP_H

#include "ns3/ipv4-address.h"
#include "ns3/node.h"
#include "ns3/packet.h"

#include <functional>

namespace ns3::aoi::detail
{

/// Takes a packet from its transport header on, its destination, and its IP protocol number.
using TransportHandler = std::function<void(const Packet&, Ipv4Address, uint8_t)>;

/// Whether a node routes by DSR.
bool HasDsr(const Node& node);

/// Reports each packet that the node's UDP or TCP hands to DSR. Returns false, and does nothing, if
/// the module was compiled without the headers of ns-3's internet module.
bool TapAboveDsr(const Node& node, const TransportHandler& handler);

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_DSR_TAP_H
