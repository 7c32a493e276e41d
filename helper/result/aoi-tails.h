// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAILS_H
#define AOI_TAILS_H

#include "aoi-record.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::detail
{

/// What the analysis says of the exceedances and quantiles that a record asks for.
struct Tails
{
    std::vector<double> deadlines;   ///< Seconds by source, with 0 for none
    std::vector<SourceTail> sources; ///< Empty if nothing was asked, or there is no analysis
    bool hasDeadlines = false;       ///< Whether exceedance was asked for
    std::string withheld;            ///< Why a figure that was asked for is absent
};

/// For a plan that has an analysis.
AgeDistribution DistributionOf(const Plan& plan);

Tails PredictTails(const Record& record);

/// The source with the highest exceedance, if all that have a deadline are covered.
std::optional<uint32_t> FindLatest(const Tails& tails);

/// The source with the highest quantile at this place among the levels, if all have one.
std::optional<uint32_t> FindOldest(const Tails& tails, size_t level);

} // namespace ns3::aoi::detail

#endif // AOI_TAILS_H
