// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOCKING_H
#define AOI_LOCKING_H

#include "../aoi-links.h"

#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

/**
 * The steps by which a schedule's slots move against a periodic sampler.
 * @param slots Each source's slots in a cycle, or its chance of each slot.
 * @param cyclic Whether `slots` holds the counts of a cycle.
 * @param paused The cycle's pauses.
 */
std::vector<Beat> BeatsOf(const SourceTable& sources,
                          const std::vector<double>& slots,
                          bool cyclic,
                          const PauseTotals& paused = {});

/**
 * About the most that one run's mean age can differ from the analysed age, which is a mean over all
 * phases, because a periodic source locks to the schedule. It is at most half a period.
 * @param source Counted from 0. One that is not periodic gives 0.
 * @param duration The run's length.
 * @param tick The resolution of the clock that rounds the slots.
 */
double GetLockShift(const Analysis& analysis, uint32_t source, double duration, double tick = 0);

/**
 * The slots meet a periodic sampler at phases that are evenly spaced, and at most this far apart.
 * So at any phase, the held sample is at most this much older than it is over all phases. Drift and
 * jitter count only as far as they move the phase within a thousand cycles or periods.
 * @param beats From BeatsOf().
 * @param period The sampler's period.
 */
double GetPhaseSpacing(const std::vector<Beat>& beats, double period);

} // namespace ns3::aoi::detail

#endif // AOI_LOCKING_H
