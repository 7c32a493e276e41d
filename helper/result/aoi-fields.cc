// SPDX-License-Identifier: GPL-2.0-only

// The fields of results, comparisons and logs. JSON, CSV, the tables of text and the page all take
// their figures from here. Scripts may count the columns of CSV, so a row's new field goes last.

#include "aoi-fields.h"

#include "../../model/scheduler/analysis/bounds/aoi-budget.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-text.h"
#include "aoi-age-fields.h"
#include "aoi-score-output.h"
#include "aoi-text-table.h"
#include "aoi-use-text.h"
#include "aoi-warnings.h"

namespace ns3::aoi::detail
{

namespace
{

void
AddEnergy(Sheet& sheet, const Report& report)
{
    const std::vector<EnergyUse>* energy = &report.outcome.value().energy;
    for (size_t state = 0; state < EnergyUse::STATES; ++state)
    {
        sheet.Add("joules_" + ToString(static_cast<RadioState>(state)),
                  Each(energy, [state](const EnergyUse& use) {
                      return WasBilled(use) ? use.joules[state] : NAN;
                  }));
    }
    const auto total = [](const EnergyUse& use) { return WasBilled(use) ? use.GetTotal() : NAN; };
    sheet.Add("joules", Each(energy, total)).Show(Field::ENERGY, "joules");
    sheet.Add("joules_per_update", [&report, energy](size_t n) {
        const double delivered = report.GetDeliveredPerRun(n);
        return delivered > 0 ? (*energy)[n].GetTotal() / delivered : NAN;
    });
    sheet.Add("battery_life", Each(energy, &EnergyUse::GetBatteryLife));
    sheet.Add("battery_empty_at", Each(energy, &EnergyUse::emptyAt));
}

void
AddMeasured(Sheet& sheet, const Report& report)
{
    const Measurement& measurement = report.GetMeasurement();
    const std::vector<MeasuredSource>* measured = &measurement.sources;
    const auto age = [=](size_t n) { return (*measured)[n].aoi; };
    AddMeasuredAge(sheet, "simulated_aoi", "simulated", age, measured);
    sheet.Add("simulated_peak_aoi", Each(measured, &MeasuredSource::peakAoi))
        .Show(Field::MEASURED, "sim. peak");
    sheet.Add("", Each(measured, &MeasuredSource::meanDelay)).Show(Field::MEASURED, "delay");
    sheet.Add("delivered", Each(measured, &MeasuredSource::delivered))
        .Show(Field::MEASURED, "delivered");
    const std::vector<double>& levels = report.record.setup.quantiles;
    for (size_t k = 0; k < levels.size(); ++k)
    {
        AddMeasuredQuantile(sheet, measurement, levels[k], k)
            .Show(Field::MEASURED_TAIL, Concat("sim. q", levels[k]));
    }
    if (report.tails.hasDeadlines)
    {
        sheet.Add("exceedance", Each(measured, &MeasuredSource::exceedance))
            .Show(Field::MEASURED_TAIL, "sim. exceedance");
    }
    if (!report.outcome.value().energy.empty())
    {
        AddEnergy(sheet, report);
    }
}

void
AddPredictedTails(Sheet& sheet, const Report& report)
{
    const Tails* tails = &report.tails;
    const std::vector<double>& levels = report.record.setup.quantiles;
    for (size_t k = 0; k < levels.size(); ++k)
    {
        const auto quantile = [k](const SourceTail& tail) { return tail.quantiles[k]; };
        sheet.Add("analytic_quantile_" + FormatNumber(levels[k]), Each(&tails->sources, quantile))
            .Show(Field::TAIL, Concat("q", levels[k]))
            .OnlyIf(!tails->sources.empty());
    }
    if (tails->hasDeadlines)
    {
        sheet.Add("deadline", Each(&tails->deadlines, [](double at) { return at > 0 ? at : NAN; }))
            .Show(Field::TAIL, "deadline (s)")
            .OnlyIf(report.deadlines.has_value());
        const auto exceedance = [=](size_t n) {
            return tails->sources.empty() ? std::nullopt : tails->sources[n].exceedance;
        };
        AddExceedance(sheet, "analytic_exceedance", exceedance)
            .Show(Field::TAIL, "exceedance")
            .OnlyIf(!tails->sources.empty());
    }
}

void
Repeat(Sheet& sheet, const Sheet& summary, std::initializer_list<const char*> keys)
{
    for (const char* key : keys)
    {
        if (summary.Find(key) != nullptr)
        {
            sheet.Add(key, summary.Get(key)).isRepeated = true;
        }
    }
}

void
AddOutcome(Sheet& sheet, const Report& report)
{
    const Record& record = report.record;
    const Measurement& measurement = report.GetMeasurement();
    const Outcome& outcome = report.outcome.value();
    const std::optional<Estimate>& age = measurement.weightedAoi;
    const std::optional<Analysis>& analysis = record.plan.analysis;
    AddMeasuredAge(sheet, "simulated_weighted_aoi", "", [age](size_t) { return age; });
    AddWhyNoInterval(sheet, [age](size_t) { return age; });
    sheet.Add("simulated_weighted_peak_aoi", measurement.weightedPeakAoi);
    sheet.Add("difference", analysis && age ? age->mean / analysis->weightedAoi - 1 : NAN);
    sheet.Add("transmissions", record.setup.scenario ? Value(measurement.transmissions) : Value());
    sheet.Add("duration", measurement.duration);
    sheet.Add("simulated_base_duty_cycle", report.GetBaseFigure(&MeasuredCell::baseDutyCycle));
    sheet.Add("simulated_station_duty_cycle", MeasuredStationDutyCycle(report));
    sheet.Add("base_busiest_hour", report.GetBaseFigure(&MeasuredCell::baseBusiestHour));
    if (const std::string reason = WhyNoBusiestHour(report); !reason.empty())
    {
        sheet.Add("busiest_hour_withheld", reason);
    }
    sheet.Add("verdict", ToString(outcome.validation.verdict));
    sheet.Add("message", outcome.validation.message);
    Value::Numbers differing;
    for (const uint32_t source : outcome.validation.differing)
    {
        differing.push_back(source + 1);
    }
    sheet.Add("differing_rows", differing);
    sheet.Add("partial", outcome.partial);
    sheet.Add("rng_run", record.replications.front().rngRun);
    sheet.Add("runs", record.replications.size());
    sheet.Add("tested_singly", uint64_t{outcome.validation.testedSingly});
}

} // namespace

Sheet
SummaryOf(const Report& report)
{
    const Plan& plan = report.record.plan;
    const std::optional<Analysis>& analysis = plan.analysis;
    Sheet sheet;
    sheet.Add("scheduler", plan.sources ? Value(plan.scheduler) : Value());
    sheet.Add("pattern_size",
              plan.Is<Plan::Cyclic>() ? Value(plan.GetSchedule().pattern.size()) : Value());
    sheet.Add("poll_time", plan.sources ? plan.sources->GetPollTime() : NAN);
    if (plan.sources && plan.sources->GetAccess() == Access::TIMED)
    {
        sheet.Add("access", std::string("timed"));
        sheet.Add("guard_time", plan.sources->GetPollTime());
    }
    sheet.Add("weighted_aoi", analysis ? analysis->weightedAoi : NAN);
    sheet.Add("weighted_peak_aoi", analysis ? analysis->weightedPeakAoi : NAN);
    sheet.Add("lower_bound", plan.sources ? LowerBoundOf(plan) : NAN);
    sheet.Add("excess", analysis ? analysis->GetExcess() : NAN);
    sheet.Add("tight_bound", TightBoundOf(plan));
    sheet.Add("base_duty_cycle", analysis ? analysis->baseDutyCycle : NAN);
    sheet.Add("station_duty_cycle", analysis ? analysis->stationDutyCycle : NAN);
    if (const std::string breach = analysis ? DescribeBreach(plan.sources.value(), *analysis) : "";
        !breach.empty())
    {
        sheet.Add("over_budget", breach);
    }
    AddScore(sheet, report);
    if (!report.tails.withheld.empty())
    {
        sheet.Add("distribution_withheld", report.tails.withheld);
    }
    if (report.outcome)
    {
        AddOutcome(sheet, report);
    }
    sheet.Add("warnings", WarningsOf(report));
    return sheet;
}

Sheet
RowsOf(const Report& report, const Sheet& summary)
{
    const Plan& plan = report.record.plan;
    const bool isAnalysed = plan.analysis.has_value();
    const auto* given = plan.sources ? &plan.sources->GetSources() : nullptr;
    const auto* predicted = plan.analysis ? &plan.analysis->sources : nullptr;
    const auto* measured = report.outcome ? &report.GetMeasurement().sources : nullptr;
    const auto itself = [](double value) { return value; };

    Sheet sheet{plan.GetN()};
    sheet.Add("name", [&plan](size_t n) { return plan.NameOf(n); }).Show(Field::NAME, "source");
    sheet.Add("weight", Each(&plan.GetWeights(), itself)).Show(Field::SHARE, "weight", Rounded<4>);
    const auto* cyclic = plan.Is<Plan::Cyclic>() ? predicted : nullptr;
    sheet.Add("appearances", Each(cyclic, &SourceAge::appearances))
        .Show(Field::SHARE, "slots")
        .OnlyIf(cyclic != nullptr);
    sheet.Add("aoi", Each(predicted, &SourceAge::aoi))
        .Show(Field::AGE, "age (s)")
        .OnlyIf(isAnalysed);
    sheet.Add("peak_aoi", Each(predicted, &SourceAge::peakAoi))
        .Show(Field::AGE, "peak (s)")
        .OnlyIf(isAnalysed);
    const bool isDrawn = plan.Is<Plan::Drawn>();
    if (const auto* chances =
            isDrawn ? &plan.GetSchedule().probabilities : plan.GetAttemptChances())
    {
        sheet.Add(isDrawn ? "probability" : "attempt_probability", Each(chances, itself))
            .Show(Field::SHARE, "chance")
            .OnlyIf(isAnalysed);
    }
    if (measured != nullptr)
    {
        AddMeasured(sheet, report);
    }
    Repeat(
        sheet,
        summary,
        {"weighted_aoi", "lower_bound", "excess", "simulated_weighted_aoi", "verdict", "partial"});
    if (measured != nullptr)
    {
        // An interrupted run of several cells has counted attempts in only some of them.
        const auto isCounted = [](const MeasuredSource& row) { return row.attempts.has_value(); };
        sheet.Add("attempts", Each(measured, &MeasuredSource::attempts))
            .Show(Field::MEASURED, "attempts")
            .OnlyIf(std::any_of(measured->begin(), measured->end(), isCounted));
        AddWhyNoInterval(sheet, [=](size_t n) { return (*measured)[n].aoi; });
    }
    AddPredictedTails(sheet, report);
    sheet.Add("cell", Each(given, [](const Source& source) { return UnlessEmpty(source.cell); }))
        .Show(Field::NAME, "cell")
        .OnlyIf(plan.sources && HasCells(*plan.sources));
    sheet.Add("duty_cycle", Each(predicted, &SourceAge::dutyCycle))
        .Show(Field::USE, "duty", InPercent)
        .OnlyIf(isAnalysed && ShowsDutyCycles(plan));
    sheet.Add("analytic_battery_life", Each(predicted, &SourceAge::batteryLife))
        .Show(Field::USE, "life (d)", InDays)
        .OnlyIf(isAnalysed && plan.sources.value().GetBudget().power);
    if (measured != nullptr)
    {
        sheet.Add("simulated_duty_cycle", Each(measured, &MeasuredSource::dutyCycle));
        sheet.Add("busiest_hour", Each(measured, &MeasuredSource::busiestHour));
    }
    Repeat(sheet, summary, {"tight_bound"});
    if (measured != nullptr)
    {
        sheet.Add("mean_delay", Each(measured, &MeasuredSource::meanDelay));
    }
    if (measured != nullptr && HasAbsences(report.GetMeasurement()))
    {
        sheet.Add("presence", Each(measured, &MeasuredSource::presence))
            .Show(Field::SHARE, "present", InPercent);
    }
    Repeat(sheet, summary, {"objective", "objective_value", "objective_bound"});
    Repeat(sheet, summary, {"deadline_load", "deadlines_met", "deadline_stretch"});
    AddTolerances(sheet, report);
    return sheet;
}

Sheet
CellsOf(const Report& report)
{
    const Plan& plan = report.record.plan;
    if (!plan.sources || !HasCells(*plan.sources))
    {
        return {0};
    }
    const std::vector<Cell>* cells = &plan.sources->GetCells();
    const auto* predicted = plan.analysis ? &plan.analysis->detail.cells : nullptr;
    Sheet sheet{cells->size()};
    sheet.Add("name", Each(cells, &Cell::name)).Show(Field::NAME, "cell");
    sheet.Add("size", Each(cells, [](const Cell& cell) { return cell.rows.size(); }))
        .Show(Field::SHARE, "sources");
    sheet.Add("weighted_aoi", Each(predicted, &CellRun::weightedAoi)).Show(Field::AGE, "age (s)");
    sheet.Add("base_duty_cycle", Each(predicted, &CellRun::baseDutyCycle))
        .Show(Field::USE, "base duty", InPercent);
    const auto verdict = [&report](size_t c) {
        return report.outcome ? Value(ToString(report.GetVerdictOf(c))) : Value();
    };
    sheet.Add("verdict", verdict)
        .Show(Field::MEASURED, "verdict")
        .OnlyIf(report.outcome.has_value());
    if (report.outcome && !report.GetMeasurement().cells.empty())
    {
        const std::vector<MeasuredCell>* measured = &report.GetMeasurement().cells;
        sheet.Add("start", Each(measured, &MeasuredCell::start));
        sheet.Add("duration", Each(measured, &MeasuredCell::duration));
        sheet.Add("simulated_base_duty_cycle", Each(measured, &MeasuredCell::baseDutyCycle));
        sheet.Add("base_busiest_hour", Each(measured, &MeasuredCell::baseBusiestHour));
    }
    return sheet;
}

Sheet
SummaryOf(const Comparison& comparison)
{
    Sheet sheet;
    sheet.Add("lower_bound", comparison.lowerBound);
    sheet.Add("tight_bound", comparison.tightBound);
    AddScore(sheet, comparison);
    sheet.Add("warnings", comparison.warnings);
    return sheet;
}

Sheet
RowsOf(const Comparison& comparison)
{
    std::vector<const Contender*> kept;
    for (const Contender& contender : comparison.contenders)
    {
        kept.insert(kept.end(), contender.refusal.empty() ? 1 : 0, &contender);
    }
    const auto each = [&](auto figure) {
        return [kept, figure](size_t n) { return std::invoke(figure, *kept[n]); };
    };
    Sheet sheet{kept.size()};
    sheet.Add("scheduler", each(&Contender::scheduler)).Show(Field::NAME, "scheduler");
    sheet.Add("pattern_size", each(&Contender::patternSize)).Show(Field::SHARE, "slots");
    sheet.Add("weighted_aoi", each(&Contender::aoi)).Show(Field::AGE, "age (s)");
    sheet.Add("lower_bound", comparison.lowerBound);
    sheet.Add("excess", each(&Contender::excess));
    const double bound = comparison.tightBound.value_or(comparison.lowerBound);
    sheet.Add("", each([=](const Contender& c) { return c.aoi ? ExcessOver(bound, *c.aoi) : NAN; }))
        .Show(Field::AGE, "above bound", ExcessPercent)
        .OnlyIf(comparison.objective == DesignObjective::MEAN);
    if (comparison.simulated)
    {
        AddMeasuredAge(sheet, "simulated_weighted_aoi", "simulated", each(&Contender::simulated));
        const auto verdict = [](const Contender& c) {
            return c.verdict ? Value(ToString(*c.verdict)) : Value();
        };
        sheet.Add("verdict", each(verdict)).Show(Field::MEASURED, "verdict");
        AddWhyNoInterval(sheet, each(&Contender::simulated));
    }
    for (size_t k = 0; k < comparison.quantiles.size(); ++k)
    {
        const auto quantile = [k](const Contender& c) { return c.highestQuantiles.at(k); };
        sheet.Add("highest_quantile_" + FormatNumber(comparison.quantiles[k]), each(quantile))
            .Show(Field::TAIL, Concat("highest q", comparison.quantiles[k]));
    }
    if (comparison.hasDeadlines)
    {
        AddExceedance(sheet, "highest_exceedance", each(&Contender::highestExceedance))
            .Show(Field::TAIL, "highest exceedance");
    }
    sheet.Add("tight_bound", comparison.tightBound);
    AddScores(sheet, comparison, kept);
    return sheet;
}

Sheet
SummaryOf(const LogResult& log)
{
    const auto age = [&log](size_t) { return log.measurement.weightedAoi; };
    Sheet sheet;
    sheet.Add("kind", std::string("measure"));
    AddMeasuredAge(sheet, "weighted_aoi", "", age);
    AddWhyNoInterval(sheet, age);
    sheet.Add("weighted_peak_aoi", log.measurement.weightedPeakAoi);
    sheet.Add("start", log.measurement.start);
    sheet.Add("duration", log.measurement.duration);
    sheet.Add("from", log.options.from);
    sheet.Add("to", log.options.to);
    sheet.Add("time_unit", UnlessEmpty(log.options.timeUnit));
    sheet.Add("columns", log.options.columns);
    sheet.Add("threshold", log.options.threshold);
    sheet.Add("max_gap", log.options.maxGap);
    sheet.Add("parts", log.parts);
    sheet.Add("rows_without_sample", log.rowsWithoutSample);
    sheet.Add("warnings", log.warnings);
    return sheet;
}

Sheet
RowsOf(const LogResult& log)
{
    const std::vector<MeasuredSource>* measured = &log.measurement.sources;
    const auto age = [=](size_t n) { return (*measured)[n].aoi; };
    Sheet sheet{log.sources.size()};
    sheet.Add("name", Each(&log.sources, &LoggedSource::name)).Show(Field::NAME, "source");
    sheet.Add("weight", [&log](size_t n) { return log.measurement.weights[n]; })
        .Show(Field::SHARE, "weight", Rounded<4>)
        .OnlyIf(!log.options.weights.empty());
    AddMeasuredAge(sheet, "aoi", "age (s)", age);
    AddWhyNoInterval(sheet, age);
    sheet.Add("peak_aoi", Each(measured, &MeasuredSource::peakAoi))
        .Show(Field::MEASURED, "peak (s)");
    sheet.Add("", Each(measured, &MeasuredSource::meanDelay)).Show(Field::MEASURED, "delay (s)");
    sheet.Add("delivered", Each(measured, &MeasuredSource::delivered))
        .Show(Field::MEASURED, "delivered");
    sheet.Add("stale", Each(measured, &MeasuredSource::stale)).Show(Field::MEASURED, "stale");
    sheet.Add("longest_silence", Each(&log.sources, &LoggedSource::longestSilence));
    sheet.Add("silent_for", Each(&log.sources, &LoggedSource::silentFor))
        .Show(Field::MEASURED, "silent for (s)");
    const std::vector<double>& levels = log.options.quantiles;
    for (size_t k = 0; k < levels.size(); ++k)
    {
        AddMeasuredQuantile(sheet, log.measurement, levels[k], k)
            .Show(Field::MEASURED_TAIL, "q" + FormatNumber(levels[k]) + " (s)");
    }
    if (log.options.threshold)
    {
        sheet.Add("exceedance", Each(measured, &MeasuredSource::exceedance))
            .Show(Field::MEASURED_TAIL, Concat("above ", *log.options.threshold, " s"));
    }
    sheet.Add("mean_delay", Each(measured, &MeasuredSource::meanDelay));
    return sheet;
}

} // namespace ns3::aoi::detail
