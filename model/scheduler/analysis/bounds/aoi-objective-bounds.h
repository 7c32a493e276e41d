// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OBJECTIVE_BOUNDS_H
#define AOI_OBJECTIVE_BOUNDS_H

#include "aoi-channel-load.h"

namespace ns3::aoi::detail
{

/// Each source's part of the weighted peak age. Throws if a source samples on its own.
std::vector<Demand> ToPeakDemands(const SourceTable& sources);

/// A weighted peak age that no schedule within the budget can beat, with or without pauses.
double PeakAgeBound(const SourceTable& sources);

/// The lowest common limit on the weighted ages of a group of sources.
struct Level
{
    double value = 0;          ///< No rates keep every weighted age below this value
    std::vector<double> rates; ///< The least slots per second that keep them just above it
};

/// What the variance of the slots adds to each age on one channel, at these slots per second.
double JitterAt(const std::vector<Demand>& demands, const std::vector<double>& rates);

/// A source's weighted age if its slots are evenly spaced.
inline double
WeightedAgeAt(const Demand& demand, double rate, double jitter)
{
    return demand.fixed + demand.weight * jitter + demand.wait / rate;
}

/// The level of sources that share so many channels. With several, it holds for every split.
Level SolveLevel(const std::vector<Demand>& demands, uint32_t channels, bool mayPause);

/// Lower bounds on each source's weighted mean age, which are tightest near the level of its
/// base station with so many channels.
std::vector<Demand> ToMaxAgeDemands(const SourceTable& sources, uint32_t channels, bool mayPause);

/// A highest weighted mean age that no schedule within the budget can beat. A periodic source
/// counts with the mean over its phases.
double MaxAgeBound(const SourceTable& sources, bool withPauses);

/// The demands of these rows.
std::vector<Demand> SelectDemands(const std::vector<Demand>& demands,
                                  const std::vector<uint32_t>& rows);

} // namespace ns3::aoi::detail

#endif // AOI_OBJECTIVE_BOUNDS_H
