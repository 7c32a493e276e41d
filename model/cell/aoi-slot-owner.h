// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_OWNER_H
#define AOI_SLOT_OWNER_H

#include <cstdint>

namespace ns3::aoi::detail
{

/// What became of a slot. Times are ticks.
struct SlotOutcome
{
    bool delivered = false;
    int64_t length = 0;
    int64_t signal = 0;  ///< The base station's poll or wake-up, with which it began
    int64_t airtime = 0; ///< The update, with which it ended
};

/// A base station, as a PollingChannel sees it.
class SlotOwner
{
  public:
    virtual ~SlotOwner() = default;

    /// Its slot is over.
    virtual void OnSlotEnd(const SlotOutcome& outcome) = 0;

    /// Something happened in its slot that the analysis does not cover.
    virtual void OnOutsideModel(const char* reason) = 0;

    /// The simulation is being taken apart, and this is the last moment to look at the links.
    virtual void OnTeardown() = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_OWNER_H
