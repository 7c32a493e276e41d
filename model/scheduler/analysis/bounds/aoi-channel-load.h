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
    double variance;  ///< Times r, what it adds to every age in its channel
    double slot;      ///< Times r, its share of a channel's time
    double baseShare; ///< Times r, its share of a base station's duty cycle
    double cap;       ///< The highest r that its budget and one whole channel allow
};

/// For independent losses and samples on demand. Throws as RateCap() does.
Demand ToDemand(const SourceTable& sources, uint32_t source, const Link& link);

/// What a group of sources shares.
struct Capacity
{
    double channels;
    double exposure; ///< The weight that a source's variance falls on
    bool mayPause;   ///< Otherwise one channel must be filled
};

/// The Lagrange multipliers of a group of sources: what its resources cost in weighted age.
struct Prices
{
    double time = 0;
    double base = 0;
    double exposure = 0;
    double age = 0; ///< The dual value, so a floor however roughly it is solved

    double OfSlot(const Demand& demand) const
    {
        return time * demand.slot + base * demand.baseShare + exposure * demand.variance;
    }

    double RateOf(const Demand& demand) const
    {
        const double price = OfSlot(demand);
        return price > 0 ? std::min(demand.cap, std::sqrt(demand.wait / price)) : demand.cap;
    }

    /// The source's own age, and what it takes from the others.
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
