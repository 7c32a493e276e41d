// SPDX-License-Identifier: GPL-2.0-only

// The ways in which the design for deadlines turns counts and patterns into schedules.

#ifndef AOI_DEADLINE_SCHEDULES_H
#define AOI_DEADLINE_SCHEDULES_H

#include "aoi-deadline-counts.h"
#include "aoi-deadline-value.h"

#include <functional>
#include <utility>

namespace ns3::aoi::detail
{

/// Whether the order of the slots alone decides how late a source is, as the repair assumes.
bool IsRepairable(const DeadlineValue& value, uint32_t source);

/// Puts slots in order for the deadlines at a stretch. Also says whether the repair succeeded.
/// The work done is taken off `work`.
std::pair<Schedule, bool> PlaceForDeadlines(const DeadlineValue& value,
                                            const CycleCounts& cycle,
                                            double stretch,
                                            uint32_t variant,
                                            double& work);

/// Seeks the best length for equal pauses. They make gaps more alike if slots vary widely, and
/// they put a cycle out of step with a periodic source.
/// No rate falls below `least`. `offer` gives the value of a schedule, and uses up `work`.
void TunePauses(const DeadlineValue& value,
                const Pattern& pattern,
                const std::vector<double>& least,
                const double& work,
                const std::function<double(const Schedule&)>& offer);

/// The least stretch leaves no time for the sources without an urgent deadline. This takes a
/// little from every rate, and gives it to the weighted age.
Schedule TradeStretchForAge(const DeadlineValue& value,
                            const DeadlineCounts& rounding,
                            const Schedule& late,
                            double itsValue);

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_SCHEDULES_H
