// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_RESTARTS_H
#define AOI_LOG_RESTARTS_H

// Finds the signs that the times of a log are not all on one clock.

#include "aoi-log-file.h"

namespace ns3::aoi::detail
{

/**
 * Warns if the rows are in order, except where a source's times jump back and cover the same
 * stretch again. Joined runs do that, and so does a clock that restarts or wraps.
 * @param log The log, with its deliveries still in the file's order.
 * @param origins For each delivery, what UnusedLogColumns::Note() returned. Empty if all are 0.
 */
void WarnOfRepeatedTimes(DeliveryLog& log, const std::vector<uint32_t>& origins);

/// Warns if only a sender's clock jumps back, so that its samples seem old from then on. The
/// deliveries must be sorted.
void WarnOfSenderRestart(DeliveryLog& log);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_RESTARTS_H
