// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_OWNER_H
#define AOI_SLOT_OWNER_H

#include <cstdint>

namespace ns3::aoi::detail
{

/// The outcome of a slot. Times are ticks.
struct SlotOutcome
{
    bool delivered = false;
    int64_t length = 0;
    int64_t signal = 0;  ///< The airtime of the poll or wake-up signal that began the slot
    int64_t airtime = 0; ///< The airtime of the update that ended the slot
};

/// A base station, as a PollingChannel sees it.
class SlotOwner
{
  public:
    virtual ~SlotOwner() = default;

    /// Called when the base station's slot is over.
    virtual void OnSlotEnd(const SlotOutcome& outcome) = 0;

    /// Called when something happens in the slot that the analysis does not cover.
    virtual void OnOutsideModel(const char* reason) = 0;

    /// Called when the simulation is being destroyed, at the last moment to inspect the links.
    virtual void OnTeardown() = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_OWNER_H
