// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PLAN_H
#define AOI_PLAN_H

#include "../../model/scheduler/design/aoi-random-access.h"
#include "aoi-record.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// Runs the scheduler, or names an age-aware policy, and analyses what can be analysed.
Plan MakePlan(const SourceTable& sources, const StudyOptions& options);

/// Says what the scheduler left out of the table, which budget a given pattern breaks, and what
/// pauses would gain.
void WarnOfPlan(const Plan& plan, const StudyOptions& options);

/// The table with its channels changed to suit the options' scheduler.
SourceTable SplitForScheduler(const SourceTable& split, const StudyOptions& options);

/// Whether a scheduler shares out the slots otherwise than best, so that its split differs much.
bool WantsOwnSplit(const std::string& scheduler);

/// The analysis, unless the schedule is empty or no method covers it with this table.
std::optional<Analysis> AnalyzeIfCovered(const SourceTable& sources, const Schedule& schedule);

/// When the nodes send, if the plan is one of random access.
std::optional<AccessPlan> AccessOf(const Plan& plan);

/// Gives a plan of slotted ALOHA these chances, and its analysis unless losses are bursty.
void SetAttempts(Plan& plan, std::vector<double> chances);

/// TightBound(), if that binds the plan.
std::optional<double> TightBoundOf(const Plan& plan);

/// As Analysis::lowerBound, also for a plan that has a table but no analysis.
double LowerBoundOf(const Plan& plan);

/// For a plan that has none.
std::string WhyNoAnalysis(const Plan& plan);

/// A user's own schedule, analysed.
Plan MakeGivenPlan(const SourceTable& sources, Schedule schedule);

/// A new policy that follows the plan.
Ptr<PollingPolicy> MakePolicy(const Plan& plan);

/// The plan that a policy follows. One with no schedule goes by its name, or else its type's.
Plan PlanOfPolicy(const SourceTable& sources, const Ptr<PollingPolicy>& policy);

} // namespace ns3::aoi::detail

#endif // AOI_PLAN_H
