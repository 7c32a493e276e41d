// SPDX-License-Identifier: GPL-2.0-only

// Local search for each node's cell; see "Several cells" in doc/mathematics.rst. The lower bound's
// problem estimates a cell's age. Its Lagrange multipliers are prices, which tell what a node would
// cost there without solving it again. The constants are choices, which trade time against age.

#include "aoi-placement.h"

#include "../../analysis/aoi-extras.h"

namespace ns3::aoi::detail
{

namespace
{

/// A change must gain this share of the whole age.
constexpr double LEAST_PLACEMENT_GAIN = 1e-8;

/// Up to this many nodes, prices are too rough to rule a change out, so every change is tried.
constexpr size_t MOST_NODES_UNSCREENED = 48;

/// Solving a cell takes about this many visits to each node.
constexpr double VISITS_TO_SOLVE = 8;

/// The age added because a long slot may not fit in another source's even gap, and stretches it.
double
AgeOfLongSlots(const std::vector<Demand>& demands, const Prices& prices)
{
    const auto roomOf = [&](const Demand& one) { return 1 / prices.RateOf(one) - one.slot; };
    double leastRoom = HUGE_VAL;
    for (const Demand& demand : demands)
    {
        leastRoom = std::min(leastRoom, roomOf(demand));
    }
    // Rounding the slots up to a few lengths keeps the work linear.
    constexpr size_t MOST_LENGTHS = 64;
    std::vector<std::pair<double, double>> lengths;
    for (const Demand& demand : demands)
    {
        if (demand.slot > leastRoom)
        {
            lengths.emplace_back(demand.slot, prices.RateOf(demand));
        }
    }
    while (lengths.size() > MOST_LENGTHS)
    {
        std::sort(lengths.begin(), lengths.end());
        for (size_t k = 0; k < lengths.size(); k += 2)
        {
            const bool pair = k + 1 < lengths.size();
            lengths[k / 2] = {lengths[pair ? k + 1 : k].first,
                              lengths[k].second + (pair ? lengths[k + 1].second : 0)};
        }
        lengths.resize((lengths.size() + 1) / 2);
    }
    double age = 0;
    for (size_t n = 0; n < demands.size() && !lengths.empty(); ++n)
    {
        const Demand& demand = demands[n];
        const auto overrun = [room = roomOf(demand)](double length, double rate) {
            return length > room ? rate * (length - room) * (length - room) : 0;
        };
        double stretch = -overrun(demand.slot, prices.RateOf(demand));
        for (const auto& [length, rate] : lengths)
        {
            stretch += overrun(length, rate);
        }
        age += std::max(0.0, stretch) * demand.weight * (demand.weight / demand.wait) / 4;
    }
    return age;
}

} // namespace

size_t
PlacementProblem::FindChoice(uint32_t node, uint32_t cell) const
{
    if (AreCellsAlike())
    {
        return node;
    }
    for (size_t choice = firstChoice[node]; choice < firstChoice[node + 1]; ++choice)
    {
        if (cellOfChoice[choice] == cell)
        {
            return choice;
        }
    }
    return NO_CHOICE;
}

Prices
PlacementProblem::Estimate(const std::vector<uint32_t>& nodes, uint32_t cell) const
{
    std::vector<Demand> own;
    own.reserve(nodes.size());
    double weight = 0;
    for (const uint32_t node : nodes)
    {
        weight += own.emplace_back(demands[FindChoice(node, cell)]).weight;
    }
    const auto used = static_cast<double>(std::clamp<size_t>(nodes.size(), 1, channels));
    Prices prices = SolvePrices(own, {used, weight / used, mayPause || used > 1});
    prices.age += channels == 1 ? AgeOfLongSlots(own, prices) : 0;
    return prices;
}

Demand
FitToBursts(const Demand& independent, const Source& source, const Prices& prices)
{
    // At even gaps y, the age is s + y (1/2 + m / (u (1 - m)) + p / (u (1 - exp(-lambda y)))).
    const double up = 1 - source.dropProbability;
    const double misses = FailureWhileUp(source) / (up * (1 - FailureWhileUp(source)));
    const double odds = source.dropProbability / up;
    Demand demand = independent;
    for (int round = IsBursty(source) ? 2 : 0; round > 0; --round)
    {
        const double gap = 1 / prices.RateOf(demand);
        const double x = ForgettingRate(source) * gap;
        const double forgotten = -std::expm1(-x);
        const double kept = x * std::exp(-x) / forgotten;
        const double slope = x < 1e-6 ? 0.5 : (1 - kept) / forgotten;
        demand.wait = demand.weight * (0.5 + misses + odds * slope);
        demand.fixed = independent.fixed + demand.weight * odds * gap * kept / forgotten;
    }
    return demand;
}

Placement::Placement(const PlacementProblem& problem, std::vector<uint32_t> cellOf)
    : m_problem(&problem),
      m_cellOf(std::move(cellOf)),
      m_places(m_cellOf.size()),
      m_cells(problem.cells)
{
    for (uint32_t node = 0; node < m_cellOf.size(); ++node)
    {
        m_places[node] = m_cells[m_cellOf[node]].nodes.size();
        m_cells[m_cellOf[node]].nodes.push_back(node);
    }
    for (uint32_t cell = 0; cell < problem.cells; ++cell)
    {
        Solve(cell);
    }
    m_leastGain = LEAST_PLACEMENT_GAIN * GetAge();
}

double
Placement::GetAge() const
{
    double age = 0;
    for (const Group& group : m_cells)
    {
        age += group.prices.age;
    }
    return age;
}

void
Placement::Solve(uint32_t cell)
{
    Adopt(cell, m_problem->Estimate(m_cells[cell].nodes, cell));
}

void
Placement::Adopt(uint32_t cell, const Prices& prices)
{
    Group& group = m_cells[cell];
    group.prices = prices;
    group.changes = 0;
    group.jitter = 0;
    const double channels = m_problem->channels;
    for (const uint32_t node : group.nodes)
    {
        const Demand& demand = m_problem->demands[m_problem->FindChoice(node, cell)];
        group.jitter += prices.RateOf(demand) * demand.variance / channels;
    }
}

void
Placement::Move(uint32_t node, uint32_t to)
{
    std::vector<uint32_t>& from = m_cells[m_cellOf[node]].nodes;
    m_places[from.back()] = m_places[node];
    from[m_places[node]] = from.back();
    from.pop_back();
    m_cellOf[node] = to;
    m_places[node] = m_cells[to].nodes.size();
    m_cells[to].nodes.push_back(node);
}

Placement::NodeCost
Placement::GetNodeCost(uint32_t node, uint32_t cell) const
{
    const Demand& demand = m_problem->demands[m_problem->FindChoice(node, cell)];
    const Prices& prices = m_cells[cell].prices;
    return {prices.CostOf(demand) + demand.weight * m_cells[cell].jitter,
            prices.RateOf(demand) * (prices.time * demand.slot + prices.base * demand.baseShare)};
}

double
Placement::GetSurcharge(uint32_t cell, double spent) const
{
    const Prices& prices = m_cells[cell].prices;
    const double worth = (prices.time + prices.base) * m_problem->channels;
    return worth > 0 ? spent * spent / worth : 0;
}

double
Placement::GetMoveGain(uint32_t node, uint32_t to) const
{
    const uint32_t from = m_cellOf[node];
    const NodeCost here = GetNodeCost(node, from);
    const NodeCost there = GetNodeCost(node, to);
    return here.cost - there.cost - GetSurcharge(from, here.spent) - GetSurcharge(to, there.spent);
}

double
Placement::GetSwapGain(uint32_t node, uint32_t other) const
{
    double gain = 0;
    for (const auto& [leaves, comes] : {std::pair(node, other), std::pair(other, node)})
    {
        const uint32_t cell = m_cellOf[leaves];
        const NodeCost out = GetNodeCost(leaves, cell);
        const NodeCost in = GetNodeCost(comes, cell);
        gain += out.cost - in.cost - GetSurcharge(cell, in.spent - out.spent);
    }
    return gain;
}

void
Placement::MoveAtPrices(uint32_t node, double staleShare)
{
    const uint32_t from = m_cellOf[node];
    uint32_t to = from;
    double most = 0;
    for (size_t k = m_problem->firstChoice[node]; k < m_problem->firstChoice[node + 1]; ++k)
    {
        const uint32_t cell = m_problem->cellOfChoice[k];
        const double gain = cell == from ? 0 : GetMoveGain(node, cell);
        to = gain > most ? cell : to;
        most = std::max(most, gain);
    }
    if (to == from)
    {
        return;
    }
    Move(node, to);
    for (const uint32_t cell : {from, to})
    {
        Group& group = m_cells[cell];
        Prices& prices = group.prices;
        const double worth = (prices.time + prices.base) * m_problem->channels;
        if (static_cast<double>(++group.changes) >
            staleShare * static_cast<double>(group.nodes.size()))
        {
            Solve(cell);
        }
        else if (worth > 0)
        {
            // Without caps, the square root of the price is a sum over the nodes.
            const double root = 1 + (cell == to ? 1 : -1) * GetNodeCost(node, cell).spent / worth;
            prices.time *= root * root;
            prices.base *= root * root;
        }
    }
}

void
Placement::FollowPrices()
{
    constexpr int MOST_ROUNDS = 60;
    constexpr double LEAST_ROUND_GAIN = 1e-6;
    // The share of a cell that may change before it is solved again. It falls if a round loses.
    double staleShare = 1.0 / 16;
    for (int round = 0; round < MOST_ROUNDS && staleShare > 1e-3; ++round)
    {
        Placement before = *this;
        for (uint32_t node = 0; node < m_cellOf.size(); ++node)
        {
            MoveAtPrices(node, staleShare);
        }
        for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
        {
            if (m_cells[cell].changes > 0)
            {
                Solve(cell);
            }
        }
        const double gain = before.GetAge() / GetAge() - 1;
        if (gain < 0)
        {
            *this = std::move(before);
            staleShare /= 4;
        }
        else if (gain < LEAST_ROUND_GAIN)
        {
            break;
        }
    }
}

bool
Placement::TryExchange(uint32_t node, uint32_t to, uint32_t other)
{
    const uint32_t from = m_cellOf[node];
    std::vector<uint32_t> left = m_cells[from].nodes;
    std::vector<uint32_t> joined = m_cells[to].nodes;
    if (other == node)
    {
        left.erase(left.begin() + m_places[node]);
        joined.push_back(node);
    }
    else
    {
        std::swap(left[m_places[node]], joined[m_places[other]]);
    }
    m_work -= VISITS_TO_SOLVE * static_cast<double>(left.size() + joined.size() + 4);
    const Prices here = m_problem->Estimate(left, from);
    const Prices there = m_problem->Estimate(joined, to);
    if (!(here.age + there.age < GetPrices(from).age + GetPrices(to).age - m_leastGain))
    {
        return false;
    }
    Move(node, to);
    if (other != node)
    {
        Move(other, from);
    }
    Adopt(from, here);
    Adopt(to, there);
    return true;
}

bool
Placement::TryCell(uint32_t node, uint32_t to, bool swaps)
{
    const uint32_t from = m_cellOf[node];
    const bool unscreened = m_cellOf.size() <= MOST_NODES_UNSCREENED;
    m_work -= 2;
    if (!swaps)
    {
        return (m_cells[from].nodes.size() > 1 || !m_problem->AreCellsAlike()) &&
               (unscreened || GetMoveGain(node, to) > m_leastGain) && TryExchange(node, to, node);
    }
    uint32_t likeliest = node;
    double most = m_leastGain;
    for (const uint32_t other : m_cells[to].nodes)
    {
        m_work -= 4;
        if (m_problem->FindChoice(other, from) == PlacementProblem::NO_CHOICE)
        {
            continue;
        }
        if (unscreened && other > node && TryExchange(node, to, other))
        {
            return true;
        }
        const double gain = unscreened ? 0 : GetSwapGain(node, other);
        likeliest = gain > most ? other : likeliest;
        most = std::max(most, gain);
    }
    return likeliest != node && TryExchange(node, to, likeliest);
}

void
Placement::Refine(double work)
{
    m_work = work;
    const PlacementProblem& problem = *m_problem;
    const bool alike = problem.AreCellsAlike();
    const auto pass = [&](bool swaps) {
        bool gained = false;
        for (uint32_t node = 0; node < m_cellOf.size() && m_work > 0; ++node)
        {
            const size_t first = alike ? 0 : problem.firstChoice[node];
            const size_t end = alike ? problem.cells : problem.firstChoice[node + 1];
            for (size_t k = first; k < end && m_work > 0; ++k)
            {
                const uint32_t cell = alike ? k : problem.cellOfChoice[k];
                gained = (cell != m_cellOf[node] && TryCell(node, cell, swaps)) || gained;
            }
        }
        return gained;
    };
    for (bool gained = true; gained;)
    {
        gained = pass(false);
        gained = pass(true) || gained;
    }
}

} // namespace ns3::aoi::detail
