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
 * Finds one sender's samples in the TCP segments of its node, and marks them there. It serves
 * senders that fire Tx after Send, whose bytes lie unmarked in the socket's buffer.
 *
 * ns-3's TCP gives a segment the uid of the written packet that it was cut from, and what it joins
 * on loses its own. So the first segment with a uid starts with that packet's first byte. From
 * there on the samples follow by their sizes, and each such segment checks the count.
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

    /// A sample has been marked and sent, perhaps into a stream.
    void Add(const FlowSample& sample, const FlowMark& mark);

    /// It has left in a datagram.
    void Remove(const FlowSample& sample);

    /// Whether it has found the sender's own marks to stay behind.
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
        int64_t end; ///< In the stream
        FlowMark mark;
    };

    /// Positions are sequence numbers that do not wrap.
    struct Connection
    {
        std::deque<Placed> placed; ///< In order
        int64_t sent = 0;          ///< The end of the last new segment
        int64_t placedUpTo = 0;    ///< The end of the last sample
        uint64_t uid = 0;          ///< Of that segment
        uint64_t lastSerial = 0;   ///< Of that sample, as it was written
        uint64_t unchecked = 0;    ///< Samples placed by size alone since the last check
        bool isFollowed = false;   ///< The next bytes are taken for the next sample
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
    Waiting m_waiting;                               ///< By serial, so in the order of writing
    std::set<std::pair<uint64_t, uint64_t>> m_byUid; ///< Their uids and serials
    std::map<Key, Connection> m_connections;         ///< By node, port, peer and its port
    bool m_isNeeded = false;
    bool m_isRedundant = false; ///< The sender fires Tx first, so its own marks travel
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_STREAM_H
