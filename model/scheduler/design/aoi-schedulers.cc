// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-schedulers.h"

#include "../analysis/aoi-links.h"
#include "../aoi-numerics.h"
#include "aoi-design-limits.h"
#include "aoi-pauses.h"
#include "aoi-strategy.h"
#include "deadlines/aoi-deadline-design.h"

#include <numeric>

namespace ns3::aoi
{

using namespace detail;

namespace
{

const Strategy&
GetScheduler(const std::string& name)
{
    const Strategy* strategy = FindStrategy(name);
    if (strategy == nullptr || strategy->As<Strategy::Scheduler>() == nullptr)
    {
        Fail("unknown scheduler '", name, "'; use one of ", Join(GetSchedulerNames()));
    }
    return *strategy;
}

/// Runs a scheduler on each cell, with the same options, and joins the schedules.
Schedule
DesignCells(const std::function<Schedule(const SourceTable&, const DesignOptions&)>& design,
            const SourceTable& sources,
            const DesignOptions& options)
{
    if (!HasCells(sources))
    {
        return design(sources, options);
    }
    const size_t cells = sources.GetCells().size();
    std::vector<Schedule> parts;
    DesignOptions own = options;
    if (options.progress)
    {
        own.progress = [&](double done) {
            options.progress((static_cast<double>(parts.size()) + done) /
                             static_cast<double>(cells));
        };
    }
    // JoinSchedules() refuses too many slots, and then the other cells need no design.
    for (size_t slots = 0; parts.size() < cells && slots <= MAX_PATTERN_SIZE;)
    {
        ReportProgress(own, 0);
        parts.push_back(InCell(sources, parts.size(), [&](const SourceTable& cell) {
            return design(cell, own);
        }));
        slots += parts.back().pattern.size();
    }
    return JoinSchedules(sources, parts);
}

} // namespace

Pattern
detail::DesignPlainCells(decltype(&DesignBest) scheduler,
                         const SourceTable& sources,
                         const DesignOptions& options)
{
    const auto design = [scheduler](const SourceTable& cell, const DesignOptions& own) {
        Schedule schedule{scheduler(WithoutLimits(cell), own), {}};
        RequireBudget(cell,
                      schedule,
                      "this pattern breaks the budget, so use Design(), which can add pauses");
        return schedule;
    };
    return DesignCells(design, sources, options).pattern;
}

Pattern
DesignRoundRobin(const SourceTable& sources, const DesignOptions& options)
{
    if (HasCellsOrLimits(sources))
    {
        return DesignPlainCells(DesignRoundRobin, sources, options);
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
        return Design("pgaw", sources).probabilities;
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
    return NameStrategies(
        [](const Strategy& strategy) { return strategy.As<Strategy::Scheduler>() != nullptr; });
}

Schedule
Design(const std::string& scheduler, const SourceTable& sources, const DesignOptions& options)
{
    if (scheduler == "best")
    {
        RequireDeadlines(sources, options);
    }
    return DesignCells(GetScheduler(scheduler).As<Strategy::Scheduler>()->design, sources, options);
}

std::string
GetDesignCaveat(const std::string& scheduler, const SourceTable& sources)
{
    return GetScheduler(scheduler).GetCaveat(sources);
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
