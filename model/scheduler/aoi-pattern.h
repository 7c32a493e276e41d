// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PATTERN_H
#define AOI_PATTERN_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-scheduler
/// @{

/// One cycle of slots. Each entry is the source that owns the slot, counted from 0.
using Pattern = std::vector<uint32_t>;

/**
 * What a scheduler hands to the base station: a pattern or probabilities.
 *
 * In a table of several cells, each cell takes the slots or probabilities of its own sources.
 */
struct Schedule
{
    Pattern pattern;                   ///< The cycle to repeat
    std::vector<double> probabilities; ///< Each source's chance to get a slot, if slots are drawn
    std::vector<double> pauses{};      ///< Seconds after each slot of the pattern, or empty
};

/// The most slots that a pattern may hold.
constexpr uint32_t MAX_PATTERN_SIZE = 50'000'000;

/// How often each source appears. Throws if one is missing or out of range.
std::vector<uint32_t> CountAppearances(const Pattern& pattern, uint32_t sources);

namespace detail
{
/// Whether a schedule has neither a pattern nor probabilities.
inline bool
IsEmpty(const Schedule& schedule)
{
    return schedule.pattern.empty() && schedule.probabilities.empty();
}

/// Probabilities scaled to sum to 1. Throws unless there is a positive one for each source.
std::vector<double> CheckProbabilities(const std::vector<double>& probabilities, uint32_t sources);

/// Throws unless the pauses are empty, or each slot has one from 0 to 1e30 seconds.
void CheckPauses(const std::vector<double>& pauses, size_t slots);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_PATTERN_H
