// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_MARKOV_CHAIN_H
#define AOI_MARKOV_CHAIN_H

#include "aoi-links.h"

namespace ns3::aoi::detail
{

/// Every source's interval by equations (2) to (8). Shares no step with DeliveryIntervals().
std::vector<Interval> MarkovChainIntervals(const Links& links,
                                           const Pattern& pattern,
                                           const std::vector<double>& pauses = {});

} // namespace ns3::aoi::detail

#endif // AOI_MARKOV_CHAIN_H
