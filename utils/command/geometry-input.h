// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GEOMETRY_INPUT_H
#define AOI_GEOMETRY_INPUT_H

#include "request.h"

namespace ns3::aoi::command
{

/// The table of a disc, or of a file of positions. Throws for a node that is out of range, unless
/// the request skips those.
ReachableSources LoadGeometry(const TableRequest& request);

} // namespace ns3::aoi::command

#endif // AOI_GEOMETRY_INPUT_H
