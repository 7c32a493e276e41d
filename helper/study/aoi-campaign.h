// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CAMPAIGN_H
#define AOI_CAMPAIGN_H

#include "aoi-record.h"

namespace ns3::aoi::command
{

class TraceFiles;

/// The signal that has asked for an early end, or 0.
int Interruption();

/// Adds one run to the study, made in this process. Ctrl-C ends it early.
void RunHere(Study& study, uint64_t rngRun, TraceFiles& files);

/// Adds runs made in child processes. Those that die or never start are noted as missing.
void RunInWorkers(Study& study, uint64_t firstRun, uint64_t runs, uint32_t jobs);

} // namespace ns3::aoi::command

#endif // AOI_CAMPAIGN_H
