// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_COLUMNS_H
#define AOI_LOG_COLUMNS_H

#include "../aoi-csv-header.h"

#include <map>

namespace ns3::aoi::detail
{

/// How to read a log.
struct LogReading
{
    std::map<std::string, std::string> columns{}; ///< As LogOptions::columns
    std::string timeUnit{};                       ///< Empty if the user gave none
};

/// A column of times or of delays.
struct TimeColumn
{
    size_t cell;
    std::string unit; ///< From its heading, or else from the user; empty if neither gives one
};

/// Where the rows of a log have each value.
struct LogColumns
{
    CsvHeader header;
    // Exactly two of these three are there.
    std::optional<TimeColumn> generated{};
    std::optional<TimeColumn> received{};
    std::optional<TimeColumn> delay{};
    // Each of these is a name that may be made of several cells. It has none if the log lacks it.
    std::vector<size_t> source{};
    std::vector<size_t> receiver{};
    std::vector<size_t> run{};
    std::vector<size_t> unused{}; ///< The cells that have a heading and are none of the above
    std::vector<std::string> warnings{};
};

/// Throws if a column is missing, or if a heading's unit contradicts the user's.
LogColumns FindLogColumns(const CsvRecords& start, const LogReading& reading);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_COLUMNS_H
