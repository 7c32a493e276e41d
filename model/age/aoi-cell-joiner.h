// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_JOINER_H
#define AOI_CELL_JOINER_H

#include "aoi-measurement.h"

#include "ns3/aoi-source-table.h"

namespace ns3::aoi::detail
{

/// Makes one measurement of those of a table's cells, which are independent.
class CellJoiner
{
  public:
    explicit CellJoiner(const SourceTable& sources);

    /// Takes the cells in any order, with the same result.
    void Add(size_t cell, Measurement measurement);

    /// A cell that was not added leaves a caveat, and its sources without ages.
    Measurement Finish();

  private:
    SourceTable m_sources;
    Measurement m_whole;
    std::vector<std::optional<Measurement>> m_parts; ///< Without their sources
};

} // namespace ns3::aoi::detail

#endif // AOI_CELL_JOINER_H
