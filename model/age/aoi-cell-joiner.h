// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_JOINER_H
#define AOI_CELL_JOINER_H

#include "aoi-measurement.h"

#include "ns3/aoi-source-table.h"

#include <cmath>
#include <utility>

namespace ns3::aoi::detail
{

/// Joins the measurements of a table's independent cells into one measurement.
class CellJoiner
{
  public:
    explicit CellJoiner(const SourceTable& sources);

    /// Adds a cell's measurement. The order of the calls does not affect the result. Cells that
    /// share a clock also give the seconds at which their warm-up began and their run ended.
    void Add(size_t cell, Measurement measurement, double began = 0, double ended = HUGE_VAL);

    /// Returns the joint measurement. A missing cell adds a caveat, and its sources have no ages.
    Measurement Finish();

  private:
    /// Counts a cell's sources as absent while only other cells were measured.
    void ShareOneWindow();

    SourceTable m_sources;
    Measurement m_whole;
    std::vector<std::optional<Measurement>> m_parts; ///< By cell, with the sources moved to m_whole
    std::vector<std::pair<double, double>> m_activeTimes; ///< By cell: when it began and ended
};

} // namespace ns3::aoi::detail

#endif // AOI_CELL_JOINER_H
