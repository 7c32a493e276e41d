// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAUSES_H
#define AOI_PAUSES_H

#include "../analysis/bounds/aoi-budget.h"
#include "aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// The least that a cycle with these counts must pause in all, with a margin for rounding.
double LeastPause(const Links& links, const RateLimits& limits, const Counts& counts);

/// The pattern with the least equal pauses that keep the limits; with none if it needs none.
Schedule WithEvenPauses(const Links& links, const RateLimits& limits, Pattern pattern);

/// Makes the pauses sum to at least this total, in whole nanoseconds unless slots are too short.
void RoundPauses(const Links& links, double total, Schedule& schedule);

/// Throws this complaint, and the breach, unless a valid schedule keeps the table's budget.
void RequireBudget(const SourceTable& sources, const Schedule& schedule, const char* complaint);

/// What a scheduler designs without the table's limits. Throws if that breaks them.
Pattern DesignWithoutPauses(decltype(DesignBest) scheduler,
                            const SourceTable& sources,
                            const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_PAUSES_H
