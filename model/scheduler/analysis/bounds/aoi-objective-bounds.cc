// SPDX-License-Identifier: GPL-2.0-only

// The lower bounds on the weighted peak age and on the highest weighted age; see "Other objectives"
// in doc/mathematics.rst. The first is a Lagrange dual. The second is a bisection, whose lower end
// is always a level that no rates can reach.

#include "aoi-objective-bounds.h"

#include "../../aoi-cells.h"
#include "../aoi-extras.h"
#include "aoi-budget.h"

namespace ns3::aoi::detail
{

namespace
{

/// The relative width at which the bisection for a level ends.
constexpr double LEVEL_PRECISION = 1e-9;

/// Newton's method needs a few steps, and up to this many next to a double root.
constexpr int MOST_JITTER_STEPS = 40;

/// Rounds of moving the tangents of bursty sources. Any number is valid; later rounds seldom gain.
constexpr int TANGENT_ROUNDS = 3;

uint32_t
ChannelsOfStation(const SourceTable& sources)
{
    return std::max(sources.GetChannels(), 1U);
}

/// The demands for the mean age. Their caps hold for every pattern, since a given one may spend all
/// of a station's duty cycle on one channel.
std::vector<Demand>
ToDemandsOfAnyPattern(const SourceTable& sources, const Links& links)
{
    const SourceTable oneChannel = WithChannelBudget(sources, 1);
    std::vector<Demand> demands;
    demands.reserve(links.size());
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        demands.push_back(ToDemand(sources, n, links[n]));
        demands.back().cap = ToDemand(oneChannel, n, links[n]).cap;
    }
    return demands;
}

/// Sets the least rates for a level. It returns false only if no rates can reach that level.
bool
MayReach(const std::vector<Demand>& demands,
         uint32_t channels,
         bool mayPause,
         double level,
         std::vector<double>& rates)
{
    // Spare time goes to pauses, or else to the source whose slots vary least.
    double filler = mayPause ? 0 : HUGE_VAL;
    for (const Demand& demand : demands)
    {
        filler = std::min(filler, demand.variance / demand.slot);
    }
    const bool isShared = channels == 1;
    double jitter = isShared ? filler : 0;
    for (int step = 0; step < MOST_JITTER_STEPS; ++step)
    {
        double time = 0;
        double base = 0;
        double caused = filler;
        double slope = 0;
        for (size_t n = 0; n < demands.size(); ++n)
        {
            const Demand& demand = demands[n];
            const double room = level - demand.fixed - demand.weight * jitter;
            // If the split is unknown, only the source's own variance is certain to delay it.
            const double own = isShared ? 0 : demand.weight * demand.variance;
            const double square = 1 - 4 * (own / room) * (demand.wait / room);
            if (room <= 0 || square < 0)
            {
                return false;
            }
            rates[n] = 2 * demand.wait / (room * (1 + std::sqrt(square)));
            if (rates[n] > demand.cap)
            {
                return false;
            }
            time += rates[n] * demand.slot;
            base += rates[n] * demand.baseShare;
            const double added = rates[n] * (demand.variance - filler * demand.slot);
            caused += added;
            slope += added * demand.weight / room;
        }
        if (std::max(time, base) > channels)
        {
            return false;
        }
        if (!isShared || !IsLower(jitter, caused))
        {
            return true;
        }
        if (slope >= 1)
        {
            return false;
        }
        // The caused jitter is convex in the assumed one, so Newton's step stays below the truth.
        jitter += (caused - jitter) / (1 - slope);
    }
    return true;
}

/// The third bound of "The tight bound" on a bursty source's age, with its tangent at this rate.
Demand
TangentToBursts(Demand demand, const SourceTable& sources, uint32_t source, double rate)
{
    const Source& row = sources[source];
    const double p = row.dropProbability;
    const double miss = FailureWhileUp(row);
    // The tangent is to x / (1 - exp(-x)). Any point will do, so keep to where it is accurate.
    const double x = std::clamp(ForgettingRate(row) / (rate * (1 - miss)), 1e-4, 100.0);
    const double intercept = std::pow(x / 2 / std::sinh(x / 2), 2);
    const double slope = -1 / std::expm1(-x) - intercept / x;
    const double share = (1 - p) / (1 + p);
    demand.fixed += demand.weight * p * row.burstLength * intercept;
    demand.wait = demand.weight * (1 + share * miss + 2 * p * slope / (1 - p)) / (2 * (1 - miss));
    if (TimesOut(row, sources.GetScenario()))
    {
        // The bound keeps only a share of what the source's own timeouts add.
        demand.fixed -=
            demand.weight * (1 - share) * row.missProbability * (row.timeout - row.meanService);
        demand.weight *= share;
    }
    return demand;
}

} // namespace

std::vector<Demand>
SelectDemands(const std::vector<Demand>& demands, const std::vector<uint32_t>& rows)
{
    std::vector<Demand> selected;
    selected.reserve(rows.size());
    for (const uint32_t row : rows)
    {
        selected.push_back(demands[row]);
    }
    return selected;
}

std::vector<Demand>
ToPeakDemands(const SourceTable& sources)
{
    const Links links = ToLinks(sources);
    std::vector<Demand> demands = ToDemandsOfAnyPattern(sources, links);
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        if (sources[n].sampleInterval > 0)
        {
            Fail("the peak age of source ",
                 sources[n].name,
                 " is not known exactly, because it samples on its own; choose another objective");
        }
        demands[n].fixed = links[n].weight * (sources[n].meanService + MonitorDelay(sources[n]));
        demands[n].wait = links[n].weight / links[n].Success();
        // No variance changes a peak age.
        demands[n].weight = demands[n].variance = 0;
    }
    return demands;
}

double
PeakAgeBound(const SourceTable& sources)
{
    const std::vector<Demand> demands = ToPeakDemands(sources);
    const Capacity capacity{static_cast<double>(ChannelsOfStation(sources)), 0, true};
    Sum bound;
    for (const Cell& station : FindStations(sources))
    {
        bound += SolvePrices(SelectDemands(demands, station.rows), capacity).age;
    }
    return bound.Get();
}

double
JitterAt(const std::vector<Demand>& demands, const std::vector<double>& rates)
{
    double jitter = 0;
    for (size_t n = 0; n < demands.size(); ++n)
    {
        jitter += rates[n] * demands[n].variance;
    }
    return jitter;
}

Level
SolveLevel(const std::vector<Demand>& demands, uint32_t channels, bool mayPause)
{
    Level level{0, std::vector<double>(demands.size())};
    for (const Demand& demand : demands)
    {
        level.value = std::max(level.value, WeightedAgeAt(demand, demand.cap, 0));
    }
    const auto mayReach = [&](double value) {
        return MayReach(demands, channels, mayPause, value, level.rates);
    };
    double high = 2 * level.value;
    while (std::isfinite(high) && !mayReach(high))
    {
        level.value = high;
        high *= 2;
    }
    while (high > level.value * (1 + LEVEL_PRECISION) && std::isfinite(high))
    {
        const double middle = (level.value + high) / 2;
        (mayReach(middle) ? high : level.value) = middle;
    }
    mayReach(high);
    return level;
}

std::vector<Demand>
ToMaxAgeDemands(const SourceTable& sources, uint32_t channels, bool mayPause)
{
    std::vector<Demand> independent = ToDemandsOfAnyPattern(sources, ToLinks(sources));
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        independent[n].fixed += independent[n].weight * FixedAge(sources[n]);
    }
    if (!HasBursts(sources))
    {
        return independent;
    }
    std::vector<Demand> demands = independent;
    for (const Cell& station : FindStations(sources))
    {
        for (int round = 0; round < TANGENT_ROUNDS; ++round)
        {
            const std::vector<Demand> own = SelectDemands(demands, station.rows);
            const std::vector<double> rates = SolveLevel(own, channels, mayPause).rates;
            const double jitter = channels == 1 ? JitterAt(own, rates) : 0;
            for (size_t k = 0; k < own.size(); ++k)
            {
                if (const uint32_t n = station.rows[k]; IsBursty(sources[n]))
                {
                    const Demand tangent = TangentToBursts(independent[n], sources, n, rates[k]);
                    const bool isHigher = WeightedAgeAt(tangent, rates[k], jitter) >
                                          WeightedAgeAt(independent[n], rates[k], jitter);
                    demands[n] = isHigher ? tangent : independent[n];
                }
            }
        }
    }
    return demands;
}

double
MaxAgeBound(const SourceTable& sources, bool withPauses)
{
    const bool mayPause = withPauses || HasLimits(sources);
    const uint32_t channels = ChannelsOfStation(sources);
    const std::vector<Demand> demands = ToMaxAgeDemands(sources, channels, mayPause);
    double bound = 0;
    for (const Cell& station : FindStations(sources))
    {
        const std::vector<Demand> own = SelectDemands(demands, station.rows);
        bound = std::max(bound, SolveLevel(own, channels, mayPause).value);
    }
    return bound;
}

} // namespace ns3::aoi::detail
