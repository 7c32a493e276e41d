// SPDX-License-Identifier: GPL-2.0-only

// Dynamic programming over the subsets of the nodes finds the placement with the lowest sum of
// estimated ages. Its cells are then designed, and their true ages replace the estimates. This
// repeats until the lowest sum has only true ages, or the allowed designs are used up.

#include "../../analysis/bounds/aoi-budget.h"
#include "aoi-placement.h"

#include "ns3/aoi-objectives.h"

namespace ns3::aoi::detail
{

namespace
{

// These limits are choices: the search takes 3^nodes steps for each cell.
constexpr size_t MOST_NODES_FOR_SUBSETS = 10;
constexpr size_t MOST_CELLS_FOR_SUBSETS = 16;

/// A bit for each node.
using NodeSet = uint32_t;

class SubsetAges
{
  public:
    SubsetAges(const PlacementProblem& problem,
               const CellEvaluator& evaluator,
               const CellEvaluator& estimator)
        : m_problem(problem),
          m_evaluator(evaluator),
          m_sets(NodeSet{1} << problem.GetN()),
          m_ages(size_t{m_sets} * (problem.AreCellsAlike() ? 1 : problem.cells), HUGE_VAL),
          m_evaluated(m_ages.size())
    {
        for (size_t k = problem.AreCellsAlike() ? 1 : 0; k < m_ages.size(); ++k)
        {
            const uint32_t cell = k / m_sets;
            const std::vector<uint32_t> nodes = ListNodes(k % m_sets);
            if (std::all_of(nodes.begin(), nodes.end(), [&](uint32_t node) {
                    return problem.FindChoice(node, cell) != PlacementProblem::NO_CHOICE;
                }))
            {
                m_ages[k] = estimator ? estimator(nodes, cell) : problem.Estimate(nodes, cell).age;
                m_evaluated[k] = nodes.empty();
            }
        }
    }

    size_t GetDesigns() const
    {
        return m_designs;
    }

    /// The sum of the true ages, for one set of nodes in each cell.
    double Evaluate(const std::vector<NodeSet>& sets)
    {
        double age = 0;
        for (uint32_t cell = 0; cell < sets.size(); ++cell)
        {
            const size_t k = PlaceOf(cell, sets[cell]);
            if (!m_evaluated[k])
            {
                m_ages[k] = m_evaluator(ListNodes(sets[cell]), cell);
                m_evaluated[k] = true;
                ++m_designs;
            }
            age += m_ages[k];
        }
        return age;
    }

    std::vector<NodeSet> FindLikeliest() const
    {
        std::vector<double> lowest(m_sets, HUGE_VAL);
        lowest[0] = 0;
        std::vector<std::vector<NodeSet>> taken(m_problem.cells, std::vector<NodeSet>(m_sets));
        for (uint32_t cell = 0; cell < m_problem.cells; ++cell)
        {
            const double* const ages = &m_ages[PlaceOf(cell, 0)];
            for (NodeSet all = m_sets; all-- > 0;)
            {
                double least = lowest[all] + ages[0];
                for (NodeSet own = all; own > 0; own = (own - 1) & all)
                {
                    if (const double age = lowest[all ^ own] + ages[own]; age < least)
                    {
                        least = age;
                        taken[cell][all] = own;
                    }
                }
                lowest[all] = least;
            }
        }
        std::vector<NodeSet> sets(m_problem.cells);
        NodeSet left = m_sets - 1;
        for (size_t cell = sets.size(); cell-- > 0; left ^= sets[cell])
        {
            sets[cell] = taken[cell][left];
        }
        return sets;
    }

    static std::vector<uint32_t> ListNodes(NodeSet set)
    {
        std::vector<uint32_t> nodes;
        for (uint32_t node = 0; set >> node != 0; ++node)
        {
            if ((set >> node & 1) != 0)
            {
                nodes.push_back(node);
            }
        }
        return nodes;
    }

  private:
    size_t PlaceOf(uint32_t cell, NodeSet set) const
    {
        return (m_problem.AreCellsAlike() ? 0 : size_t{cell} * m_sets) + set;
    }

    const PlacementProblem& m_problem;
    const CellEvaluator& m_evaluator;
    NodeSet m_sets;
    std::vector<double> m_ages;
    std::vector<bool> m_evaluated;
    size_t m_designs = 0;
};

} // namespace

double
AgeOfBestDesign(const SourceTable& cell, DesignEffort effort, DesignObjective objective)
{
    // Placing pauses is slow, and longer patterns change too little to matter to the choice.
    DesignOptions options;
    options.maxPatternSize = HasLimits(cell) ? 256 : 0;
    options.effort = effort;
    options.objective = objective;
    return ObjectiveValue(objective, Analyze(cell, Design("best", cell, options)));
}

std::vector<uint32_t>
PlaceByDesigns(const PlacementProblem& problem,
               std::vector<uint32_t> cellOf,
               const CellEvaluator& evaluator,
               size_t designs,
               const CellEvaluator& estimator)
{
    if (problem.GetN() > MOST_NODES_FOR_SUBSETS || problem.cells > MOST_CELLS_FOR_SUBSETS ||
        problem.channels > 1 || problem.cells < 2 || designs < size_t{2} * problem.cells)
    {
        return cellOf;
    }
    SubsetAges ages(problem, evaluator, estimator);
    std::vector<NodeSet> best(problem.cells);
    for (uint32_t node = 0; node < cellOf.size(); ++node)
    {
        best[cellOf[node]] |= NodeSet{1} << node;
    }
    double lowest = ages.Evaluate(best);
    for (size_t before = 0; before < ages.GetDesigns() && ages.GetDesigns() < designs;)
    {
        before = ages.GetDesigns();
        const std::vector<NodeSet> sets = ages.FindLikeliest();
        if (const double age = ages.Evaluate(sets); IsLower(age, lowest))
        {
            lowest = age;
            best = sets;
        }
    }
    for (uint32_t cell = 0; cell < best.size(); ++cell)
    {
        for (const uint32_t node : SubsetAges::ListNodes(best[cell]))
        {
            cellOf[node] = cell;
        }
    }
    return cellOf;
}

} // namespace ns3::aoi::detail
