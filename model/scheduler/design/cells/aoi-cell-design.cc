// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-cell-design.h"

#include "../aoi-design-limits.h"

namespace ns3::aoi::detail
{

Schedule
DesignCells(const std::function<Schedule(const SourceTable&, const DesignOptions&)>& design,
            const SourceTable& sources,
            const DesignOptions& options)
{
    const size_t cells = sources.GetCells().size();
    std::vector<Schedule> parts;
    DesignOptions own = options;
    if (options.progress)
    {
        own.progress = [&](double done) {
            options.progress((static_cast<double>(parts.size()) + done) /
                             static_cast<double>(cells));
        };
    }
    // JoinSchedules() refuses too many slots, and then the other cells need no design.
    for (size_t slots = 0; parts.size() < cells && slots <= MAX_PATTERN_SIZE;)
    {
        ReportProgress(own, 0);
        parts.push_back(InCell(sources, parts.size(), [&](const SourceTable& cell) {
            return design(cell, own);
        }));
        slots += parts.back().pattern.size();
    }
    return JoinSchedules(sources, parts);
}

Pattern
DesignCellPatterns(Pattern (*design)(const SourceTable&, const DesignOptions&),
                   const SourceTable& sources,
                   const DesignOptions& options)
{
    const auto cyclic = [design](const SourceTable& cell, const DesignOptions& own) {
        return Schedule{design(cell, own), {}};
    };
    return DesignCells(cyclic, sources, options).pattern;
}

} // namespace ns3::aoi::detail
