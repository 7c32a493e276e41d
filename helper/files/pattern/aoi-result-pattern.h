// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_PATTERN_H
#define AOI_RESULT_PATTERN_H

#include "aoi-stored-split.h"

#include <string_view>

namespace ns3::aoi::detail
{

/// Whether the text opens as a JSON object does.
bool IsJsonObject(std::string_view text);

/// The pattern, pauses and cells of a JSON result. Throws if it has no pattern, or is for other
/// sources.
StoredSchedule ParseResultSchedule(std::string_view text, const SourceTable& sources);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_PATTERN_H
