// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_WARNINGS_H
#define AOI_RESULT_WARNINGS_H

#include "aoi-report.h"

#include <functional>

namespace ns3::aoi::detail
{

/// A warning names at most this many sources, so that it stays short.
constexpr size_t SOURCES_IN_WARNING = 5;

/// Adds a warning that names the sources which have fallen silent, if there are any.
void WarnOfSilentSources(std::vector<std::string>& warnings,
                         const Measurement& measurement,
                         const std::function<std::string(size_t source)>& nameOf);

/// The warning that these nodes are left out of a table, which still has `kept` sources.
std::string DescribeLeftOut(const std::vector<std::string>& names, size_t kept);

/// The warning that a comparison leaves out a scheduler.
inline std::string
DescribeRefusal(const std::string& scheduler, const std::string& reason)
{
    return scheduler + " is left out: " + reason;
}

/// The record's own warnings, then those that follow from its other members.
std::vector<std::string> WarningsOf(const Report& report);

/// Adds the warnings that the list lacks. Those about missing runs and partial results are skipped,
/// since a merge may supply the runs.
void AddWarnings(std::vector<std::string>& kept, const std::vector<std::string>& warnings);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_WARNINGS_H
