// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_OWNER_H
#define AOI_SLOT_OWNER_H

namespace ns3::aoi::detail
{

/// A base station, as a PollingChannel sees it.
class SlotOwner
{
  public:
    virtual ~SlotOwner() = default;

    /// Its slot is over.
    virtual void OnSlotEnd(bool delivered) = 0;

    /// Something happened in its slot that the analysis does not cover.
    virtual void OnOutsideModel(const char* reason) = 0;

    /// The simulation is being taken apart, and this is the last moment to look at the links.
    virtual void OnTeardown() = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_OWNER_H
