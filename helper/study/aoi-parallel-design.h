// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PARALLEL_DESIGN_H
#define AOI_PARALLEL_DESIGN_H

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// Runs Design() on up to `jobs` cells at a time. The result or error does not depend on `jobs`.
Schedule DesignSideBySide(const std::string& scheduler,
                          const SourceTable& sources,
                          const DesignOptions& options,
                          uint32_t jobs);

} // namespace ns3::aoi::detail

#endif // AOI_PARALLEL_DESIGN_H
