// SPDX-License-Identifier: GPL-2.0-only

// Writes the ages measured in a log as text, JSON or CSV.

#include "../files/aoi-build.h"
#include "../files/aoi-text.h"
#include "aoi-log-result.h"
#include "aoi-outcome.h"
#include "aoi-text-table.h"

#if AOI_HAS_JSON
#include "aoi-result-json.h"
#endif

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace ns3::aoi
{

using namespace detail;

namespace
{

constexpr size_t LOG_ROWS_SHOWN = 20;

std::optional<double>
LoggedQuantile(const MeasuredSource& source, size_t k)
{
    return k < source.quantiles.size() ? std::optional(source.quantiles[k]) : std::nullopt;
}

/// Chooses the sources to print: all of a small log, or else those with no or the highest age.
std::vector<size_t>
ChooseLogRows(const Measurement& measurement)
{
    std::vector<size_t> shown(measurement.sources.size());
    std::iota(shown.begin(), shown.end(), 0);
    if (shown.size() > LOG_ROWS_SHOWN)
    {
        const auto rank = [&](size_t n) {
            const std::optional<Estimate>& age = measurement.sources[n].aoi;
            return std::pair(age ? -age->mean : -HUGE_VAL, n);
        };
        std::partial_sort(shown.begin(),
                          shown.begin() + LOG_ROWS_SHOWN,
                          shown.end(),
                          [&](size_t a, size_t b) { return rank(a) < rank(b); });
        shown.resize(LOG_ROWS_SHOWN);
    }
    return shown;
}

void
WriteLogText(std::ostream& out, const LogResult& result)
{
    const Measurement& measurement = result.measurement;
    const LogOptions& options = result.options;
    const bool isWeighted = !options.weights.empty();
    out << Concat("sources        ",
                  result.sources.size(),
                  isWeighted ? "\n" : ", of equal weight\n")
        << Concat("window         ", measurement.duration, " s")
        << (result.parts > 1 ? Concat(" in ", result.parts, " parts") : "") << ", from "
        << options.from << " to " << options.to << "\nweighted age   "
        << Entry(measurement.weightedAoi) << "\nweighted peak  "
        << Entry(measurement.weightedPeakAoi) << (measurement.weightedPeakAoi ? " s\n" : "\n");

    std::vector<Row> rows{
        {"source", "age (s)", "+/-", "peak (s)", "delivered", "stale", "silent for (s)"}};
    if (isWeighted)
    {
        rows.front().insert(rows.front().begin() + 1, "weight");
    }
    for (const double level : options.quantiles)
    {
        rows.front().push_back("q" + FormatNumber(level) + " (s)");
    }
    if (options.threshold)
    {
        rows.front().push_back(Concat("above ", *options.threshold, " s"));
    }
    std::vector<std::optional<Estimate>> ages;
    for (const size_t n : ChooseLogRows(measurement))
    {
        const MeasuredSource& source = measurement.sources[n];
        Row row{Printable(result.sources[n].name)};
        if (isWeighted)
        {
            row.push_back(Concat(std::setprecision(4), measurement.weights[n]));
        }
        AddEstimate(row, ages.emplace_back(source.aoi));
        row.push_back(Entry(source.peakAoi));
        row.push_back(std::to_string(source.delivered));
        row.push_back(std::to_string(source.stale));
        row.push_back(Entry(result.sources[n].silentFor));
        for (size_t k = 0; k < options.quantiles.size(); ++k)
        {
            row.push_back(Entry(LoggedQuantile(source, k)));
        }
        if (options.threshold)
        {
            row.push_back(Entry(source.exceedance));
        }
        rows.push_back(std::move(row));
    }
    WriteTable(out, rows);
    ExplainMissingIntervals(out, ages);
    if (ages.size() < result.sources.size())
    {
        out << "these are the " << ages.size() << " oldest; --format=csv gives every source\n";
    }
}

#if AOI_HAS_JSON

Json
LoggedSourceRow(const LogResult& result, size_t n)
{
    const MeasuredSource& source = result.measurement.sources[n];
    Json row{{"name", result.sources[n].name}, {"weight", result.measurement.weights[n]}};
    AddAge(row, "aoi", source.aoi);
    row["peak_aoi"] = OrNull(source.peakAoi);
    row["delivered"] = source.delivered;
    row["stale"] = source.stale;
    row["longest_silence"] = OrNull(result.sources[n].longestSilence);
    row["silent_for"] = OrNull(result.sources[n].silentFor);
    for (size_t k = 0; k < result.options.quantiles.size(); ++k)
    {
        row["quantile_" + FormatNumber(result.options.quantiles[k])] =
            OrNull(LoggedQuantile(source, k));
    }
    if (result.options.threshold)
    {
        row["exceedance"] = OrNull(source.exceedance);
    }
    return row;
}

Json
LogDocument(const LogResult& result)
{
    const Measurement& measurement = result.measurement;
    Json document{{"format_version", FORMAT_VERSION}, {"kind", "measure"}};
    AddAge(document, "weighted_aoi", measurement.weightedAoi);
    document["weighted_peak_aoi"] = OrNull(measurement.weightedPeakAoi);
    document["start"] = measurement.start;
    document["duration"] = measurement.duration;
    document["from"] = result.options.from;
    document["to"] = result.options.to;
    document["time_unit"] =
        result.options.timeUnit.empty() ? Json() : Json(result.options.timeUnit);
    document["columns"] = result.options.columns;
    document["threshold"] = OrNull(result.options.threshold);
    document["max_gap"] = OrNull(result.options.maxGap);
    document["parts"] = result.parts;
    document["rows_without_sample"] = result.rowsWithoutSample;
    document["warnings"] = result.warnings;
    Json& sources = document["sources"] = Json::array();
    for (size_t n = 0; n < result.sources.size(); ++n)
    {
        sources.push_back(LoggedSourceRow(result, n));
    }
    return document;
}

#endif

} // namespace

void
LogResult::Write(std::ostream& os, Format format) const
{
    if (format == Format::TEXT)
    {
        WriteLogText(os, *this);
        return;
    }
#if AOI_HAS_JSON
    WriteDocumentAs(os, format, LogDocument(*this), "sources");
#else
    FailWithoutJson();
#endif
}

} // namespace ns3::aoi
