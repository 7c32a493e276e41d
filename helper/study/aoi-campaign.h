// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CAMPAIGN_H
#define AOI_CAMPAIGN_H

#include "../result/aoi-record.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// Adds the runs that the options ask for, cell by cell, in this process or in child processes.
/// Those that die or never start are noted as missing.
void RunReplications(Record& record, const StudyOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_CAMPAIGN_H
