// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TIGHT_BOUND_H
#define AOI_TIGHT_BOUND_H

#include "ns3/aoi-source-table.h"

#include <optional>

namespace ns3::aoi
{

/// @addtogroup aoi-analysis
/// @{

/**
 * A weighted age, in seconds, that no cyclic pattern can beat, whatever the samplers' phases.
 *
 * It is never below LowerBound(), and also counts how each slot delays the other sources. It is
 * proven and deterministic. It does not hold for patterns with pauses. It is absent under a budget,
 * after SplitIntoChannels() and for more than 64 sources. A later release may cover more sources,
 * or give a higher bound.
 */
std::optional<double> TightBound(const SourceTable& sources);

/// @}

} // namespace ns3::aoi

#endif // AOI_TIGHT_BOUND_H
