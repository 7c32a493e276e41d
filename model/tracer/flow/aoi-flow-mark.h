// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_MARK_H
#define AOI_FLOW_MARK_H

#include "ns3/packet.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * Names some bytes of a packet. It travels as a byte tag, which takes no room on the wire and,
 * unlike a uid, stays with its bytes through copies, fragments and aggregates.
 */
struct FlowMark
{
    enum Kind : uint8_t
    {
        SAMPLE,   ///< What a sender's trace source passed
        DATAGRAM, ///< The payload of an IP packet other than TCP's, as it leaves its first node
        SEGMENT   ///< The payload of a TCP segment, likewise
    };

    Kind kind = SAMPLE;
    uint64_t serial = 0; ///< Unique in the process, and greater for a later mark
    uint32_t owner = 0;  ///< The sender of a sample, or else the node
    uint32_t size = 0;   ///< Of all the bytes that it names
    int64_t time = 0;    ///< When it was made
};

/// What one packet bears of a mark.
struct FoundMark : FlowMark
{
    uint32_t start = 0;
    uint32_t end = 0;
    uint32_t bytes = 0;
    bool hasLastByte = false; ///< Known only of a sample

    bool Overlaps(const FoundMark& other) const
    {
        return start < other.end && other.start < end;
    }
};

/// A new mark, made now.
FlowMark MakeMark(FlowMark::Kind kind, uint32_t owner, uint32_t size);

/// Marks the bytes from start up to end. The last of them may be the last of a sample.
void PutMark(const Packet& packet,
             const FlowMark& mark,
             uint32_t start,
             uint32_t end,
             bool hasLastByte = false);

/// Marks all from start on, and sees to it that marks do not pile up on a packet that is reused.
void MarkToEnd(const Packet& packet, const FlowMark& mark, uint32_t start);

/// The marks on a packet, newest first.
std::vector<FoundMark> ReadMarks(const Packet& packet);

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_MARK_H
