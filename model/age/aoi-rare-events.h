// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RARE_EVENTS_H
#define AOI_RARE_EVENTS_H

#include "aoi-measurement.h"

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/**
 * Tells each estimate what scatter to expect, since a run shows only the events that it has met.
 * Nothing measured changes. The cost is linear in the pattern and the table.
 *
 * @param measurement Of one run. Combine() pools what this adds.
 * @param simulated The links as they were simulated.
 * @param schedule Empty for a policy that follows neither a pattern nor probabilities.
 */
void AllowForRareEvents(Measurement& measurement,
                        const SourceTable& simulated,
                        const Schedule& schedule);

} // namespace ns3::aoi::detail

#endif // AOI_RARE_EVENTS_H
