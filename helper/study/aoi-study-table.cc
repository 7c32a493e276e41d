// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-study-table.h"

#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../../model/scheduler/aoi-timed-access.h"
#include "../files/aoi-text.h"
#include "../result/aoi-warnings.h"
#include "aoi-goals.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-error.h"

#include <filesystem>
#include <utility>

namespace ns3::aoi::detail
{

SourceTable
CompleteAssumed(const SourceTable& assumed, const SourceTable& sources, const StudyOptions& options)
{
    if (assumed.GetN() != sources.GetN())
    {
        Fail("the assumed table has ",
             assumed.GetN(),
             " rows, but the simulated one has ",
             sources.GetN());
    }
    std::vector<Source> rows = assumed.GetSources();
    bool warned = false;
    std::vector<std::string> overruled;
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        Source& row = rows[n];
        const Source& real = sources[n];
        row.cell = row.cell.empty() ? real.cell : row.cell;
        row.dutyCycle = row.dutyCycle > 0 ? row.dutyCycle : real.dutyCycle;
        row.deadline = row.deadline > 0 ? row.deadline : real.deadline;
        row.tolerance = row.tolerance ? row.tolerance : real.tolerance;
        if ((real.dutyCycle > 0 && real.dutyCycle != row.dutyCycle) ||
            (real.deadline > 0 && real.deadline != row.deadline) ||
            (real.tolerance && real.tolerance != row.tolerance))
        {
            overruled.push_back(Quote(real.name));
        }
        const std::string number = std::to_string(n + 1);
        if (row.name != real.name && row.name != number && real.name != number &&
            !std::exchange(warned, true))
        {
            Warn(options,
                 Concat("the assumed table's rows are paired by their place, so its ",
                        Quote(row.name),
                        " stands for ",
                        Quote(real.name)));
        }
    }
    if (!overruled.empty())
    {
        Warn(options,
             "the two tables give different deadlines, tolerances or duty cycles for " +
                 JoinFirst(overruled, SOURCES_IN_WARNING) +
                 "; only those of the assumed table count, so leave them out there to use the "
                 "others");
    }
    return assumed.WithSources(std::move(rows))
        .WithChannels((assumed[0].cell.empty() ? sources : assumed).GetChannels());
}

SourceTable
WithAccessOf(const StudyOptions& options, const SourceTable& sources)
{
    if (options.access == Access::POLLED && !IsTimed(sources))
    {
        if (options.guardTime)
        {
            Fail("--guardTime goes only with --access=timed");
        }
        return sources;
    }
    for (const auto& [option, isGiven] :
         {std::pair("--pollTime", !IsTimed(sources) && sources.GetPollTime() > 0),
          std::pair("--wakeUpRadio", !options.wakeUpRadio.empty()),
          std::pair("--signalTime", options.signalTime.has_value()),
          std::pair("--wakeUpMiss", options.wakeUpMiss != 0),
          std::pair("--wakeUp and --wakeUpSensitivity", options.wakeUp),
          std::pair("--timeout", options.timeout.has_value())})
    {
        if (isGiven)
        {
            Fail("timed access has no polls and no wake-up signals, so leave out ",
                 option,
                 ", or use --access=polled; a timed slot begins with --guardTime");
        }
    }
    const double guardTime = options.guardTime.value_or(sources.GetPollTime());
    ToTime(guardTime, "--guardTime");
    if (guardTime == 0)
    {
        Warn(options, "the slots have no guard time, which needs exact clocks; give --guardTime");
    }
    return sources.WithTimedAccess(guardTime);
}

void
WarnOfIdleLimits(const SourceTable& sources, const StudyOptions& options)
{
    const Budget& budget = sources.GetBudget();
    const bool uplink = sources.GetScenario() == Scenario::UPLINK;
    if (budget.dutyCycle > 0 && !uplink)
    {
        Warn(options, "nodes do not transmit in the downlink, so their duty cycle limits nothing");
    }
    if (BaseLimit(budget, 1) > 0 && IsTimed(sources))
    {
        Warn(options, "the base station only listens, so its duty cycle limits nothing");
    }
    else if (BaseLimit(budget, 1) > 0 && uplink &&
             RangeOfPollTimes(sources).second <= budget.startUpTime)
    {
        Warn(options,
             "polls take no time, so the base station's duty cycle limits nothing; give "
             "--pollTime or --wakeUpRadio");
    }
}

SourceTable
WithGoalOf(const SourceTable& assumed, const SourceTable& sources)
{
    std::vector<Source> rows = sources.GetSources();
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        rows[n].weight = assumed[n].weight;
        rows[n].deadline = assumed[n].deadline;
        rows[n].tolerance = assumed[n].tolerance;
        rows[n].cell = assumed[n].cell;
    }
    return sources.WithSources(std::move(rows)).WithChannels(assumed.GetChannels());
}

SourceTable
WithChannelsOf(const StudyInput& input, const SourceTable& table)
{
    const uint32_t channels = input.options.channels;
    const uint32_t stored = input.split.channels;
    if (stored > 1 && channels > 1 && channels != stored)
    {
        Fail(input.patternOrigin,
             ": this pattern is for ",
             stored,
             " channels, but --channels is ",
             channels);
    }
    return channels == 1 || (stored > 1 && channels == stored)
               ? WithStoredChannels(table, input.split)
               : SplitForObjective(table, input.options);
}

void
CheckStoredCells(const StudyInput& input, const SourceTable& sources)
{
    const std::string& origin = input.patternOrigin;
    CheckSplit(input.split, sources, origin);
    std::error_code ignored;
    if (input.split.cellOfRow.empty() && sources.GetCells().size() == 1 &&
        std::filesystem::exists(origin, ignored) &&
        LooksLikeSeveralCells(input.options.schedule.pattern, sources.GetN()))
    {
        Warn(input.options,
             origin + " serves one group of sources after another, and is read as one cell. If it "
                      "was designed for several, give the --channels or cells that made it");
    }
}

} // namespace ns3::aoi::detail
