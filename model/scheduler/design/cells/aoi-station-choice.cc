// SPDX-License-Identifier: GPL-2.0-only

// Chooses each node's base station; see "Several cells" in doc/mathematics.rst. Nodes start at
// their best link, and move to their cheapest station until the prices settle.

#include "../../analysis/aoi-extras.h"
#include "../../analysis/bounds/aoi-budget.h"
#include "../../aoi-cells.h"
#include "aoi-placement.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-schedulers.h"

#include <unordered_map>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

using StationChoices = std::vector<std::vector<Source>>;

std::string
NameOfNode(const StationChoices& choices, size_t node)
{
    return choices[node].empty() || choices[node][0].name.empty() ? std::to_string(node + 1)
                                                                  : choices[node][0].name;
}

/// Fills in each node's choices, and numbers the stations.
void
ListChoices(const StationChoices& choices, PlacementProblem& problem)
{
    std::unordered_map<std::string, uint32_t> stations;
    std::vector<size_t> lastNodes;
    for (size_t node = 0; node < choices.size(); ++node)
    {
        const auto refuse = [&](const auto&... cause) {
            Fail("node ", NameOfNode(choices, node), ": ", cause...);
        };
        if (choices[node].empty())
        {
            refuse("no base station can reach it");
        }
        problem.firstChoice.push_back(problem.cellOfChoice.size());
        for (const Source& row : choices[node])
        {
            if (row.cell.empty())
            {
                refuse("each of its choices must name its base station in cell");
            }
            try
            {
                CheckSource(row);
            }
            catch (const Error& error)
            {
                refuse("at base station '", row.cell, "', ", error.what());
            }
            if (row.weight != choices[node][0].weight)
            {
                refuse("its weight must be the same at every base station");
            }
            const uint32_t station = stations.try_emplace(row.cell, stations.size()).first->second;
            lastNodes.resize(stations.size(), choices.size());
            if (std::exchange(lastNodes[station], node) == node)
            {
                refuse("base station '", row.cell, "' is among its choices twice");
            }
            problem.cellOfChoice.push_back(station);
        }
    }
    problem.firstChoice.push_back(problem.cellOfChoice.size());
    problem.cells = stations.size();
}

/// Fills in the demands, with independent losses.
void
ListDemands(const SourceTable& like, const StationChoices& choices, PlacementProblem& problem)
{
    std::vector<double> weights;
    weights.reserve(choices.size());
    for (const std::vector<Source>& rows : choices)
    {
        weights.push_back(rows[0].weight);
    }
    weights = NormaliseWeights(std::move(weights));
    problem.demands.reserve(problem.cellOfChoice.size());
    for (size_t node = 0; node < choices.size(); ++node)
    {
        std::vector<Source> rows = choices[node];
        for (Source& row : rows)
        {
            row.name = NameOfNode(choices, node);
            row.cell.clear();
        }
        const SourceTable table = like.WithSources(std::move(rows));
        problem.mayPause = problem.mayPause || HasLimits(table);
        Links links = ToLinks(table);
        for (uint32_t k = 0; k < links.size(); ++k)
        {
            links[k].weight = weights[node];
            problem.demands.push_back(ToDemand(table, k, links[k]));
            problem.demands.back().fixed += weights[node] * FixedAge(table[k]);
        }
    }
}

/// For each node, the station at which it needs the least of the channel's time.
std::vector<uint32_t>
ChooseByLinks(const PlacementProblem& problem)
{
    std::vector<uint32_t> cellOf;
    cellOf.reserve(problem.GetN());
    for (size_t node = 0; node < problem.GetN(); ++node)
    {
        const Demand* const all = problem.demands.data();
        const Demand* const best = std::min_element(
            all + problem.firstChoice[node],
            all + problem.firstChoice[node + 1],
            [](const Demand& a, const Demand& b) { return a.wait * a.slot < b.wait * b.slot; });
        cellOf.push_back(problem.cellOfChoice[best - all]);
    }
    return cellOf;
}

/// Each node's station after the search. As a side effect, it fits the problem's demands to bursts.
std::vector<uint32_t>
ChooseByPrices(const StationChoices& choices, PlacementProblem& problem)
{
    Placement placement(problem, ChooseByLinks(problem));
    placement.FollowPrices();
    const bool bursts = std::any_of(choices.begin(), choices.end(), [](const auto& rows) {
        return std::any_of(rows.begin(), rows.end(), IsBursty);
    });
    const std::vector<Demand> independent = bursts ? problem.demands : std::vector<Demand>();
    for (int round = bursts ? 2 : 0; round > 0; --round)
    {
        size_t k = 0;
        for (const std::vector<Source>& rows : choices)
        {
            for (const Source& row : rows)
            {
                const Prices& prices = placement.GetPrices(problem.cellOfChoice[k]);
                problem.demands[k] = FitToBursts(independent[k], row, prices);
                ++k;
            }
        }
        placement = Placement(problem, placement.GetCells());
        placement.FollowPrices();
    }
    placement.Refine(PLACEMENT_WORK +
                     PLACEMENT_WORK_PER_NODE * static_cast<double>(choices.size()));
    return placement.GetCells();
}

} // namespace

SourceTable
AssignToBaseStations(const SourceTable& like,
                     const std::vector<std::vector<Source>>& choices,
                     uint32_t channels)
{
    if (channels == 0)
    {
        Fail("a base station needs at least one channel");
    }
    if (choices.empty() || choices.size() > MAX_SOURCES)
    {
        Fail("there must be from 1 to ", MAX_SOURCES, " nodes, not ", choices.size());
    }
    PlacementProblem problem;
    problem.channels = channels;
    ListChoices(choices, problem);
    const SourceTable limited = WithChannelBudget(like, channels);
    ListDemands(limited, choices, problem);

    const auto rowOf = [&](uint32_t node, uint32_t cell) -> const Source& {
        return choices[node][problem.FindChoice(node, cell) - problem.firstChoice[node]];
    };
    const CellEvaluator evaluator = [&](const std::vector<uint32_t>& nodes, uint32_t cell) {
        std::vector<Source> own;
        double weight = 0;
        for (const uint32_t node : nodes)
        {
            own.push_back(rowOf(node, cell));
            weight += problem.demands[problem.firstChoice[node]].weight;
        }
        // The effort is fixed, since a stored pattern needs the same choice whatever made it.
        return weight * AgeOfBestDesign(limited.WithSources(std::move(own)), DesignEffort::NORMAL);
    };
    const std::vector<uint32_t> cellOf =
        PlaceByDesigns(problem, ChooseByPrices(choices, problem), evaluator, PLACEMENT_DESIGNS);
    std::vector<Source> rows;
    rows.reserve(choices.size());
    for (uint32_t node = 0; node < choices.size(); ++node)
    {
        rows.push_back(rowOf(node, cellOf[node]));
    }
    return like.WithSources(std::move(rows));
}

} // namespace ns3::aoi
