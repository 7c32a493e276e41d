// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_NET_DEVICE_H
#define AOI_POLLING_NET_DEVICE_H

#include "ns3/aoi-radio.h"
#include "ns3/error-model.h"
#include "ns3/net-device.h"
#include "ns3/packet.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

namespace ns3::aoi
{

class PollingChannel;

/// Which way updates travel.
enum class Scenario
{
    UPLINK,  ///< Scenario A: the base station polls, and the node samples and answers
    DOWNLINK ///< Scenario B: the base station samples and sends, and nothing comes back
};

namespace detail
{
class Prefetcher;

/// The application that a PollingNetDevice serves.
class SlotUser
{
  public:
    virtual ~SlotUser() = default;

    /// The device may send one packet to this peer, and only during this call.
    virtual void OnGrant(const Address& peer) = 0;

    /// A packet of PROTOCOL_NUMBER has arrived.
    virtual void OnPacket(const Packet& packet) = 0;

    /// Base station only: the channel is free again.
    virtual void OnSlotEnd()
    {
    }

    /// Base station only: something happened that the analysis does not cover.
    virtual void OnOutsideModel(const char* /* reason */)
    {
    }
};
} // namespace detail

/**
 * A station on a PollingChannel. A node's device also holds its link to the base station: the
 * service time and the error model, which apply in both directions.
 *
 * Send() succeeds only at the moment that the channel grants the device its slot.
 */
class PollingNetDevice : public NetDevice
{
  public:
    /// The type, its attributes and its trace sources.
    static TypeId GetTypeId();

    PollingNetDevice();
    ~PollingNetDevice() override;

    /// Joins a channel, after Node::AddDevice(). The first to join is the base station.
    void Attach(Ptr<PollingChannel> channel);

    /// Sets the stream of service times, in seconds. Draws round to whole ticks, at least one.
    void SetServiceTime(Ptr<RandomVariableStream> seconds);

    /// Sets what decides the link's losses. Without one, nothing is lost.
    void SetErrorModel(Ptr<ErrorModel> model);

    /// Sets the node's radio. Without one it is always ready, and draws no power.
    void SetRadio(Ptr<Radio> radio);

    /// The node's radio, if it has one.
    Ptr<Radio> GetRadio() const;

    /// Fixes the random streams. Returns their number, which is the same for every device.
    int64_t AssignStreams(int64_t stream);

    void SetIfIndex(uint32_t index) override;
    uint32_t GetIfIndex() const override;
    Ptr<Channel> GetChannel() const override;
    /// Throws: an address is the device's place on its channel, which makes delivery O(1).
    void SetAddress(Address address) override;
    Address GetAddress() const override;
    bool SetMtu(uint16_t mtu) override;
    uint16_t GetMtu() const override;
    bool IsLinkUp() const override;
    void AddLinkChangeCallback(Callback<void> callback) override;
    bool IsBroadcast() const override;
    Address GetBroadcast() const override;
    bool IsMulticast() const override;
    Address GetMulticast(Ipv4Address group) const override;
    Address GetMulticast(Ipv6Address group) const override;
    bool IsBridge() const override;
    bool IsPointToPoint() const override;
    bool Send(Ptr<Packet> packet, const Address& dest, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& dest,
                  uint16_t protocol) override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    bool NeedsArp() const override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;
    bool SupportsSendFrom() const override;

  private:
    friend class PollingChannel;
    friend class PollingApplication;
    friend class detail::Prefetcher;

    void DoDispose() override;
    void Receive(const Ptr<Packet>& packet, uint16_t protocol, const PollingNetDevice& sender);
    void Sniff(const Packet& packet,
               uint16_t protocol,
               const Address& from,
               const Address& to) const;

    // What a transmission touches comes first, to share cache lines.
    detail::SlotUser* m_user = nullptr;            ///< The running application
    Ptr<PollingChannel> m_channel;                 ///< Shared with the other stations
    Ptr<RandomVariableStream> m_serviceTime;       ///< Seconds
    Ptr<ErrorModel> m_errorModel;                  ///< Optional
    Ptr<Radio> m_radio;                            ///< Optional
    uint32_t m_context = 0;                        ///< The node's id
    uint16_t m_mtu = UINT16_MAX;                   ///< Bytes
    Address m_address;                             ///< A Mac48Address
    PromiscReceiveCallback m_promiscCallback;      ///< Into the node
    TracedCallback<Ptr<const Packet>> m_txTrace;   ///< A transmission begins
    TracedCallback<Ptr<const Packet>> m_rxTrace;   ///< A packet has arrived
    TracedCallback<Ptr<const Packet>> m_dropTrace; ///< A packet was lost or refused
    TracedCallback<Ptr<const Packet>> m_sniffer;   ///< Frames for pcap

    ReceiveCallback m_receiveCallback; ///< Into the node
    TracedCallback<> m_linkChanges;    ///< Fires on Attach()
    Ptr<Node> m_node;                  ///< Owner
    Time m_timeout;                    ///< The base station's wait for this node
    uint32_t m_ifIndex = 0;            ///< Within the node
};

} // namespace ns3::aoi

#endif // AOI_POLLING_NET_DEVICE_H
