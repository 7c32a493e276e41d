// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STUDY_TABLE_H
#define AOI_STUDY_TABLE_H

// The steps that complete and check a study's tables.

#include "aoi-preparation.h"

namespace ns3::aoi::detail
{

/// Returns the assumed table, with missing cells, duty cycles and goals from the real one.
SourceTable CompleteAssumed(const SourceTable& assumed,
                            const SourceTable& sources,
                            const StudyOptions& options);

/// Returns the table with the options' access. Throws if another option does not go with it.
SourceTable WithAccessOf(const StudyOptions& options, const SourceTable& sources);

/// Warns of duty cycle limits that can have no effect.
void WarnOfIdleLimits(const SourceTable& sources, const StudyOptions& options);

/// Returns the real table with the assumed weights, deadlines and cells. These are goals and not
/// properties of a link, so the simulation and the analysis must share them.
SourceTable WithGoalOf(const SourceTable& assumed, const SourceTable& sources);

/// Splits the table into the channels of the options, or into those of a stored pattern.
SourceTable WithChannelsOf(const StudyInput& input, const SourceTable& table);

/// Throws if a stored pattern was made for other cells, and warns if it only looks so.
void CheckStoredCells(const StudyInput& input, const SourceTable& sources);

} // namespace ns3::aoi::detail

#endif // AOI_STUDY_TABLE_H
