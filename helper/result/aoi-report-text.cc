// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-text.h"
#include "aoi-plan.h"
#include "aoi-report.h"
#include "aoi-text-table.h"
#include "aoi-use-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::aoi::detail
{

namespace
{

constexpr uint32_t SOURCES_SHOWN = 50;
constexpr size_t SLOTS_SHOWN = 40;

/// The tight bound if there is one, or else the lower bound. The plan must have a table.
double
BestBoundOf(const Plan& plan)
{
    const std::optional<double> tight = TightBoundOf(plan);
    return tight ? *tight : LowerBoundOf(plan);
}

void
WriteSchedule(std::ostream& out, const Plan& plan)
{
    const Pattern& pattern = plan.GetSchedule().pattern;
    out << "sources        " << plan.GetN();
    if (!plan.sources)
    {
        out << " flows\n";
        return;
    }
    const bool hasCells = HasCells(*plan.sources);
    if (hasCells)
    {
        out << " in " << plan.sources->GetCells().size() << " cells";
    }
    if (plan.sources->GetPollTime() > 0)
    {
        out << ", poll time " << plan.sources->GetPollTime() << " s";
    }
    out << "\nscheduler      " << plan.scheduler << "\n";
    if (pattern.empty())
    {
        return;
    }
    const std::vector<double>& pauses = plan.GetSchedule().pauses;
    out << "pattern        " << pattern.size() << " slots" << (pauses.empty() ? "" : " with pauses")
        << (hasCells ? ", over all cells" : "");
    for (size_t k = 0;
         !hasCells && pattern.size() + pauses.size() <= SLOTS_SHOWN && k < pattern.size();
         ++k)
    {
        out << (k == 0 ? ": " : ",") << pattern[k] + 1;
        if (!pauses.empty() && pauses[k] > 0)
        {
            // Print every digit, since a pause that is rounded down breaks the budget.
            out << ",+" << FormatNumber(pauses[k]) << "s";
        }
    }
    out << "\n";
}

void
WriteEnergySummary(std::ostream& out, const Record& record, const Outcome& outcome)
{
    if (!std::all_of(outcome.energy.begin(), outcome.energy.end(), WasBilled))
    {
        out << "energy         not known, as not every cell was simulated\n";
        return;
    }
    double joules = 0;
    double delivered = 0;
    double shortestLife = HUGE_VAL;
    size_t emptied = 0;
    for (size_t n = 0; n < outcome.energy.size(); ++n)
    {
        joules += outcome.energy[n].GetTotal();
        delivered += static_cast<double>(outcome.GetMeasurement(record).sources[n].deliveredInAll) /
                     static_cast<double>(record.replications.size());
        shortestLife =
            std::min(shortestLife, outcome.energy[n].GetBatteryLife().value_or(HUGE_VAL));
        emptied += outcome.energy[n].emptyAt ? 1 : 0;
    }
    out << "energy         " << joules << " J in a run"
        << (delivered > 0 ? Concat(", ", joules / delivered, " J per delivered update") : "")
        << "\n";
    out << "battery life   "
        << (std::isinf(shortestLife) ? "cannot be projected"
                                     : Concat(shortestLife / SECONDS_PER_DAY, " days at the least"))
        << "; " << emptied << " ran out in the run\n";
}

/// Writes the window: the simulated time after the warm-up, over which the ages are measured.
void
WriteWindow(std::ostream& out, const Measurement& measurement)
{
    const auto time = [](double seconds) { return Concat(std::setprecision(12), seconds, " s"); };
    out << "window         " << measurement.duration << " s";
    if (measurement.runs > 1)
    {
        out << " over all runs";
    }
    if (measurement.cells.size() > 1)
    {
        out << " or more in each cell, after a warm-up of up to " << measurement.start << " s\n";
    }
    else if (measurement.runs > 1)
    {
        out << ", of which the first has a warm-up of " << measurement.start << " s\n";
    }
    else
    {
        out << ", from " << time(measurement.start) << " to "
            << time(measurement.start + measurement.duration) << "\n";
    }
}

void
WriteOutcome(std::ostream& out, const Record& record, const Outcome& outcome)
{
    const auto& runs = record.replications;
    out << "simulation     ";
    if (const auto scenario = record.setup.scenario)
    {
        out << (scenario == Scenario::UPLINK ? "uplink, " : "downlink, ")
            << outcome.GetMeasurement(record).transmissions << " transmissions, ";
    }
    else
    {
        out << outcome.GetMeasurement(record).duration << " s, ";
    }
    out << (runs.size() == 1 ? Concat("RngRun ", runs.front().rngRun)
                             : Concat(runs.size(), " runs"))
        << (outcome.partial ? " (PARTIAL: not all that was asked for)\n" : "\n");
    WriteWindow(out, outcome.GetMeasurement(record));
    if (!outcome.energy.empty())
    {
        WriteEnergySummary(out, record, outcome);
    }
    Validation validation = outcome.validation;
    validation.message = Printable(validation.message);
    if (record.plan.analysis)
    {
        validation.lowerBound = BestBoundOf(record.plan);
        validation.excess = ExcessOver(validation.lowerBound, validation.analytic);
        out << validation;
        return;
    }
    const auto& age = outcome.GetMeasurement(record).weightedAoi;
    out << "simulated age  " << (age ? Concat(*age) : "none: a source never delivered") << "\n";
    if (record.plan.sources)
    {
        out << "lower bound    " << BestBoundOf(record.plan) << " s  (for cyclic patterns only)\n";
    }
    out << "verdict        " << ToString(validation.verdict) << ": " << validation.message << "\n";
}

/// Writes the highest predicted quantiles and exceedance, and why any of them is absent.
void
WriteTails(std::ostream& out, const Report& report)
{
    const Tails& tails = report.tails;
    const auto of = [&](uint32_t n) {
        return "  (analytic; the highest, of source " + Printable(report.record.plan.NameOf(n)) +
               ")\n";
    };
    const std::vector<double>& levels = report.record.setup.quantiles;
    for (size_t k = 0; k < levels.size(); ++k)
    {
        if (const auto n = FindOldest(tails, k))
        {
            out << "quantile       " << Entry(tails.sources[*n].quantiles[k]) << " s at "
                << levels[k] << of(*n);
        }
    }
    if (const auto n = FindLatest(tails))
    {
        out << "exceedance     " << Entry(tails.sources[*n].exceedance) << of(*n);
    }
    if (!tails.withheld.empty())
    {
        out << "distribution   " << Printable(tails.withheld) << "\n";
    }
}

/// The heading and the value of each column, for one source.
std::pair<Row, Row>
SourceColumns(const Report& report, uint32_t n)
{
    Row headings;
    Row cells;
    const auto add = [&](std::string heading, std::string cell) {
        headings.push_back(std::move(heading));
        cells.push_back(std::move(cell));
    };
    const Plan& plan = report.record.plan;
    add("source", Printable(plan.NameOf(n)));
    if (plan.sources && HasCells(*plan.sources))
    {
        add("cell", Printable((*plan.sources)[n].cell));
    }
    add("weight", Concat(std::setprecision(4), plan.GetWeights()[n]));
    if (plan.analysis)
    {
        const SourceAge& source = plan.analysis->sources[n];
        const bool cyclic = source.appearances > 0;
        const auto& chances =
            plan.HasSchedule() ? plan.GetSchedule().probabilities : *plan.GetAttemptChances();
        add(cyclic ? "slots" : "chance", cyclic ? Concat(source.appearances) : Concat(chances[n]));
        add("age (s)", Concat(source.aoi));
        add("peak (s)", std::isnan(source.peakAoi) ? "-" : Concat(source.peakAoi));
        if (ShowsDutyCycles(plan))
        {
            add("duty", DutyEntry(source.dutyCycle));
        }
        if (plan.sources->GetBudget().power)
        {
            add("life (d)",
                source.batteryLife ? Concat(*source.batteryLife / SECONDS_PER_DAY) : "-");
        }
    }
    const Setup& setup = report.record.setup;
    const std::vector<SourceTail>& tails = report.tails.sources;
    for (size_t k = 0; !tails.empty() && k < setup.quantiles.size(); ++k)
    {
        add(Concat("q", setup.quantiles[k]), Entry(tails[n].quantiles[k]));
    }
    if (!tails.empty() && report.tails.hasDeadlines)
    {
        add("exceedance", Entry(tails[n].exceedance));
    }
    if (!report.outcome)
    {
        return {headings, cells};
    }
    const MeasuredSource& source = report.GetMeasurement().sources[n];
    headings.insert(headings.end(), {"simulated", "+/-"});
    AddEstimate(cells, source.aoi);
    add("sim. peak", Entry(source.peakAoi));
    add("delivered", Concat(source.delivered));
    // An interrupted run of several cells has counted attempts in only some of them.
    const std::vector<MeasuredSource>& all = report.GetMeasurement().sources;
    if (std::any_of(all.begin(), all.end(), [](const auto& other) {
            return other.attempts.has_value();
        }))
    {
        add("attempts", source.attempts ? Concat(*source.attempts) : "-");
    }
    for (size_t k = 0; k < setup.quantiles.size(); ++k)
    {
        add(Concat("sim. q", setup.quantiles[k]),
            k < source.quantiles.size() ? Concat(source.quantiles[k]) : "-");
    }
    if (report.tails.hasDeadlines)
    {
        add("sim. exceedance", Entry(source.exceedance));
    }
    if (!report.outcome->energy.empty())
    {
        const EnergyUse& use = report.outcome->energy[n];
        add("joules", WasBilled(use) ? Concat(use.GetTotal()) : "-");
    }
    return {headings, cells};
}

} // namespace

void
WriteText(std::ostream& out, const Report& report)
{
    const Plan& plan = report.record.plan;
    WriteSchedule(out, plan);
    if (report.outcome)
    {
        WriteOutcome(out, report.record, *report.outcome);
    }
    else
    {
        out << "analytic age   " << plan.analysis->weightedAoi << " s\n";
        const double peak = plan.analysis->weightedPeakAoi;
        out << "peak age       "
            << (std::isnan(peak) ? "has no analysis where sources sample on their own"
                                 : Concat(peak, " s"))
            << "\n";
        const double bound = BestBoundOf(plan);
        const double excess = ExcessOver(bound, plan.analysis->weightedAoi);
        out << "lower bound    " << bound << " s  ("
            << (excess < -1e-9 ? BOUND_DOES_NOT_BIND
                               : "the design is " + ExcessPercent(excess) + " above it")
            << ")\n";
    }
    WriteUse(out, report);
    WriteTails(out, report);
    WriteCells(out, report);
    if (plan.GetN() > SOURCES_SHOWN)
    {
        out << "\n--format=csv or --format=json lists every source.\n";
        return;
    }
    std::vector<Row> rows{SourceColumns(report, 0).first};
    std::vector<std::optional<Estimate>> estimates;
    for (uint32_t n = 0; n < plan.GetN(); ++n)
    {
        rows.push_back(SourceColumns(report, n).second);
        estimates.push_back(report.outcome ? report.GetMeasurement().sources[n].aoi : std::nullopt);
    }
    WriteTable(out, rows);
    ExplainMissingIntervals(out, estimates);
}

} // namespace ns3::aoi::detail
