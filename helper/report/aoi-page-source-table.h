// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_SOURCE_TABLE_H
#define AOI_PAGE_SOURCE_TABLE_H

#include "aoi-page-document.h"

namespace ns3::aoi::detail::page
{

/// The HTML of the table of sources. A large table lists only those that differ, and the oldest.
std::string WriteSources(const Document& document);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_SOURCE_TABLE_H
