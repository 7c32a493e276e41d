// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_FILE_H
#define AOI_RESULT_FILE_H

#include "aoi-record.h"

namespace ns3::aoi::detail
{

/// Reads result files into one record. Throws in the cases that Result::Load() lists.
Record MergeResultFiles(const std::vector<std::string>& paths);

/// Encodes one run as text, for a worker process to send. Every number is kept exactly.
std::string EncodeReplication(const Replication& replication);

Replication DecodeReplication(const std::string& text, const std::vector<double>& weights);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_FILE_H
