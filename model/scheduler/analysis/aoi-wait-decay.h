// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_WAIT_DECAY_H
#define AOI_WAIT_DECAY_H

#include "aoi-waits.h"

namespace ns3::aoi::detail
{

/**
 * The decay (see ServiceDecay()) of each entry of the waits, at its own source's forgetting rate.
 * It is infinite throughout for a source whose losses are independent, or as good as that.
 */
std::vector<double> WaitDecays(const SourceTable& sources,
                               const Links& links,
                               const Pattern& pattern,
                               const CycleWaits& waits);

} // namespace ns3::aoi::detail

#endif // AOI_WAIT_DECAY_H
