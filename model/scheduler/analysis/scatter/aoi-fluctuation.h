// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLUCTUATION_H
#define AOI_FLUCTUATION_H

#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

/// Fills in the variance rates of a pattern's analysis, as if each source's gaps were alike.
void AddCyclicFluctuation(const SourceTable& sources, double paused, Analysis& analysis);

/// Fills in the variance rates of a P-GAW analysis.
void AddRandomFluctuation(const SourceTable& sources,
                          const std::vector<double>& probabilities,
                          Analysis& analysis);

} // namespace ns3::aoi::detail

#endif // AOI_FLUCTUATION_H
