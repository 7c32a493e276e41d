// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLISH_H
#define AOI_POLISH_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/**
 * Swaps neighbouring slots while that lowers the weighted age, for at most this many sweeps.
 * The pauses stay in their places.
 * @return The work done, in slots visited.
 */
uint64_t Polish(const Links& links,
                Pattern& pattern,
                uint32_t maxSweeps,
                const std::vector<double>& pauses = {});

} // namespace ns3::aoi::detail

#endif // AOI_POLISH_H
