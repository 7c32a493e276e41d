// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ANTITHETIC_H
#define AOI_ANTITHETIC_H

#include "ns3/aoi-source-table.h"

namespace ns3::aoi::detail
{

/**
 * The antithetic value of a draw from a distribution of mean 1: if the draw is the quantile p, this
 * is the quantile 1 - p. Throws for a gamma distribution whose small draws underflow.
 */
double OppositeQuantile(Distribution distribution, double scov, double draw);

} // namespace ns3::aoi::detail

#endif // AOI_ANTITHETIC_H
