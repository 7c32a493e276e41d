// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OBJECTIVE_H
#define AOI_OBJECTIVE_H

#include "../../analysis/bounds/aoi-budget.h"
#include "aoi-placing.h"

#include <memory>
#include <numeric>

namespace ns3::aoi::detail
{

/// Estimates from the number of slots of each source, before the slots are put in order.
struct CountsEstimate
{
    double paused; ///< The seconds of pause in a cycle that are best within the budget
    double floor;  ///< No order of the slots has a lower Objective::Evaluate()
};

/// What the scheduler "best" minimises in one cell. Values are positive, and lower is better.
struct Objective
{
    /// The table must outlive the objective. If it has a budget, `withPauses` must be true.
    /// `independent` describes the links as if their losses were independent, as ToLinks() does.
    Objective(const SourceTable& cell, Links independent, bool withPauses)
        : sources(cell),
          links(std::move(independent)),
          limits(cell),
          mayPause(withPauses)
    {
    }

    virtual ~Objective() = default;

    /// The ideal rates: slots per second if the schedule may pause, and else shares of the slots.
    virtual std::vector<double> GetRates() const = 0;

    /// Other rates, which lose less than the ideal ones if a size limit makes slots scarce.
    virtual std::vector<std::vector<double>> GetRatesForFewSlots() const
    {
        return {};
    }

    /// A value that no schedule can beat, the fixed part included.
    virtual double GetBound() const = 0;

    /// The part of the value that no schedule changes. The functions below leave it out.
    virtual double GetFixedPart() const
    {
        return 0;
    }

    virtual CountsEstimate EstimateOf(const Counts& counts) const = 0;

    /// The value that steers the search. It may be approximate, but must take linear time.
    virtual double Evaluate(const Schedule& schedule) const = 0;

    /// The value that picks the winner. Override GetExactWork() together with this function.
    virtual double EvaluateExactly(const Schedule& schedule) const
    {
        return Evaluate(schedule);
    }

    /// The work of EvaluateExactly() in slots visited, or 0 if Evaluate() is already exact.
    virtual uint64_t GetExactWork(size_t /* slots */) const
    {
        return 0;
    }

    /// Moves slots and pauses for so many rounds, and returns the work done. It must keep the
    /// counts and the sum of the pauses. By default it lowers the weighted mean age on the links.
    virtual uint64_t Improve(Schedule& schedule, uint32_t maxRounds) const
    {
        return ImproveSchedule(links, schedule, maxRounds);
    }

    bool IsEvaluateExact() const
    {
        return GetExactWork(1) == 0;
    }

    /// Turns slots per second into what GetRates() returns.
    std::vector<double> AsRatesOfSearch(std::vector<double> rates) const
    {
        const double total = mayPause ? 1 : std::accumulate(rates.begin(), rates.end(), 0.0);
        for (double& rate : rates)
        {
            rate /= total;
        }
        return rates;
    }

    const SourceTable& sources;
    const Links links; ///< Their weights say which slot gives way if two are due at once
    const RateLimits limits;
    const bool mayPause;
    /// Whether the value follows the source whose count is furthest below its ideal. Counts then
    /// round up, which loses more, so the search allows more slots.
    bool roundsUp = false;
};

/// The weighted mean age of a table, which must outlive the result.
std::unique_ptr<Objective> MakeMeanAge(const SourceTable& cell, bool mayPause);

/// The weighted peak age, and then the mean age. Throws if a source samples on its own.
std::unique_ptr<Objective> MakePeakAge(const SourceTable& cell, bool mayPause);

/// The highest product of a source's weight and its mean age.
std::unique_ptr<Objective> MakeMaxAge(const SourceTable& cell, bool mayPause);

/// Makes an objective. The search also calls it for two simpler tables, whose best patterns are
/// good candidates: one without the budget, and one without misses, bursts and sampling.
using ObjectiveMaker = decltype(&MakeMeanAge);

} // namespace ns3::aoi::detail

#endif // AOI_OBJECTIVE_H
