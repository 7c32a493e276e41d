// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GOALS_H
#define AOI_GOALS_H

// Applies a study's objective, deadlines and tolerances to its table.

#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// Where deadlines are to be met, gives the threshold and the options' tolerance to the rows that
/// have none. Throws if the table does not suit the objective or the tolerance.
SourceTable WithGoals(const SourceTable& sources, const StudyOptions& options, double threshold);

/// Splits the table into the options' channels, in the way that suits their objective.
SourceTable SplitForObjective(const SourceTable& sources, const StudyOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_GOALS_H
