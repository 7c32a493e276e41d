// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GAP_BOUND_H
#define AOI_GAP_BOUND_H

#include "../aoi-links.h"

namespace ns3::aoi::detail
{

/// How much of a source's age follows the form Q of its gaps, and with what losses.
struct Unevenness
{
    double share = 1;      ///< Of that form. The rest of the link's loss factor is for even gaps.
    double lossFactor = 1; ///< Of the losses in that form
};

/// A floor under the weighted age of every pattern on these links, in O(N^3).
double GapBound(const Links& links, const std::vector<Unevenness>& unevenness);

} // namespace ns3::aoi::detail

#endif // AOI_GAP_BOUND_H
