// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_DESIGN_H
#define AOI_DEADLINE_DESIGN_H

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// Throws if the options ask to meet the deadlines of a table that has none.
void RequireDeadlines(const SourceTable& sources, const DesignOptions& options);

/// The schedule of one cell with the lowest weighted age that the search finds among those that
/// meet the deadlines, or else with the least stretch. It keeps the table's budget.
Schedule DesignForDeadlines(const SourceTable& sources, const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_DESIGN_H
