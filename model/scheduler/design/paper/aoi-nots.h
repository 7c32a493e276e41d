// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_NOTS_H
#define AOI_NOTS_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/// The paper's Algorithm 1: the most even pattern with these numbers of slots for sources 0 and 1.
Pattern ArrangeTwoSources(uint32_t first, uint32_t second);

/// One source's age under ArrangeTwoSources(): the paper's (29), or (30) with the roles swapped.
double TwoSourceAge(const Link& own, uint64_t ownSlots, const Link& other, uint64_t otherSlots);

/// The weighted age of two sources under round robin: the paper's equation (32).
double TwoSourceRoundRobinAge(const Links& links);

} // namespace ns3::aoi::detail

#endif // AOI_NOTS_H
