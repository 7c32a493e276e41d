// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_PATTERN_H
#define AOI_RESULT_PATTERN_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <string_view>

namespace ns3::aoi::detail
{

/// Whether the text opens as a JSON object does.
bool IsJsonObject(std::string_view text);

/// The pattern and pauses of a JSON result. Throws if it has none, or is for other sources or
/// cells.
Schedule ParseResultSchedule(std::string_view text, const SourceTable& sources);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_PATTERN_H
