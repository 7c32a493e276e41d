// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_WEIGHTS_H
#define AOI_LOG_WEIGHTS_H

#include "aoi-log-file.h"

namespace ns3::aoi::detail
{

/// The weights that a file gives its sources, in the order of its rows.
struct WeightList
{
    std::string origin;
    std::vector<std::string> names{};
    std::vector<double> weights{}; ///< Normalised
    bool isTable = false; ///< Of sources or of positions, whose rows a trace calls by number
};

/// Reads the column weight, and the names under the log's own heading, source, name or id.
WeightList ParseWeights(std::string content,
                        const std::string& origin,
                        const std::string& heading = "source");

/**
 * The weight of each source of the log. Listed sources that the log lacks are added to it, since
 * they never delivered. Throws if one of its own is not listed, or could be either of two.
 */
std::vector<double> WeighLog(DeliveryLog& log, const WeightList& list);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_WEIGHTS_H
