// SPDX-License-Identifier: GPL-2.0-only

// Writes a result, a comparison or the ages of a log as text for people.

#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../../model/scheduler/aoi-monitor.h"
#include "../files/aoi-text.h"
#include "aoi-fields.h"
#include "aoi-score-output.h"
#include "aoi-score.h"
#include "aoi-text-table.h"
#include "aoi-use-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

constexpr size_t ROWS_SHOWN = 50;
constexpr size_t LOG_ROWS_SHOWN = 20;
constexpr size_t SLOTS_SHOWN = 40;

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
    if (plan.sources->GetAccess() == Access::TIMED)
    {
        out << ", timed access with a guard time of " << plan.sources->GetPollTime() << " s";
    }
    else if (const auto [shortest, longest] = RangeOfPollTimes(*plan.sources); longest > 0)
    {
        out << ", poll time " << shortest << (shortest < longest ? Concat(" to ", longest) : "")
            << " s";
    }
    if (const auto& rows = plan.sources->GetSources();
        std::any_of(rows.begin(), rows.end(), IsMonitored))
    {
        out << ", with ages at a remote monitor";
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
WriteEnergySummary(std::ostream& out, const Report& report)
{
    const Outcome& outcome = report.outcome.value();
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
        delivered += report.GetDeliveredPerRun(n);
        shortestLife =
            std::min(shortestLife, outcome.energy[n].GetBatteryLife().value_or(HUGE_VAL));
        emptied += outcome.energy[n].emptyAt ? 1 : 0;
    }
    out << "energy         " << joules << " J in a run"
        << (delivered > 0 ? Concat(", ", joules / delivered, " J per delivered update") : "")
        << "\n";
    out << "battery life   "
        << (std::isinf(shortestLife) ? "cannot be projected"
                                     : InDays(shortestLife) + " days at the least")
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
    if (measurement.cells.size() > 1 && !HasAbsences(measurement))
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
WriteOutcome(std::ostream& out, const Report& report)
{
    const Record& record = report.record;
    const Outcome& outcome = report.outcome.value();
    const auto& runs = record.replications;
    out << "simulation     ";
    if (const auto scenario = record.setup.scenario)
    {
        out << (scenario == Scenario::UPLINK ? "uplink, " : "downlink, ")
            << report.GetMeasurement().transmissions << " transmissions, ";
    }
    else
    {
        out << report.GetMeasurement().duration << " s, ";
    }
    out << (runs.size() == 1 ? Concat("RngRun ", runs.front().rngRun)
                             : Concat(runs.size(), " runs"))
        << (outcome.partial ? " (PARTIAL: not all that was asked for)\n" : "\n");
    WriteWindow(out, report.GetMeasurement());
    if (!outcome.energy.empty())
    {
        WriteEnergySummary(out, report);
    }
    Validation validation = outcome.validation;
    validation.message = Printable(validation.message);
    if (record.plan.analysis && record.setup.objective == DesignObjective::MEAN)
    {
        validation.lowerBound = BoundOfScore(record);
        validation.excess = ExcessOver(validation.lowerBound, validation.analytic);
        out << validation;
        return;
    }
    if (record.plan.analysis)
    {
        out << "analytic age   " << validation.analytic << " s\n";
    }
    const auto& age = report.GetMeasurement().weightedAoi;
    out << "simulated age  " << (age ? Concat(*age) : "none: a source never delivered") << "\n";
    if (record.plan.sources)
    {
        WriteScore(out, report);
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

} // namespace

void
WriteText(std::ostream& out, const Report& report)
{
    const Plan& plan = report.record.plan;
    WriteSchedule(out, plan);
    if (report.outcome)
    {
        WriteOutcome(out, report);
    }
    else
    {
        out << "analytic age   " << plan.analysis->weightedAoi << " s\n";
        const double peak = plan.analysis->weightedPeakAoi;
        out << "peak age       "
            << (std::isnan(peak) ? "has no analysis where sources sample on their own"
                                 : Concat(peak, " s"))
            << "\n";
        WriteScore(out, report);
    }
    WriteDeadlines(out, report);
    WriteUse(out, report);
    WriteTails(out, report);
    if (const Sheet cells = CellsOf(report);
        plan.analysis && cells.rows > 1 && cells.rows <= ROWS_SHOWN)
    {
        WriteTable(out, cells);
    }
    if (plan.GetN() > ROWS_SHOWN)
    {
        out << "\n--format=csv or --format=json lists every source.\n";
        return;
    }
    WriteTable(out, RowsOf(report));
}

void
WriteText(std::ostream& out, const Comparison& comparison)
{
    WriteScore(out, comparison);
    WriteTable(out, RowsOf(comparison));
}

void
WriteText(std::ostream& out, const LogResult& log)
{
    const Measurement& measurement = log.measurement;
    out << Concat("sources        ",
                  log.sources.size(),
                  log.options.weights.empty() ? ", of equal weight\n" : "\n")
        << Concat("window         ", measurement.duration, " s")
        << (log.parts > 1 ? Concat(" in ", log.parts, " parts") : "") << ", from "
        << log.options.from << " to " << log.options.to << "\nweighted age   "
        << Entry(measurement.weightedAoi) << "\nweighted peak  "
        << Entry(measurement.weightedPeakAoi) << (measurement.weightedPeakAoi ? " s\n" : "\n");
    WriteTable(out, RowsOf(log), ChooseLogRows(measurement));
    if (log.sources.size() > LOG_ROWS_SHOWN)
    {
        out << "these are the " << LOG_ROWS_SHOWN << " oldest; --format=csv gives every source\n";
    }
}

} // namespace ns3::aoi::detail
