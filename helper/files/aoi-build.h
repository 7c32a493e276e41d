// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BUILD_H
#define AOI_BUILD_H

#include "ns3/aoi-error.h"

// The build defines AOI_VERSION and AOI_NS3_VERSION as strings.

/// Whether nlohmann-json was found. Without it, results cannot be written as JSON or CSV, or read.
#ifndef AOI_HAS_JSON
#define AOI_HAS_JSON 0
#endif

namespace ns3::aoi::detail
{

/// Throws the error for a feature that needs nlohmann-json, in a build that lacks it.
[[noreturn]] inline void
FailWithoutJson()
{
    Fail("aoi was built without nlohmann-json, so it has no result files; install it (Debian: "
         "nlohmann-json3-dev), and configure again");
}

} // namespace ns3::aoi::detail

#endif // AOI_BUILD_H
