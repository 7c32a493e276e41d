// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_INVERSION_H
#define AOI_TAIL_INVERSION_H

#include "aoi-tail-model.h"
#include "aoi-tail-query.h"

namespace ns3::aoi::detail
{

/// Answers by Fourier series. What is open when the work runs out keeps a wide error, or is absent.
void InvertTails(const TailModel& model, std::vector<TailQuery>& queries);

/// Why the series cannot serve this source, or nullptr.
const char* WhyNotInvertible(const TailModel& model, uint32_t source);

/// Roughly the work of a threshold and a few quantiles for every source.
double WorkToInvertAll(const TailModel& model);

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_INVERSION_H
