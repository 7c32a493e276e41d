// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-score-output.h"

#include "../files/aoi-text.h"
#include "aoi-score.h"
#include "aoi-text-table.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// Files have no infinite numbers, so such a load or stretch is absent there.
Value
IfFinite(const std::optional<double>& value)
{
    return value && std::isfinite(*value) ? Value(*value) : Value();
}

/// Shows a stretch. One above 1 is rounded up, so that it never looks met.
std::string
ShowStretch(const std::optional<double>& stretch)
{
    return !stretch               ? "not known"
           : std::isinf(*stretch) ? "infinite"
                                  : Rounded<4>(*stretch > 1 ? std::max(*stretch, 1.001) : *stretch);
}

/// Names the sources that take most of the busiest channel's time; empty if there are none.
std::string
NameCostliest(const DeadlineAssessment& deadlines, const Plan& plan)
{
    std::vector<std::string> names;
    for (const uint32_t n : deadlines.costliest)
    {
        const double share = deadlines.shares[n];
        names.push_back(plan.NameOf(n) + (std::isinf(share) ? "" : " (" + InPercent(share) + ")"));
    }
    return names.empty() ? "" : "; the highest loads are those of " + Join(names);
}

void
AddChannels(Sheet& summary, const std::optional<ChannelCount>& channels)
{
    if (channels)
    {
        summary.Add("channels", channels->used);
        summary.Add("channel_floor", channels->floor);
    }
}

void
WriteChannels(std::ostream& out, const std::optional<ChannelCount>& channels)
{
    if (channels)
    {
        out << "channels       " << channels->used << " for each base station; "
            << (channels->floor ? Concat("the load needs at least ", *channels->floor)
                                : "no number is enough")
            << "\n";
    }
}

const char*
ScopeOfBound(DesignObjective objective)
{
    return objective == DesignObjective::MEAN       ? ""
           : objective == DesignObjective::DEADLINE ? " without the deadlines"
                                                    : " for this objective";
}

void
AddDeadlines(Sheet& summary, const Report& report, const DeadlineAssessment& deadlines)
{
    const Plan& plan = report.record.plan;
    const bool isMet = deadlines.answer == DeadlineAnswer::MET;
    summary.Add("deadline_load", IfFinite(deadlines.load));
    summary.Add("deadlines_met", plan.analysis ? Value(isMet) : Value());
    summary.Add("deadline_stretch", IfFinite(deadlines.stretch));
    summary.Add("deadline_answer", std::string(NameOf(deadlines.answer)));
    summary.Add("deadline_message",
                deadlines.explanation + (isMet ? "" : NameCostliest(deadlines, plan)));
    Value::Numbers costliest;
    for (const uint32_t n : deadlines.costliest)
    {
        costliest.push_back(n + 1);
    }
    summary.Add("costliest_rows", costliest);
    summary.Add("late_sources", plan.analysis ? Value(deadlines.late.size()) : Value());
    if (report.outcome)
    {
        summary.Add("simulated_late_sources", CountLateInRuns(report));
    }
}

} // namespace

void
AddScore(Sheet& summary, const Report& report)
{
    const Record& record = report.record;
    const DesignObjective objective = record.setup.objective;
    summary.Add("objective", std::string(NameOf(objective)));
    summary.Add("objective_value", AnalyticScore(record));
    // The tight bound takes time, so it is not computed again.
    const Value tight = summary.Get("tight_bound");
    summary.Add("objective_bound",
                objective != DesignObjective::MEAN ? Value(BoundOfScore(record))
                : tight.IsAbsent()                 ? summary.Get("lower_bound")
                                                   : tight);
    if (report.outcome)
    {
        summary.Add("simulated_objective_value", SimulatedScore(report));
    }
    // Text leaves out deadlines that need not be met, so they are judged only here.
    if (const auto deadlines = report.deadlines ? report.deadlines : AssessPlan(report))
    {
        AddDeadlines(summary, report, *deadlines);
    }
    AddChannels(summary, CountChannels(record));
}

void
AddScore(Sheet& summary, const Comparison& comparison)
{
    summary.Add("objective", std::string(NameOf(comparison.objective)));
    summary.Add("objective_bound", comparison.objectiveBound);
    AddChannels(summary, comparison.channels);
}

void
AddTolerances(Sheet& rows, const Report& report)
{
    if (!report.deadlines)
    {
        return;
    }
    const Plan& plan = report.record.plan;
    const auto ifDue = [&report](auto figure) {
        return [&report, figure](size_t n) {
            return report.tails.deadlines[n] > 0 ? Value(figure(n)) : Value();
        };
    };
    const auto tolerance = [&plan](size_t n) {
        return plan.sources.value()[n].tolerance.value_or(0);
    };
    const auto isMet = [&report](size_t n) { return MeetsDeadline(report, n); };
    const auto inWords = [isMet](size_t n) { return std::string(SayIfMet(isMet(n))); };
    rows.Add("tolerance", ifDue(tolerance)).Show(Field::TAIL, "tolerance");
    rows.Add("deadline_met", ifDue(isMet));
    rows.Add("", ifDue(inWords)).Show(Field::TAIL, "met").OnlyIf(plan.analysis.has_value());
}

void
AddScores(Sheet& rows, const Comparison& comparison, const std::vector<const Contender*>& kept)
{
    const auto each = [&](auto figure) {
        return [kept, figure](size_t n) { return Value(std::invoke(figure, *kept[n])); };
    };
    const DesignObjective objective = comparison.objective;
    const bool isOwnFigure =
        objective == DesignObjective::PEAK || objective == DesignObjective::MAX;
    const std::string name = NameOf(objective);
    rows.Add("objective_value", each(&Contender::objectiveValue))
        .Show(Field::AGE, name + " (s)")
        .OnlyIf(isOwnFigure);
    const auto excess = [bound = comparison.objectiveBound](const Contender& contender) {
        return contender.objectiveValue ? ExcessOver(bound, *contender.objectiveValue) : NAN;
    };
    rows.Add("", each(excess)).Show(Field::AGE, "above bound", ExcessPercent).OnlyIf(isOwnFigure);
    if (comparison.simulated)
    {
        rows.Add("simulated_objective_value", each(&Contender::simulatedObjectiveValue))
            .Show(Field::MEASURED, "sim. " + name)
            .OnlyIf(isOwnFigure);
    }
    if (kept.empty() || !kept.front()->deadlines)
    {
        return;
    }
    const auto ifExact = [&](auto figure) {
        return each([figure](const Contender& contender) {
            return contender.aoi ? Value(figure(contender.deadlines.value())) : Value();
        });
    };
    using Deadlines = const DeadlineAssessment&;
    rows.Add("deadline_load",
             each([](const Contender& c) { return IfFinite(c.deadlines.value().load); }));
    rows.Add("deadlines_met", ifExact([](Deadlines d) { return d.late.empty(); }))
        .Show(Field::AGE, "deadlines met");
    rows.Add("deadline_stretch", ifExact([](Deadlines d) { return IfFinite(d.stretch); }));
    rows.Add("", ifExact([](Deadlines d) { return ShowStretch(d.stretch); }))
        .Show(Field::AGE, "stretch");
    rows.Add("late_sources", ifExact([](Deadlines d) { return d.late.size(); }))
        .Show(Field::AGE, "late");
    if (comparison.simulated)
    {
        rows.Add("simulated_late_sources", each(&Contender::simulatedLate))
            .Show(Field::MEASURED, "sim. late");
    }
}

void
WriteScore(std::ostream& out, const Report& report)
{
    const DesignObjective objective = report.record.setup.objective;
    const std::optional<double> analytic = AnalyticScore(report.record);
    if (objective != DesignObjective::MEAN)
    {
        const std::optional<double> simulated = SimulatedScore(report);
        out << "objective      " << NameOf(objective) << ": the " << NounOf(objective) << " is "
            << (analytic    ? Concat(*analytic, " s")
                : simulated ? ""
                            : "not known")
            << (analytic && simulated ? ", and " : "")
            << (simulated ? Concat(*simulated, " s in the run") : "") << "\n";
    }
    const double bound = BoundOfScore(report.record);
    const double excess = ExcessOver(bound, analytic.value_or(bound));
    out << "lower bound    " << bound << " s" << ScopeOfBound(objective) << "  ("
        << (!analytic        ? "for cyclic patterns only"
            : excess < -1e-9 ? BOUND_DOES_NOT_BIND
                             : "the design is " + ExcessPercent(excess) + " above it")
        << (!analytic && report.outcome && HasAbsences(report.GetMeasurement())
                ? ", with every source present"
                : "")
        << ")\n";
}

void
WriteScore(std::ostream& out, const Comparison& comparison)
{
    const DesignObjective objective = comparison.objective;
    if (objective == DesignObjective::MEAN)
    {
        out << "lower bound    " << comparison.tightBound.value_or(comparison.lowerBound) << " s\n";
        return;
    }
    out << "objective      " << NameOf(objective) << ": the rows are ranked by "
        << (objective == DesignObjective::DEADLINE ? "the deadlines, and then by " : "") << "the "
        << NounOf(objective) << "\nlower bound    " << comparison.objectiveBound << " s"
        << ScopeOfBound(objective) << "\n";
    WriteChannels(out, comparison.channels);
}

void
WriteDeadlines(std::ostream& out, const Report& report)
{
    if (!report.deadlines)
    {
        return;
    }
    const DeadlineAssessment& deadlines = *report.deadlines;
    const Plan& plan = report.record.plan;
    out << "deadlines      " << NameOf(deadlines.answer) << ": "
        << Printable(deadlines.explanation);
    if (!plan.analysis && report.outcome)
    {
        out << "; deadlines missed in the run: " << CountLateInRuns(report);
    }
    out << "\nload           "
        << (std::isinf(deadlines.load) ? "infinite" : InPercent(deadlines.load))
        << (plan.sources.value().GetCells().size() > 1 ? " on the busiest channel" : "")
        << Printable(NameCostliest(deadlines, plan)) << "\nstretch        "
        << ShowStretch(deadlines.stretch) << "\n";
    WriteChannels(out, CountChannels(report.record));
}

} // namespace ns3::aoi::detail
