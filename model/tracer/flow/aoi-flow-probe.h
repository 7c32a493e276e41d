// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_PROBE_H
#define AOI_FLOW_PROBE_H

#include "ns3/aoi-age-tracer.h"
#include "ns3/packet.h"

#include <deque>
#include <map>
#include <memory>
#include <unordered_map>

namespace ns3::aoi::detail
{

struct FlowTally;
struct FoundMark;

/// A sample, and how to recognise it.
struct FlowSample
{
    uint64_t serial; ///< The serial of the mark on the sample's bytes
    uint64_t uid;    ///< The packet's uid, which is used if no mark arrives
    int64_t generated;
    bool mayBeBare;          ///< Whether the copy that is sent may lack the mark
    bool mayBeOlder = false; ///< Whether it may have waited, unseen, before `generated`
};

/// Finds samples in the packets that reach one receiver, and tells the tracer of them.
class FlowProbe : public SimpleRefCount<FlowProbe>
{
  public:
    /// Set `seesFragments` for a receiver that lies below IP's reassembly.
    FlowProbe(Ptr<AgeTracer> tracer, std::shared_ptr<FlowTally> tally, bool seesFragments);
    virtual ~FlowProbe() = default;

    /// Notes that a flow has sent a sample which may reach this receiver.
    virtual void Expect(uint32_t flow, const FlowSample& sample);

    /// Notes that a mark no longer stands for a sample of the flow.
    void Revoke(uint32_t flow, uint64_t serial);

    /// Whether a mark still stands for a sample of the flow.
    bool KnowsMark(uint32_t flow, uint64_t serial) const;

    /// Whether the last sample with this uid was the flow's.
    bool KnowsUid(uint32_t flow, uint64_t uid) const;

    /// Handles a received packet, which may hold any number of samples or parts of samples. A
    /// probe that serves several receivers tells them apart by their numbers.
    void NotifyReceived(const Packet& packet, uint32_t receiver = 0);

  private:
    /// A sample that may still arrive.
    struct Expected
    {
        uint32_t flow;
        FlowSample sample;
        std::map<uint32_t, uint32_t> bytes{}; ///< By receiver: the bytes of the fragments so far
        bool sharesUid = false; ///< Whether a sample of another time or flow has this uid
    };

    /// What is known of one flow.
    struct FlowState
    {
        std::deque<FlowSample> sent; ///< The samples that are remembered, oldest first
        bool marksArrive = false;
        bool lastBytesArrive = false; ///< False if a device removes the last bytes as a trailer
        bool barePacketsArrive = false;
    };

    void ForgetOldest(uint32_t flow, FlowState& state);
    bool Completes(const FoundMark& mark, bool isStream, uint32_t receiver, Expected& expected);
    bool MatchByUid(uint64_t uid, uint32_t receiver);
    void Deliver(uint32_t flow, uint32_t receiver, const FlowSample& sample);

    /// Tells the tracer of a delivery.
    virtual void Report(uint32_t flow, uint32_t receiver, int64_t generated);

    Ptr<AgeTracer> m_tracer;
    std::shared_ptr<FlowTally> m_tally;
    bool m_seesFragments;
    std::unordered_multimap<uint64_t, Expected> m_byMark; ///< Samples by their mark's serial
    std::unordered_map<uint64_t, Expected> m_byUid;       ///< The last sample with each uid
    std::unordered_map<uint32_t, FlowState> m_flows;      ///< The state of each flow
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_PROBE_H
