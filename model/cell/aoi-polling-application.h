// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_APPLICATION_H
#define AOI_POLLING_APPLICATION_H

#include "aoi-header.h"
#include "aoi-polling-net-device.h"

#include "ns3/application.h"
#include "ns3/traced-callback.h"

namespace ns3::aoi
{

/**
 * What the base station's and the nodes' applications share: they exchange polls and updates over
 * a NetDevice. On a PollingNetDevice a poll is the channel's signal; on any other it is a packet.
 */
class PollingApplication : public Application, private detail::SlotUser
{
  public:
    /// The type, its attribute PacketSize, and its trace source Delivery.
    static TypeId GetTypeId();

    /// The signature of the trace source Delivery.
    using DeliveryTracedCallback = void (*)(uint32_t source, Time generated);

    /// The device that the application speaks through.
    Ptr<NetDevice> GetDevice() const;

  private:
    friend class BaseStationApplication;
    friend class NodeApplication;

    PollingApplication() = default;

    void DoDispose() override;
    void SetDevice(Ptr<NetDevice> device);
    void StartListening();
    void StopListening();
    /// Sends a poll, or takes a sample now and sends it.
    void Send(UpdateHeader::Kind kind, uint32_t source, uint32_t slot, const Address& to);
    void OnPacket(const Packet& packet) final;
    void OnFrame(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type);
    virtual void OnHeader(const UpdateHeader& header) = 0;

    Ptr<NetDevice> m_device;                        ///< Set by Setup()
    uint32_t m_packetSize = 0;                      ///< Of an update, in bytes
    bool m_running = false;                         ///< Between start and stop
    TracedCallback<uint32_t, Time> m_deliveryTrace; ///< An update has arrived here
};

} // namespace ns3::aoi

#endif // AOI_POLLING_APPLICATION_H
