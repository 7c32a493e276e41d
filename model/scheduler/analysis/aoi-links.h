// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LINKS_H
#define AOI_LINKS_H

#include "../aoi-numerics.h"

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * A source as the formulas see it. A missed poll counts as a lost packet, and its timeout as a
 * service time. The mean age is linear in both, so this simplification keeps it exact. A loss on
 * the way to the monitor counts as a lost packet too, but the monitor's delay is left out.
 */
struct Link
{
    double weight;             ///< Scaled so that all weights sum to 1
    double service;            ///< Mean service time, timeouts included
    double slot;               ///< Mean length of a slot: service plus the poll time
    double variance;           ///< Variance of the service time, timeouts included
    double drop;               ///< The chance that a slot delivers nothing
    double success = 1 - drop; ///< Stored, because 1 - drop is inaccurate when drop is near 1

    double Success() const
    {
        return success;
    }

    /// The chance that any of this many slots delivers.
    double SuccessWithin(double slots) const
    {
        return OneMinusPower(drop, slots) * (success / (1 - drop));
    }

    Link WithDrop(double otherDrop) const
    {
        return {weight, service, slot, variance, otherDrop};
    }

    /// How much losses stretch the age of an evenly served source: (1 + p) / (1 - p).
    double LossFactor() const
    {
        return (1 + drop) / success;
    }
};

using Links = std::vector<Link>;

/// Slots per cycle of each source.
using Counts = std::vector<uint32_t>;

Links ToLinks(const SourceTable& sources);

/// The total time and the number of a cycle's pauses.
struct PauseTotals
{
    PauseTotals() = default;
    explicit PauseTotals(const std::vector<double>& pauses);

    double total = 0;
    double count = 0; ///< Counts only pauses above zero
};

/// Moments of the time between two deliveries of a source.
struct Interval
{
    double mean;
    double meanSquare;

    double Age(const Link& link) const
    {
        return link.service + meanSquare / (2 * mean);
    }
};

/// Every source's Interval by moment generating functions, in O(K). The pattern must be valid.
std::vector<Interval> DeliveryIntervals(const Links& links,
                                        const Pattern& pattern,
                                        const std::vector<double>& pauses = {});

double WeightedAge(const Links& links, const std::vector<Interval>& intervals);

double WeightedAge(const Links& links, const Pattern& pattern);

/// Each source's share of the slots at the lower bound.
std::vector<double> BoundRates(const Links& links);

/// Turns a lower bound for sampling on demand into one for the table's samplers, at any phases.
/// It adds the monitor's delay too.
double WithHeldSamples(const SourceTable& sources, double onDemand);

/// Turns shares of channel time into shares of the slots.
std::vector<double> SlotFrequencies(const Links& links, std::vector<double> timeShares);

/// The mean time that so many slots of each source take.
template <typename Rate>
double
BusyTime(const Links& links, const std::vector<Rate>& slots)
{
    double time = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        time += slots[n] * links[n].slot;
    }
    return time;
}

/// The sums that give the weighted age if so many slots of each source were evenly spaced.
struct EvenSpacing
{
    template <typename Rate>
    EvenSpacing(const Links& links, const std::vector<Rate>& slots)
    {
        for (size_t n = 0; n < links.size(); ++n)
        {
            service += links[n].weight * links[n].service;
            busy += slots[n] * links[n].slot;
            variance += slots[n] * links[n].variance;
            waiting += links[n].weight * links[n].LossFactor() / slots[n];
        }
    }

    /// No pattern with these slots and this sum of pauses has a lower weighted age.
    double GetAge(double paused = 0) const
    {
        const double cycle = busy + paused;
        return service + variance / (2 * cycle) + cycle * waiting / 2;
    }

    double service = 0;
    double busy = 0;
    double variance = 0;
    double waiting = 0;
};

/// Every source's Interval by a Markov chain. It shares no step with DeliveryIntervals(), which it
/// serves to check.
std::vector<Interval> MarkovChainIntervals(const Links& links,
                                           const Pattern& pattern,
                                           const std::vector<double>& pauses = {});

} // namespace ns3::aoi::detail

#endif // AOI_LINKS_H
