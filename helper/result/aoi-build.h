// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BUILD_H
#define AOI_BUILD_H

// What the build tells the sources. It defines AOI_VERSION and AOI_NS3_VERSION as strings.

/// Whether nlohmann-json was found. Without it, results cannot be written as JSON or CSV, or read.
#ifndef AOI_HAS_JSON
#define AOI_HAS_JSON 0
#endif

namespace ns3::aoi::detail
{

/// Exists only in a build without nlohmann-json.
[[noreturn]] void FailWithoutJson();

} // namespace ns3::aoi::detail

#endif // AOI_BUILD_H
