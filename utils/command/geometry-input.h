// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GEOMETRY_INPUT_H
#define AOI_GEOMETRY_INPUT_H

#include "request.h"

namespace ns3::aoi::command
{

/// The positions of nodes and base stations in metres, for a report's map.
struct MapPlaces
{
    std::vector<Vector> nodes;
    std::vector<Vector> baseStations;
};

/// The links of the nodes in a disc or in a file of positions.
struct GeometryLinks
{
    std::vector<std::vector<Source>> choices; ///< Each node's row at each base station in its range
    std::vector<std::string> leftOut; ///< Names of nodes that are out of range or have no position
    MapPlaces layout; ///< The positions of the base stations and of the nodes that are kept
};

GeometryLinks LoadGeometry(const TableRequest& request);

} // namespace ns3::aoi::command

#endif // AOI_GEOMETRY_INPUT_H
