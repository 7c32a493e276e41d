// SPDX-License-Identifier: GPL-2.0-only

// Writes a result as JSON or CSV. The CSV is made from the JSON's rows, so the two always match.

#include "../files/aoi-build.h"

#if AOI_HAS_JSON

#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-text.h"
#include "aoi-plan.h"
#include "aoi-report.h"
#include "aoi-result-file.h"
#include "aoi-result-json.h"
#include "aoi-use-text.h"
#include "aoi-warnings.h"

#include <cmath>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// Turns NaN, which marks a peak age that has no analysis, into null.
Json
NumberOrNull(double value)
{
    return std::isnan(value) ? Json() : Json(value);
}

void
AddTail(Json& row, const Report& report, uint32_t n)
{
    const Setup& setup = report.record.setup;
    const Tails& tails = report.tails;
    for (size_t k = 0; k < setup.quantiles.size(); ++k)
    {
        row["analytic_quantile_" + FormatNumber(setup.quantiles[k])] =
            tails.sources.empty() ? Json() : OrNull(tails.sources[n].quantiles[k]);
    }
    if (report.tails.hasDeadlines)
    {
        row["deadline"] = tails.deadlines[n] > 0 ? Json(tails.deadlines[n]) : Json();
        AddExceedance(row,
                      "analytic_exceedance",
                      tails.sources.empty() ? std::nullopt : tails.sources[n].exceedance);
    }
}

void
AddUse(Json& row, const Report& report, uint32_t n)
{
    const Plan& plan = report.record.plan;
    row["cell"] =
        plan.sources && !(*plan.sources)[n].cell.empty() ? Json((*plan.sources)[n].cell) : Json();
    row["duty_cycle"] = plan.analysis ? Json(plan.analysis->sources[n].dutyCycle) : Json();
    row["analytic_battery_life"] =
        plan.analysis ? OrNull(plan.analysis->sources[n].batteryLife) : Json();
    if (report.outcome)
    {
        const MeasuredSource& source = report.GetMeasurement().sources[n];
        row["simulated_duty_cycle"] = OrNull(source.dutyCycle);
        row["busiest_hour"] = OrNull(source.busiestHour);
    }
}

void
AddEnergy(Json& row, const EnergyUse& use, double deliveredPerRun)
{
    const auto joules = [&](double value) { return WasBilled(use) ? Json(value) : Json(); };
    for (size_t state = 0; state < EnergyUse::STATES; ++state)
    {
        row["joules_" + ToString(static_cast<RadioState>(state))] = joules(use.joules[state]);
    }
    row["joules"] = joules(use.GetTotal());
    row["joules_per_update"] =
        deliveredPerRun > 0 ? Json(use.GetTotal() / deliveredPerRun) : Json();
    row["battery_life"] = OrNull(use.GetBatteryLife());
    row["battery_empty_at"] = OrNull(use.emptyAt);
}

Json
SourceRow(const Report& report, uint32_t n)
{
    const Plan& plan = report.record.plan;
    Json row{
        {"name", plan.NameOf(n)},
        {"weight", plan.GetWeights()[n]},
        {"appearances",
         !plan.Is<Plan::Cyclic>() ? Json() : Json(plan.analysis->sources[n].appearances)},
        {"aoi", plan.analysis ? Json(plan.analysis->sources[n].aoi) : Json()},
        {"peak_aoi", plan.analysis ? NumberOrNull(plan.analysis->sources[n].peakAoi) : Json()}};
    if (plan.Is<Plan::Drawn>())
    {
        row["probability"] = plan.GetSchedule().probabilities[n];
    }
    if (const std::vector<double>* chances = plan.GetAttemptChances())
    {
        row["attempt_probability"] = (*chances)[n];
    }
    if (!report.outcome)
    {
        return row;
    }
    const Setup& setup = report.record.setup;
    const MeasuredSource& source = report.GetMeasurement().sources[n];
    AddInterval(row, "simulated_aoi", source.aoi);
    row["simulated_peak_aoi"] = OrNull(source.peakAoi);
    row["delivered"] = source.delivered;
    for (size_t k = 0; k < setup.quantiles.size(); ++k)
    {
        row["quantile_" + FormatNumber(setup.quantiles[k])] =
            k < source.quantiles.size() ? Json(source.quantiles[k]) : Json();
    }
    if (report.tails.hasDeadlines)
    {
        row["exceedance"] = OrNull(source.exceedance);
    }
    if (!report.outcome->energy.empty())
    {
        AddEnergy(row,
                  report.outcome->energy[n],
                  static_cast<double>(source.deliveredInAll) /
                      static_cast<double>(report.record.replications.size()));
    }
    return row;
}

/// Adds the keys that come after the summary's columns in CSV, where the column order is fixed.
void
AddTrailingKeys(Json& row, const Report& report, uint32_t n)
{
    if (report.outcome)
    {
        const MeasuredSource& source = report.GetMeasurement().sources[n];
        row["attempts"] = OrNull(source.attempts);
        row["ci_withheld"] = WhyNoInterval(source.aoi);
    }
    AddTail(row, report, n);
    AddUse(row, report, n);
}

Json
Summary(const Report& report)
{
    const Plan& plan = report.record.plan;
    const std::optional<Analysis>& analysis = plan.analysis;
    Json summary{{"format_version", FORMAT_VERSION},
                 {"scheduler", plan.sources ? Json(plan.scheduler) : Json()},
                 {"pattern_size",
                  !plan.Is<Plan::Cyclic>() ? Json() : Json(plan.GetSchedule().pattern.size())},
                 {"poll_time", plan.sources ? Json(plan.sources->GetPollTime()) : Json()},
                 {"weighted_aoi", analysis ? Json(analysis->weightedAoi) : Json()},
                 {"weighted_peak_aoi", analysis ? NumberOrNull(analysis->weightedPeakAoi) : Json()},
                 {"lower_bound", plan.sources ? Json(LowerBoundOf(plan)) : Json()},
                 {"excess", analysis ? Json(analysis->GetExcess()) : Json()}};
    summary["tight_bound"] = OrNull(TightBoundOf(plan));
    summary["base_duty_cycle"] = analysis ? Json(analysis->baseDutyCycle) : Json();
    if (const std::string breach = analysis ? DescribeBreach(*plan.sources, *analysis) : "";
        !breach.empty())
    {
        summary["over_budget"] = breach;
    }
    if (!report.tails.withheld.empty())
    {
        summary["distribution_withheld"] = report.tails.withheld;
    }
    if (!report.outcome)
    {
        return summary;
    }
    const Measurement& measurement = report.GetMeasurement();
    const Validation& validation = report.outcome->validation;
    AddAge(summary, "simulated_weighted_aoi", measurement.weightedAoi);
    summary["simulated_weighted_peak_aoi"] = OrNull(measurement.weightedPeakAoi);
    summary["difference"] = analysis && measurement.weightedAoi
                                ? Json(measurement.weightedAoi->mean / analysis->weightedAoi - 1)
                                : Json();
    summary["transmissions"] =
        report.record.setup.scenario ? Json(measurement.transmissions) : Json();
    summary["duration"] = measurement.duration;
    summary["simulated_base_duty_cycle"] =
        OrNull(report.GetBaseFigure(&MeasuredCell::baseDutyCycle));
    summary["base_busiest_hour"] = OrNull(report.GetBaseFigure(&MeasuredCell::baseBusiestHour));
    if (const std::string reason = WhyNoBusiestHour(report); !reason.empty())
    {
        summary["busiest_hour_withheld"] = reason;
    }
    summary["verdict"] = ToString(validation.verdict);
    summary["message"] = validation.message;
    summary["differing_rows"] = Json::array();
    for (const uint32_t source : validation.differing)
    {
        summary["differing_rows"].push_back(source + 1);
    }
    summary["partial"] = report.outcome->partial;
    summary["rng_run"] = report.record.replications.front().rngRun;
    summary["runs"] = report.record.replications.size();
    return summary;
}

/// Adds a cell's pattern and pauses. The pattern is written as row numbers of the whole table.
void
AddSlots(Json& holder, const Schedule& schedule, const std::vector<uint32_t>& rows)
{
    Json pattern;
    for (const uint32_t source : schedule.pattern)
    {
        pattern.push_back(rows[source] + 1);
    }
    holder["pattern"] = std::move(pattern);
    holder["pauses"] = schedule.pauses.empty() ? Json() : Json(schedule.pauses);
}

Json
CellRows(const Report& report, const SourceTable& sources)
{
    const Plan& plan = report.record.plan;
    const std::vector<Cell>& cells = sources.GetCells();
    const std::vector<Schedule> parts = !plan.Is<Plan::Cyclic>()
                                            ? std::vector<Schedule>(cells.size())
                                            : SplitSchedule(sources, plan.GetSchedule());
    Json rows;
    for (size_t c = 0; c < cells.size(); ++c)
    {
        const CellRun* predicted = plan.analysis ? &plan.analysis->detail.cells.at(c) : nullptr;
        Json row{
            {"name", cells[c].name},
            {"size", cells[c].rows.size()},
            {"weighted_aoi", predicted != nullptr ? Json(predicted->weightedAoi) : Json()},
            {"base_duty_cycle", predicted != nullptr ? Json(predicted->baseDutyCycle) : Json()},
            {"verdict", report.outcome ? Json(ToString(report.GetVerdictOf(c))) : Json()}};
        if (report.outcome && c < report.GetMeasurement().cells.size())
        {
            const MeasuredCell& measured = report.GetMeasurement().cells[c];
            row["start"] = measured.start;
            row["duration"] = measured.duration;
            row["simulated_base_duty_cycle"] = OrNull(measured.baseDutyCycle);
            row["base_busiest_hour"] = OrNull(measured.baseBusiestHour);
        }
        AddSlots(row, parts[c], cells[c].rows);
        rows.push_back(std::move(row));
    }
    return rows;
}

void
WriteJson(std::ostream& out, const Report& report)
{
    const Schedule& schedule = report.record.plan.GetSchedule();
    Json document = Summary(report);
    document["warnings"] = WarningsOf(report);
    Json sources;
    for (uint32_t n = 0; n < report.record.plan.GetN(); ++n)
    {
        sources.push_back(SourceRow(report, n));
        AddTrailingKeys(sources.back(), report, n);
    }
    const std::optional<SourceTable>& table = report.record.plan.sources;
    const bool isOneCell = table && !HasCells(*table);
    AddSlots(document,
             isOneCell ? schedule : Schedule(),
             isOneCell ? table->GetCells().front().rows : std::vector<uint32_t>());
    if (table && !isOneCell)
    {
        document["cells"] = CellRows(report, *table);
    }
    document["probabilities"] =
        schedule.probabilities.empty() ? Json() : Json(schedule.probabilities);
    document["sources"] = std::move(sources);
    if (report.outcome)
    {
        document.update(EncodeRecord(report.record));
    }
    else if (table)
    {
        document["table"] = EncodeDesignTable(*table, report.record.setup);
    }
    if (!report.record.layout.nodes.empty())
    {
        document["positions"] = EncodeLayout(report.record.layout);
    }
    if (!report.record.leftOut.empty())
    {
        document["left_out"] = report.record.leftOut;
    }
    WriteDocument(out, document);
}

void
WriteCsv(std::ostream& out, const Report& report)
{
    const Json summary = Summary(report);
    for (uint32_t n = 0; n < report.record.plan.GetN(); ++n)
    {
        Json row = SourceRow(report, n);
        for (const char* key : {"weighted_aoi",
                                "lower_bound",
                                "excess",
                                "simulated_weighted_aoi",
                                "verdict",
                                "partial"})
        {
            if (summary.contains(key))
            {
                row[key] = summary[key];
            }
        }
        AddTrailingKeys(row, report, n);
        row["tight_bound"] = summary["tight_bound"];
        WriteCsvRow(out, row, n == 0);
    }
}

} // namespace

void
WriteData(std::ostream& out, Format format, const Report& report)
{
    format == Format::JSON ? WriteJson(out, report) : WriteCsv(out, report);
}

} // namespace ns3::aoi::detail

#endif
