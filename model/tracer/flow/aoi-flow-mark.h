// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_MARK_H
#define AOI_FLOW_MARK_H

#include "ns3/packet.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * Identifies some bytes of a packet. A mark travels as a byte tag, which takes no room on the wire.
 * Unlike a uid, it stays with its bytes through copies, fragments and aggregates.
 */
struct FlowMark
{
    enum Kind : uint8_t
    {
        SAMPLE,   ///< A packet that a sender's trace source passed
        DATAGRAM, ///< The payload of an IP packet other than TCP's, as it leaves its first node
        SEGMENT   ///< The payload of a TCP segment, as it leaves its first node
    };

    Kind kind = SAMPLE;
    uint64_t serial = 0; ///< Unique in the process, and greater for a later mark
    uint32_t owner = 0;  ///< The sender's id for a SAMPLE; otherwise the node's id
    uint32_t size = 0;   ///< The number of bytes that were marked
    int64_t time = 0;    ///< The tick at which the mark was made
};

/// The part of a mark that one packet carries.
struct FoundMark : FlowMark
{
    uint32_t start = 0;
    uint32_t end = 0;
    uint32_t bytes = 0;
    bool hasLastByte = false; ///< Whether the part includes the last byte; for a SAMPLE only

    bool Overlaps(const FoundMark& other) const
    {
        return start < other.end && other.start < end;
    }
};

/// A new mark, made now.
FlowMark MakeMark(FlowMark::Kind kind, uint32_t owner, uint32_t size);

/// Marks the bytes from `start` up to `end`. `hasLastByte` says that a sample ends there.
void PutMark(const Packet& packet,
             const FlowMark& mark,
             uint32_t start,
             uint32_t end,
             bool hasLastByte = false);

/// Marks all bytes from `start` on, and keeps marks from piling up on a packet that is reused.
void MarkToEnd(const Packet& packet, const FlowMark& mark, uint32_t start);

/// The marks on a packet, newest first.
std::vector<FoundMark> ReadMarks(const Packet& packet);

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_MARK_H
