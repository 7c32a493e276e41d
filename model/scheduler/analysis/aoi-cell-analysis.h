// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_ANALYSIS_H
#define AOI_CELL_ANALYSIS_H

#include "../aoi-cells.h"
#include "aoi-analysis.h"

#include <functional>

namespace ns3::aoi::detail
{

/// Analyses one cell at a time with `analyze`, and combines the results.
Analysis AnalyzeCells(const SourceTable& sources,
                      const Schedule& schedule,
                      const std::function<Analysis(const SourceTable&, const Schedule&)>& analyze);

/// LowerBound() for several cells.
double BoundOfCells(const SourceTable& sources);

} // namespace ns3::aoi::detail

#endif // AOI_CELL_ANALYSIS_H
