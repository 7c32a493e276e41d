// SPDX-License-Identifier: GPL-2.0-only

// Splits a base station's sources among its channels; see "Several cells" in doc/mathematics.rst.
// Two greedy splits with equal loads are improved by local search, and the better one is kept.

#include "aoi-channel-split.h"

#include "../../analysis/aoi-extras.h"
#include "../../analysis/bounds/aoi-budget.h"
#include "../../analysis/bounds/aoi-objective-bounds.h"
#include "../../aoi-cells.h"
#include "aoi-deadline-channels.h"

#include "ns3/aoi-schedulers.h"

#include <numeric>
#include <queue>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// The prices if every source could use all channels.
Prices
PoolChannels(const PlacementProblem& problem)
{
    double weight = 0;
    for (const Demand& demand : problem.demands)
    {
        weight += demand.weight;
    }
    const double channels = problem.cells;
    return SolvePrices(problem.demands, {channels, weight / channels, true});
}

/// Each source's load: its use of the channel's time and the station's airtime, at their prices.
std::vector<double>
ChannelLoads(const PlacementProblem& problem)
{
    const Prices prices = PoolChannels(problem);
    const double time = prices.time + prices.base > 0 ? prices.time : 1;
    std::vector<double> loads;
    loads.reserve(problem.GetN());
    for (const Demand& demand : problem.demands)
    {
        loads.push_back(prices.RateOf(demand) *
                        (time * demand.slot + prices.base * demand.baseShare));
    }
    return loads;
}

std::vector<uint32_t>
OrderByFallingKey(const std::vector<double>& keys)
{
    std::vector<uint32_t> order(keys.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
        return keys[a] > keys[b];
    });
    return order;
}

/// Fits the demands of a station's bursty sources to their mean ages.
void
AllowForBursts(const SourceTable& sources, StationSources& station)
{
    const std::vector<uint32_t>& rows = station.rows;
    PlacementProblem& problem = station.problem;
    const bool bursts =
        std::any_of(rows.begin(), rows.end(), [&](uint32_t n) { return IsBursty(sources[n]); });
    const std::vector<Demand> independent = problem.demands;
    for (int round = bursts ? 2 : 0; round > 0; --round)
    {
        const Prices prices = PoolChannels(problem);
        for (size_t k = 0; k < rows.size(); ++k)
        {
            problem.demands[k] = FitToBursts(independent[k], sources[rows[k]], prices);
        }
    }
}

/// The channel of each of a station's rows, for the lowest sum of its demands' ages.
std::vector<uint32_t>
SplitForSum(const StationSources& station)
{
    const PlacementProblem& problem = station.problem;
    const std::vector<double> loads = ChannelLoads(problem);
    const auto count = static_cast<double>(problem.GetN());
    const double work = (station.share * PLACEMENT_WORK + count * PLACEMENT_WORK_PER_NODE) / 2;
    Placement alike(problem, SplitBySlots(problem, loads));
    Placement mixed(problem, SplitByLoads(loads, problem.cells));
    alike.Refine(work);
    mixed.Refine(work);
    // Similar slots interleave better, which the estimate does not see. The margin is a choice.
    constexpr double LEAST_GAIN_TO_MIX = 1e-4;
    const Placement& better =
        mixed.GetAge() < alike.GetAge() * (1 - LEAST_GAIN_TO_MIX) ? mixed : alike;
    const auto designs = static_cast<size_t>(station.share * PLACEMENT_DESIGNS);
    return PlaceByDesigns(problem, better.GetCells(), station.evaluator, designs);
}

} // namespace

std::vector<uint32_t>
detail::SplitInOrder(const std::vector<double>& keys,
                     const std::vector<double>& loads,
                     uint32_t channels)
{
    std::vector<uint32_t> cellOf(loads.size());
    double left = std::accumulate(loads.begin(), loads.end(), 0.0);
    double filled = 0;
    size_t nodesLeft = loads.size();
    uint32_t cell = 0;
    for (const uint32_t node : OrderByFallingKey(keys))
    {
        const uint32_t cellsLeft = channels - cell;
        if (cellsLeft > 1 && nodesLeft < loads.size() &&
            (filled + loads[node] / 2 > left / cellsLeft || nodesLeft < cellsLeft))
        {
            left -= filled;
            filled = 0;
            ++cell;
        }
        cellOf[node] = cell;
        filled += loads[node];
        --nodesLeft;
    }
    return cellOf;
}

std::vector<uint32_t>
detail::SplitBySlots(const PlacementProblem& problem, const std::vector<double>& loads)
{
    std::vector<double> lengths;
    lengths.reserve(loads.size());
    for (const Demand& demand : problem.demands)
    {
        lengths.push_back(demand.slot + 2 * demand.variance / demand.slot);
    }
    return SplitInOrder(lengths, loads, problem.cells);
}

std::vector<uint32_t>
detail::SplitByLoads(const std::vector<double>& loads, uint32_t channels)
{
    using Filled = std::pair<double, uint32_t>;
    std::priority_queue<Filled, std::vector<Filled>, std::greater<>> emptiest;
    std::vector<uint32_t> cellOf(loads.size());
    for (const uint32_t node : OrderByFallingKey(loads))
    {
        Filled channel{0, emptiest.size()};
        if (emptiest.size() == channels)
        {
            channel = emptiest.top();
            emptiest.pop();
        }
        cellOf[node] = channel.second;
        emptiest.emplace(channel.first + loads[node], channel.second);
    }
    return cellOf;
}

SourceTable
detail::SplitStations(const SourceTable& sources,
                      uint32_t channels,
                      const AgeOfCell& ageOf,
                      const std::function<std::vector<uint32_t>(StationSources&)>& split)
{
    const Links links = ToLinks(sources);
    const bool mayPause = HasLimits(sources);
    std::vector<Source> rows = sources.GetSources();
    for (const Cell& cell : FindStations(sources))
    {
        const auto evaluator = [&](const std::vector<uint32_t>& nodes, uint32_t) {
            std::vector<Source> own;
            double weight = 0;
            for (const uint32_t node : nodes)
            {
                own.emplace_back(sources[cell.rows[node]]).cell.clear();
                weight += sources.GetWeights()[cell.rows[node]];
            }
            return own.empty() ? HUGE_VAL : weight * ageOf(sources.WithSources(std::move(own)));
        };
        const double share = static_cast<double>(cell.rows.size()) / sources.GetN();
        StationSources station{cell.rows, {}, evaluator, share};
        station.problem.cells = channels;
        station.problem.mayPause = mayPause;
        for (const uint32_t n : cell.rows)
        {
            station.problem.demands.push_back(ToDemand(sources, n, links[n]));
        }
        const std::vector<uint32_t> cellOf = split(station);
        // Channels are numbered in the order of their first rows, as the table lists them.
        std::vector<std::string> names(std::min<size_t>(channels, cellOf.size()));
        uint32_t named = 0;
        for (size_t k = 0; k < cellOf.size(); ++k)
        {
            std::string& name = names[cellOf[k]];
            if (name.empty())
            {
                name = channels == 1 ? cell.name : NameChannel(cell.name, named++);
            }
            rows[cell.rows[k]].cell = name;
        }
    }
    return sources.WithSources(std::move(rows)).WithChannels(channels == 1 ? 0 : channels);
}

SourceTable
SplitIntoChannels(const SourceTable& sources,
                  uint32_t channels,
                  DesignEffort effort,
                  DesignObjective objective)
{
    if (channels == 0 || channels > sources.GetN())
    {
        Fail("the number of channels must be from 1 to ",
             sources.GetN(),
             " (one for each source), not ",
             channels);
    }
    if (channels == 1 && sources.GetChannels() == 0)
    {
        return sources;
    }
    if (objective == DesignObjective::DEADLINE && channels > 1)
    {
        DesignOptions options;
        options.effort = effort;
        return SplitForDeadlines(sources, channels, options);
    }
    const SourceTable limited = WithChannelBudget(sources, channels);
    const bool isPeak = objective == DesignObjective::PEAK;
    const bool isMax = objective == DesignObjective::MAX;
    const std::vector<Demand> demands = isPeak  ? ToPeakDemands(limited)
                                        : isMax ? ToMaxAgeDemands(limited, channels, true)
                                                : std::vector<Demand>();
    const auto split = [&](StationSources& station) {
        if (station.rows.size() <= channels)
        {
            std::vector<uint32_t> own(station.rows.size());
            std::iota(own.begin(), own.end(), 0);
            return own;
        }
        if (demands.empty())
        {
            AllowForBursts(limited, station);
        }
        else
        {
            station.problem.demands = SelectDemands(demands, station.rows);
        }
        return isMax ? SplitForMaxAge(station) : SplitForSum(station);
    };
    const auto ageOf = [&](const SourceTable& cell) {
        // A design all but reaches the bound on the peak age, so that needs no design.
        return isPeak ? PeakAgeBound(cell)
                      : AgeOfBestDesign(cell, effort, isMax ? objective : DesignObjective::MEAN);
    };
    return SplitStations(limited, channels, ageOf, split).WithBudget(sources.GetBudget());
}

} // namespace ns3::aoi
