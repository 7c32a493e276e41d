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

/// Gives the largest load first to the emptiest channel, so that all get a similar mix of sources.
std::vector<uint32_t> SplitByLoads(const std::vector<double>& loads, uint32_t channels);

/// Gives channels equal loads of similar slots, so long or variable slots delay only each other.
std::vector<uint32_t> SplitBySlots(const PlacementProblem& problem,
                                   const std::vector<double>& loads);

/// Moves and swaps single sources while the evaluator's sum falls, with this share of a table's
/// work.
std::vector<uint32_t> RefineSplit(std::vector<uint32_t> channelOf,
                                  uint32_t channels,
                                  const CellEvaluator& evaluator,
                                  double share);

/// The rows of one base station, which are to be put on its channels.
struct StationSources
{
    const std::vector<uint32_t>& rows;
    PlacementProblem problem;
    CellEvaluator evaluator;
    double share; ///< The station's share of the table's rows, and so of the work
};

/// The channel of each of a station's rows, for the lowest highest weighted age. The station's
/// demands must be those of ToMaxAgeDemands(), and there must be more of them than channels.
std::vector<uint32_t> SplitForMaxAge(StationSources& station);

/// The table with a cell for each channel. `split` gives the channel of each of a station's rows,
/// and `ageOf` is the scheduler's age by which a station evaluates them.
SourceTable SplitStations(const SourceTable& sources,
                          uint32_t channels,
                          const AgeOfCell& ageOf,
                          const std::function<std::vector<uint32_t>(StationSources&)>& split);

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
