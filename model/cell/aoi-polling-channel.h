// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_CHANNEL_H
#define AOI_POLLING_CHANNEL_H

#include "aoi-polling-net-device.h"

#include "ns3/channel.h"

#include <memory>

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

namespace detail
{
class Medium;
}

/**
 * The medium of a cell, and its MAC: one slot at a time, opened by a base station.
 *
 * A slot is the poll time, then one packet's service time. The packet goes to its addressee alone,
 * in that node's context, and a lost packet still fills its slot. Base stations that run at the
 * same time take turns.
 */
class PollingChannel : public Channel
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

    /// @internal What runs the slots.
    detail::Medium& GetMedium() const;

  private:
    void DoDispose() override;

    std::unique_ptr<detail::Medium> m_medium; ///< Never null
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_CHANNEL_H
