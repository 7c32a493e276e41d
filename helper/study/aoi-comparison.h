// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_COMPARISON_H
#define AOI_COMPARISON_H

#include "aoi-study.h"

#include "ns3/aoi-contender.h"

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

/// PlanStudy() for each scheduler, on the split into channels that suits it. One that does not
/// apply gets a refusal and a warning.
Comparison ComparePlans(const SourceTable& sources, const StudyOptions& options = {});

/// RunStudy() for each scheduler and age-aware policy, with refusals as in ComparePlans().
Comparison CompareRuns(const SourceTable& sources, const StudyOptions& options = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_COMPARISON_H
