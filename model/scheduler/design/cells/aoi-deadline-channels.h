// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_CHANNELS_H
#define AOI_DEADLINE_CHANNELS_H

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi
{

/// @addtogroup aoi-design
/// @{

/**
 * The channels that the load of the deadlines needs at the busiest base station. No schedule meets
 * the deadlines on fewer.
 *
 * It is absent if the load rules out any number of channels: one source needs more than a whole
 * channel or its own budget, or a base station needs more than Budget::stationDutyCycle.
 */
std::optional<uint32_t> ChannelFloor(const SourceTable& sources);

/// What FindFewestChannels() gives.
struct FewestChannels
{
    SourceTable sources;   ///< The table with its cells, as from SplitIntoChannels()
    uint32_t channels = 1; ///< The channels of each base station
    /// Empty if the deadlines are met. Otherwise it says why no number of channels was found, and
    /// the channels are those that the load needs, apart from sources that are out of reach.
    std::string whyNotMet{};
};

/// Seeks the fewest channels, from ChannelFloor() upward, on which "best" meets every deadline with
/// these options. All base stations get the same number.
FewestChannels FindFewestChannels(const SourceTable& sources, const DesignOptions& options = {});

namespace detail
{
/// SplitIntoChannels() for the objective DEADLINE. It seeks a split on which "best" meets every
/// deadline with these options, or else takes the one with the least stretch that it has tried.
SourceTable SplitForDeadlines(const SourceTable& sources,
                              uint32_t channels,
                              const DesignOptions& options);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_DEADLINE_CHANNELS_H
