// SPDX-License-Identifier: GPL-2.0-only

// Replaces each source with a link that has independent losses and no higher age, so that
// GapBound() applies. See "The tight bound" in doc/mathematics.rst.

#include "aoi-tight-bound.h"

#include "../../aoi-cells.h"
#include "../aoi-extras.h"
#include "aoi-budget.h"
#include "aoi-gap-bound.h"

#include "ns3/aoi-analysis.h"

#include <algorithm>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// This limit is a choice. GapBound() takes cubic time, and gains less as the sources grow in
/// number.
constexpr uint32_t MOST_SOURCES_FOR_TIGHT_BOUND = 64;

/// Up to this many sources, GapBound() is run for each choice of a floor. More would be slow.
constexpr uint32_t MOST_SOURCES_TO_TRY_FLOORS = 10;

/// Rounds of choosing floors as if gaps were even, which is quick.
constexpr int FLOOR_CHOICES = 3;

/// The bound is lowered by this share, so that rounding cannot lift it above an optimal pattern.
constexpr double ROUNDING_ALLOWANCE = 1e-10;

/// Links whose ages are at most the table's.
struct AgeFloors
{
    explicit AgeFloors(Links independent)
        : links(std::move(independent))
    {
        for (const Link& link : links)
        {
            unevenness.push_back({1, link.LossFactor()});
        }
    }

    Links links;
    std::vector<Unevenness> unevenness;
};

/// The three lower bounds (floors) on a bursty source's age.
enum class BurstFloor
{
    INDEPENDENT, ///< Losses are independent
    ONE_OUTAGE,  ///< The link is lossless, but for the outage in progress
    EVEN_GAPS    ///< Exact for equal gaps, but counts little of what uneven gaps add
};

/// Replaces source n with one of its floors, made tightest for slots that are `gap` apart.
void
SetFloor(AgeFloors& floors, const SourceTable& sources, uint32_t n, BurstFloor kind, double gap)
{
    if (kind == BurstFloor::INDEPENDENT)
    {
        return;
    }
    const Source& row = sources[n];
    const double p = row.dropProbability;
    const double miss = FailureWhileUp(row);
    Link& link = floors.links[n];
    link = link.WithDrop(miss);
    Unevenness& unevenness = floors.unevenness[n] = {1, link.LossFactor()};
    if (kind == BurstFloor::ONE_OUTAGE)
    {
        link.service += p * row.burstLength;
        return;
    }
    // The tangent to x / (1 - exp(-x)). Any point will do, so keep to where it is accurate.
    const double x = std::clamp(ForgettingRate(row) * gap / (1 - miss), 1e-4, 100.0);
    const double intercept = std::pow(x / 2 / std::sinh(x / 2), 2);
    const double slope = -1 / std::expm1(-x) - intercept / x;

    unevenness.share = (1 - p) / (1 + p);
    const double rest = 1 - unevenness.share;
    const double lossFactor =
        unevenness.share * link.LossFactor() + (rest + 2 * p * slope / (1 - p)) / (1 - miss);
    link.success = 2 / (lossFactor + 1);
    link.drop = 1 - link.success;
    link.service += rest * (row.meanService - link.service) + p * row.burstLength * intercept;
    if (TimesOut(row, sources.GetScenario()))
    {
        const double longer = row.timeout - row.meanService;
        const double timesOut = row.missProbability;
        link.variance -= link.weight * rest * timesOut * (1 - timesOut) * longer * longer;
    }
}

/// The mean time between each source's slots at the lower bound.
std::vector<double>
GapsAtBound(const Links& links)
{
    std::vector<double> gaps = BoundRates(links);
    const double time = BusyTime(links, gaps);
    for (double& gap : gaps)
    {
        gap = time / gap;
    }
    return gaps;
}

/// Any choice of floors gives a bound. This searches, source by source, for a high bound.
double
BoundWithBursts(const SourceTable& sources)
{
    const AgeFloors independent(ToLinks(sources));
    std::vector<double> gaps = GapsAtBound(independent.links);
    std::vector<BurstFloor> kinds(sources.GetN(), BurstFloor::INDEPENDENT);
    const auto floorsOf = [&](const std::vector<BurstFloor>& choice) {
        AgeFloors floors = independent;
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            SetFloor(floors, sources, n, choice[n], gaps[n]);
        }
        return floors;
    };
    const auto tryEach = [&](const auto& valueOf) {
        double highest = valueOf(floorsOf(kinds));
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            for (const BurstFloor kind :
                 {BurstFloor::EVEN_GAPS, BurstFloor::ONE_OUTAGE, BurstFloor::INDEPENDENT})
            {
                std::vector<BurstFloor> other = kinds;
                other[n] = IsBursty(sources[n]) ? kind : BurstFloor::INDEPENDENT;
                const double value = other == kinds ? 0 : valueOf(floorsOf(other));
                if (value > highest)
                {
                    highest = value;
                    kinds = other;
                }
            }
        }
        return highest;
    };
    const auto boundOf = [](const AgeFloors& floors) {
        return GapBound(floors.links, floors.unevenness);
    };

    for (int round = 0; round < FLOOR_CHOICES; ++round)
    {
        tryEach([](const AgeFloors& floors) {
            return EvenSpacing(floors.links, BoundRates(floors.links)).GetAge();
        });
        gaps = GapsAtBound(floorsOf(kinds).links);
    }
    return std::max(boundOf(independent),
                    sources.GetN() <= MOST_SOURCES_TO_TRY_FLOORS ? tryEach(boundOf)
                                                                 : boundOf(floorsOf(kinds)));
}

} // namespace

std::optional<double>
TightBound(const SourceTable& sources)
{
    if (sources.GetN() > MOST_SOURCES_FOR_TIGHT_BOUND || HasLimits(sources) ||
        sources.GetChannels() > 1)
    {
        return std::nullopt;
    }
    if (HasCells(sources))
    {
        double sum = 0;
        for (size_t cell = 0; cell < sources.GetCells().size(); ++cell)
        {
            sum += WeightOfCell(sources, cell) * TightBound(TableOfCell(sources, cell)).value_or(0);
        }
        return std::max(LowerBound(sources), sum);
    }
    const AgeFloors floors(ToLinks(sources));
    const double bound =
        HasBursts(sources) ? BoundWithBursts(sources) : GapBound(floors.links, floors.unevenness);
    return std::max(LowerBound(sources),
                    WithHeldSamples(sources, bound) * (1 - ROUNDING_ALLOWANCE));
}

} // namespace ns3::aoi
