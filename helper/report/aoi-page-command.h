// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_COMMAND_H
#define AOI_PAGE_COMMAND_H

#include "../files/aoi-json.h"
#include "aoi-page-document.h"

namespace ns3::aoi::detail::page
{

/// The number under this key, or NONE.
double NumberOf(const Json& object, const char* key);

/// The text under this key, or an empty string.
std::string TextOf(const Json& object, const char* key);

/// The rest of each key that starts with the prefix, such as "0.9" for "quantile_0.9".
std::vector<std::string> LevelsOf(const Json& row, const std::string& prefix);

/// Sets the document's command, its note and its tables from the stored JSON.
void RebuildCommand(const Json& json, Document& document);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_COMMAND_H
