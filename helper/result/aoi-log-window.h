// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_WINDOW_H
#define AOI_LOG_WINDOW_H

#include "../files/log/aoi-log-file.h"
#include "aoi-log-result.h"

namespace ns3::aoi::detail
{

inline double
LogSeconds(int64_t ticks)
{
    return static_cast<double>(ticks) / LOG_TICKS_PER_SECOND;
}

/// The time to measure in one part of a log. A part is a run, or a stretch between two long gaps.
struct LogWindow
{
    size_t begin = 0; ///< The index of the part's first delivery
    size_t end = 0;   ///< The index after its last delivery
    int64_t from = 0; ///< In log ticks. A delivery at exactly this time is before the window
    int64_t to = 0;
};

/// Returns the windows that are not empty, and throws if there is none. Stores their earliest start
/// and latest end in result.options, and adds any warnings to the result.
std::vector<LogWindow> ChooseLogWindows(const DeliveryLog& log, LogResult& result);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_WINDOW_H
