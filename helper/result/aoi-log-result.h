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
    /// The log's own headings for the columns "source", "generated", "received", "delay",
    /// "receiver" and "run". A value may also be a column number, counted from 1, or "a+b" for a
    /// name that is made of two columns.
    std::map<std::string, std::string> columns{};
    /// The unit of times that are written without one, in the log and in from and to. The default
    /// is the unit in each column's heading, or else seconds.
    std::string timeUnit{};
    std::string from{}; ///< Window start, in the log's format. Default: once all have delivered
    std::string to{};   ///< Window end, in the log's format. Default: the last delivery
    std::vector<double> quantiles{};   ///< The quantile levels to measure, from 0 to 1
    std::optional<double> threshold{}; ///< The age whose exceedance is measured, in seconds
    std::string weights{}; ///< A CSV file with the columns source and weight, or a source table
    std::optional<double> maxGap{}; ///< Longer silences of the whole log are left out (seconds)
};

/// What a log shows about a source besides its ages. Times are in seconds.
struct LoggedSource
{
    std::string name{};                     ///< The source's name in the log
    std::optional<double> silentFor{};      ///< From the last fresh delivery to the window's end
    std::optional<double> longestSilence{}; ///< The longest gap in the window, silentFor included
};

/// The ages that were measured in a log.
struct LogResult
{
    /// Writes the result to a stream.
    void Write(std::ostream& os, Format format) const;

    LogOptions options{}; ///< The options given, with the window that was really measured
    std::vector<LoggedSource> sources{}; ///< The sources, sorted by name
    Measurement measurement{}; ///< The ages, in the order of sources. Dates count from 1970
    std::vector<std::string> warnings{}; ///< What the user should be told
    size_t parts = 1;               ///< How many runs, or stretches between long gaps, were pooled
    uint64_t rowsWithoutSample = 0; ///< How many rows were skipped for having only an arrival time
};

/// Measures the ages in a CSV log of deliveries, as an AgeTracer would, but without a simulation.
/// Throws if the log is invalid or ambiguous, and names the row and column.
LogResult MeasureLog(const std::string& path, const LogOptions& options = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_LOG_RESULT_H
