// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_DESIGN_H
#define AOI_CELL_DESIGN_H

#include "../../aoi-cells.h"

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// Runs a scheduler on each cell, with the same options, and joins the schedules.
Schedule DesignCells(
    const std::function<Schedule(const SourceTable&, const DesignOptions&)>& design,
    const SourceTable& sources,
    const DesignOptions& options);

/// DesignCells() for a scheduler that returns a pattern.
Pattern DesignCellPatterns(Pattern (*design)(const SourceTable&, const DesignOptions&),
                           const SourceTable& sources,
                           const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_CELL_DESIGN_H
