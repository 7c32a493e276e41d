// SPDX-License-Identifier: GPL-2.0-only

// The weighted peak age as the objective of "best"; see "Other objectives" in doc/mathematics.rst.
// It depends only on the counts and on the cycle's length. So the mean age chooses the order of the
// slots, by a term that is too small to change any other choice.

#include "../../analysis/bounds/aoi-objective-bounds.h"
#include "../aoi-pauses.h"
#include "aoi-objective.h"

namespace ns3::aoi::detail
{

namespace
{

/// The factor on the mean age. It is far above AGE_TIE, and below the gain for which the search
/// takes a longer pattern.
constexpr double MEAN_AGE_TIE_BREAK = 1e-7;

struct PeakAge : Objective
{
    explicit PeakAge(std::unique_ptr<Objective> meanAge)
        : Objective(meanAge->sources, meanAge->links, meanAge->mayPause),
          demands(ToPeakDemands(sources)),
          mean(std::move(meanAge))
    {
    }

    std::vector<double> GetRates() const override
    {
        const Prices prices = SolvePrices(demands, {1, 0, true});
        std::vector<double> rates;
        rates.reserve(demands.size());
        for (const Demand& demand : demands)
        {
            rates.push_back(prices.RateOf(demand));
        }
        return AsRatesOfSearch(std::move(rates));
    }

    double GetBound() const override
    {
        return PeakAgeBound(sources) + MEAN_AGE_TIE_BREAK * mean->GetBound();
    }

    CountsEstimate EstimateOf(const Counts& counts) const override
    {
        const double paused = mayPause ? LeastPause(links, limits, counts) : 0;
        const double leastMean = EvenSpacing(links, counts).GetAge(paused);
        return {paused, PeakOf(counts, paused) + MEAN_AGE_TIE_BREAK * leastMean};
    }

    double Evaluate(const Schedule& schedule) const override
    {
        return PeakOf(CountAppearances(schedule.pattern, sources.GetN()),
                      PauseTotals(schedule.pauses).total) +
               MEAN_AGE_TIE_BREAK * mean->Evaluate(schedule);
    }

    double PeakOf(const Counts& counts, double paused) const
    {
        const double cycle = BusyTime(links, counts) + paused;
        double peak = 0;
        for (size_t n = 0; n < demands.size(); ++n)
        {
            peak += demands[n].fixed + demands[n].wait * cycle / counts[n];
        }
        return peak;
    }

    const std::vector<Demand> demands;
    const std::unique_ptr<Objective> mean;
};

} // namespace

std::unique_ptr<Objective>
MakePeakAge(const SourceTable& cell, bool mayPause)
{
    return std::make_unique<PeakAge>(MakeMeanAge(cell, mayPause));
}

} // namespace ns3::aoi::detail
