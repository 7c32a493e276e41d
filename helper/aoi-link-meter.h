// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LINK_METER_H
#define AOI_LINK_METER_H

#include "ns3/aoi-source-table.h"
#include "ns3/application-container.h"
#include "ns3/nstime.h"

namespace ns3::aoi
{

/// @addtogroup aoi-helper
/// @{

/// Measures each link of a running cell, so that a pattern can be designed for real devices.
class LinkMeter
{
  public:
    /// Starts watching what a PollingHelper installed.
    explicit LinkMeter(const ApplicationContainer& cell);
    ~LinkMeter();
    LinkMeter(const LinkMeter&) = delete;
    LinkMeter& operator=(const LinkMeter&) = delete;

    /**
     * The cell's table, with measured service times, losses, misses, timeouts and poll time.
     *
     * A poll counts as missed if its answer never arrives, but not if the answer is late. The poll
     * time is the mean part of a slot that does not add to its sample's age. Throws if a source has
     * never delivered.
     */
    SourceTable GetSourceTable() const;

  private:
    class Tally;

    Ptr<Tally> m_tally; ///< Shared with the cell's trace sources
};

/// @}

} // namespace ns3::aoi

#endif // AOI_LINK_METER_H
