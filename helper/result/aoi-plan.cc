// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-plan.h"

#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/analysis/bounds/aoi-budget.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-tight-bound.h"

namespace ns3::aoi::detail
{

const Schedule&
Plan::GetSchedule() const
{
    static const Schedule none;
    return Is<Cyclic>() ? As<Cyclic>()->schedule : Is<Drawn>() ? As<Drawn>()->schedule : none;
}

const std::vector<double>*
Plan::GetAttemptChances() const
{
    const auto* random = As<RandomAccess>();
    return random != nullptr && random->isExact ? &random->access.chances : nullptr;
}

Plan
PlanOfSchedule(std::string scheduler, const SourceTable& sources, Schedule schedule)
{
    if (IsEmpty(schedule))
    {
        Fail("the pattern is empty");
    }
    if (schedule.probabilities.empty())
    {
        return {std::move(scheduler), sources, Plan::Cyclic{std::move(schedule)}};
    }
    return {std::move(scheduler), sources, Plan::Drawn{std::move(schedule)}};
}

Plan
PlanWithoutSchedule(const Strategy& strategy, const SourceTable& sources)
{
    if (const auto* random = strategy.As<Strategy::RandomAccess>())
    {
        return {strategy.name,
                sources,
                Plan::RandomAccess{random->design(sources), random->isExact}};
    }
    if (HasLimits(sources))
    {
        Fail(strategy.name, " never pauses, so it cannot keep a duty cycle or a battery life");
    }
    return {strategy.name, sources, Plan::Feedback{}};
}

Plan
Analysed(Plan plan)
{
    const SourceTable& sources = plan.sources.value();
    if (plan.Is<Plan::Cyclic>() || (plan.Is<Plan::Drawn>() && !HasBursts(sources)))
    {
        plan.analysis = Analyze(sources, plan.GetSchedule());
    }
    else if (const auto* chances = plan.GetAttemptChances();
             chances != nullptr && !HasBursts(sources))
    {
        plan.analysis = AnalyzeAccess(sources, AlohaWith(sources, *chances));
    }
    return plan;
}

std::string
WhyNoAnalysis(const Plan& plan)
{
    return plan.Is<Plan::Flows>()   ? "flows have no analysis"
           : plan.Is<Plan::Drawn>() ? "the analysis of P-GAW does not cover bursty loss"
           : plan.GetAttemptChances() != nullptr
               ? "the analysis of aloha does not cover bursty loss"
               : "the policy has no analysis";
}

double
LowerBoundOf(const Plan& plan)
{
    return plan.analysis ? plan.analysis->lowerBound
                         : LowerBound(AtMeanPhase(plan.sources.value()));
}

std::optional<double>
TightBoundOf(const Plan& plan)
{
    return plan.sources && plan.GetSchedule().pauses.empty()
               ? TightBound(AtMeanPhase(*plan.sources))
               : std::nullopt;
}

} // namespace ns3::aoi::detail
