// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_EXACT_H
#define AOI_TAIL_EXACT_H

#include "aoi-tail-model.h"
#include "aoi-tail-query.h"

namespace ns3::aoi::detail
{

/// Answers the queries by finite sums. The model must have fixed gaps. It is fastest if each
/// source's queries are adjacent.
void SumTails(const TailModel& model, std::vector<TailQuery>& queries);

/// Roughly the work of SumTails() for a threshold and a few quantiles of every source.
double WorkToSumAll(const TailModel& model);

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_EXACT_H
