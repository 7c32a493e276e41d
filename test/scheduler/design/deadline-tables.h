// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_TABLES_H
#define AOI_DEADLINE_TABLES_H

#include "../../support.h"

#include "ns3/aoi-deadlines.h"

namespace ns3::aoi::test
{

/// Lossless sources with equal slots. Source n needs a slot in every periods[n] slots.
inline SourceTable
PinwheelTable(const std::vector<uint32_t>& periods, double slot = 0.001)
{
    std::vector<Source> rows(periods.size(), {"", 1, slot});
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].deadline = (periods[n] + 1) * slot;
    }
    return SourceTable(std::move(rows));
}

/// Whether a pattern gives source n a slot in every periods[n] slots, by a walk of two cycles.
inline bool
KeepsPeriods(const Pattern& pattern, const std::vector<uint32_t>& periods)
{
    std::vector<size_t> last(periods.size());
    for (size_t k = 1; k <= 2 * pattern.size(); ++k)
    {
        const uint32_t n = pattern[k % pattern.size()];
        if (k - last[n] > periods[n])
        {
            return false;
        }
        last[n] = k;
    }
    return std::count(last.begin(), last.end(), 0) == 0;
}

} // namespace ns3::aoi::test

#endif // AOI_DEADLINE_TABLES_H
