// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CHANNEL_SPLIT_H
#define AOI_CHANNEL_SPLIT_H

#include "aoi-placement.h"

namespace ns3::aoi::detail
{

/// Gives the weighted age that some scheduler has on the table of one cell.
using AgeOfCell = std::function<double(const SourceTable&)>;

/// Each source's channel, so that sources with similar keys share one and the loads are equal.
std::vector<uint32_t> SplitInOrder(const std::vector<double>& keys,
                                   const std::vector<double>& loads,
                                   uint32_t channels);

/// The problem of putting one base station's rows on so many channels.
PlacementProblem ProblemOfStation(const SourceTable& sources,
                                  const Links& links,
                                  const std::vector<uint32_t>& rows,
                                  uint32_t channels,
                                  bool mayPause);

/// Evaluates a station's rows by a scheduler's age. The arguments must outlive the result.
CellEvaluator EvaluatorOfStation(const SourceTable& sources,
                                 const std::vector<uint32_t>& rows,
                                 const AgeOfCell& ageOf);

/// The table with a cell for each channel. `split` gives the channel of each of a station's rows.
SourceTable SplitStations(
    const SourceTable& sources,
    uint32_t channels,
    const std::function<std::vector<uint32_t>(const std::vector<uint32_t>& rows)>& split);

/**
 * Adapts a split of SplitIntoChannels() to a scheduler other than "best". It never raises that
 * scheduler's age.
 * @param split The table in its channels.
 * @param ageOf Throws an Error for a cell to which the scheduler does not apply.
 * @param isQuick Whether ageOf() takes time in proportion to the sources, as a formula does.
 */
SourceTable SplitForRival(const SourceTable& split, const AgeOfCell& ageOf, bool isQuick);

} // namespace ns3::aoi::detail

#endif // AOI_CHANNEL_SPLIT_H
