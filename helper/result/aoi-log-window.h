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
    size_t begin = 0; ///< The part's first delivery
    size_t end = 0;   ///< The delivery after its last
    int64_t from = 0; ///< Ticks on the log's clock. A delivery at this very time comes before it
    int64_t to = 0;
};

/// The windows that are not empty; throws if all are. It puts the first and last time of any in the
/// result's options, and adds its warnings.
std::vector<LogWindow> ChooseLogWindows(const DeliveryLog& log, LogResult& result);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_WINDOW_H
