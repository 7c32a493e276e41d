// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_FILE_H
#define AOI_RESULT_FILE_H

#include "aoi-record.h"

#include <nlohmann/json_fwd.hpp>

namespace ns3::aoi::command
{

/// Adds to a result what it takes to repeat its runs and to merge them with others.
void AddRecord(nlohmann::ordered_json& document, const Study& study);

/// The study of several result files. Throws unless they are whole, alike, and of distinct runs.
Study MergeResultFiles(const std::vector<std::string>& paths);

/// One run as text, for a worker's pipe. Every number survives exactly.
std::string EncodeReplication(const Replication& replication);

Replication DecodeReplication(const std::string& text, const Setup& setup);

} // namespace ns3::aoi::command

#endif // AOI_RESULT_FILE_H
