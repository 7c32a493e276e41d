// SPDX-License-Identifier: GPL-2.0-only

#include "geometry-input.h"

#include "../../helper/files/aoi-text.h"
#include "progress.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-geometry-helper.h"

#include <algorithm>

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

Positions
LoadPositions(const TableRequest& request)
{
    if (!request.discRadius)
    {
        return ReadPositions(request.positions, request.ignoreColumns);
    }
    Positions disc;
    for (const Vector& place : PlaceInDisc(request.nodes, *request.discRadius))
    {
        disc.names.push_back(std::to_string(disc.names.size() + 1));
        disc.weights.push_back(1);
        disc.coordinates.push_back({place.x, place.y, 0});
    }
    return disc;
}

} // namespace

ReachableSources
LoadGeometry(const TableRequest& request)
{
    const Positions positions = LoadPositions(request);
    if (positions.hasHeights && request.geometry.nodeHeight != 0)
    {
        Fail("--nodeHeight goes only with positions that have no heights of their own");
    }
    const LocalPositions local = ToMetres(positions, request.geometry.baseStation);
    std::for_each(local.warnings.begin(), local.warnings.end(), Warn);
    const Vector baseStation(0, 0, local.baseStation.z);
    std::vector<Vector> places;
    places.reserve(local.nodes.size());
    for (const Coordinates& node : local.nodes)
    {
        places.emplace_back(node.x,
                            node.y,
                            positions.hasHeights ? node.z : request.geometry.nodeHeight);
    }

    const auto links = MakeGeometry(request.geometry).FindLinks(baseStation, places);
    std::vector<Source> rows;
    std::vector<std::string> leftOut;
    for (size_t n = 0; n < links.size(); ++n)
    {
        const std::string& name = positions.names[n];
        if (const auto& link = links[n])
        {
            rows.push_back(
                {name, positions.weights[n], link->rate.airtime, 0, link->dropProbability});
        }
        else if (request.skipUnreachable)
        {
            leftOut.push_back(name);
        }
        else
        {
            Fail("node ",
                 Quote(name),
                 " (row ",
                 n + 1,
                 ") is out of range, at ",
                 CalculateDistance(baseStation, places[n]),
                 " m from the base station; --skipUnreachable leaves such nodes out");
        }
    }
    if (rows.empty())
    {
        Fail("every node is out of range; check --baseStation, --txPower and --lossModel");
    }
    return {SourceTable(std::move(rows)), std::move(leftOut)};
}

} // namespace ns3::aoi::command
