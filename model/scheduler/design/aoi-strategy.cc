// SPDX-License-Identifier: GPL-2.0-only

// The one list of strategies. The command's options, its help and a comparison all follow from it.

#include "aoi-strategy.h"

#include "../analysis/aoi-extras.h"
#include "../aoi-cells.h"
#include "../aoi-timed-access.h"
#include "aoi-pauses.h"
#include "best/aoi-best.h"
#include "cells/aoi-channel-split.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// Makes a scheduler of a function that gives a pattern. Equal pauses then keep the budget.
template <Pattern (*Scheduler)(const SourceTable&, const DesignOptions&)>
Schedule
Cyclic(const SourceTable& sources, const DesignOptions& options)
{
    if (!HasLimits(sources))
    {
        return {Scheduler(sources, options), {}};
    }
    const RateLimits limits(sources);
    Schedule schedule =
        WithEvenPauses(ToLinks(sources), limits, Scheduler(WithoutLimits(sources), options));
    RequireBudget(sources, schedule, "even pauses cannot keep the budget");
    return schedule;
}

Schedule
Sams2(const SourceTable& sources, const DesignOptions& options)
{
    DesignOptions once = options;
    once.iterations = 1;
    return Cyclic<DesignSams>(sources, once);
}

Schedule
Sams1(const SourceTable& sources, const DesignOptions& options)
{
    DesignOptions shortest = options;
    shortest.epsilons = {0};
    return Sams2(sources, shortest);
}

Schedule
Pgaw(const SourceTable& sources, const DesignOptions& /* options */)
{
    RequirePolls(sources, "pgaw");
    return {{}, DesignPgaw(sources)};
}

std::string
CaveatOfScheduler(const Strategy& strategy, const SourceTable& sources)
{
    using Covers = Strategy::Covers;
    const Covers covers = strategy.covers;
    const std::string misses = covers < Covers::MISSES && HasMisses(sources)       ? "misses"
                               : covers < Covers::TIMEOUTS && HasTimeouts(sources) ? "timeouts"
                                                                                   : "";
    const std::string bursts = covers < Covers::BURSTS && HasBursts(sources) ? "burst lengths" : "";
    if (misses.empty() && bursts.empty())
    {
        return "";
    }
    return Concat("does not allow for the table's ",
                  misses,
                  misses.empty() || bursts.empty() ? "" : " and ",
                  bursts,
                  "; best does");
}

std::string
CaveatOfFeedback(const Strategy& strategy, const SourceTable& sources)
{
    if (strategy.covers == Strategy::Covers::LOSSES)
    {
        return HasExtras(sources)
                   ? "ranks sources as if they had no misses, bursts or sampling of their own"
               : HasMonitorLoss(sources)
                   ? "ranks sources as if nothing were lost behind the base station"
                   : "";
    }
    return HasBursts(sources) ? "lets a bursty link rest after a loss, but ranks sources as if "
                                "losses were independent"
                              : "";
}

std::string
CaveatOfRandomAccess(const SourceTable& sources)
{
    const bool hasPolls =
        HasMisses(sources) || RangeOfPollTimes(sources).second > sources.GetBudget().startUpTime;
    return !hasPolls          ? ""
           : IsTimed(sources) ? "follows no pattern, and keeps no guard time"
                              : "sends no polls, so it has neither their time nor their misses";
}

} // namespace

const std::vector<Strategy>&
GetStrategies()
{
    using Scheduler = Strategy::Scheduler;
    using Feedback = Strategy::Feedback;
    using RandomAccess = Strategy::RandomAccess;
    using Covers = Strategy::Covers;
    static const std::vector<Strategy> strategies{
        {"best",
         Scheduler{DesignBestSchedule},
         Covers::BURSTS,
         {"within", "allowPauses", "effort"}},
        {"sams1", Scheduler{Sams1}, Covers::TIMEOUTS, {"tieSeed"}},
        {"sams2", Scheduler{Sams2}, Covers::TIMEOUTS, {"tieSeed", "epsilons"}},
        {"sams3",
         Scheduler{Cyclic<DesignSams>},
         Covers::TIMEOUTS,
         {"tieSeed", "epsilons", "iterations"}},
        {"sams3g",
         Scheduler{Cyclic<DesignGroupedSams>},
         Covers::TIMEOUTS,
         {"tieSeed", "epsilons", "iterations"}},
        {"nots", Scheduler{Cyclic<DesignNots>}, Covers::TIMEOUTS, {"alpha"}},
        {"is", Scheduler{Cyclic<DesignInsertionSearch>}, Covers::TIMEOUTS, {"insertionSize"}},
        {"eywa", Scheduler{Cyclic<DesignEywa>}, Covers::MISSES},
        {"rr", Scheduler{Cyclic<DesignRoundRobin>}, Covers::LOSSES, {}, "rr"},
        {"pgaw", Scheduler{Pgaw}, Covers::TIMEOUTS, {}, "pgaw"},
        {"maf", Feedback{"ns3::aoi::MaxAgeFirstPolicy"}, Covers::LOSSES, {}, "rr"},
        {"max-weight", Feedback{"ns3::aoi::MaxWeightPolicy"}},
        {"whittle", Feedback{"ns3::aoi::WhittlePolicy"}},
        {"adaptive", Feedback{"ns3::aoi::AdaptivePolicy"}, Covers::TIMEOUTS},
        {"aloha", RandomAccess{DesignAloha, true}, Covers::LOSSES, {}, "aloha"},
        {"threshold-aloha", RandomAccess{DesignThresholdAloha}, Covers::LOSSES, {}, "aloha"},
        {"pure-aloha", RandomAccess{DesignPureAloha}, Covers::LOSSES, {}, "pure-aloha"},
    };
    return strategies;
}

bool
Strategy::HasAnalysis() const
{
    const auto* access = As<RandomAccess>();
    return As<Scheduler>() != nullptr || (access != nullptr && access->isExact);
}

bool
Strategy::Takes(const std::string& parameter) const
{
    return std::count(parameters.begin(), parameters.end(), parameter) > 0;
}

std::string
Strategy::GetCaveat(const SourceTable& sources) const
{
    const std::string caveat = As<Scheduler>() != nullptr  ? CaveatOfScheduler(*this, sources)
                               : As<Feedback>() != nullptr ? CaveatOfFeedback(*this, sources)
                                                           : CaveatOfRandomAccess(sources);
    return caveat.empty() ? "" : Concat(name, " ", caveat);
}

const Strategy*
FindStrategy(std::string_view name)
{
    const std::vector<Strategy>& all = GetStrategies();
    const auto found = std::find_if(all.begin(), all.end(), [&](const Strategy& strategy) {
        return name == strategy.name;
    });
    return found == all.end() ? nullptr : &*found;
}

const Strategy&
GetStrategy(std::string_view name)
{
    const Strategy* strategy = FindStrategy(name);
    if (strategy == nullptr)
    {
        Fail("unknown scheduler '",
             name,
             "'; use one of ",
             Join(NameStrategies([](const Strategy&) { return true; })));
    }
    return *strategy;
}

std::vector<std::string>
NameStrategies(const std::function<bool(const Strategy&)>& condition)
{
    std::vector<std::string> names;
    for (const Strategy& strategy : GetStrategies())
    {
        if (condition(strategy))
        {
            names.emplace_back(strategy.name);
        }
    }
    return names;
}

SourceTable
SplitForStrategy(const SourceTable& split, const Strategy& strategy, const DesignOptions& options)
{
    const bool hasFormula = strategy.splitsLike != nullptr;
    const Strategy& judge = hasFormula ? GetStrategy(strategy.splitsLike) : strategy;
    // SplitIntoChannels() has judged by best, and a policy with feedback has no age to judge by.
    if (split.GetChannels() < 2 || &judge == &GetStrategies().front() ||
        judge.As<Strategy::Feedback>() != nullptr)
    {
        return split;
    }
    const auto ageOf = [&](const SourceTable& cell) {
        if (const auto* access = judge.As<Strategy::RandomAccess>())
        {
            return AnalyzeAccess(WithoutBursts(cell), access->design(cell)).weightedAoi;
        }
        const Schedule schedule = Design(judge.name, cell, options);
        return Analyze(schedule.pattern.empty() ? WithoutBursts(cell) : cell, schedule).weightedAoi;
    };
    return SplitForRival(WithChannelBudget(split, split.GetChannels()), ageOf, hasFormula)
        .WithBudget(split.GetBudget());
}

} // namespace ns3::aoi::detail
