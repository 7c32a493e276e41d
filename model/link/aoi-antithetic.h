// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ANTITHETIC_H
#define AOI_ANTITHETIC_H

#include "ns3/aoi-source-table.h"

namespace ns3::aoi::detail
{

/**
 * The value that a shape of mean 1 exceeds as often as it stays below the draw.
 * Throws for a gamma distribution whose small draws underflow, and so have no opposite.
 */
double OppositeQuantile(Distribution distribution, double scov, double draw);

} // namespace ns3::aoi::detail

#endif // AOI_ANTITHETIC_H
