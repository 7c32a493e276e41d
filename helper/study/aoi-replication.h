// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REPLICATION_H
#define AOI_REPLICATION_H

#include "../result/aoi-record.h"

#include <functional>

namespace ns3::aoi::detail
{

class TraceFiles;

/// A run calls this function many times a second, with the share of the run that is done. If it
/// returns false, the run ends early.
using Heartbeat = std::function<bool(double done)>;

/// Builds the cell, runs it once in this process, and tears it down.
Replication Replicate(const Plan& plan,
                      const Setup& setup,
                      uint64_t rngRun,
                      const Heartbeat& heartbeat = {},
                      TraceFiles* files = nullptr);

} // namespace ns3::aoi::detail

#endif // AOI_REPLICATION_H
