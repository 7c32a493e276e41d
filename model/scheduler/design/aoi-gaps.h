// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GAPS_H
#define AOI_GAPS_H

#include "../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/**
 * The gaps of every source in a pattern, for searches that change a few gaps at a time.
 *
 * A source's age is s + (V + Q) / 2T, where Q sums y_i y_j p^|i - j| over its gaps y, with i
 * running over one cycle and j over all cycles. See "The lower bound" in doc/mathematics.rst.
 */
struct Gaps
{
    Gaps(const Links& links, const Pattern& pattern, const std::vector<double>& pauses = {});

    uint32_t CountOf(uint32_t source) const
    {
        return start[source + 1] - start[source];
    }

    /// The entry of the source's next gap, cyclically.
    uint32_t After(uint32_t source, uint32_t entry) const
    {
        return entry + 1 == start[source + 1] ? start[source] : entry + 1;
    }

    std::vector<uint32_t> start;       ///< Where each source's entries begin, and one past the end
    std::vector<uint32_t> entryOfSlot; ///< The entry of the gap that each slot ends
    std::vector<double> length;        ///< Each gap's mean length
    std::vector<double> halfGradient;  ///< Half the derivative of Q by each gap
    double cycle = 0;                  ///< The cycle's mean length T
};

} // namespace ns3::aoi::detail

#endif // AOI_GAPS_H
