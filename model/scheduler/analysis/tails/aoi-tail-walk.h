// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_WALK_H
#define AOI_TAIL_WALK_H

#include "aoi-tail-laplace.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * The transform of the time between deliveries, for each of these distinct sources. One pass over
 * the model's pattern serves all of them. `slots` has the transforms of each kind of slot.
 */
std::vector<BandValues> WalkPattern(const TailModel& model,
                                    const std::vector<SlotTransforms>& slots,
                                    const std::vector<uint32_t>& sources,
                                    const Band& band);

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_WALK_H
