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
    Orders allWaits{}; ///< Cumulants of the waits' sum; each wait has a share by its variance
    Orders attempt{};  ///< Cumulants of an attempt's length
    Wait delivery{};   ///< The length of an attempt that delivers
    double drop = 0;   ///< The chance that an attempt delivers nothing
};

/// The cumulants of the area under one source's age, per second. A loss affects one source (own),
/// but a long slot delays all at once (shared). The weighted age needs the two parts separately.
struct AreaCumulants
{
    double age = 0; ///< The mean age
    double ownVariance = 0;
    double sharedVariance = 0;
    double mixedVariance = 0; ///< A timeout is both a loss and a long slot
    double ownThird = 0;
    double mixedThird = 0;
    double sharedThird = 0;
};

/// The cumulants for a round that repeats, in time linear in the number of waits.
AreaCumulants WalkRound(const Round& round);

} // namespace ns3::aoi::detail

#endif // AOI_AGE_WALK_H
