// SPDX-License-Identifier: GPL-2.0-only

// The highest product of a weight and a mean age as the objective of "best"; see "Other objectives"
// in doc/mathematics.rst. The bound's rates give all sources the same product if gaps are even.
// Real gaps are not, so trial patterns measure what each source loses, and the rates allow for it.
// The order of the slots is improved for a weighted mean age, whose weights follow the worst
// sources. The constants are choices, which trade time against the value.

#include "../../analysis/aoi-bursts.h"
#include "../../analysis/aoi-extras.h"
#include "../../analysis/bounds/aoi-objective-bounds.h"
#include "../aoi-pauses.h"
#include "aoi-objective.h"

#include <algorithm>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

constexpr int TRIAL_PATTERNS = 2;
constexpr double TRIAL_SLOTS_PER_SOURCE = 16;
constexpr double LEAST_TRIAL_SLOTS = 2048;

/// The share of the value that may be lost to skip the trials, or to let sources use spare time.
constexpr double NEGLIGIBLE_LOSS = 5e-4;

/// The most by which one round of Improve() multiplies or divides a weight.
constexpr double MOST_REWEIGHTING = 2;

/// What measuring the ages costs in visits to each slot, with independent losses and with bursts.
constexpr uint64_t MEASURING_COST = 4;
constexpr uint64_t MEASURING_COST_WITH_BURSTS = 16;

double
HighestOf(const std::vector<double>& values)
{
    return *std::max_element(values.begin(), values.end());
}

/// Each source's weighted age if it has so many evenly spaced slots in this time.
template <typename Count>
std::vector<double>
EvenAges(const std::vector<Demand>& demands, const std::vector<Count>& slots, double time)
{
    std::vector<double> ages(slots.begin(), slots.end());
    const double jitter = JitterAt(demands, ages) / time;
    for (size_t n = 0; n < ages.size(); ++n)
    {
        ages[n] = WeightedAgeAt(demands[n], slots[n] / time, jitter);
    }
    return ages;
}

/// The slots per second at the level. The worst source may be unable to use all of the time, and
/// then the others get as much of it as does not harm that source.
std::vector<double>
RatesAtLevel(const std::vector<Demand>& demands, bool mayPause)
{
    const Level level = SolveLevel(demands, 1, mayPause);
    std::vector<double> rates = level.rates;
    if (!mayPause)
    {
        const auto spreadOf = [&](size_t n) { return demands[n].variance / demands[n].slot; };
        double spare = 1;
        size_t steadiest = 0;
        for (size_t n = 0; n < rates.size(); ++n)
        {
            spare -= rates[n] * demands[n].slot;
            steadiest = spreadOf(n) < spreadOf(steadiest) ? n : steadiest;
        }
        rates[steadiest] += std::max(spare, 0.0) / demands[steadiest].slot;
        return rates;
    }
    std::vector<Demand> uncapped = demands;
    for (Demand& demand : uncapped)
    {
        demand.cap = 1 / demand.slot;
    }
    const std::vector<double> generous = SolveLevel(uncapped, 1, true).rates;
    for (int halvings = 0; halvings < 20; ++halvings)
    {
        for (size_t n = 0; n < rates.size(); ++n)
        {
            const double more = std::ldexp(generous[n] - level.rates[n], -halvings);
            rates[n] = std::min(demands[n].cap, level.rates[n] + more);
        }
        if (HighestOf(EvenAges(demands, rates, 1)) <= level.value * (1 + NEGLIGIBLE_LOSS))
        {
            break;
        }
    }
    return rates;
}

/// The links, each weighted by the channel time that it takes to lower its age by a second.
Links
WeightedByCost(Links links, const std::vector<Demand>& demands, const std::vector<double>& rates)
{
    double total = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        links[n].weight *= rates[n] * links[n].slot * (rates[n] / demands[n].wait);
        total += links[n].weight;
    }
    for (Link& link : links)
    {
        link.weight /= total;
    }
    return links;
}

struct MaxAge : Objective
{
    MaxAge(const SourceTable& cell, const std::vector<Demand>& floors, bool withPauses)
        : Objective(cell,
                    WeightedByCost(ToLinks(cell), floors, RatesAtLevel(floors, withPauses)),
                    withPauses),
          demands(floors),
          hasBursts(HasBursts(cell))
    {
        roundsUp = true;
    }

    std::vector<double> GetRates() const override
    {
        std::vector<Demand> measured = demands;
        std::vector<double> rates = RatesAtLevel(measured, mayPause);
        const double size =
            std::min(std::max(LEAST_TRIAL_SLOTS, TRIAL_SLOTS_PER_SOURCE * sources.GetN()),
                     static_cast<double>(MAX_PATTERN_SIZE - MAX_SOURCES));
        for (int trial = 0; trial < TRIAL_PATTERNS; ++trial)
        {
            const double cycle = size / std::accumulate(rates.begin(), rates.end(), 0.0);
            Counts counts(rates.size());
            for (size_t n = 0; n < rates.size(); ++n)
            {
                counts[n] = std::max(1U, static_cast<uint32_t>(cycle * rates[n]));
            }
            const double paused = EstimateOf(counts).paused;
            Schedule schedule = PlaceStaggered(links, counts, paused, 1);
            const std::vector<double> even = EvenAgesOf(counts, paused);
            std::vector<double> ages = AgesOf(schedule);
            const auto isNear = [](double age, double least) {
                return age <= least * (1 + NEGLIGIBLE_LOSS);
            };
            if (std::equal(ages.begin(), ages.end(), even.begin(), isNear))
            {
                break;
            }
            ImproveSchedule(links, schedule, 2);
            ages = AgesOf(schedule);
            for (size_t n = 0; n < rates.size(); ++n)
            {
                measured[n].fixed = demands[n].fixed + ages[n] - even[n];
            }
            rates = RatesAtLevel(measured, mayPause);
        }
        return AsRatesOfSearch(std::move(rates));
    }

    double GetBound() const override
    {
        return SolveLevel(demands, 1, mayPause).value;
    }

    CountsEstimate EstimateOf(const Counts& counts) const override
    {
        double paused = mayPause ? LeastPause(links, limits, counts) : 0;
        double floor = HighestOf(EvenAgesOf(counts, paused));
        // A longer cycle spreads the variance over more time. The floor is convex in the cycle's
        // length, so steps that grow after a gain and shrink otherwise find its minimum.
        const double shortest = BusyTime(links, counts) + paused;
        const double least = paused;
        const auto moveBy = [&](double step) {
            const double other = std::max(least, paused + step);
            const double value = HighestOf(EvenAgesOf(counts, other));
            const bool gains = IsLower(value, floor);
            paused = gains ? other : paused;
            floor = gains ? value : floor;
            return gains;
        };
        if (mayPause && moveBy(1e-4 * shortest))
        {
            for (double step = shortest / 4; step > 1e-4 * shortest;)
            {
                step *= moveBy(step) || moveBy(-step) ? 2 : 0.25;
            }
        }
        return {paused, floor};
    }

    double Evaluate(const Schedule& schedule) const override
    {
        return HighestOf(AgesOf(schedule));
    }

    uint64_t Improve(Schedule& schedule, uint32_t maxRounds) const override
    {
        const std::vector<double> even =
            EvenAgesOf(CountAppearances(schedule.pattern, sources.GetN()),
                       PauseTotals(schedule.pauses).total);
        const double floor = HighestOf(even);
        Links steered = links;
        Schedule trial = schedule;
        double lowest = HUGE_VAL;
        uint64_t work = 0;
        for (uint32_t round = 0; round < maxRounds && IsLower(floor, lowest); ++round)
        {
            work += ImproveSchedule(steered, trial, 1);
            work +=
                (hasBursts ? MEASURING_COST_WITH_BURSTS : MEASURING_COST) * trial.pattern.size();
            const std::vector<double> ages = AgesOf(trial);
            const double highest = HighestOf(ages);
            if (highest < lowest)
            {
                lowest = highest;
                schedule = trial;
            }
            // A source gains weight if uneven gaps cost it more than it can afford at the target.
            const double target = (floor + highest) / 2;
            for (size_t n = 0; n < ages.size() && target > floor; ++n)
            {
                steered[n].weight *= std::clamp((ages[n] - even[n]) / (target - even[n]),
                                                1 / MOST_REWEIGHTING,
                                                MOST_REWEIGHTING);
            }
        }
        return work;
    }

    std::vector<double> EvenAgesOf(const Counts& counts, double paused) const
    {
        return EvenAges(demands, counts, BusyTime(links, counts) + paused);
    }

    /// Each source's exact mean age, times its weight.
    std::vector<double> AgesOf(const Schedule& schedule) const
    {
        const Pattern& pattern = schedule.pattern;
        const std::vector<double>& pauses = schedule.pauses;
        const std::vector<Interval> intervals = DeliveryIntervals(links, pattern, pauses);
        const std::vector<BurstEffect> bursts =
            hasBursts
                ? BurstEffects(sources, links, pattern, CycleWaits(sources, links, pattern, pauses))
                : std::vector<BurstEffect>(links.size());
        std::vector<double> ages(links.size());
        for (uint32_t n = 0; n < links.size(); ++n)
        {
            ages[n] = sources.GetWeights()[n] *
                      (intervals[n].Age(links[n]) + bursts[n].age + FixedAge(sources[n]));
        }
        return ages;
    }

    const std::vector<Demand> demands;
    const bool hasBursts;
};

} // namespace

std::unique_ptr<Objective>
MakeMaxAge(const SourceTable& cell, bool mayPause)
{
    return std::make_unique<MaxAge>(cell, ToMaxAgeDemands(cell, 1, mayPause), mayPause);
}

} // namespace ns3::aoi::detail
