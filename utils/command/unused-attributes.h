// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_UNUSED_ATTRIBUTES_H
#define AOI_UNUSED_ATTRIBUTES_H

#include "request.h"

namespace ns3::aoi::command
{

/// Warns of each attribute on the command line whose type the request never creates.
void WarnOfUnusedAttributes(const Request& request, const std::vector<Source>& rows);

} // namespace ns3::aoi::command

#endif // AOI_UNUSED_ATTRIBUTES_H
