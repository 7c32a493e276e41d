// SPDX-License-Identifier: GPL-2.0-only

// The split into channels for the highest weighted age; see "Other objectives" in
// doc/mathematics.rst. The bound's level estimates that age on each channel. The searches for a
// split lower a sum over the channels, and the sum of high powers stands in for the highest level.
// The constants are choices.

#include "../../analysis/bounds/aoi-objective-bounds.h"
#include "aoi-channel-split.h"

namespace ns3::aoi::detail
{

namespace
{

constexpr double POWER_OF_LEVELS = 128;

/// Rounds of cutting the sources into channels again, with loads that follow the last levels.
constexpr int BALANCING_ROUNDS = 5;

/// Similar slots interleave better, which the level does not see. So a mix must gain this share.
constexpr double LEAST_LEVEL_GAIN_TO_MIX = 0.01;

/// Each source's use of the scarcer resource, if all could use every channel.
std::vector<double>
LoadsAtLevel(const PlacementProblem& problem)
{
    const std::vector<double> rates = SolveLevel(problem.demands, problem.cells, true).rates;
    double timeOverBase = 0;
    for (size_t n = 0; n < rates.size(); ++n)
    {
        timeOverBase += rates[n] * (problem.demands[n].slot - problem.demands[n].baseShare);
    }
    std::vector<double> loads(rates.size());
    for (size_t n = 0; n < rates.size(); ++n)
    {
        const Demand& demand = problem.demands[n];
        loads[n] = rates[n] * (timeOverBase > 0 ? demand.slot : demand.baseShare);
    }
    return loads;
}

} // namespace

std::vector<uint32_t>
SplitForMaxAge(StationSources& station)
{
    PlacementProblem& problem = station.problem;
    // A node's own budget limits it alike on every channel, so it does not guide the split.
    for (Demand& demand : problem.demands)
    {
        demand.cap = 1 / demand.slot;
    }
    const auto levelOf = [&](const std::vector<uint32_t>& nodes) {
        return nodes.empty()
                   ? HUGE_VAL
                   : SolveLevel(SelectDemands(problem.demands, nodes), 1, problem.mayPause).value;
    };

    std::vector<uint32_t> best;
    double lowest = HUGE_VAL;
    const auto offer = [&](const std::vector<uint32_t>& channelOf, double margin) {
        std::vector<std::vector<uint32_t>> members(problem.cells);
        for (uint32_t node = 0; node < channelOf.size(); ++node)
        {
            members[channelOf[node]].push_back(node);
        }
        std::vector<double> levels(problem.cells);
        std::transform(members.begin(), members.end(), levels.begin(), levelOf);
        const double highest = *std::max_element(levels.begin(), levels.end());
        if (best.empty() || highest * (1 + margin) < lowest)
        {
            best = channelOf;
            lowest = highest;
        }
        return levels;
    };
    const std::vector<double> pooled = LoadsAtLevel(problem);
    std::vector<double> loads = pooled;
    for (int round = 0; round < BALANCING_ROUNDS; ++round)
    {
        const std::vector<uint32_t> channelOf = SplitBySlots(problem, loads);
        const std::vector<double> levels = offer(channelOf, 0);
        std::vector<double> filled(problem.cells);
        for (size_t node = 0; node < loads.size(); ++node)
        {
            filled[channelOf[node]] += loads[node];
        }
        for (size_t node = 0; node < loads.size(); ++node)
        {
            loads[node] *= levels[channelOf[node]] / filled[channelOf[node]];
        }
    }
    offer(SplitByLoads(pooled, problem.cells), LEAST_LEVEL_GAIN_TO_MIX);

    const auto toPower = [lowest](double level) {
        return std::pow(level / lowest, POWER_OF_LEVELS);
    };
    const CellEvaluator estimator = [&](const std::vector<uint32_t>& nodes, uint32_t) {
        return toPower(levelOf(nodes));
    };
    const CellEvaluator evaluator = [&](const std::vector<uint32_t>& nodes, uint32_t cell) {
        return toPower(station.evaluator(nodes, cell));
    };
    return PlaceByDesigns(problem,
                          RefineSplit(std::move(best), problem.cells, estimator, station.share),
                          evaluator,
                          static_cast<size_t>(station.share * PLACEMENT_DESIGNS),
                          estimator);
}

} // namespace ns3::aoi::detail
