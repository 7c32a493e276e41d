// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PLACEMENT_H
#define AOI_PLACEMENT_H

#include "../../analysis/bounds/aoi-channel-load.h"
#include "../aoi-schedulers.h"

#include <functional>

namespace ns3::aoi::detail
{

/// Nodes to put in cells. A cell is one channel, or a base station with all of its channels.
struct PlacementProblem
{
    uint32_t cells = 0;
    uint32_t channels = 1; ///< Channels in each cell
    bool mayPause = false;
    /// One demand for each node if the cells are alike, and none may then stay empty. Otherwise one
    /// demand for each choice, which is a node in a cell that it can join.
    std::vector<Demand> demands;
    /// The index of each node's first choice, and then the end; empty if the cells are alike.
    std::vector<size_t> firstChoice;
    std::vector<uint32_t> cellOfChoice;

    bool AreCellsAlike() const
    {
        return firstChoice.empty();
    }

    size_t GetN() const
    {
        return AreCellsAlike() ? demands.size() : firstChoice.size() - 1;
    }

    static constexpr size_t NO_CHOICE = SIZE_MAX;

    /// The index of a node's demand in a cell, or NO_CHOICE if the node cannot join that cell.
    size_t FindChoice(uint32_t node, uint32_t cell) const;

    /// The prices of these nodes in a cell. The age is an estimate, not a lower bound.
    Prices Estimate(const std::vector<uint32_t>& nodes, uint32_t cell) const;
};

/// A demand whose age is tangent to the bursty source's age, near its rate at these prices.
Demand FitToBursts(const Demand& independent, const Source& source, const Prices& prices);

/// Each node's cell, and the search for a better one. Work is counted and not timed.
class Placement
{
  public:
    /// The problem must outlive this object.
    Placement(const PlacementProblem& problem, std::vector<uint32_t> cellOf);

    const std::vector<uint32_t>& GetCells() const
    {
        return m_cellOf;
    }

    const Prices& GetPrices(uint32_t cell) const
    {
        return m_cells[cell].prices;
    }

    /// The sum of the cells' estimates.
    double GetAge() const;

    /// Moves many nodes at a time, each to its cheapest choice. The cells must not be alike.
    void FollowPrices();

    /// Moves and swaps single nodes while that lowers the age, for at most `work` visits to nodes.
    void Refine(double work);

  private:
    struct Group
    {
        std::vector<uint32_t> nodes;
        Prices prices;
        double jitter = 0;  ///< What the variance of the cell's slots adds to each age
        size_t changes = 0; ///< Nodes moved since the prices were solved
    };

    /// What a node costs in a cell at its prices.
    struct NodeCost
    {
        double cost;
        double spent; ///< The part paid for the cell's resources, which raises their prices
    };

    NodeCost GetNodeCost(uint32_t node, uint32_t cell) const;
    /// The extra cost from rising prices, if this much more is spent in a cell.
    double GetSurcharge(uint32_t cell, double spent) const;
    double GetMoveGain(uint32_t node, uint32_t to) const;
    double GetSwapGain(uint32_t node, uint32_t other) const;

    void Move(uint32_t node, uint32_t to);
    void Solve(uint32_t cell);
    void Adopt(uint32_t cell, const Prices& prices);
    void MoveAtPrices(uint32_t node, double staleShare);
    /// Moves `node` to a cell, and `other` back unless it is `node`, if that lowers the age.
    bool TryExchange(uint32_t node, uint32_t to, uint32_t other);
    bool TryCell(uint32_t node, uint32_t to, bool swaps);

    const PlacementProblem* m_problem;
    std::vector<uint32_t> m_cellOf;
    std::vector<uint32_t> m_places; ///< Each node's index in its group
    std::vector<Group> m_cells;
    double m_work = 0;      ///< The work that Refine() has left
    double m_leastGain = 0; ///< The least fall in age for which a change is made
};

/// The work allowed to Placement::Refine() for a whole table, and for each node on top of that.
/// Both are choices, which trade time against age.
constexpr double PLACEMENT_WORK = 4e7;
constexpr double PLACEMENT_WORK_PER_NODE = 20;

/// The most cells that PlaceByDesigns() designs for a whole table.
constexpr size_t PLACEMENT_DESIGNS = 40;

/// The value of an objective that the scheduler "best" reaches in a cell.
double AgeOfBestDesign(const SourceTable& cell,
                       DesignEffort effort,
                       DesignObjective objective = DesignObjective::MEAN);

/// The weighted age that a design gives these nodes in a cell, on the scale of the demands.
using CellEvaluator = std::function<double(const std::vector<uint32_t>& nodes, uint32_t cell)>;

/// Estimates are rough for a few nodes. So this evaluates up to `designs` of the likeliest cells,
/// and returns the best placement among them. For a larger problem it returns `cellOf` unchanged.
/// An `estimator` replaces the problem's own estimates.
std::vector<uint32_t> PlaceByDesigns(const PlacementProblem& problem,
                                     std::vector<uint32_t> cellOf,
                                     const CellEvaluator& evaluator,
                                     size_t designs,
                                     const CellEvaluator& estimator = {});

} // namespace ns3::aoi::detail

#endif // AOI_PLACEMENT_H
