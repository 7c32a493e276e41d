// SPDX-License-Identifier: GPL-2.0-only

#include "geometry-input.h"

#include "../../helper/files/aoi-text-file.h"
#include "../../helper/files/aoi-text.h"
#include "warnings.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-geometry-helper.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

GeometryHelper
MakeGeometry(const GeometryRequest& request)
{
    Ptr<PropagationLossModel> loss;
    try
    {
        loss = CreateLoraLossModel(request.lossModel);
    }
    catch (const Error& error)
    {
        Fail("--lossModel: ", error.what());
    }
    return {loss,
            request.spreadingFactor
                ? std::vector{LoraRate(request.payload, *request.spreadingFactor)}
                : LoraRates(request.payload),
            request.txPower};
}

PlacedNodes
LoadPositions(const TableRequest& request)
{
    if (!request.discRadius)
    {
        return ReadPlacedNodes(request.positions,
                               {request.ignoreColumns, request.columns, request.skipUnreachable});
    }
    Positions disc;
    for (const Vector& place : PlaceInDisc(request.nodes, *request.discRadius))
    {
        disc.names.push_back(std::to_string(disc.names.size() + 1));
        disc.weights.push_back(1);
        disc.coordinates.push_back({place.x, place.y, 0});
    }
    return {std::move(disc), {}};
}

/// A base station: its position if that is given, and its name if it comes from a file.
struct Site
{
    std::optional<Coordinates> place;
    std::string name;
};

std::vector<Site>
LoadSites(const TableRequest& request, const Positions& nodes)
{
    const std::string& path = request.geometry.baseStations;
    if (path.empty())
    {
        return {{request.geometry.baseStation, ""}};
    }
    // With --positions, --columns describes that file. Its headings may fit this file too, but its
    // column numbers are not used here.
    PositionOptions options{request.ignoreColumns, {}, request.skipUnreachable};
    for (const auto& [column, heading] : request.columns)
    {
        if (request.positions.empty() || !ReadDigits(Trim(heading)))
        {
            options.columns.emplace(column, heading);
        }
    }
    const auto [stations, unplaced] =
        ParsePlacedNodes(ReadBytes(path, MAX_FILE_BYTES), options, path, request.positions.empty());
    if (stations.inDegrees != nodes.inDegrees)
    {
        Fail(path, ": base stations and nodes must both be in metres, or both in degrees");
    }
    std::vector<Site> sites;
    std::set<std::string> names;
    for (size_t k = 0; k < stations.names.size(); ++k)
    {
        if (!names.insert(stations.names[k]).second)
        {
            Fail(path, ": two base stations are named ", Quote(stations.names[k]));
        }
        sites.push_back({stations.coordinates[k], stations.names[k]});
    }
    WarnOfAll(stations.warnings);
    if (!unplaced.empty())
    {
        Warn(Concat(path,
                    ": left out the base stations that have no place: ",
                    Printable(Join(unplaced))));
    }
    return sites;
}

/// For each node, a row for each base station in range, and the distance to the nearest station.
struct Reach
{
    std::vector<std::vector<Source>> rows;
    std::vector<double> distances;
};

Reach
FindReach(const TableRequest& request, const Positions& positions, const std::vector<Site>& sites)
{
    const GeometryHelper geometry = MakeGeometry(request.geometry);
    const size_t count = positions.names.size();
    Reach reach{std::vector<std::vector<Source>>(count), std::vector(count, HUGE_VAL)};
    for (const Site& site : sites)
    {
        const LocalPositions local = ToMetres(positions, site.place);
        WarnOfAll(local.warnings);
        const Vector baseStation(0, 0, local.baseStation.z);
        std::vector<Vector> places;
        places.reserve(count);
        for (const Coordinates& node : local.nodes)
        {
            places.emplace_back(node.x,
                                node.y,
                                positions.hasHeights ? node.z : request.geometry.nodeHeight);
        }
        const auto links = geometry.FindLinks(baseStation, places);
        for (size_t n = 0; n < count; ++n)
        {
            reach.distances[n] =
                std::min(reach.distances[n], CalculateDistance(baseStation, places[n]));
            if (const auto& link = links[n])
            {
                reach.rows[n].push_back({positions.names[n],
                                         positions.weights[n],
                                         link->rate.airtime,
                                         0,
                                         link->dropProbability});
                reach.rows[n].back().cell = site.name;
            }
        }
    }
    return reach;
}

/// Puts all positions in one frame: the file's own metres, or metres from the first base station.
MapPlaces
LayOut(Positions positions, const std::vector<Site>& sites)
{
    const size_t count = positions.coordinates.size();
    const std::optional<Coordinates> origin = sites.front().place;
    for (size_t k = 0; origin && k < sites.size(); ++k)
    {
        positions.coordinates.push_back(sites[k].place.value());
    }
    MapPlaces layout;
    for (const Coordinates& place :
         positions.inDegrees ? ToMetres(positions, origin).nodes : positions.coordinates)
    {
        // Millimetres are enough for a map, and keep the result short.
        (layout.nodes.size() < count ? layout.nodes : layout.baseStations)
            .emplace_back(std::round(place.x * 1e3) / 1e3, std::round(place.y * 1e3) / 1e3, 0);
    }
    layout.baseStations.resize(sites.size());
    return layout;
}

} // namespace

GeometryLinks
LoadGeometry(const TableRequest& request)
{
    const auto [positions, unplaced] = LoadPositions(request);
    if (positions.hasHeights && request.geometry.nodeHeight != 0)
    {
        Fail("--nodeHeight goes only with positions that have no heights of their own");
    }
    const std::vector<Site> sites = LoadSites(request, positions);
    Reach reach = FindReach(request, positions, sites);
    const MapPlaces all = LayOut(positions, sites);
    GeometryLinks links;
    links.leftOut = unplaced;
    links.layout.baseStations = all.baseStations;
    for (size_t n = 0; n < reach.rows.size(); ++n)
    {
        const std::string& name = positions.names[n];
        if (!reach.rows[n].empty())
        {
            links.choices.push_back(std::move(reach.rows[n]));
            links.layout.nodes.push_back(all.nodes[n]);
        }
        else if (request.skipUnreachable)
        {
            links.leftOut.push_back(name);
        }
        else
        {
            Fail("node ",
                 Quote(name),
                 " (row ",
                 n + 1,
                 ") is out of range, at ",
                 reach.distances[n],
                 " m from the ",
                 request.geometry.baseStations.empty() ? "" : "nearest ",
                 "base station; --skipUnreachable leaves such nodes out");
        }
    }
    if (links.choices.empty())
    {
        Fail("every node is out of range; check --baseStation, --txPower and --lossModel");
    }
    return links;
}

} // namespace ns3::aoi::command
