// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_WAITS_H
#define AOI_WAITS_H

#include "aoi-links.h"

namespace ns3::aoi::detail
{

/// The time from the end of a source's slot to its next sample.
struct Wait
{
    double mean;
    double variance;
};

/// The wait before each slot of a valid pattern, source by source.
struct CycleWaits
{
    CycleWaits(const Links& links,
               const Pattern& pattern,
               double pollTime,
               const std::vector<double>& pauses = {});

    std::vector<uint32_t> begins; ///< Each source's first entry, and one past the last
    std::vector<Wait> entries;    ///< A source's first one spans the cycle's end
    Wait cycle{};                 ///< T and V
    std::vector<double> pausedIn; ///< The part of each entry that is pauses; empty without any
    double paused = 0;            ///< The part of T that is
};

} // namespace ns3::aoi::detail

#endif // AOI_WAITS_H
