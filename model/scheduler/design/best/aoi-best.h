// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BEST_H
#define AOI_BEST_H

#include "../../analysis/aoi-links.h"
#include "../../aoi-numerics.h"

#include "ns3/aoi-schedulers.h"

#include <numeric>

namespace ns3::aoi::detail
{

/// The share of the age that a longer pattern must save. It is a choice, to keep patterns short.
constexpr double LEAST_GAIN_IF_LONGER = 1e-6;

/// Patterns of up to this many slots are spread in several ways, as that is cheap. It is a choice.
constexpr uint32_t SHORT_PATTERN = 256;

inline uint64_t
Total(const Counts& counts)
{
    return std::accumulate(counts.begin(), counts.end(), uint64_t{0});
}

/// Whether a pattern should replace the best so far. At equal ages, the shorter pattern wins.
inline bool
IsBetterCandidate(double age, uint64_t size, double bestAge, uint64_t bestSize, double gainIfLonger)
{
    return size < bestSize ? !IsLower(bestAge, age)
                           : age < bestAge * (1 - (size > bestSize ? gainIfLonger : AGE_TIE));
}

/// Cuts a pattern that repeats itself down to one repetition.
void DropRepetitions(Pattern& pattern);

/// Receives each candidate of a search, and the share of the age that it must save if it is longer.
using CandidateObserver = std::function<void(const Pattern&, double)>;

/// The best pattern that the search finds without pauses, for a table without limits.
Pattern SearchPatterns(const SourceTable& sources,
                       const DesignOptions& options,
                       const CandidateObserver& observer = {});

/// The scheduler "best", with the table's budget and the options within and allowPauses.
Schedule DesignBestSchedule(const SourceTable& sources, const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_BEST_H
