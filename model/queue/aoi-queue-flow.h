// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_QUEUE_FLOW_H
#define AOI_QUEUE_FLOW_H

#include "ns3/packet.h"

#include <string>

namespace ns3::aoi::detail
{

/// Names a packet's flow exactly, so that two flows never replace each other's samples, as they
/// could with a hash. It is empty for a packet that belongs to no flow, and so is no sample.
using QueueFlow = std::string;

/// The flow that a user has given this number. A negative number stands for no flow.
QueueFlow NumberedFlow(int32_t number);

/// The flow of a UDP datagram, with or without the header of a link that takes a Queue<Packet>.
/// Fragments, and the datagrams of ns-3's control protocols, belong to no flow. Each source whose
/// updates a base station forwards is a flow of its own.
QueueFlow FindUdpFlow(const Packet& frame);

/// Prints a warning about a queue's set-up once in a simulation, however many queues share it.
void WarnOfQueue(const std::string& warning);

} // namespace ns3::aoi::detail

#endif // AOI_QUEUE_FLOW_H
