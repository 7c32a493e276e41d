// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_PATTERN_H
#define AOI_RESULT_PATTERN_H

#include "../aoi-build.h"
#include "aoi-stored-split.h"

#if AOI_HAS_JSON
#include "../aoi-json.h"
#endif

#include <string_view>

namespace ns3::aoi::detail
{

/// Whether the text starts like a JSON object.
bool IsJsonObject(std::string_view text);

/// The pattern, pauses and cells of a JSON result. Throws if it has no pattern, or is for other
/// sources.
StoredSchedule ParseResultSchedule(std::string_view text, const SourceTable& sources);

#if AOI_HAS_JSON
/// The pattern and pauses of a result with one cell, or of an entry of "cells". Both may be empty.
Schedule ReadSlots(const Json& holder, size_t sources);

/// The slots of all cells of a result, one cell after another, and its probabilities.
StoredSchedule ReadStoredSchedule(const Json& result, size_t sources);
#endif

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_PATTERN_H
