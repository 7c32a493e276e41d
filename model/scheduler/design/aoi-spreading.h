// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SPREADING_H
#define AOI_SPREADING_H

#include "../analysis/aoi-links.h"

#include <optional>

namespace ns3::aoi::detail
{

/// Orders slots with these counts by the paper's Algorithm 5, in O(K log N). Ties go to the lowest
/// index unless there is a seed.
Pattern Spread(const Counts& counts, std::optional<uint64_t> tieSeed = {});

/// The paper's Algorithm 7: sources of equal count are spread as one, and take its slots in turn.
Pattern SpreadGrouped(const Counts& counts, std::optional<uint64_t> tieSeed = {});

/// Spreads slots with a phase for each source, so that few are due at once. Variants differ in
/// their phases. `dueTimes`, if given, gets each slot's due time as a share of the cycle.
Pattern SpreadStaggered(const Links& links,
                        const Counts& counts,
                        uint32_t variant,
                        std::vector<double>* dueTimes = nullptr);

} // namespace ns3::aoi::detail

#endif // AOI_SPREADING_H
