// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STAMP_H
#define AOI_STAMP_H

#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/simulator.h"

#include <optional>

namespace ns3::aoi
{

/// @addtogroup aoi-age
/// @{

/**
 * Stamps a packet with the time at which its sample was taken, in place of any earlier stamp. A
 * flow then counts the packet's age from that time, wherever downstream the flow's sender is.
 *
 * Stamp a packet before you send it or pass it to a trace source. The stamp is a byte tag: it takes
 * no room on the wire, and stays with the packet's present bytes through copies, fragments and
 * aggregates. Throws if the packet is empty, or if the time is negative or in the future.
 */
void StampSample(Ptr<const Packet> packet, Time sampled = Simulator::Now());

/// The time of the newest stamp on a packet's bytes from `start` up to `end`, if they have any.
std::optional<Time> GetSampleTime(const Packet& packet,
                                  uint32_t start = 0,
                                  uint32_t end = UINT32_MAX);

/// @}

} // namespace ns3::aoi

#endif // AOI_STAMP_H
