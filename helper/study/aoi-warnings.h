// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STUDY_WARNINGS_H
#define AOI_STUDY_WARNINGS_H

#include "aoi-report.h"

namespace ns3::aoi::detail
{

/// Passes a warning to the options' listener, or else to stderr.
void Warn(const StudyOptions& options, const std::string& warning);

/// The same options, but each warning is given once and is also kept in the list.
StudyOptions KeepingWarnings(StudyOptions options, std::vector<std::string>& kept);

/// The warning that a table of so many sources leaves out these nodes.
std::string DescribeLeftOut(const std::vector<std::string>& names, size_t kept);

/// The warning that a comparison leaves out a scheduler.
inline std::string
DescribeRefusal(const std::string& scheduler, const std::string& reason)
{
    return scheduler + " is left out: " + reason;
}

/// The record's own warnings, then those of nodes that are left out and of runs that are missing.
std::vector<std::string> WarningsOf(const Report& report);

/// Adds the warnings that the list lacks. Those of missing runs stay out, as a merge may fill them.
void AddWarnings(std::vector<std::string>& kept, const std::vector<std::string>& warnings);

} // namespace ns3::aoi::detail

#endif // AOI_STUDY_WARNINGS_H
