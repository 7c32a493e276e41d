// SPDX-License-Identifier: GPL-2.0-only

// Splits a base station's sources among its channels; see "Several cells" in doc/mathematics.rst.
// Two greedy splits with equal loads are improved by local search, and the better one is kept.

#include "aoi-channel-split.h"

#include "../../analysis/aoi-extras.h"
#include "../../analysis/bounds/aoi-budget.h"
#include "../../aoi-cells.h"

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
    std::vector<std::pair<double, uint32_t>> pairs;
    pairs.reserve(keys.size());
    for (const double key : keys)
    {
        pairs.emplace_back(-key, pairs.size());
    }
    std::sort(pairs.begin(), pairs.end());
    std::vector<uint32_t> order;
    order.reserve(keys.size());
    for (const auto& pair : pairs)
    {
        order.push_back(pair.second);
    }
    return order;
}

/// Gives channels equal loads of similar slots, so long or variable slots delay only each other.
std::vector<uint32_t>
SplitBySlots(const PlacementProblem& problem, const std::vector<double>& loads)
{
    std::vector<double> lengths;
    lengths.reserve(loads.size());
    for (const Demand& demand : problem.demands)
    {
        lengths.push_back(demand.slot + 2 * demand.variance / demand.slot);
    }
    return SplitInOrder(lengths, loads, problem.cells);
}

/// Gives the largest load first to the emptiest channel, so that all get a similar mix of sources.
std::vector<uint32_t>
SplitByLoads(const PlacementProblem& problem, const std::vector<double>& loads)
{
    using Filled = std::pair<double, uint32_t>;
    std::priority_queue<Filled, std::vector<Filled>, std::greater<>> emptiest;
    std::vector<uint32_t> cellOf(loads.size());
    for (const uint32_t node : OrderByFallingKey(loads))
    {
        Filled channel{0, emptiest.size()};
        if (emptiest.size() == problem.cells)
        {
            channel = emptiest.top();
            emptiest.pop();
        }
        cellOf[node] = channel.second;
        emptiest.emplace(channel.first + loads[node], channel.second);
    }
    return cellOf;
}

/// The channel of each of a station's rows.
std::vector<uint32_t>
SplitStation(const SourceTable& sources,
             const Links& links,
             const std::vector<uint32_t>& rows,
             PlacementProblem problem)
{
    if (rows.size() <= problem.cells)
    {
        std::vector<uint32_t> own(rows.size());
        std::iota(own.begin(), own.end(), 0);
        return own;
    }
    const bool bursts =
        std::any_of(rows.begin(), rows.end(), [&](uint32_t n) { return IsBursty(sources[n]); });
    for (int round = bursts ? 2 : 0; round > 0; --round)
    {
        const Prices prices = PoolChannels(problem);
        for (size_t k = 0; k < rows.size(); ++k)
        {
            const uint32_t n = rows[k];
            problem.demands[k] = FitToBursts(ToDemand(sources, n, links[n]), sources[n], prices);
        }
    }

    const std::vector<double> loads = ChannelLoads(problem);
    const auto count = static_cast<double>(rows.size());
    const double share = count / sources.GetN();
    const double work = (share * PLACEMENT_WORK + count * PLACEMENT_WORK_PER_NODE) / 2;
    Placement alike(problem, SplitBySlots(problem, loads));
    Placement mixed(problem, SplitByLoads(problem, loads));
    alike.Refine(work);
    mixed.Refine(work);
    // Similar slots interleave better, which the estimate does not see. The margin is a choice.
    constexpr double LEAST_GAIN_TO_MIX = 1e-4;
    const Placement& better =
        mixed.GetAge() < alike.GetAge() * (1 - LEAST_GAIN_TO_MIX) ? mixed : alike;

    const AgeOfCell ageOf = AgeOfBestDesign;
    return PlaceByDesigns(problem,
                          better.GetCells(),
                          EvaluatorOfStation(sources, rows, ageOf),
                          static_cast<size_t>(share * PLACEMENT_DESIGNS));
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

PlacementProblem
detail::ProblemOfStation(const SourceTable& sources,
                         const Links& links,
                         const std::vector<uint32_t>& rows,
                         uint32_t channels,
                         bool mayPause)
{
    PlacementProblem problem;
    problem.cells = channels;
    problem.mayPause = mayPause;
    problem.demands.reserve(rows.size());
    for (const uint32_t n : rows)
    {
        problem.demands.push_back(ToDemand(sources, n, links[n]));
    }
    return problem;
}

CellEvaluator
detail::EvaluatorOfStation(const SourceTable& sources,
                           const std::vector<uint32_t>& rows,
                           const AgeOfCell& ageOf)
{
    return [&](const std::vector<uint32_t>& nodes, uint32_t) {
        std::vector<Source> own;
        double weight = 0;
        for (const uint32_t node : nodes)
        {
            own.emplace_back(sources[rows[node]]).cell.clear();
            weight += sources.GetWeights()[rows[node]];
        }
        return own.empty() ? HUGE_VAL : weight * ageOf(sources.WithSources(std::move(own)));
    };
}

SourceTable
detail::SplitStations(
    const SourceTable& sources,
    uint32_t channels,
    const std::function<std::vector<uint32_t>(const std::vector<uint32_t>& rows)>& split)
{
    std::vector<Source> rows = sources.GetSources();
    for (const Cell& station : FindStations(sources))
    {
        const std::vector<uint32_t> cellOf = split(station.rows);
        // Channels are numbered in the order of their first rows, as the table lists them.
        std::vector<std::string> names(std::min<size_t>(channels, cellOf.size()));
        uint32_t named = 0;
        for (size_t k = 0; k < cellOf.size(); ++k)
        {
            std::string& name = names[cellOf[k]];
            if (name.empty())
            {
                name = channels == 1 ? station.name : NameChannel(station.name, named++);
            }
            rows[station.rows[k]].cell = name;
        }
    }
    return sources.WithSources(std::move(rows)).WithChannels(channels == 1 ? 0 : channels);
}

SourceTable
SplitIntoChannels(const SourceTable& sources, uint32_t channels)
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
    const Links links = ToLinks(sources);
    const bool mayPause = HasLimits(sources);
    return SplitStations(sources, channels, [&](const std::vector<uint32_t>& rows) {
        return SplitStation(sources,
                            links,
                            rows,
                            ProblemOfStation(sources, links, rows, channels, mayPause));
    });
}

} // namespace ns3::aoi
