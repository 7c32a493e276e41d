// SPDX-License-Identifier: GPL-2.0-only

// The lower bound on the weighted age. "The lower bound" in doc/mathematics.rst proves each step,
// and calls a lower bound on one source's age a floor.

#include "../../aoi-numerics.h"
#include "../aoi-cell-analysis.h"
#include "../aoi-extras.h"
#include "../aoi-links.h"
#include "aoi-budget.h"

#include "ns3/aoi-analysis.h"

#include <algorithm>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Rounds of choosing each bursty source's floor. Any number is valid; later rounds seldom gain.
constexpr int FLOOR_ROUNDS = 2;

/// A link whose evenly spaced age, without the cycle's variance, is s + p B + 1 / (2 r (1 - q)).
Link
OutageFloor(const Source& source, Link link)
{
    link.service = source.meanService + source.dropProbability * source.burstLength;
    link.drop /= 1 + link.success;
    link.success *= 2 / (1 + link.success);
    return link;
}

/// For each bursty source, the higher of its two floors if it has `rates` slots in this time.
Links
HigherFloors(const SourceTable& sources,
             const Links& links,
             const std::vector<double>& rates,
             double time)
{
    double variance = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        variance += rates[n] * links[n].variance;
    }
    Links floors = links;
    double weightWithVariance = 0;
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        const auto ageOf = [&](const Link& link) {
            return link.service + link.LossFactor() * time / (2 * rates[n]);
        };
        const Link outage = OutageFloor(sources[n], links[n]);
        if (IsBursty(sources[n]) && ageOf(outage) > ageOf(links[n]) + variance / (2 * time))
        {
            floors[n] = outage;
        }
        else
        {
            weightWithVariance += links[n].weight;
        }
    }
    for (Link& link : floors)
    {
        link.variance *= weightWithVariance;
    }
    return floors;
}

double
OnDemandBound(const SourceTable& sources)
{
    const Links links = ToLinks(sources);
    std::vector<double> rates = BoundRates(links);
    double bound = EvenSpacing(links, rates).GetAge();
    for (int round = HasBursts(sources) ? FLOOR_ROUNDS : 0; round > 0; --round)
    {
        const Links floors = HigherFloors(sources, links, rates, BusyTime(links, rates));
        rates = BoundRates(floors);
        bound = std::max(bound, EvenSpacing(floors, rates).GetAge());
    }
    return bound;
}

double
OnDemandBoundWithPauses(const SourceTable& sources)
{
    const Links links = ToLinks(sources);
    const RateLimits limits(sources);
    BestRates best = SolveRates(links, limits);
    double bound = best.age;
    for (int round = HasBursts(sources) ? FLOOR_ROUNDS : 0; round > 0; --round)
    {
        best = SolveRates(HigherFloors(sources, links, best.rates, 1), limits);
        bound = std::max(bound, best.age);
    }
    return bound;
}

} // namespace

std::vector<double>
detail::BoundRates(const Links& links)
{
    std::vector<double> linear(links.size());
    std::vector<double> inverse(links.size());
    for (size_t n = 0; n < links.size(); ++n)
    {
        linear[n] = links[n].variance / links[n].slot;
        inverse[n] = links[n].weight * links[n].LossFactor() * links[n].slot;
    }
    return SlotFrequencies(links, OptimalShares(std::move(linear), inverse));
}

double
detail::WithHeldSamples(const SourceTable& sources, double onDemand)
{
    const std::vector<Source>& rows = sources.GetSources();
    const bool mayLock =
        std::all_of(rows.begin(), rows.end(), [](const Source& row) { return row.scov == 0; }) &&
        std::any_of(rows.begin(), rows.end(), IsPeriodic);
    double held = 0;
    double withoutWaiting = 0;
    for (size_t n = 0; n < rows.size(); ++n)
    {
        const double weight = sources.GetWeights()[n];
        held +=
            weight * (mayLock && IsPeriodic(rows[n]) ? MonitorDelay(rows[n]) : FixedAge(rows[n]));
        withoutWaiting += weight * (rows[n].meanService + FixedAge(rows[n]));
    }
    return std::max(onDemand + held, mayLock ? withoutWaiting : 0);
}

double
detail::BoundWithPauses(const SourceTable& sources)
{
    return WithHeldSamples(sources, OnDemandBoundWithPauses(sources));
}

double
LowerBound(const SourceTable& sources)
{
    if (HasCells(sources))
    {
        return BoundOfCells(sources);
    }
    return HasLimits(sources) ? BoundWithPauses(sources)
                              : WithHeldSamples(sources, OnDemandBound(sources));
}

} // namespace ns3::aoi
