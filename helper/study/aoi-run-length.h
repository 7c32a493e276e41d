// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RUN_LENGTH_H
#define AOI_RUN_LENGTH_H

#include "../result/aoi-record.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// The slots between two of the base station's Cycle traces.
uint64_t CycleLength(const Plan& plan);

/// Sets the cycles of warm-up and of measurement; for several cells, the duration alone.
/// Throws if the run cannot be made.
void SizeRun(Setup& setup, const Plan& plan, const StudyOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_RUN_LENGTH_H
