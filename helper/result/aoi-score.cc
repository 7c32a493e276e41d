// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-score.h"

#include "../../model/scheduler/analysis/bounds/aoi-deadline-load.h"
#include "../../model/scheduler/design/deadlines/aoi-lateness.h"

#include "ns3/aoi-deadline-channels.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-objectives.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <tuple>

namespace ns3::aoi::detail
{

namespace
{

/// The plan's table with the deadlines that are in use, which may come from a threshold.
SourceTable
WithDeadlinesInUse(const SourceTable& sources, const Tails& tails)
{
    std::vector<Source> rows = sources.GetSources();
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].deadline = tails.deadlines[n];
    }
    return sources.WithSources(std::move(rows)).WithChannels(sources.GetChannels());
}

/// Judges random access or an age-aware policy. The proofs that deadlines are impossible hold only
/// for schedules, so they are not used.
DeadlineAssessment
AssessWithoutSchedule(const Plan& plan, const SourceTable& sources)
{
    DeadlineAssessment assessment;
    assessment.explanation = WhyNoAnalysis(plan) + ", so no deadline is proven";
    if (plan.analysis)
    {
        const PgawView view = ViewAsPgaw(sources, AlohaWith(sources, *plan.GetAttemptChances()));
        assessment = AssessDeadlines(view.sources, view.schedule);
        assessment.explanation = assessment.late.empty() ? plan.scheduler + " meets every deadline"
                                                         : Concat(plan.scheduler,
                                                                  " is not proven to meet ",
                                                                  assessment.late.size(),
                                                                  " of the deadlines");
        assessment.costliest.clear();
    }
    const DeadlineLoad load(sources);
    assessment.load = load.load;
    assessment.shares = load.shares;
    assessment.answer =
        plan.analysis && assessment.late.empty() ? DeadlineAnswer::MET : DeadlineAnswer::NOT_FOUND;
    return assessment;
}

/// Whether a verdict says that the analysis does not describe the run.
bool
Refutes(std::optional<Verdict> verdict)
{
    return verdict == Verdict::DISAGREE || verdict == Verdict::OUTSIDE_MODEL;
}

bool
RunDiffers(const Report& report)
{
    return report.outcome && Refutes(report.outcome->validation.verdict);
}

bool
IsLateInRuns(const Report& report, uint32_t n)
{
    // A source that never delivered has no exceedance, and was late whenever it was present.
    const MeasuredSource& measured = report.GetMeasurement().sources[n];
    const double share = measured.exceedance.value_or(measured.presence > 0 ? 1 : 0);
    return report.tails.deadlines[n] > 0 &&
           share > ToleranceOf(report.record.plan.sources.value()[n]);
}

/// Says why the analysis proves no deadline of this result; empty if it can.
std::string
WhyNoProof(const Report& report)
{
    const Plan& plan = report.record.plan;
    std::vector<std::string> reasons;
    if (RunDiffers(report))
    {
        reasons.push_back(Concat("the run differs from the analysis (",
                                 ToString(report.outcome.value().validation.verdict),
                                 ") and missed ",
                                 CountLateInRuns(report),
                                 " of the deadlines"));
    }
    if (!DescribeBreach(plan.sources.value(), plan.analysis.value()).empty())
    {
        reasons.emplace_back("the budget is broken");
    }
    return boost::join(reasons, ", and ");
}

/// Takes back all that an assessment has proven of its schedule, and adds the reason.
void
WithdrawProof(DeadlineAssessment& assessment, const SourceTable& sources, const std::string& reason)
{
    if (assessment.answer == DeadlineAnswer::MET)
    {
        assessment.answer = DeadlineAnswer::NOT_FOUND;
        assessment.explanation = "the table's analysis meets every deadline, but " + reason;
    }
    else
    {
        assessment.explanation += "; also, " + reason;
    }
    assessment.stretch.reset();
    assessment.late.clear();
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        assessment.late.insert(assessment.late.end(), sources[n].deadline > 0 ? 1 : 0, n);
    }
}

} // namespace

std::optional<double>
AnalyticScore(const Record& record)
{
    const std::optional<Analysis>& analysis = record.plan.analysis;
    return analysis ? std::optional(ObjectiveValue(record.setup.objective, *analysis))
                    : std::nullopt;
}

std::optional<double>
SimulatedScore(const Report& report)
{
    if (!report.outcome || !report.GetMeasurement().weightedAoi)
    {
        return std::nullopt;
    }
    const Measurement& measurement = report.GetMeasurement();
    const DesignObjective objective = report.record.setup.objective;
    if (objective != DesignObjective::MAX)
    {
        return objective == DesignObjective::PEAK ? measurement.weightedPeakAoi
                                                  : measurement.weightedAoi->mean;
    }
    double highest = 0;
    for (size_t n = 0; n < measurement.sources.size(); ++n)
    {
        const std::optional<Estimate>& age = measurement.sources[n].aoi;
        highest = std::max(highest, age ? measurement.weights[n] * age->mean : 0);
    }
    return highest;
}

double
BoundOfScore(const Record& record)
{
    const Plan& plan = record.plan;
    const DesignObjective objective = record.setup.objective;
    if (objective == DesignObjective::PEAK || objective == DesignObjective::MAX)
    {
        return ObjectiveBound(objective, plan.sources.value(), plan.GetSchedule());
    }
    const std::optional<double> tight = TightBoundOf(plan);
    return tight ? *tight : LowerBoundOf(plan);
}

const char*
NounOf(DesignObjective objective)
{
    return objective == DesignObjective::PEAK  ? "weighted peak age"
           : objective == DesignObjective::MAX ? "highest product of weight and age"
                                               : "weighted age";
}

bool
MustMeetDeadlines(const Record& record, const Tails& tails)
{
    for (uint32_t n = 0; record.plan.sources && n < record.plan.GetN(); ++n)
    {
        if (tails.deadlines[n] > 0 && (*record.plan.sources)[n].tolerance)
        {
            return true;
        }
    }
    return record.setup.objective == DesignObjective::DEADLINE;
}

std::optional<DeadlineAssessment>
AssessPlan(const Report& report)
{
    const Plan& plan = report.record.plan;
    const Tails& tails = report.tails;
    if (!plan.sources || *std::max_element(tails.deadlines.begin(), tails.deadlines.end()) == 0)
    {
        return std::nullopt;
    }
    const SourceTable sources = WithDeadlinesInUse(*plan.sources, tails);
    DeadlineAssessment assessment = plan.HasSchedule() && plan.analysis
                                        ? AssessDeadlines(sources, plan.GetSchedule())
                                        : AssessWithoutSchedule(plan, sources);
    if (const std::string reason = plan.analysis ? WhyNoProof(report) : ""; !reason.empty())
    {
        const bool wasMet = assessment.answer == DeadlineAnswer::MET;
        WithdrawProof(assessment, sources, reason);
        // The budget may rule out every schedule, which AssessDeadlines() has not asked yet.
        const std::string proof = wasMet && plan.HasSchedule() ? ProveImpossible(sources) : "";
        if (!proof.empty())
        {
            assessment.answer = DeadlineAnswer::IMPOSSIBLE;
            assessment.explanation += "; no schedule meets the deadlines: " + proof;
        }
    }
    return assessment;
}

std::optional<bool>
MeetsDeadline(const Report& report, uint32_t source)
{
    const Plan& plan = report.record.plan;
    if (!plan.analysis)
    {
        return std::nullopt;
    }
    const std::vector<uint32_t>& late = report.deadlines.value().late;
    if (!std::binary_search(late.begin(), late.end(), source))
    {
        return true;
    }
    const Source& row = plan.sources.value()[source];
    const std::vector<SourceTail>& tails = report.tails.sources;
    // The default exceedance has an error of 1, and so proves nothing.
    const AgeExceedance exceedance =
        tails.empty() ? AgeExceedance() : tails[source].exceedance.value_or(AgeExceedance());
    const bool isMissed = RunDiffers(report)
                              ? IsLateInRuns(report, source)
                              : (ToleranceOf(row) == 0 && !CanBeCertain(row)) ||
                                    exceedance.probability - exceedance.error > ToleranceOf(row);
    return isMissed ? std::optional(false) : std::nullopt;
}

const char*
NameOf(DeadlineAnswer answer)
{
    return answer == DeadlineAnswer::MET          ? "met"
           : answer == DeadlineAnswer::IMPOSSIBLE ? "impossible"
                                                  : "not found";
}

const char*
SayIfMet(std::optional<bool> isMet)
{
    return !isMet ? "unproven" : *isMet ? "yes" : "no";
}

size_t
CountLateInRuns(const Report& report)
{
    size_t late = 0;
    for (uint32_t n = 0; n < report.GetMeasurement().sources.size(); ++n)
    {
        late += IsLateInRuns(report, n) ? 1 : 0;
    }
    return late;
}

std::optional<ChannelCount>
CountChannels(const Record& record)
{
    const std::optional<SourceTable>& sources = record.plan.sources;
    if (!sources || record.setup.objective != DesignObjective::DEADLINE)
    {
        return std::nullopt;
    }
    return ChannelCount{std::max(1U, sources->GetChannels()), ChannelFloor(*sources)};
}

void
RankContenders(Comparison& comparison)
{
    const bool hasToMeet = comparison.objective == DesignObjective::DEADLINE;
    const auto rankOf = [&](const Contender& contender) {
        // Without an analysis that describes it, the run counts, but it ranks below a proof.
        const bool isDescribed = contender.aoi && !Refutes(contender.verdict);
        const std::optional<DeadlineAssessment>& deadlines = contender.deadlines;
        const size_t late = !hasToMeet || !deadlines ? 0
                            : isDescribed            ? deadlines->late.size()
                                                     : contender.simulatedLate.value_or(SIZE_MAX);
        return std::tuple(!contender.refusal.empty(),
                          late > 0,
                          hasToMeet && !isDescribed,
                          late > 0 ? deadlines->stretch.value_or(HUGE_VAL) : 0,
                          late,
                          contender.objectiveValue.value_or(
                              contender.simulatedObjectiveValue.value_or(HUGE_VAL)));
    };
    std::stable_sort(comparison.contenders.begin(),
                     comparison.contenders.end(),
                     [&](const Contender& a, const Contender& b) { return rankOf(a) < rankOf(b); });
}

} // namespace ns3::aoi::detail
