// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_STREAM_H
#define AOI_FLOW_STREAM_H

#include "aoi-flow-ip-tap.h"
#include "aoi-flow-probe.h"

#include <set>
#include <tuple>

namespace ns3::aoi::detail
{

/**
 * Finds one sender's samples in the TCP segments of its node, and marks them there. This is needed
 * if the sender fires Tx after Send(), because its bytes are then in the socket's buffer unmarked.
 *
 * ns-3's TCP gives a segment the uid of the written packet from which its first bytes come. Packets
 * that are appended to a segment lose their uid. So the first segment with a given uid starts with
 * that packet's first byte. Later samples are located by their sizes, and each segment with a new
 * uid checks that count.
 */
class StreamMarker
{
  public:
    /// What the marker needs of its sender.
    class Owner
    {
      public:
        virtual ~Owner() = default;

        /// From now on, this mark stands for the sample.
        virtual void Remark(const FlowSample& sample, const FlowMark& mark) = 0;

        /// Whether a mark still stands for a sample.
        virtual bool KnowsMark(uint64_t serial) const = 0;
    };

    StreamMarker(Owner& owner, FlowTally& tally);

    /// Notes a sample that has been sent, perhaps into a TCP stream.
    void Add(const FlowSample& sample, const FlowMark& mark);

    /// Forgets a sample, for example because it has left in a datagram.
    void Remove(const FlowSample& sample);

    /// Whether the sender's own marks were found not to reach the segments.
    bool IsNeeded() const;

    /// Marks the samples in a segment, be it new or retransmitted.
    void NotifySegment(const Departure& segment);

  private:
    struct Written
    {
        FlowSample sample;
        FlowMark mark;
    };

    struct Placed
    {
        int64_t end; ///< The sample's end, as a position in the stream
        FlowMark mark;
    };

    /// Positions are sequence numbers that do not wrap.
    struct Connection
    {
        std::deque<Placed> placed; ///< The located samples, in stream order
        int64_t sent = 0;          ///< The end of the last new segment
        int64_t placedUpTo = 0;    ///< The end of the last located sample
        uint64_t uid = 0;          ///< The uid of the last segment that located a sample by uid
        uint64_t lastSerial = 0;   ///< The original serial of the last located sample
        uint64_t unchecked = 0;    ///< Samples placed by size alone since the last check
        bool isFollowed = false;   ///< Whether the next bytes count as the next sample
    };

    using Key = std::tuple<uint32_t, uint16_t, Address, uint16_t>;
    using Waiting = std::map<uint64_t, Written>;

    bool BearsOwnMark(const Departure& segment) const;
    Waiting::iterator FindByUid(uint64_t uid);
    void ForgetOutdated(Connection& connection) const;
    void Anchor(Connection& connection, int64_t start, uint64_t uid);
    void Follow(Connection& connection, int64_t end);
    void Place(Connection& connection, Waiting::iterator written);

    Owner& m_owner;
    FlowTally& m_tally;
    Waiting m_waiting; ///< Samples not yet located, in order of writing
    std::set<std::pair<uint64_t, uint64_t>> m_byUid; ///< The uids and serials of m_waiting
    std::map<Key, Connection> m_connections;         ///< By node, port, peer and its port
    bool m_isNeeded = false;
    bool m_isRedundant = false; ///< True if the sender fires Tx first, so that its own marks travel
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_STREAM_H
