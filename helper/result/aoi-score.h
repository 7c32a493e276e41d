// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCORE_H
#define AOI_SCORE_H

// How a result does by its objective, and against its deadlines.

#include "aoi-report.h"

namespace ns3::aoi::detail
{

/// The objective's analytic value in seconds, if there is an analysis.
std::optional<double> AnalyticScore(const Record& record);

/// The objective's measured value in seconds, if every source has delivered in a run.
std::optional<double> SimulatedScore(const Report& report);

/// The highest lower bound that is known for the objective. The plan must have a table.
double BoundOfScore(const Record& record);

/// What the objective's value is, as a noun.
const char* NounOf(DesignObjective objective);

/// Whether deadlines are to be met, as the objective or a tolerance says. Without either, a
/// deadline only asks for the exceedance.
bool MustMeetDeadlines(const Record& record, const Tails& tails);

/// Judges the plan against the deadlines. There is no assessment without a table and a deadline.
/// No deadline is proven without an analysis, over the budget, or if the run differs.
std::optional<DeadlineAssessment> AssessPlan(const Report& report);

/// Whether a source meets its deadline; absent if neither that nor a miss is shown. Where the run
/// differs from the analysis, only the run can show a miss. The report must have deadlines.
std::optional<bool> MeetsDeadline(const Report& report, uint32_t source);

/// The name of an answer in text and in files.
const char* NameOf(DeadlineAnswer answer);

/// The word for a value of MeetsDeadline().
const char* SayIfMet(std::optional<bool> isMet);

/// How many sources were above their deadlines for more than their tolerance in the runs.
size_t CountLateInRuns(const Report& report);

/// The channels of each base station, and the floor on them, if deadlines are the objective.
std::optional<ChannelCount> CountChannels(const Record& record);

/// Sorts the schedulers from the best to the worst by the comparison's objective.
void RankContenders(Comparison& comparison);

} // namespace ns3::aoi::detail

#endif // AOI_SCORE_H
