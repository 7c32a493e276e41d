// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_FILE_H
#define AOI_RESULT_FILE_H

#include "aoi-record.h"

namespace ns3::aoi::detail
{

/// The record of several result files. Throws unless they are whole, alike, and of distinct runs.
Record MergeResultFiles(const std::vector<std::string>& paths);

/// One run as text, for a worker's pipe. Every number survives exactly.
std::string EncodeReplication(const Replication& replication);

Replication DecodeReplication(const std::string& text, const std::vector<double>& weights);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_FILE_H
