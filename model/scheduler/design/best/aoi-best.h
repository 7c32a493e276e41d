// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BEST_H
#define AOI_BEST_H

#include "aoi-objective.h"

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// The schedule of one cell with the lowest value that the search finds, within the table's budget.
Schedule Minimise(ObjectiveMaker make, const SourceTable& sources, const DesignOptions& options);

/// The scheduler "best": Minimise() for the objective of the options.
Schedule DesignBestSchedule(const SourceTable& sources, const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_BEST_H
