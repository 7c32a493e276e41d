// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CHANNEL_LOAD_H
#define AOI_CHANNEL_LOAD_H

#include "../aoi-links.h"

#include <algorithm>

namespace ns3::aoi::detail
{

/// A source with r evenly spaced slots a second adds fixed + wait / r to the weighted age.
struct Demand
{
    double fixed;
    double wait;
    double weight;
    double variance;  ///< variance * r is added to every age in the channel
    double slot;      ///< slot * r is the source's share of a channel's time
    double baseShare; ///< baseShare * r is its share of the base station's duty cycle
    double cap;       ///< The highest r that its budget and one whole channel allow
};

/// A source's demand with independent losses and sampling on demand. Throws as RateCap() does.
Demand ToDemand(const SourceTable& sources, uint32_t source, const Link& link);

/// The channels that a group of sources shares.
struct Capacity
{
    double channels;
    double exposure; ///< The total weight of the ages that a source's variance raises
    bool mayPause;   ///< If false, slots must fill the channel's time
};

/// The Lagrange multipliers of a group of sources: what its resources cost in weighted age.
struct Prices
{
    double time = 0;
    double base = 0;
    double exposure = 0;
    double age = 0; ///< The dual value: a lower bound even if the solution is rough

    double OfSlot(const Demand& demand) const
    {
        return time * demand.slot + base * demand.baseShare + exposure * demand.variance;
    }

    double RateOf(const Demand& demand) const
    {
        const double price = OfSlot(demand);
        return price > 0 ? std::min(demand.cap, std::sqrt(demand.wait / price)) : demand.cap;
    }

    /// The source's own weighted age, plus the price of the resources that it uses.
    double CostOf(const Demand& demand) const
    {
        const double rate = RateOf(demand);
        return demand.fixed + demand.wait / rate + OfSlot(demand) * rate;
    }
};

/// The lowest weighted age of the group, if each source could use every channel.
Prices SolvePrices(const std::vector<Demand>& demands, const Capacity& capacity);

} // namespace ns3::aoi::detail

#endif // AOI_CHANNEL_LOAD_H
