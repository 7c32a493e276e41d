// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_EXACT_H
#define AOI_TAIL_EXACT_H

#include "aoi-tail-model.h"
#include "aoi-tail-query.h"

namespace ns3::aoi::detail
{

/// Answers by finite sums. The model must have fixed gaps; a source's queries are best adjacent.
void SumTails(const TailModel& model, std::vector<TailQuery>& queries);

/// Roughly the work of a threshold and a few quantiles for every source.
double WorkToSumAll(const TailModel& model);

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_EXACT_H
