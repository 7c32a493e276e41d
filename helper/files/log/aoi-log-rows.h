// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_ROWS_H
#define AOI_LOG_ROWS_H

#include "aoi-log-file.h"

namespace ns3::aoi::detail
{

/// The rows of a log in the file's order. Sources and runs are numbered as they first appear.
struct LogRows
{
    DeliveryLog log;
    std::vector<std::string> runs; ///< The names of the runs
    std::vector<uint32_t> origins; ///< The argument `origins` of WarnOfRepeatedTimes()
};

/// Reads a log of about this many lines. Throws, naming the row and column, on anything doubtful.
LogRows ReadLogRows(const CsvRecords& start, const LogColumns& columns, size_t lines);

} // namespace ns3::aoi::detail

#endif // AOI_LOG_ROWS_H
