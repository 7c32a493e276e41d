// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_RESULT_H
#define AOI_LOG_RESULT_H

#include "aoi-result.h"

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

/// How to read a log, and what to measure in it.
struct LogOptions
{
    /// The log's headings for "source", "generated" and "received", where they are others, and for
    /// any "delay", "receiver" and "run". A value may be a column's number from 1, or be "a+b" for
    /// a name that is made of two columns.
    std::map<std::string, std::string> columns{};
    /// The unit of bare numbers in the log, and in from and to. By default it is the unit in each
    /// column's heading, or else seconds.
    std::string timeUnit{};
    std::string from{}; ///< Written as in the log. By default, when every source has delivered
    std::string to{};   ///< Written as in the log. By default, the last delivery
    std::vector<double> quantiles{};   ///< Levels from 0 to 1
    std::optional<double> threshold{}; ///< The age whose exceedance is measured, in seconds
    std::string weights{}; ///< A CSV file with the columns source and weight, or a source table
    std::optional<double> maxGap{}; ///< A silence of the whole log of more seconds is left out
};

/// What a log shows of a source, beside its ages. Times are seconds.
struct LoggedSource
{
    std::string name{};                     ///< As in the log
    std::optional<double> silentFor{};      ///< From its last fresh delivery to the window's end
    std::optional<double> longestSilence{}; ///< That, or a longer gap which ended in the window
};

/// The ages in a log.
struct LogResult
{
    /// Writes it to a stream.
    void Write(std::ostream& os, Format format) const;

    LogOptions options{};                ///< As given, but with the window that was measured
    std::vector<LoggedSource> sources{}; ///< Sorted by name
    Measurement measurement{};           ///< In the same order. Dates count from 1970
    std::vector<std::string> warnings{}; ///< What the user should be told
    size_t parts = 1;               ///< The runs, and stretches between long gaps, that are pooled
    uint64_t rowsWithoutSample = 0; ///< Rows that were skipped, since they have only an arrival
};

/// Measures a CSV log of deliveries as an AgeTracer would have, without a simulation. Throws,
/// naming the row and column, on anything doubtful.
LogResult MeasureLog(const std::string& path, const LogOptions& options = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_LOG_RESULT_H
