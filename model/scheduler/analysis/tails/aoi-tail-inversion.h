// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_INVERSION_H
#define AOI_TAIL_INVERSION_H

#include "aoi-tail-model.h"
#include "aoi-tail-query.h"

namespace ns3::aoi::detail
{

/// Answers the queries by Fourier series. If the work runs out, an exceedance keeps a wide error
/// and a quantile stays absent.
void InvertTails(const TailModel& model, std::vector<TailQuery>& queries);

/// Why the series cannot serve this source, or nullptr.
const char* WhyNotInvertible(const TailModel& model, uint32_t source);

/// Roughly the work of InvertTails() for a threshold and a few quantiles of every source.
double WorkToInvertAll(const TailModel& model);

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_INVERSION_H
