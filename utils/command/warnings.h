// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_WARNINGS_H
#define AOI_WARNINGS_H

#include <string>
#include <vector>

namespace ns3::aoi::command
{

/// Writes a warning to stderr, unless the same one has been written before.
void Warn(const std::string& warning);

/// Calls Warn() for each warning.
void WarnOfAll(const std::vector<std::string>& warnings);

/// The warnings so far, in order, for the result to store.
const std::vector<std::string>& GetWarnings();

} // namespace ns3::aoi::command

#endif // AOI_WARNINGS_H
