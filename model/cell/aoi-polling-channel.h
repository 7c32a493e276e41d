// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_CHANNEL_H
#define AOI_POLLING_CHANNEL_H

#include "aoi-polling-net-device.h"

#include "ns3/channel.h"
#include "ns3/event-impl.h"

#include <vector>

namespace ns3::aoi
{

/**
 * The medium of one cell, and its MAC: one slot at a time, opened by the base station.
 *
 * A slot is the poll time, then one packet's service time. The packet goes to its addressee alone,
 * in that node's context, and a lost packet still fills its slot.
 */
class PollingChannel : public Channel, private detail::RadioUser
{
  public:
    /// The type.
    static TypeId GetTypeId();

    PollingChannel();
    ~PollingChannel() override;

    /// Sets the time from the start of a slot to its sample. A node's Radio has its own.
    void SetPollTime(const Time& pollTime);

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t index) const override;

  private:
    friend class PollingNetDevice;
    friend class BaseStationApplication;

    void DoDispose() override;

    /// Adds a station, and returns its address.
    Address Add(Ptr<PollingNetDevice> device);
    /// The node that has this address. Throws if there is none, or if it cannot transmit.
    PollingNetDevice* FindNode(const Address& address) const;
    /// Tells the base station of whatever in the set-up the analysis does not cover.
    void Inspect() const;
    /// Opens a slot for a node. The base station hears of its end.
    void OpenSlot(PollingNetDevice* node, Scenario scenario);
    /// Starts a transmission. False unless the sender holds the grant and addresses its peer.
    bool Transmit(const PollingNetDevice& sender,
                  const Ptr<Packet>& packet,
                  const Address& to,
                  uint16_t protocol);

    // The steps of a slot, in order. Those for the radio are skipped without one.
    void OnPollTimeOver(detail::WakeUp outcome) override;
    void Grant();
    void EndNodeTransmission();
    void Arrive();
    void EndSlot();

    void After(int64_t ticks, const PollingNetDevice& where, const Ptr<EventImpl>& step) const;
    int64_t DrawServiceTime() const;
    /// Notes that the node cannot take part in the rest of this slot.
    void LoseNode(detail::WakeUp cause = detail::WakeUp::NO_POWER);

    detail::SlotRadio& NodeRadio() const;
    void Report(const char* reason) const;

    std::vector<Ptr<PollingNetDevice>> m_devices; ///< The base station, then the nodes
    int64_t m_pollTime = 0;                       ///< Ticks
    double m_ticksPerSecond;                      ///< Of the clock

    PollingNetDevice* m_node = nullptr;     ///< Whose slot it is; null between slots
    PollingNetDevice* m_sender = nullptr;   ///< That node or the base station
    PollingNetDevice* m_receiver = nullptr; ///< The other one
    Ptr<Packet> m_packet;                   ///< In flight
    uint16_t m_protocol = 0;                ///< Of that packet
    bool m_granted = false;                 ///< The sender may send now
    bool m_nodeLost = false;                ///< It slept on, or has no power

    // Only one slot is in progress, so each step needs one event, made once.

    Ptr<EventImpl> m_grant;
    Ptr<EventImpl> m_endNodeTransmission;
    Ptr<EventImpl> m_arrive;
    Ptr<EventImpl> m_endSlot;
};

} // namespace ns3::aoi

#endif // AOI_POLLING_CHANNEL_H
