// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OBJECTIVES_H
#define AOI_OBJECTIVES_H

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi
{

/// @addtogroup aoi-design
/// @{

/// The value of an objective in seconds. For DEADLINE it is the weighted mean age. For PEAK it is
/// NaN if a source samples on its own.
double ObjectiveValue(DesignObjective objective, const Analysis& analysis);

/**
 * A value below which no cyclic schedule brings ObjectiveValue(), if it keeps the table's budget.
 * After SplitIntoChannels(), it holds for any split. For MEAN and DEADLINE it is the lower bound
 * that Analyze() gives for the schedule.
 *
 * The schedule serves only to say whether there are pauses. If it has none, and the table has no
 * budget, then the bound holds only for patterns without pauses.
 *
 * Throws for PEAK if a source samples on its own.
 */
double ObjectiveBound(DesignObjective objective,
                      const SourceTable& sources,
                      const Schedule& schedule = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_OBJECTIVES_H
