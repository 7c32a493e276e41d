// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_PROBE_H
#define AOI_FLOW_PROBE_H

#include "ns3/aoi-age-tracer.h"
#include "ns3/packet.h"

#include <deque>
#include <memory>
#include <unordered_map>

namespace ns3::aoi::detail
{

struct FlowTally;
struct FoundMark;

/// A sample, and how to recognise it.
struct FlowSample
{
    uint64_t serial; ///< Of the mark on its bytes
    uint64_t uid;    ///< Of its packet, which serves where no mark arrives
    int64_t generated;
    bool mayBeBare; ///< The mark may have missed the copy that travels
};

/// Finds samples in the packets that reach one receiver, and tells the tracer of them.
class FlowProbe : public SimpleRefCount<FlowProbe>
{
  public:
    /// A receiver below IP's reassembly sees fragments.
    FlowProbe(Ptr<AgeTracer> tracer, std::shared_ptr<FlowTally> tally, bool seesFragments);

    /// A flow has sent a sample that may come here.
    void Expect(uint32_t flow, const FlowSample& sample);

    /// A mark no longer stands for a sample of the flow.
    void Revoke(uint32_t flow, uint64_t serial);

    /// Whether a mark still stands for a sample of the flow.
    bool KnowsMark(uint32_t flow, uint64_t serial) const;

    /// Whether the last sample with this uid was the flow's.
    bool KnowsUid(uint32_t flow, uint64_t uid) const;

    /// A packet has arrived, with any number of samples or parts of them.
    void NotifyReceived(const Packet& packet);

  private:
    /// A sample that may still arrive.
    struct Expected
    {
        uint32_t flow;
        FlowSample sample;
        uint32_t bytes = 0;     ///< Of its fragments so far
        bool sharesUid = false; ///< With a sample of another time or flow
    };

    /// What is known of one flow.
    struct Lane
    {
        std::deque<FlowSample> sent; ///< Oldest first
        bool marksArrive = false;
        bool lastBytesArrive = false; ///< They do not if they are a trailer that a device removes
        bool barePacketsArrive = false;
    };

    void ForgetOldest(uint32_t flow, Lane& lane);
    bool Completes(const FoundMark& mark, bool isStream, Expected& expected);
    bool MatchByUid(uint64_t uid);
    void Deliver(uint32_t flow, int64_t generated);

    Ptr<AgeTracer> m_tracer;
    std::shared_ptr<FlowTally> m_tally;
    bool m_seesFragments;
    std::unordered_multimap<uint64_t, Expected> m_byMark; ///< By serial
    std::unordered_map<uint64_t, Expected> m_byUid;       ///< The last sample with each
    std::unordered_map<uint32_t, Lane> m_lanes;           ///< By flow
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_PROBE_H
