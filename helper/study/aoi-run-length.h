// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RUN_LENGTH_H
#define AOI_RUN_LENGTH_H

#include "../result/aoi-record.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// The number of slots between two calls of the base station's Cycle trace source.
uint64_t CycleLength(const Plan& plan);

/// Sets how many cycles the warm-up and the measurement last. For several cells, it sets only the
/// duration. Throws if the run cannot be made.
void SizeRun(Setup& setup, const Plan& plan, const StudyOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_RUN_LENGTH_H
