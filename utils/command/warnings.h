// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_WARNINGS_H
#define AOI_WARNINGS_H

#include <string>
#include <vector>

namespace ns3::aoi::command
{

/// Writes a warning to stderr, unless this command has done so before.
void Warn(const std::string& warning);

/// Calls Warn() for each.
void WarnOfAll(const std::vector<std::string>& warnings);

/// All that this command has warned of, in order, for its result to store.
const std::vector<std::string>& GetWarnings();

} // namespace ns3::aoi::command

#endif // AOI_WARNINGS_H
