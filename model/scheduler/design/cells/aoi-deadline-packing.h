// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_PACKING_H
#define AOI_DEADLINE_PACKING_H

// Treats a split into channels as bin packing, with the loads of the deadlines as sizes.

#include "aoi-placement.h"

#include <cmath>

namespace ns3::aoi::detail
{

/// A load proves nothing unless it exceeds this value, which allows for rounding.
constexpr double FULL_CHANNEL = 1 + 1e-9;

/// What one source's deadline asks of a channel.
struct DeadlineNeed
{
    double time = 0;        ///< Its share of the channel's time, at most 1
    double airtime = 0;     ///< The share of time that the base station transmits for it
    double overhead = 1;    ///< The factor by which designs have needed more than these shares
    double slot = 0;        ///< Its mean slot, in seconds
    double room = HUGE_VAL; ///< The seconds between its slots, which a longer slot would overrun
    bool isStrict = false;  ///< Whether its tolerance is 0
    bool isEndless = false; ///< Whether its service time has no upper limit
};

/// The needs of a table's sources, and the channels that they add up to.
struct DeadlineNeeds
{
    explicit DeadlineNeeds(const SourceTable& sources);

    std::vector<DeadlineNeed> ofSource;
    uint32_t floor = 1;
    uint32_t largestStation = 1; ///< The most sources that a base station has
    std::string whyUnservable;   ///< Why no number of channels is enough, if the load shows it
};

/// The channel of each of a station's sources.
using Packing = std::vector<uint32_t>;

/// Packs one station's sources into its channels.
class ChannelPacker
{
  public:
    /// `baseLimit` is the base station's duty cycle on each channel, or 0 for no limit.
    ChannelPacker(std::vector<DeadlineNeed> needs,
                  const PlacementProblem& problem,
                  double baseLimit);

    /// The load of each channel if all were equal.
    double GetLoad() const
    {
        return m_load;
    }

    /// Each channel's load, in time or in the base station's airtime, whichever is higher.
    std::vector<double> LoadsOf(const Packing& packing) const;

    /// Gives every channel a similar mix of sources.
    Packing Mix() const;

    /// Keeps long slots away from short deadlines, by first fit at the least capacity that it
    /// needs. The packing is empty if there are too few channels for that.
    Packing Separate() const;

  private:
    Packing FitFirst(const std::vector<uint32_t>& order, double capacity) const;

    std::vector<DeadlineNeed> m_needs;
    uint32_t m_channels;
    double m_perAirtime; ///< Turns the base station's airtime into a load; 0 without a limit
    double m_load = 0;
    std::vector<double> m_sizes;
};

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_PACKING_H
