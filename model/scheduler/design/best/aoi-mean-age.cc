// SPDX-License-Identifier: GPL-2.0-only

// The weighted mean age as the objective of "best"; see "The lower bound" and "Budgets" in
// doc/mathematics.rst. The quick formulas need independent losses, so each bursty link is replaced
// by an independent one whose age has the same slope.

#include "../../analysis/aoi-bursts.h"
#include "../../analysis/aoi-extras.h"
#include "../aoi-pauses.h"
#include "aoi-objective.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// The rates and the equivalent links depend on each other only weakly, so a few rounds will do.
constexpr int EQUIVALENT_LINK_ROUNDS = 3;

// Rough estimates of what an analysis with bursts costs, in visits to a slot.
constexpr uint64_t WORK_PER_SLOT = 12;
constexpr uint64_t WORK_PER_SOURCE = 60;

/// How many prices per slot to try if slots are scarce. With more, each gets fewer roundings.
constexpr int SLOT_PRICES = 8;

/// With even gaps y, losses add y p / (u (1 - exp(-z))) to the age, where z is y times the
/// forgetting rate. This is the slope in y, over that of independent losses: from 1/2 to 1.
double
BurstSlope(double z)
{
    const double forgets = -std::expm1(-z);
    return z < 1e-4 ? 0.5 : (forgets - z * (1 - forgets)) / (forgets * forgets);
}

/// Links with independent losses that gain as much from one more slot as the table's links do.
Links
EquivalentIndependentLinks(const SourceTable& sources)
{
    Links links = ToLinks(sources);
    for (int round = HasBursts(sources) ? EQUIVALENT_LINK_ROUNDS : 0; round > 0; --round)
    {
        const bool limited = HasLimits(sources);
        const std::vector<double> rates =
            limited ? SolveRates(links, RateLimits(sources)).rates : BoundRates(links);
        const double time = limited ? 1 : BusyTime(links, rates);
        for (uint32_t n = 0; n < links.size(); ++n)
        {
            const Source& source = sources[n];
            if (IsBursty(source))
            {
                const double m = FailureWhileUp(source);
                const double slope =
                    m + (1 - m) * BurstSlope(ForgettingRate(source) * time / rates[n]);
                const double odds = slope * source.dropProbability / (1 - source.dropProbability);
                links[n] =
                    links[n].WithDrop(std::min((m + odds) / (1 + odds), FailureChance(source)));
            }
        }
    }
    return links;
}

struct MeanAge : Objective
{
    MeanAge(const SourceTable& cell, bool withPauses)
        : Objective(cell, EquivalentIndependentLinks(cell), withPauses),
          exactLinks(HasBursts(cell) ? ToLinks(cell) : Links())
    {
    }

    std::vector<double> GetRates() const override
    {
        return mayPause ? SolveRates(links, limits).rates : BoundRates(links);
    }

    /// A price on a slot acts like more variance in its length.
    std::vector<std::vector<double>> GetRatesForFewSlots() const override
    {
        const std::vector<double> ideal = GetRates();
        double least = HUGE_VAL;
        double most = 0;
        for (size_t n = 0; n < links.size(); ++n)
        {
            const double worth = links[n].weight * links[n].LossFactor() / std::pow(ideal[n], 2);
            least = std::min(least, worth);
            most = std::max(most, worth);
        }
        std::vector<std::vector<double>> rates;
        for (int step = 1; step <= SLOT_PRICES && most > 2 * least; ++step)
        {
            Links priced = links;
            for (Link& link : priced)
            {
                link.variance += least * std::pow(most / least, step / double{SLOT_PRICES});
            }
            rates.push_back(SolveRates(priced, limits).rates);
        }
        return rates;
    }

    double GetBound() const override
    {
        return mayPause ? BoundWithPauses(sources) : LowerBound(sources);
    }

    double GetFixedPart() const override
    {
        double held = 0;
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            held += links[n].weight * FixedAge(sources[n]);
        }
        return held;
    }

    CountsEstimate EstimateOf(const Counts& counts) const override
    {
        const EvenSpacing even(links, counts);
        // A longer cycle spreads the variance over more time, which can gain more than it costs.
        const double paused = mayPause
                                  ? std::max(LeastPause(links, limits, counts),
                                             std::sqrt(even.variance / even.waiting) - even.busy)
                                  : 0;
        return {paused, even.GetAge(paused)};
    }

    double Evaluate(const Schedule& schedule) const override
    {
        return WeightedAge(links, DeliveryIntervals(links, schedule.pattern, schedule.pauses));
    }

    double EvaluateExactly(const Schedule& schedule) const override
    {
        return exactLinks.empty()
                   ? Evaluate(schedule)
                   : OnDemandAge(sources, exactLinks, schedule.pattern, schedule.pauses);
    }

    uint64_t GetExactWork(size_t slots) const override
    {
        return exactLinks.empty() ? 0 : WORK_PER_SLOT * slots + WORK_PER_SOURCE * links.size();
    }

    const Links exactLinks; ///< The table's own links; empty if it has no bursts
};

} // namespace

std::unique_ptr<Objective>
MakeMeanAge(const SourceTable& cell, bool mayPause)
{
    return std::make_unique<MeanAge>(cell, mayPause);
}

} // namespace ns3::aoi::detail
