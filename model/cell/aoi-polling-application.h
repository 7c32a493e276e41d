// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_APPLICATION_H
#define AOI_POLLING_APPLICATION_H

#include "aoi-header.h"
#include "aoi-polling-net-device.h"

#include "ns3/application.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

namespace detail
{
class CellTag;
class Samplers;
} // namespace detail

/**
 * The base class of BaseStationApplication and NodeApplication, which exchange polls and updates
 * over a NetDevice. On a PollingNetDevice a poll is a signal of the channel. On any other device it
 * is a packet.
 */
class PollingApplication : public Application, protected detail::SlotUser
{
  public:
    /// Returns the TypeId, with the attribute PacketSize and the trace source Delivery.
    static TypeId GetTypeId();

    /// The signature of the trace source Delivery.
    using DeliveryTracedCallback = void (*)(uint32_t source, Time generated);

    /// The device through which the application sends and receives.
    Ptr<NetDevice> GetDevice() const;

    /// @internal Confines the application to the packets of one cell.
    void SetCell(detail::CellId cell);

    /// @internal Sets the samplers of the sources that sample on their own, which a cell shares.
    void SetSamplers(std::shared_ptr<detail::Samplers> samplers);

    /// @internal The cell's samplers; null if every source samples on demand.
    std::shared_ptr<detail::Samplers> GetSamplers() const;

  protected:
    /// @cond INTERNAL
    // These members are for the two applications of this module only.
    void DoDispose() override;
    void SetDevice(Ptr<NetDevice> device);
    void StartListening();
    void StopListening();

    /// Sends a poll or an update. The tag is for devices other than a PollingNetDevice.
    void Send(const detail::Update& update,
              const Address& to,
              const detail::CellTag* tag = nullptr);

    /// Returns the generation time, in ticks, of the sample that the source would send now.
    int64_t Sample(uint32_t source) const;

    void NotifyDelivery(uint32_t source, const Time& generated) const
    {
        m_deliveryTrace(source, generated);
    }

    detail::CellId GetCell() const
    {
        return m_cell;
    }

    bool IsRunning() const
    {
        return m_running;
    }

    /// @endcond

  private:
    Ptr<Packet> MakePacket(const detail::Update& update, const detail::CellTag* tag);
    void OnPacket(const Packet& packet) final;
    void OnFrame(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type);

    /// Called when a poll or update arrives. The tag is null on a PollingChannel.
    virtual void OnHeader(const detail::Update& header, const detail::CellTag* tag) = 0;

    Ptr<NetDevice> m_device;                        ///< The device given to Setup()
    std::shared_ptr<detail::Samplers> m_samplers;   ///< Null if every source samples on demand
    uint32_t m_packetSize = 0;                      ///< The attribute PacketSize
    detail::CellId m_cell = detail::CellId::ANY;    ///< The cell whose packets are accepted
    bool m_running = false;                         ///< True between start and stop
    bool m_packetsAreBare = false;                  ///< Whether packets carry no header metadata
    TracedCallback<uint32_t, Time> m_deliveryTrace; ///< An update has arrived here
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_APPLICATION_H
