// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_SENDER_H
#define AOI_FLOW_SENDER_H

#include "aoi-flow-stream.h"
#include "aoi-flow-trace-source.h"

namespace ns3::aoi::detail
{

/// Picks the UDP datagrams of a sender that has no trace source, among those that leave its node.
struct DatagramFilter
{
    Ptr<Node> node;
    std::function<bool(const Departure&)> accepts;
};

/// The filter for a node, a UDP socket, a UdpClient or a UdpTraceClient; none for anything else.
std::optional<DatagramFilter> MakeDatagramFilter(const Ptr<Object>& sender,
                                                 const std::shared_ptr<FlowTally>& tally);

/// Treats each packet that one object sends as a sample, marks it, and tells the receivers' probes.
/// The sample's time is that of the packet's stamp, or else that of the sending.
class FlowSender : public SimpleRefCount<FlowSender>, private StreamMarker::Owner
{
  public:
    FlowSender(Ptr<AgeTracer> tracer, std::shared_ptr<FlowTally> tally);

    /// Starts to watch the sender. Call it once, after IpTap::Install(). Throws if it cannot.
    void Connect(const Ptr<Object>& sender, const std::string& trace);

    /// Adds a receiver that the samples may reach, and the flow that they then belong to.
    void AddReceiver(uint32_t flow, const Ptr<FlowProbe>& probe);

  private:
    bool ConnectAtIp(const Ptr<Object>& sender);
    void ConnectApplication(Object& sender, const std::string& trace);
    void NotifyFromApplication(const Packet& packet);
    void NotifyFromLink(const Packet& packet);
    void TakeIpPacket(const Packet& packet, const FoundMark& mark);
    std::optional<uint32_t> GetNodeId() const;
    void AnnounceFromLink(const FlowMark& mark, uint64_t uid, const std::optional<Time>& stamp);
    void Announce(const FlowMark& mark, uint64_t uid, int64_t generated, bool mayBeOlder = false);
    void Remark(const FlowSample& sample, const FlowMark& mark) override;
    bool KnowsMark(uint64_t serial) const override;

    Ptr<AgeTracer> m_tracer;
    std::shared_ptr<FlowTally> m_tally;
    std::vector<std::pair<uint32_t, Ptr<FlowProbe>>> m_receivers; ///< Pairs of flow and probe
    StreamMarker m_streams;
    uint32_t m_id;                    ///< Stored as the owner in this sender's marks
    const Object* m_object = nullptr; ///< The object whose packets are traced
    FlowLayer m_layer = FlowLayer::APPLICATION;
    uint64_t m_lastDatagram = 0; ///< The serial of the newest datagram that was taken as a sample

    /// The uid and time of the last packet to which the application gave a SeqTsSizeHeader.
    std::optional<std::pair<uint64_t, int64_t>> m_stamped;
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_SENDER_H
