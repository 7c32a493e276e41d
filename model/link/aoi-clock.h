// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CLOCK_H
#define AOI_CLOCK_H

#include "ns3/aoi-error.h"
#include "ns3/aoi-source-table.h"
#include "ns3/nstime.h"

#include <cmath>

namespace ns3::aoi::detail
{

/// Ticks of the simulator's clock in a second. Multiplying by it is faster than Seconds().
inline double
TicksPerSecond()
{
    return static_cast<double>(Time::FromInteger(1, Time::S).GetTimeStep());
}

/// The clock's end in ticks, less a margin for rounding.
constexpr double LAST_TICK = 9.2e18;

/// Converts seconds to a Time. Throws if the clock cannot hold them; `what` names them in the
/// message.
inline Time
ToTime(double seconds, const std::string& what)
{
    const double ticks = seconds * TicksPerSecond();
    if (!(ticks >= 0))
    {
        Fail(what, " must not be negative, but is ", seconds, " s");
    }
    if (ticks > 0 && ticks < 1 - 1e-9)
    {
        Fail(what, " is ", seconds, " s, below the clock's tick of ", 1 / TicksPerSecond(), " s");
    }
    if (ticks > LAST_TICK)
    {
        Fail(what,
             " is ",
             seconds,
             " s, past the clock's end at ",
             LAST_TICK / TicksPerSecond(),
             " s");
    }
    return TimeStep(std::llround(ticks));
}

/// Throws if a mean service time of the table does not fit the clock.
inline void
CheckClock(const SourceTable& sources)
{
    const double ticksPerSecond = TicksPerSecond();
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const double ticks = sources[n].meanService * ticksPerSecond;
        if (ticks < 1 || ticks > LAST_TICK)
        {
            ToTime(sources[n].meanService,
                   Concat("row ", n + 1, ", column mean_service: the time"));
        }
    }
}

} // namespace ns3::aoi::detail

#endif // AOI_CLOCK_H
