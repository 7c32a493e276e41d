// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-schedulers.h"

#include "../analysis/aoi-extras.h"
#include "../analysis/aoi-links.h"
#include "../aoi-numerics.h"
#include "aoi-design-limits.h"
#include "aoi-pauses.h"
#include "best/aoi-best.h"
#include "cells/aoi-cell-design.h"

#include <array>
#include <numeric>

namespace ns3::aoi
{

using namespace detail;

namespace
{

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
    return {{}, DesignPgaw(sources)};
}

/// How much of a table a scheduler allows for. Each level includes those before it. Sampling adds
/// the same age under every schedule, so all allow for that.
enum class Covers
{
    SAMPLING,
    MISSES,
    TIMEOUTS,
    BURSTS
};

struct NamedScheduler
{
    const char* name;
    Schedule (*design)(const SourceTable&, const DesignOptions&);
    Covers covers;
};

constexpr std::array<NamedScheduler, 10> SCHEDULERS{{
    {"best", DesignBestSchedule, Covers::BURSTS},
    {"sams1", Sams1, Covers::TIMEOUTS},
    {"sams2", Sams2, Covers::TIMEOUTS},
    {"sams3", Cyclic<DesignSams>, Covers::TIMEOUTS},
    {"sams3g", Cyclic<DesignGroupedSams>, Covers::TIMEOUTS},
    {"nots", Cyclic<DesignNots>, Covers::TIMEOUTS},
    {"is", Cyclic<DesignInsertionSearch>, Covers::TIMEOUTS},
    {"eywa", Cyclic<DesignEywa>, Covers::MISSES},
    {"rr", Cyclic<DesignRoundRobin>, Covers::SAMPLING},
    {"pgaw", Pgaw, Covers::TIMEOUTS},
}};

const NamedScheduler&
FindScheduler(const std::string& name)
{
    for (const NamedScheduler& candidate : SCHEDULERS)
    {
        if (name == candidate.name)
        {
            return candidate;
        }
    }
    Fail("unknown scheduler '", name, "'; use one of ", detail::Join(GetSchedulerNames()));
}

} // namespace

Pattern
DesignRoundRobin(const SourceTable& sources, const DesignOptions& options)
{
    if (HasCells(sources))
    {
        return DesignCellPatterns(DesignRoundRobin, sources, options);
    }
    if (HasLimits(sources))
    {
        return DesignWithoutPauses(DesignRoundRobin, sources, options);
    }
    SizeLimit(sources, options);
    Pattern pattern(sources.GetN());
    std::iota(pattern.begin(), pattern.end(), 0);
    return pattern;
}

std::vector<double>
DesignPgaw(const SourceTable& sources)
{
    if (HasCells(sources))
    {
        return DesignCells(Pgaw, sources, {}).probabilities;
    }
    // In terms of each source's share of channel time, the weighted age is convex and separable.
    const Links links = ToLinks(sources);
    std::vector<double> linear;
    std::vector<double> inverse;
    for (const Link& link : links)
    {
        linear.push_back((link.slot + link.variance / link.slot) / 2);
        inverse.push_back(link.weight * link.slot / link.Success());
    }
    std::vector<double> chances = SlotFrequencies(links, OptimalShares(std::move(linear), inverse));
    RequireBudget(sources,
                  {{}, chances},
                  "pgaw cannot pause, so it cannot keep the budget as the cyclic schedulers do");
    return chances;
}

std::vector<std::string>
GetSchedulerNames()
{
    std::vector<std::string> names;
    names.reserve(SCHEDULERS.size());
    for (const NamedScheduler& scheduler : SCHEDULERS)
    {
        names.emplace_back(scheduler.name);
    }
    return names;
}

Schedule
Design(const std::string& scheduler, const SourceTable& sources, const DesignOptions& options)
{
    if (HasCells(sources))
    {
        const auto design = [name = FindScheduler(scheduler).name](const auto& cell,
                                                                   const auto& own) {
            return Design(name, cell, own);
        };
        return DesignCells(design, sources, options);
    }
    return FindScheduler(scheduler).design(sources, options);
}

std::string
GetDesignCaveat(const std::string& scheduler, const SourceTable& sources)
{
    const Covers covers = FindScheduler(scheduler).covers;
    const std::string misses = covers < Covers::MISSES && HasMisses(sources)       ? "misses"
                               : covers < Covers::TIMEOUTS && HasTimeouts(sources) ? "timeouts"
                                                                                   : "";
    const std::string bursts = covers < Covers::BURSTS && HasBursts(sources) ? "burst lengths" : "";
    if (misses.empty() && bursts.empty())
    {
        return {};
    }
    return Concat(scheduler,
                  " does not allow for the table's ",
                  misses,
                  misses.empty() || bursts.empty() ? "" : " and ",
                  bursts,
                  "; best does");
}

Analysis
Analyze(const SourceTable& sources, const Schedule& schedule)
{
    if (!schedule.probabilities.empty())
    {
        CheckPauses(schedule.pauses, 0);
    }
    return schedule.probabilities.empty() ? AnalyzeByMgf(sources, schedule.pattern, schedule.pauses)
                                          : AnalyzePgaw(sources, schedule.probabilities);
}

} // namespace ns3::aoi
