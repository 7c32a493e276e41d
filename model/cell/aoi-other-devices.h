// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OTHER_DEVICES_H
#define AOI_OTHER_DEVICES_H

// Support for devices other than a PollingNetDevice, which other protocols and cells may share.

#include "aoi-header.h"
#include "aoi-station.h"

#include "ns3/net-device.h"
#include "ns3/tag.h"

#include <vector>

namespace ns3::aoi::detail
{

/// An UpdateHeader whose first two bits are 00, a value that 6LoWPAN leaves to other protocols.
class OtherDeviceHeader : public UpdateHeader
{
  public:
    explicit OtherDeviceHeader(const UpdateHeader& header);

    void Serialize(Buffer::Iterator start) const override;
};

/// Names a packet's cell and base station. As a byte tag it adds no size and no airtime.
class CellTag : public Tag
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& os) const override;

    CellId cell = CellId::ANY;
    uint32_t baseStation = 0; ///< The base station's unique number, which an answer repeats
    bool isAnswer = false;
};

/// Throws if ns-3 would abort on a poll or update through this device.
void CheckCanCarry(const NetDevice& device);

/// Throws if ns-3 would abort on a packet to one of the nodes, or on an answer in the uplink.
void CheckAddresses(const NetDevice& base, const std::vector<Address>& nodes, bool uplink);

} // namespace ns3::aoi::detail

#endif // AOI_OTHER_DEVICES_H
