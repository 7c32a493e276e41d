// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_COMMAND_H
#define AOI_PAGE_COMMAND_H

#include "../files/aoi-json.h"
#include "aoi-page-document.h"

namespace ns3::aoi::detail::page
{

/// A member's number, or NONE.
double NumberOf(const Json& object, const char* key);

/// A member's text, or nothing.
std::string TextOf(const Json& object, const char* key);

/// What follows the prefix in each of a row's keys that has it.
std::vector<std::string> LevelsOf(const Json& row, const std::string& prefix);

/// Works out from a stored document how to repeat it.
void RebuildCommand(const Json& json, Document& document);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_COMMAND_H
