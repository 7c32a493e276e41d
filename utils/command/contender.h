// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CONTENDER_H
#define AOI_CONTENDER_H

#include "aoi-report.h"

namespace ns3::aoi::command
{

/// A plan's line in a comparison or a figure, with one simulation of it if there is a set-up.
Contender Assess(const Plan& plan, const std::optional<Setup>& setup, uint64_t rngRun);

} // namespace ns3::aoi::command

#endif // AOI_CONTENDER_H
