// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RARE_EVENTS_H
#define AOI_RARE_EVENTS_H

#include "aoi-measurement.h"

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/**
 * Stores in each estimate the scatter that the table implies, because a run shows only the events
 * that it has met. No measured value changes. The cost is linear in the pattern and the table.
 *
 * @param measurement The measurement of one run. Combine() pools what this adds.
 * @param simulated The links as they were simulated.
 * @param schedule Empty for a policy that follows neither a pattern nor probabilities.
 */
void AllowForRareEvents(Measurement& measurement,
                        const SourceTable& simulated,
                        const Schedule& schedule);

} // namespace ns3::aoi::detail

#endif // AOI_RARE_EVENTS_H
