// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_IP_TAP_H
#define AOI_FLOW_IP_TAP_H

#include "aoi-flow-mark.h"

#include "ns3/address.h"
#include "ns3/header.h"
#include "ns3/node.h"

#include <functional>
#include <map>
#include <optional>

namespace ns3::aoi::detail
{

/// A packet that a node's transport layer hands to IP, or to DSR above it.
struct Departure
{
    static constexpr uint8_t TCP = 6;
    static constexpr uint8_t UDP = 17;

    const Packet& packet;  ///< The copy that travels, from its transport header on
    FlowMark mark;         ///< Of its payload; the owner is the node
    uint32_t offset = 0;   ///< Where the payload starts
    uint8_t protocol = 0;  ///< As in the IP header
    Address destination{}; ///< An Ipv4Address or Ipv6Address
    uint16_t sourcePort = 0;
    uint16_t destinationPort = 0;
    uint32_t sequence = 0; ///< TCP's
    bool isSyn = false;    ///< Likewise
};

/**
 * Marks every packet that enters IP, on every node. Most applications fire Tx only after their
 * socket has copied the packet, when a mark of their own would stay behind. One tap serves all the
 * tracers of a simulation, and schedules no event in it.
 */
class IpTap : public SimpleRefCount<IpTap>
{
  public:
    using Listener = std::function<void(const Departure&)>;
    using MarkHandler = std::function<void(const FlowMark&)>;

    /// The tap of this simulation.
    static IpTap& Get();

    /// Taps the stacks that exist now, and later those that exist at the next Refresh().
    void Install();

    /// Call it when a packet is sent.
    void Refresh();

    /// Whether any node has an IP stack.
    bool HasStacks() const;

    /// Whether this one has.
    bool HasStack(uint32_t node) const;

    /// Reports the departures from one node, or from all.
    void Listen(std::optional<uint32_t> node, Listener listener);

    /// Who asks for the datagrams of a packet.
    struct Claimant
    {
        const void* object;           ///< Tracers of one object may share a datagram, others not
        std::optional<uint32_t> node; ///< If it is known
        uint64_t lastSerial;          ///< Of the newest datagram that it has been given
    };

    /// The datagrams that the present event has made of this packet, and that are still to be had.
    std::vector<FlowMark> Claim(uint64_t uid, const Claimant& claimant);

    /// Reports the datagrams that the rest of the present event makes of this packet.
    void Await(uint64_t uid, const Claimant& claimant, MarkHandler handler);

  private:
    /// One sending of a packet. Within one event and one node, its uid does identify it.
    struct Sending
    {
        const void* claimant = nullptr;
        std::optional<uint32_t> node;
        std::vector<FlowMark> datagrams;
        std::vector<MarkHandler> awaiting;
        std::vector<FoundMark> echoed; ///< Marks that an echo server is about to remove
    };

    /// What has been connected on one node.
    struct Tapped
    {
        bool ipv4 = false;
        bool ipv6 = false;
        bool dsr = false;
        uint32_t applications = 0;
        std::vector<Listener> listeners;
    };

    static void Close();
    void Scan();
    bool TapStack(const Node& node, const std::string& type);
    void TapDsr(const Node& node);
    void NotifyOutgoing(uint32_t node, Departure departure);
    void NotifyDatagram(const Departure& departure);
    Sending& GetSending(uint64_t uid);

    std::vector<Tapped> m_nodes;            ///< By id
    std::vector<Listener> m_listeners;      ///< To all nodes
    std::map<uint64_t, Sending> m_sendings; ///< By uid, in the present event only
    uint64_t m_event = 0;                   ///< That event
    bool m_hasStacks = false;
    bool m_scanAgain = false;
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_IP_TAP_H
