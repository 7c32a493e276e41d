// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAILS_H
#define AOI_TAILS_H

#include "aoi-record.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::detail
{

/// The predicted exceedances and quantiles that a record asks for.
struct Tails
{
    std::vector<double> deadlines;   ///< Each source's deadline in seconds, or 0 for none
    std::vector<SourceTail> sources; ///< Empty if nothing was asked, or there is no analysis
    bool hasDeadlines = false;       ///< Whether exceedance was asked for
    std::string withheld;            ///< Why a figure that was asked for is absent
};

/// The distribution of the ages under a plan. The plan must have an analysis.
AgeDistribution DistributionOf(const Plan& plan);

Tails PredictTails(const Record& record);

/// The source with the highest exceedance; none if a source with a deadline has no prediction.
std::optional<uint32_t> FindLatest(const Tails& tails);

/// The source with the highest quantile at the level with this index; none if a source lacks it.
std::optional<uint32_t> FindOldest(const Tails& tails, size_t level);

} // namespace ns3::aoi::detail

#endif // AOI_TAILS_H
