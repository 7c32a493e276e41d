// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-plan.h"

#include "../../model/policy/aoi-random-access-policy.h"
#include "../../model/policy/aoi-schedule-policy.h"
#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/analysis/bounds/aoi-budget.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../../model/scheduler/design/best/aoi-pause-gain.h"
#include "../../model/scheduler/design/cells/aoi-channel-split.h"
#include "../files/aoi-heading.h"
#include "../files/aoi-text.h"
#include "aoi-parallel-design.h"
#include "aoi-preparation.h"

#include "ns3/aoi-adaptive-policy.h"
#include "ns3/aoi-age-aware-policy.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-tight-bound.h"

#include <algorithm>
#include <array>

namespace ns3::aoi
{

using namespace detail;

namespace
{

struct NamedPolicy
{
    const char* name;
    TypeId (*getType)();
    Ptr<PollingPolicy> (*create)(const SourceTable& assumed);
};

template <typename Policy>
constexpr NamedPolicy
NamePolicy(const char* name)
{
    return {name, Policy::GetTypeId, [](const SourceTable& assumed) -> Ptr<PollingPolicy> {
                const auto policy = CreateObject<Policy>();
                policy->Assume(assumed);
                return policy;
            }};
}

constexpr std::array AGE_AWARE_POLICIES{NamePolicy<MaxAgeFirstPolicy>("maf"),
                                        NamePolicy<MaxWeightPolicy>("max-weight"),
                                        NamePolicy<WhittlePolicy>("whittle"),
                                        NamePolicy<AdaptivePolicy>("adaptive")};

struct NamedAccess
{
    const char* name;
    AccessPlan (*design)(const SourceTable&);
};

constexpr const char* SLOTTED_ALOHA = "aloha";

constexpr std::array<NamedAccess, 3> RANDOM_ACCESS{{{SLOTTED_ALOHA, DesignAloha},
                                                    {"threshold-aloha", DesignThresholdAloha},
                                                    {"pure-aloha", DesignPureAloha}}};

const NamedPolicy*
FindAgeAware(const std::string& name)
{
    const auto* found =
        std::find_if(AGE_AWARE_POLICIES.begin(),
                     AGE_AWARE_POLICIES.end(),
                     [&](const NamedPolicy& policy) { return name == policy.name; });
    return found == AGE_AWARE_POLICIES.end() ? nullptr : found;
}

Plan
RunScheduler(const std::string& name,
             const SourceTable& sources,
             const DesignOptions& options,
             uint32_t jobs = 1)
{
    const std::vector<std::string> names = GetPolicyNames();
    if (std::find(names.begin(), names.end(), name) == names.end())
    {
        Fail("unknown scheduler ", Quote(name), "; use one of ", Join(names));
    }
    Plan unpolled{name, sources};
    if (const std::optional<AccessPlan> access = AccessOf(unpolled))
    {
        if (name == SLOTTED_ALOHA)
        {
            SetAttempts(unpolled, access->chances);
        }
        return unpolled;
    }
    if (FindAgeAware(name) == nullptr)
    {
        return {name, sources, DesignSideBySide(name, sources, options, jobs)};
    }
    if (HasLimits(sources))
    {
        Fail(name, " never pauses, so it cannot keep a duty cycle or a battery life");
    }
    return {name, sources};
}

/// What the scheduler or policy leaves out of the table, if anything.
std::string
DesignCaveat(const std::string& name, const SourceTable& sources)
{
    if (std::any_of(RANDOM_ACCESS.begin(), RANDOM_ACCESS.end(), [&](const NamedAccess& access) {
            return name == access.name;
        }))
    {
        const bool hasPolls =
            HasMisses(sources) || sources.GetPollTime() > sources.GetBudget().startUpTime;
        return hasPolls ? name + " sends no polls, so it has neither their time nor their misses"
                        : "";
    }
    if (FindAgeAware(name) == nullptr)
    {
        return GetDesignCaveat(name, sources);
    }
    if (FindAgeAware(name)->getType == AdaptivePolicy::GetTypeId)
    {
        return HasBursts(sources) ? name + " lets a bursty link rest after a loss, but ranks "
                                           "sources as if losses were independent"
                                  : "";
    }
    return HasExtras(sources)
               ? name + " ranks sources as if they had no misses, bursts or sampling of their own"
               : "";
}

} // namespace

std::vector<std::string>
GetPolicyNames()
{
    std::vector<std::string> names = GetSchedulerNames();
    for (const NamedPolicy& policy : AGE_AWARE_POLICIES)
    {
        names.emplace_back(policy.name);
    }
    for (const NamedAccess& access : RANDOM_ACCESS)
    {
        names.emplace_back(access.name);
    }
    return names;
}

Ptr<PollingPolicy>
CreatePolicy(const std::string& name, const SourceTable& sources, const DesignOptions& options)
{
    if (HasCells(sources))
    {
        Fail("a policy serves one cell, and this table has ", sources.GetCells().size());
    }
    return MakePolicy(RunScheduler(name, sources, options));
}

Plan
detail::MakePlan(const SourceTable& sources, const StudyOptions& options)
{
    DesignOptions design = options.design;
    if (options.progress)
    {
        design.progress = [&](double done) { options.progress("designing", done); };
    }
    Plan plan = IsEmpty(options.schedule)
                    ? RunScheduler(options.scheduler, sources, design, options.jobs)
                    : Plan{"given", sources, options.schedule};
    const Pattern& pattern = plan.schedule.pattern;
    if (design.maxPatternSize > 0 && !HasCells(sources) && pattern.size() > design.maxPatternSize)
    {
        Fail("the pattern has ", pattern.size(), " slots, more than --maxPatternSize");
    }
    if (options.markovChain && pattern.empty())
    {
        Fail("--method goes only with a cyclic pattern");
    }
    if (!IsEmpty(plan.schedule))
    {
        plan.analysis = options.markovChain
                            ? AnalyzeByMarkovChain(sources, pattern, plan.schedule.pauses)
                            : AnalyzeIfCovered(sources, plan.schedule);
    }
    return plan;
}

void
detail::WarnOfPlan(const Plan& plan, const StudyOptions& options)
{
    const SourceTable& sources = plan.sources.value();
    const std::string caveat = IsEmpty(options.schedule) ? DesignCaveat(plan.scheduler, sources)
                               : plan.analysis           ? DescribeBreach(sources, *plan.analysis)
                                                         : "";
    if (!caveat.empty())
    {
        Warn(options, caveat);
    }
    if (!plan.analysis || plan.schedule.pattern.empty() || options.design.allowPauses)
    {
        return;
    }
    // Another scheduler would gain from best itself, so there the bound shows what pauses add.
    const double reference =
        plan.scheduler == "best" ? plan.analysis->weightedAoi : plan.analysis->lowerBound;
    if (const auto age = FindAgeWithPauses(sources, *plan.analysis, reference, options.design))
    {
        Warn(options,
             Concat("pauses would lower the weighted age to ",
                    *age,
                    " s, since the lengths of the slots vary widely; --allowPauses lets best use "
                    "them",
                    *age < plan.analysis->lowerBound
                        ? ". The lower bound holds only for patterns without pauses"
                        : ""));
    }
}

bool
detail::WantsOwnSplit(const std::string& scheduler)
{
    return IsAmong(scheduler, "rr maf pgaw aloha threshold-aloha pure-aloha");
}

SourceTable
detail::SplitForScheduler(const SourceTable& split, const StudyOptions& options)
{
    // A policy with no analysis is judged by the scheduler that shares out the slots as it does.
    const std::string& own = options.scheduler;
    const std::string name = own == "maf" ? "rr" : own == "threshold-aloha" ? SLOTTED_ALOHA : own;
    if (split.GetChannels() < 2 || name == "best" || FindAgeAware(name) != nullptr)
    {
        return split;
    }
    const auto ageOf = [&](const SourceTable& cell) {
        if (const std::optional<AccessPlan> access = AccessOf({name, cell}))
        {
            return AnalyzeAccess(WithoutBursts(cell), *access).weightedAoi;
        }
        const Schedule schedule = Design(name, cell, options.design);
        return Analyze(schedule.pattern.empty() ? WithoutBursts(cell) : cell, schedule).weightedAoi;
    };
    return SplitForRival(split, ageOf, WantsOwnSplit(name));
}

std::optional<Analysis>
detail::AnalyzeIfCovered(const SourceTable& sources, const Schedule& schedule)
{
    if (IsEmpty(schedule) || (schedule.pattern.empty() && HasBursts(sources)))
    {
        return std::nullopt;
    }
    return Analyze(sources, schedule);
}

std::optional<AccessPlan>
detail::AccessOf(const Plan& plan)
{
    if (!plan.attempts.empty())
    {
        return AlohaWith(*plan.sources, plan.attempts);
    }
    for (const NamedAccess& access : RANDOM_ACCESS)
    {
        if (plan.scheduler == access.name)
        {
            return access.design(*plan.sources);
        }
    }
    return std::nullopt;
}

void
detail::SetAttempts(Plan& plan, std::vector<double> chances)
{
    const AccessPlan access = AlohaWith(*plan.sources, chances);
    plan.attempts = std::move(chances);
    if (!HasBursts(*plan.sources))
    {
        plan.analysis = AnalyzeAccess(*plan.sources, access);
    }
}

std::optional<double>
detail::TightBoundOf(const Plan& plan)
{
    return plan.sources && plan.schedule.pauses.empty() ? TightBound(AtMeanPhase(*plan.sources))
                                                        : std::nullopt;
}

double
detail::LowerBoundOf(const Plan& plan)
{
    return plan.analysis ? plan.analysis->lowerBound
                         : LowerBound(AtMeanPhase(plan.sources.value()));
}

std::string
detail::WhyNoAnalysis(const Plan& plan)
{
    return !plan.sources            ? "flows have no analysis"
           : !plan.attempts.empty() ? "the analysis of aloha does not cover bursty loss"
           : IsEmpty(plan.schedule) ? "the policy has no analysis"
                                    : "the analysis of P-GAW does not cover bursty loss";
}

Plan
detail::MakeGivenPlan(const SourceTable& sources, Schedule schedule)
{
    if (IsEmpty(schedule))
    {
        Fail("the pattern is empty");
    }
    std::optional<Analysis> analysis = AnalyzeIfCovered(sources, schedule);
    return {"given", sources, std::move(schedule), std::move(analysis)};
}

Ptr<PollingPolicy>
detail::MakePolicy(const Plan& plan)
{
    if (std::optional<AccessPlan> access = AccessOf(plan))
    {
        const auto policy = CreateObject<RandomAccessPolicy>();
        policy->Setup(plan.scheduler, *plan.sources, std::move(*access));
        return policy;
    }
    const NamedPolicy* ageAware = FindAgeAware(plan.scheduler);
    if (ageAware == nullptr)
    {
        return PolicyOf(plan.schedule);
    }
    return ageAware->create(*plan.sources);
}

Plan
detail::PlanOfPolicy(const SourceTable& sources, const Ptr<PollingPolicy>& policy)
{
    if (Schedule schedule = ScheduleOf(*policy); !IsEmpty(schedule))
    {
        return MakeGivenPlan(sources, std::move(schedule));
    }
    if (const auto access = DynamicCast<RandomAccessPolicy>(policy))
    {
        Plan plan{access->GetName(), sources};
        if (plan.scheduler == SLOTTED_ALOHA)
        {
            SetAttempts(plan, access->GetPlan().chances);
        }
        return plan;
    }
    const TypeId type = policy->GetInstanceTypeId();
    for (const NamedPolicy& known : AGE_AWARE_POLICIES)
    {
        if (known.getType() == type)
        {
            return {known.name, sources};
        }
    }
    return {type.GetName(), sources};
}

} // namespace ns3::aoi
