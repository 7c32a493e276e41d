// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_PROBE_H
#define AOI_FLOW_PROBE_H

#include "aoi-age-tracer.h"

#include "ns3/packet.h"

#include <deque>
#include <unordered_map>

namespace ns3::aoi::detail
{

/**
 * Tells a tracer when the packets that reach one receiver were sent.
 *
 * It goes by packet uid, not by a tag: applications such as OnOff fire Tx after the socket has
 * copied the packet, when a tag would be too late.
 */
class FlowProbe : public SimpleRefCount<FlowProbe>
{
  public:
    explicit FlowProbe(Ptr<AgeTracer> tracer);

    void NotifySent(uint32_t flow, const Packet& packet);
    void NotifyReceived(Ptr<const Packet> packet);

  private:
    struct Sample
    {
        uint32_t flow;
        int64_t generated;
    };

    void ForgetOldest(std::deque<uint64_t>& uids);

    Ptr<AgeTracer> m_tracer;
    std::unordered_map<uint64_t, Sample> m_samples;            ///< By uid
    std::unordered_map<uint32_t, std::deque<uint64_t>> m_sent; ///< By flow, oldest first
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_PROBE_H
