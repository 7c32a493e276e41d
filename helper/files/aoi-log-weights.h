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
    bool isTable = true;           ///< Then a log may call the sources by their rows
};

/// Reads the columns weight and source or name, or else a source table. Throws on anything else.
WeightList ParseWeights(std::string content, const std::string& origin);

/**
 * The weight of each source of the log. Listed sources that the log lacks are added to it, since
 * they never delivered. Throws if one of its own is not listed, or could be either of two.
 */
std::vector<double> WeighLog(DeliveryLog& log, const WeightList& list);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_WEIGHTS_H
