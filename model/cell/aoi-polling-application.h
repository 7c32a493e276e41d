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
 * What the base station's and the nodes' applications share: they exchange polls and updates over
 * a NetDevice. On a PollingNetDevice a poll is the channel's signal; on any other it is a packet.
 */
class PollingApplication : public Application, protected detail::SlotUser
{
  public:
    /// The type, its attribute PacketSize, and its trace source Delivery.
    static TypeId GetTypeId();

    /// The signature of the trace source Delivery.
    using DeliveryTracedCallback = void (*)(uint32_t source, Time generated);

    /// The device that the application speaks through.
    Ptr<NetDevice> GetDevice() const;

    /// @internal Confines the application to the packets of one cell.
    void SetCell(detail::CellId cell);

    /// @internal Shares the cell's sources that sample on their own.
    void SetSamplers(std::shared_ptr<detail::Samplers> samplers);

    /// @internal Null if every source samples on demand.
    std::shared_ptr<detail::Samplers> GetSamplers() const;

  protected:
    /// @cond INTERNAL
    // For the two applications of this module alone.
    void DoDispose() override;
    void SetDevice(Ptr<NetDevice> device);
    void StartListening();
    void StopListening();

    /// Sends a poll or an update. The tag is for devices other than a PollingNetDevice.
    void Send(const detail::Update& update,
              const Address& to,
              const detail::CellTag* tag = nullptr);

    /// The tick at which the sample that the source would send now was taken.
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

    /// A packet has arrived. It has a tag unless it came over a PollingChannel.
    virtual void OnHeader(const detail::Update& header, const detail::CellTag* tag) = 0;

    Ptr<NetDevice> m_device;                        ///< Set by Setup()
    std::shared_ptr<detail::Samplers> m_samplers;   ///< Optional
    uint32_t m_packetSize = 0;                      ///< Of an update, in bytes
    detail::CellId m_cell = detail::CellId::ANY;    ///< Whose packets it takes
    bool m_running = false;                         ///< Between start and stop
    bool m_packetsAreBare = false;                  ///< They keep no list of their headers
    TracedCallback<uint32_t, Time> m_deliveryTrace; ///< An update has arrived here
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_APPLICATION_H
