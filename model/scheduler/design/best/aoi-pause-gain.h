// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAUSE_GAIN_H
#define AOI_PAUSE_GAIN_H

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// A gain of more than this share of the weighted age is worth a warning.
constexpr double NOTABLE_PAUSE_GAIN = 0.01;

/**
 * The weighted age that "best" reaches with pauses, if that is notably below a reference age.
 * There is none if the design has another objective than that age.
 * @param sources The table.
 * @param analysis The analysis of a cyclic pattern for the table.
 * @param reference An age that no pattern without pauses is known to beat.
 * @param options The options of the design.
 */
std::optional<double> FindAgeWithPauses(const SourceTable& sources,
                                        const Analysis& analysis,
                                        double reference,
                                        DesignOptions options);

} // namespace ns3::aoi::detail

#endif // AOI_PAUSE_GAIN_H
