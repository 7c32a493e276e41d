// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GEOMETRY_INPUT_H
#define AOI_GEOMETRY_INPUT_H

#include "request.h"

namespace ns3::aoi::command
{

/// Where things stand, in metres, for a report's map.
struct MapPlaces
{
    std::vector<Vector> nodes;
    std::vector<Vector> baseStations;
};

/// What the nodes of a disc or a file of positions can reach.
struct GeometryLinks
{
    std::vector<std::vector<Source>> choices; ///< Each node's row at each base station in its range
    std::vector<std::string> leftOut;         ///< The names of those that have none, or no place
    MapPlaces layout;                         ///< Of those that have some
};

GeometryLinks LoadGeometry(const TableRequest& request);

} // namespace ns3::aoi::command

#endif // AOI_GEOMETRY_INPUT_H
