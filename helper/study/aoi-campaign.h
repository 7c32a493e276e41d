// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CAMPAIGN_H
#define AOI_CAMPAIGN_H

#include "../result/aoi-record.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// Adds the runs that the options ask for to the record. It simulates them cell by cell, in this
/// process or in child processes. A run that fails or never starts is recorded as missing.
void RunReplications(Record& record, const StudyOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_CAMPAIGN_H
