// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STORED_SPLIT_H
#define AOI_STORED_SPLIT_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <ostream>
#include <string_view>

namespace ns3::aoi::detail
{

/// The cells that a stored pattern was made for.
struct StoredSplit
{
    std::vector<std::string> cellOfRow{}; ///< Empty if the file does not say
    uint32_t channels = 0;                ///< As SourceTable::GetChannels()
};

/// What a pattern file or a JSON result holds.
struct StoredSchedule
{
    Schedule schedule;
    StoredSplit split{};
};

/// As ParseSchedule(), but it leaves the cells to the caller.
StoredSchedule ParseStoredSchedule(std::string content,
                                   const SourceTable& sources,
                                   const std::string& origin);

/// Writes the cells of a table as comments of a pattern file; nothing if it has only one.
void WriteSplit(std::ostream& out, const SourceTable& sources);

/// Reads those comments.
StoredSplit ParseSplit(std::string_view text, uint32_t sources);

/// The table with the stored cells, if those split its own cells into channels; otherwise the same
/// table. Other cells are never taken, since the links of a table depend on its base stations.
SourceTable WithStoredChannels(const SourceTable& sources, const StoredSplit& split);

/// Throws if the stored cells group the sources otherwise than the table does.
void CheckSplit(const StoredSplit& split, const SourceTable& sources, const std::string& origin);

/// Whether a pattern runs through one group of sources and then through another, as those of
/// several cells do.
bool LooksLikeSeveralCells(const Pattern& pattern, uint32_t sources);

} // namespace ns3::aoi::detail

#endif // AOI_STORED_SPLIT_H
