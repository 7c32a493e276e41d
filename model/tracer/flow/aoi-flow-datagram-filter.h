// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_DATAGRAM_FILTER_H
#define AOI_FLOW_DATAGRAM_FILTER_H

#include "aoi-flow-ip-tap.h"

#include <memory>

namespace ns3::aoi::detail
{

struct FlowTally;

/// Picks the UDP datagrams of a sender that has no trace source, among those that leave its node.
struct DatagramFilter
{
    Ptr<Node> node;
    std::function<bool(const Departure&)> accepts;
};

/// The filter for a node, a UDP socket, a UdpClient or a UdpTraceClient; none for anything else.
std::optional<DatagramFilter> MakeDatagramFilter(const Ptr<Object>& sender,
                                                 const std::shared_ptr<FlowTally>& tally);

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_DATAGRAM_FILTER_H
