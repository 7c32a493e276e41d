// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PLACEMENT_H
#define AOI_PLACEMENT_H

#include "../../analysis/bounds/aoi-channel-load.h"

#include <functional>

namespace ns3::aoi::detail
{

/// Nodes to put in cells. A cell is one channel, or a base station with all of its channels.
struct PlacementProblem
{
    uint32_t cells = 0;
    uint32_t channels = 1; ///< Of each cell
    bool mayPause = false;
    /// One for each node, if the cells are alike and none may stay empty; else one for each choice
    std::vector<Demand> demands;
    std::vector<size_t> firstChoice; ///< Of each node, and then the end; empty if cells are alike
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

    /// The place of a node's demand in a cell, or NO_CHOICE if it cannot join that.
    size_t FindChoice(uint32_t node, uint32_t cell) const;

    /// The prices of these nodes in a cell. The age is an estimate, and no floor.
    Prices Estimate(const std::vector<uint32_t>& nodes, uint32_t cell) const;
};

/// A demand whose age touches that of the source with its bursts, near its rate at these prices.
Demand FitToBursts(const Demand& independent, const Source& source, const Prices& prices);

/// Each node's cell, and the search for a better one. Work is counted and not timed.
class Placement
{
  public:
    /// The problem must outlive this.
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

    /// Moves and swaps single nodes while that gains, for so many looks at a node.
    void Refine(double work);

  private:
    struct Group
    {
        std::vector<uint32_t> nodes;
        Prices prices;
        double jitter = 0;  ///< What its variance adds to each age
        size_t changes = 0; ///< Since its prices were solved
    };

    /// What a node costs in a cell at its prices.
    struct Bid
    {
        double cost;
        double spent; ///< On the cell's resources, whose prices rise with it
    };

    Bid GetBid(uint32_t node, uint32_t cell) const;
    /// What it costs beyond today's prices, if so much more is spent in a cell.
    double GetSurcharge(uint32_t cell, double spent) const;
    double GetMoveGain(uint32_t node, uint32_t to) const;
    double GetSwapGain(uint32_t node, uint32_t other) const;

    void Move(uint32_t node, uint32_t to);
    void Solve(uint32_t cell);
    void Adopt(uint32_t cell, const Prices& prices);
    void MoveAtPrices(uint32_t node, double staleShare);
    /// Moves the node, and the other one back unless it is the same. Undoes it unless that gains.
    bool TryExchange(uint32_t node, uint32_t to, uint32_t other);
    bool TryCell(uint32_t node, uint32_t to, bool swaps);

    const PlacementProblem* m_problem;
    std::vector<uint32_t> m_cellOf;
    std::vector<uint32_t> m_places; ///< Of each node in its group
    std::vector<Group> m_cells;
    double m_work = 0;      ///< What is left
    double m_leastGain = 0; ///< That is worth a change
};

/// The work of Placement::Refine() for a whole table, beyond some for each node.
constexpr double PLACEMENT_WORK = 4e7;
constexpr double PLACEMENT_WORK_PER_NODE = 20;

/// The most cells that PlaceByDesigns() designs for a whole table.
constexpr size_t PLACEMENT_DESIGNS = 40;

/// The weighted age of the scheduler best.
double AgeOfBestDesign(const SourceTable& cell);

/// The weighted age that a design gives these nodes in a cell, on the scale of the demands.
using CellJudge = std::function<double(const std::vector<uint32_t>& nodes, uint32_t cell)>;

/// For a few nodes, estimates are rough. This judges the likeliest cells, up to so many, and
/// returns the best placement that it judged. A larger problem keeps the one that it has.
std::vector<uint32_t> PlaceByDesigns(const PlacementProblem& problem,
                                     std::vector<uint32_t> cellOf,
                                     const CellJudge& judge,
                                     size_t designs);

} // namespace ns3::aoi::detail

#endif // AOI_PLACEMENT_H
