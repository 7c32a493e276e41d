// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BEST_H
#define AOI_BEST_H

#include "../../analysis/aoi-links.h"
#include "../../aoi-numerics.h"

#include "ns3/aoi-schedulers.h"

#include <numeric>

namespace ns3::aoi::detail
{

/// The gain that a search demands for making its pattern longer.
constexpr double WORTH_LENGTH = 1e-6;

/// Up to this many slots, it pays to spread the same counts in several ways.
constexpr uint32_t SHORT_PATTERN = 256;

inline uint64_t
Total(const Counts& counts)
{
    return std::accumulate(counts.begin(), counts.end(), uint64_t{0});
}

/// Whether a pattern takes the place of the best so far. Of two with the same age, the shorter
/// does.
inline bool
Displaces(double age, uint64_t size, double bestAge, uint64_t bestSize, double gainIfLonger)
{
    return size < bestSize ? !IsLower(bestAge, age)
                           : age < bestAge * (1 - (size > bestSize ? gainIfLonger : AGE_TIE));
}

/// Cuts a pattern that repeats itself down to one repetition.
void DropRepetitions(Pattern& pattern);

/// Is shown each candidate of a search, with the share of the age that it must save if it is
/// longer.
using Onlooker = std::function<void(const Pattern&, double)>;

/// The pattern of lowest age without pauses, for a table without limits.
Pattern SearchPatterns(const SourceTable& sources,
                       const DesignOptions& options,
                       const Onlooker& onlooker = {});

/// The scheduler "best", with the table's budget and the options within and allowPauses.
Schedule DesignBestSchedule(const SourceTable& sources, const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_BEST_H
