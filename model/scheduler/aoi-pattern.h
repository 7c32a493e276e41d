// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PATTERN_H
#define AOI_PATTERN_H

#include <cstdint>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-scheduler
/// @{

/// One cycle of slots. Each holds a source, counted from 0.
using Pattern = std::vector<uint32_t>;

/// The most slots that a pattern may hold.
constexpr uint32_t MAX_PATTERN_SIZE = 50'000'000;

/// How often each source appears. Throws if one is missing or out of range.
std::vector<uint32_t> CountAppearances(const Pattern& pattern, uint32_t sources);

namespace detail
{
/// Probabilities scaled to sum to 1. Throws unless there is a positive one for each source.
std::vector<double> CheckProbabilities(const std::vector<double>& probabilities, uint32_t sources);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_PATTERN_H
