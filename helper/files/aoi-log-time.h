// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_TIME_H
#define AOI_LOG_TIME_H

#include <cstdint>
#include <string>
#include <string_view>

namespace ns3::aoi::detail
{

/// The ticks of a log are nanoseconds.
constexpr int64_t LOG_TICKS_PER_SECOND = 1'000'000'000;

/// A time in a log.
struct LogTime
{
    /// How it was written.
    enum Form
    {
        NUMBER,
        ZONED_DATE,
        LOCAL_DATE
    };

    int64_t ticks = 0; ///< Dates count from 1970, and a local one as if it were in UTC
    Form form = NUMBER;
    char mark = 0;              ///< A number's decimal mark
    bool threeDecimals = false; ///< Whether a number has just so many, as a thousand would
};

/// The ticks in a unit such as "ms". Throws on any other text.
int64_t ParseLogUnit(std::string_view unit);

/// A number, with a unit or else in this many ticks, or an ISO 8601 date and time. It never passes
/// through a double as a whole, which would lose the last digits of an epoch time.
LogTime ParseLogTime(std::string_view text, int64_t unit);

/// Throws unless the two can be on one clock. A number and a date are if it is a Unix time.
void CheckSameClock(const LogTime& time, const LogTime& other);

/// Text that reads back as the same time, whatever the unit of bare numbers is.
std::string FormatLogTime(int64_t ticks, LogTime::Form form);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_TIME_H
