// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_COMPARISON_H
#define AOI_COMPARISON_H

#include "aoi-study.h"

#include "ns3/aoi-contender.h"

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

/// Calls PlanStudy() for each scheduler, with the split into channels that suits that scheduler. If
/// a scheduler does not apply to the table, the comparison keeps the reason, and there is a
/// warning.
Comparison ComparePlans(const SourceTable& sources, const StudyOptions& options = {});

/// Calls RunStudy() for each scheduler and each age-aware policy. If one does not apply to the
/// table, the comparison keeps the reason. It also gives a warning.
Comparison CompareRuns(const SourceTable& sources, const StudyOptions& options = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_COMPARISON_H
