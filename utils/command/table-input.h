// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TABLE_INPUT_H
#define AOI_TABLE_INPUT_H

#include "request.h"

namespace ns3::aoi::command
{

/// The table that the request names or describes. It is exported if that was asked for.
SourceTable LoadSources(const Request& request);

/// The request's study, with its pattern and its assumed table read.
StudyOptions LoadStudy(const Request& request, const SourceTable& sources);

} // namespace ns3::aoi::command

#endif // AOI_TABLE_INPUT_H
