// SPDX-License-Identifier: GPL-2.0-only

// The extras are what a table can add to the paper's model: missed polls, timeouts, bursty losses,
// and sources that sample on their own.

#ifndef AOI_EXTRAS_H
#define AOI_EXTRAS_H

#include "../aoi-monitor.h"

#include "ns3/aoi-source-table.h"

#include <functional>
#include <utility>

namespace ns3::aoi::detail
{

/// Whether a miss takes a constant time and not a service time.
inline bool
TimesOut(const Source& source, Scenario scenario)
{
    return source.missProbability > 0 && source.timeout > 0 && scenario == Scenario::UPLINK;
}

inline bool
IsBursty(const Source& source)
{
    return source.burstLength > 0 && source.dropProbability > 0;
}

/// The rate lambda at which a bursty link forgets its state: the correlation is exp(-lambda t).
inline double
ForgettingRate(const Source& source)
{
    return 1 / (source.burstLength * (1 - source.dropProbability));
}

inline bool
IsPeriodic(const Source& source)
{
    return source.sampleInterval > 0 && source.sampling == Sampling::PERIODIC;
}

/// The mean age of the sample that a source holds. A periodic source has a uniformly random phase.
inline double
HeldSampleAge(const Source& source)
{
    return IsPeriodic(source) ? source.sampleInterval / 2 : source.sampleInterval;
}

/// The part of the mean age that no schedule changes: the held sample's age and the monitor's
/// delay.
inline double
FixedAge(const Source& source)
{
    return HeldSampleAge(source) + MonitorDelay(source);
}

bool HasMonitorLoss(const SourceTable& sources);

bool HasMisses(const SourceTable& sources);

bool HasTimeouts(const SourceTable& sources);

bool HasOwnPollTimes(const SourceTable& sources);

/// The shortest and the longest poll time of any source.
std::pair<double, double> RangeOfPollTimes(const SourceTable& sources);

bool HasBursts(const SourceTable& sources);

/// Whether any source has misses or bursts, or samples on its own.
bool HasExtras(const SourceTable& sources);

/// Throws, with this advice, if a source is bursty.
void RefuseBursts(const SourceTable& sources, const char* method, const char* advice);

/// A copy of the table, with this change made to each row.
SourceTable WithChangedRows(const SourceTable& sources, const std::function<void(Source&)>& change);

/// The same table with independent losses.
SourceTable WithoutBursts(const SourceTable& sources);

/// A table with the same mean ages, in which no source can lock to the schedule. The analysed age
/// of a periodic source is a mean over its phases, so compare it with this table's bounds.
SourceTable AtMeanPhase(const SourceTable& sources);

/// The table without misses, bursts and sampling, which leaves the paper's model.
SourceTable WithoutExtras(const SourceTable& sources);

} // namespace ns3::aoi::detail

#endif // AOI_EXTRAS_H
