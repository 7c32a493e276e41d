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
    /// Whether the file is a table of sources or positions, whose rows a trace names by number.
    bool isTable = false;
};

/// Reads a file of weights. The names are in the column `heading`, or else in source, name or id.
WeightList ParseWeights(std::string content,
                        const std::string& origin,
                        const std::string& heading = "source");

/**
 * The weight of each source of the log. Listed sources that the log lacks are added to it, as
 * sources that never delivered. Throws if a source of the log is not listed, or matches two rows.
 */
std::vector<double> WeighLog(DeliveryLog& log, const WeightList& list);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_WEIGHTS_H
