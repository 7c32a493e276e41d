// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_COMMAND_H
#define AOI_PAGE_COMMAND_H

#include "../study/aoi-json.h"
#include "aoi-page-document.h"

namespace ns3::aoi::detail::page
{

/// A member, or null. It copies nothing, as Json::value() would.
const Json& Member(const Json& object, const char* key);

/// A member's number, or NONE.
double NumberOf(const Json& object, const char* key);

/// A member's text, or nothing.
std::string TextOf(const Json& object, const char* key);

/// Works out from a stored result's configuration how to repeat its runs.
void RebuildCommand(const Json& json, Document& document);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_COMMAND_H
