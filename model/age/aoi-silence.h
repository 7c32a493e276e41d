// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SILENCE_H
#define AOI_SILENCE_H

#include "aoi-measurement.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace ns3::aoi::detail
{

/// The share of runs in which healthy Poisson sources may seem to fall silent. It is a choice that
/// trades false warnings for missed ones.
constexpr double SILENT_BY_CHANCE = 0.01;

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
    // and is also unusual: it covers half of the time, or Poisson sources would rarely show it. A
    // visit may begin with as long a gap, so there it is enough that the gap makes up SHARE_OF_AGE
    // of the mean age. Both values are choices.
    constexpr double LONGEST_GAPS = 2;
    constexpr double SHARE_OF_AGE = 0.25;

    const double chance =
        gap.earlierGaps > 0 ? std::pow(1 + gap.length / gap.earlierTime, -gap.earlierGaps) : 1;
    const bool unusual = chance * static_cast<double>(sources) < SILENT_BY_CHANCE || gap.coversHalf;
    const bool spoilsVisit = source.presence < 1 && source.aoi &&
                             gap.length * gap.length / 2 >
                                 SHARE_OF_AGE * source.aoi->mean * (gap.earlierTime + gap.length);
    const bool silent = source.delivered == 0 || spoilsVisit ||
                        (unusual && gap.length > LONGEST_GAPS * gap.longestEarlier);
    source.silentFor = silent ? std::optional(gap.length) : std::nullopt;
}

/// Drops the silences that chance explains, of sources with absences. A short visit tells little of
/// its source's usual gap, so that gap is taken as at least the median peak age of all sources.
inline void
ForgetBriefSilences(std::vector<MeasuredSource>& sources)
{
    std::vector<double> peaks;
    for (const MeasuredSource& source : sources)
    {
        if (source.peakAoi)
        {
            peaks.push_back(*source.peakAoi);
        }
    }
    std::sort(peaks.begin(), peaks.end());
    const double median = peaks.empty() ? 0 : peaks[peaks.size() / 2];
    const double gaps = std::log(static_cast<double>(sources.size()) / SILENT_BY_CHANCE);
    for (MeasuredSource& source : sources)
    {
        if (source.presence < 1 &&
            source.silentFor <= gaps * std::max(median, source.peakAoi.value_or(0)))
        {
            source.silentFor.reset();
        }
    }
}

} // namespace ns3::aoi::detail

#endif // AOI_SILENCE_H
