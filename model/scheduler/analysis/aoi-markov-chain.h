// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_MARKOV_CHAIN_H
#define AOI_MARKOV_CHAIN_H

#include "aoi-links.h"

namespace ns3::aoi::detail
{

/// Every source's Interval by a Markov chain. It shares no step with DeliveryIntervals(), which it
/// serves to check.
std::vector<Interval> MarkovChainIntervals(const Links& links,
                                           const Pattern& pattern,
                                           const std::vector<double>& pauses = {});

} // namespace ns3::aoi::detail

#endif // AOI_MARKOV_CHAIN_H
