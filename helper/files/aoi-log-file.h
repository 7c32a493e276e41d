// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_FILE_H
#define AOI_LOG_FILE_H

#include "aoi-log-time.h"

#include <map>
#include <vector>

namespace ns3::aoi::detail
{

constexpr uint64_t MAX_LOG_BYTES = uint64_t{4} << 30;
constexpr size_t MAX_LOG_ROWS = 100'000'000;

/// The sources and deliveries of a log, which do not depend on the order of its rows.
struct DeliveryLog
{
    /// Times are ticks on the log's clock. Any two are less than 292 years apart.
    struct Delivery
    {
        int64_t generated;
        int64_t received; ///< Never before it was generated
        uint32_t source;
    };

    std::vector<std::string> names;   ///< Sorted, with node2 before node10
    std::vector<Delivery> deliveries; ///< At least one; by time, and at one time the newest first
    LogTime clock;                    ///< The first time in the file, which shows the form
    int64_t earliest = INT64_MAX;     ///< The first sample
    std::vector<std::string> warnings;
};

/**
 * Reads the content of a CSV log. Throws, naming the row and column, on anything doubtful.
 * @param content The bytes of the file.
 * @param columns The headings of source, generated and received, where they are others.
 * @param unit The ticks in one of a bare number.
 * @param origin What messages call it.
 * @return The log.
 */
DeliveryLog ParseLog(std::string content,
                     const std::map<std::string, std::string>& columns = {},
                     int64_t unit = LOG_TICKS_PER_SECOND,
                     const std::string& origin = "log");

/// Adds those of these sources that the log lacks, each in its place.
void AddSilentSources(DeliveryLog& log, const std::vector<std::string>& names);

/// Whether the ticks from one time to a later one are too many to count.
inline bool
IsSpanTooLong(int64_t from, int64_t to)
{
    return from < 0 && to > INT64_MAX + from;
}

} // namespace ns3::aoi::detail

#endif // AOI_LOG_FILE_H
