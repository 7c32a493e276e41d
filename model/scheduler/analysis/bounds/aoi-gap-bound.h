// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GAP_BOUND_H
#define AOI_GAP_BOUND_H

#include "../aoi-links.h"

namespace ns3::aoi::detail
{

/// How a source's age depends on uneven gaps, through the quadratic form Q of doc/mathematics.rst.
struct Unevenness
{
    double share = 1;      ///< The share of the age that follows Q; the rest takes gaps as even
    double lossFactor = 1; ///< (1 + p) / (1 - p) for the drop probability p in Q
};

/// A lower bound on the weighted age of every pattern on these links, in O(N^3).
double GapBound(const Links& links, const std::vector<Unevenness>& unevenness);

} // namespace ns3::aoi::detail

#endif // AOI_GAP_BOUND_H
