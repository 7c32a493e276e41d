// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_WALK_H
#define AOI_AGE_WALK_H

#include "../aoi-waits.h"
#include "aoi-cumulants.h"

#include <vector>

namespace ns3::aoi::detail
{

/// One source's view of a cycle. Each wait is followed by an attempt to deliver.
struct Round
{
    std::vector<Wait> waits;
    Orders allWaits{}; ///< The cumulants of their sum. The higher ones go where the variance is
    Orders attempt{};  ///< Cumulants
    Wait delivery{};   ///< The length of an attempt that delivers
    double drop = 0;   ///< The chance that an attempt does not
};

/// How the area under one age scatters, per second. Losses strike a source alone, while a long
/// slot delays all sources at once, so the weighted age needs their parts separately.
struct AreaCumulants
{
    double age = 0; ///< The mean
    double ownVariance = 0;
    double sharedVariance = 0;
    double mixedVariance = 0; ///< A timeout is both a loss and a long slot
    double ownThird = 0;
    double mixedThird = 0;
    double sharedThird = 0;
};

/// Linear in the number of waits.
AreaCumulants WalkRound(const Round& round);

} // namespace ns3::aoi::detail

#endif // AOI_AGE_WALK_H
