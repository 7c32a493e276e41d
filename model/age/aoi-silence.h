// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SILENCE_H
#define AOI_SILENCE_H

#include "aoi-measurement.h"

#include <cmath>
#include <cstddef>

namespace ns3::aoi::detail
{

/// The time after a source's last fresh delivery, and the deliveries before it. Times are seconds.
struct FinalGap
{
    double length;
    bool coversHalf;       ///< Whether the gap is over half of the log or window
    double earlierGaps;    ///< The number of gaps between the deliveries
    double earlierTime;    ///< The length of those gaps together
    double longestEarlier; ///< The longest of those gaps
};

/// Sets `silentFor` if a source, which is one of so many, has stopped delivering.
inline void
NoteSilence(MeasuredSource& source, const FinalGap& gap, size_t sources)
{
    // A source has fallen silent if its final gap is LONGEST_GAPS times its longest earlier one,
    // and is also unusual: it covers half of the time, or Poisson sources would show it in a share
    // of runs below BY_CHANCE. Both values are choices that trade false warnings for missed ones.
    constexpr double LONGEST_GAPS = 2;
    constexpr double BY_CHANCE = 0.01;

    const double chance =
        gap.earlierGaps > 0 ? std::pow(1 + gap.length / gap.earlierTime, -gap.earlierGaps) : 1;
    const bool unusual = chance * static_cast<double>(sources) < BY_CHANCE || gap.coversHalf;
    const bool silent =
        source.delivered == 0 || (unusual && gap.length > LONGEST_GAPS * gap.longestEarlier);
    source.silentFor = silent ? std::optional(gap.length) : std::nullopt;
}

} // namespace ns3::aoi::detail

#endif // AOI_SILENCE_H
