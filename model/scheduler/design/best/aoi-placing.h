// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PLACING_H
#define AOI_PLACING_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/// SpreadStaggered() with pauses that sum to `paused` and put each slot near its due time.
Schedule PlaceStaggered(const Links& links, const Counts& counts, double paused, uint32_t variant);

/**
 * Lowers the weighted age by swapping neighbours and shifting time between pauses, in turn.
 * @return The work done, in slots visited.
 */
uint64_t ImproveSchedule(const Links& links, Schedule& schedule, uint32_t maxRounds);

} // namespace ns3::aoi::detail

#endif // AOI_PLACING_H
