// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ABSENCE_H
#define AOI_ABSENCE_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::aoi::detail
{

/// How long one source has been absent since the window opened. Times are ticks.
struct Absence
{
    /// The absent time before `until`, which is the end of the last closed period or the present.
    int64_t GetTotal(int64_t until) const
    {
        return until < changed ? settledTotal : total + (isAbsent ? until - changed : 0);
    }

    /// The absent time in one batch. The last batch lasts until `end`.
    int64_t GetWithin(size_t batch, int64_t end) const
    {
        return (batch + 1 < atBatchEnds.size() ? atBatchEnds[batch] : GetTotal(end)) -
               (batch == 0 ? 0 : atBatchEnds[batch - 1]);
    }

    /// Notes that the source leaves or joins now. The last closed period ended at `settledUntil`.
    void Toggle(int64_t now, int64_t settledUntil)
    {
        settledTotal = GetTotal(settledUntil);
        total = GetTotal(now);
        changed = now;
        isAbsent = !isAbsent;
    }

    bool isAbsent = false;
    int64_t changed = 0;                ///< When the source last left or joined
    int64_t total = 0;                  ///< The absent time before `changed`
    int64_t settledTotal = 0;           ///< The part of `total` that lies in closed periods
    int64_t beforeAge = 0;              ///< The absent time before the source first had an age
    std::vector<int64_t> atBatchEnds{}; ///< The absent time before the end of each full batch
};

} // namespace ns3::aoi::detail

#endif // AOI_ABSENCE_H
