// SPDX-License-Identifier: GPL-2.0-only

// How the way from the base station to the monitor joins a source's link; see "A remote monitor" in
// doc/mathematics.rst. Formulas for the age take a row's chances of a failure from here.

#ifndef AOI_MONITOR_H
#define AOI_MONITOR_H

#include "aoi-source-table.h"

namespace ns3::aoi::detail
{

inline double
MonitorDelay(const Source& source)
{
    return source.monitorDelay.value_or(0);
}

inline double
MonitorLoss(const Source& source)
{
    return source.monitorLoss.value_or(0);
}

/// Whether the source's age at the monitor differs from its age at the base station.
inline bool
IsMonitored(const Source& source)
{
    return MonitorDelay(source) > 0 || MonitorLoss(source) > 0;
}

/// The chance that a slot delivers nothing although the link is up: its poll is missed, or its
/// update is lost on the way to the monitor. It is independent from slot to slot.
inline double
FailureWhileUp(const Source& source)
{
    return source.missProbability + MonitorLoss(source) * (1 - source.missProbability);
}

/// The chance that a slot delivers nothing to the monitor.
inline double
FailureChance(const Source& source)
{
    return source.dropProbability + FailureWhileUp(source) * (1 - source.dropProbability);
}

/// The chance that an update which is sent reaches the monitor.
inline double
ArrivalChance(const Source& source)
{
    return (1 - source.dropProbability) * (1 - MonitorLoss(source));
}

/// 1 - FailureChance(), but accurate also when it is near 0.
inline double
SuccessChance(const Source& source)
{
    return ArrivalChance(source) * (1 - source.missProbability);
}

} // namespace ns3::aoi::detail

#endif // AOI_MONITOR_H
