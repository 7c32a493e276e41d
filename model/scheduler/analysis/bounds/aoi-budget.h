// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BUDGET_H
#define AOI_BUDGET_H

#include "../aoi-links.h"

#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

/// Whether the table sets any duty cycle or battery life.
bool HasLimits(const SourceTable& sources);

/// The same table with no duty cycle or battery life to keep.
SourceTable WithoutLimits(const SourceTable& sources);

/// The most slots per second that a source's duty cycle and battery allow; infinite if neither
/// limits it. Throws if no rate gives it the battery life.
double RateCap(const SourceTable& sources, uint32_t source);

/// The seconds that the base station transmits in one of a source's slots.
double BaseAirtime(const SourceTable& sources, uint32_t source);

/// A budget as limits on the sources' slots per second.
struct RateLimits
{
    /// Throws if the budget leaves a source no usable rate.
    explicit RateLimits(const SourceTable& sources);

    std::vector<double> caps; ///< Each source's RateCap()
    /// sum(baseShares * rates) must be at most 1; 0 without a limit.
    std::vector<double> baseShares;
};

/// The slot rates that give the lower bound, for schedules that may pause.
struct BestRates
{
    std::vector<double> rates; ///< Slots per second
    double age = 0;            ///< The dual value: a lower bound even if the solution is rough
};

BestRates SolveRates(const Links& links, const RateLimits& limits);

/// LowerBound() for patterns with any pauses, even if the table has no limits.
double BoundWithPauses(const SourceTable& sources);

/// Fills in the duty cycles and battery lives, for so many slots of each source in this time.
void AddUsage(const SourceTable& sources,
              const std::vector<double>& slots,
              double time,
              Analysis& analysis);

} // namespace ns3::aoi::detail

#endif // AOI_BUDGET_H
