// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-goals.h"

#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/analysis/bounds/aoi-deadline-load.h"
#include "../files/aoi-text.h"
#include "aoi-preparation.h"

#include "ns3/aoi-deadline-channels.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-objectives.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

void
WarnOfIdleTolerances(const SourceTable& sources, const StudyOptions& options)
{
    constexpr size_t NAMES_SHOWN = 3;
    std::vector<std::string> names;
    for (const Source& row : sources.GetSources())
    {
        if (row.deadline == 0 && ToleranceOf(row) > 0)
        {
            names.push_back(Quote(row.name));
        }
    }
    if (!names.empty())
    {
        Warn(options,
             Concat("a tolerance has no effect without a deadline, and none is given for ",
                    JoinFirst(names, NAMES_SHOWN),
                    "; fill in the column deadline, or give --threshold"));
    }
}

} // namespace

SourceTable
WithGoals(const SourceTable& sources, const StudyOptions& options, double threshold)
{
    const DesignObjective objective = options.design.objective;
    if (objective != DesignObjective::MEAN && options.ownSplit)
    {
        Fail("--ownSplit goes only with --objective=mean");
    }
    if (objective == DesignObjective::PEAK)
    {
        // This throws where the peak age has no analysis.
        WithContext("--objective", [&] { return ObjectiveBound(objective, sources); });
    }
    if (const double tolerance = options.tolerance.value_or(0); !(tolerance >= 0 && tolerance < 1))
    {
        Fail("--tolerance must be at least 0 and below 1, not ",
             tolerance,
             "; a percentage needs its % sign");
    }
    const bool isAsked = objective == DesignObjective::DEADLINE || options.tolerance;
    const std::vector<Source>& rows = sources.GetSources();
    if (!isAsked && std::none_of(rows.begin(), rows.end(), [](const Source& row) {
            return row.tolerance.has_value();
        }))
    {
        return sources;
    }
    SourceTable table = WithChangedRows(sources, [&](Source& row) {
        row.deadline = row.deadline > 0 ? row.deadline : threshold;
        row.tolerance = row.tolerance || row.deadline == 0 ? row.tolerance : options.tolerance;
    });
    if (isAsked && !HasDeadlines(table))
    {
        Fail(objective == DesignObjective::DEADLINE ? "--objective=deadline" : "--tolerance",
             " needs deadlines, but no source has one; give the column deadline, or --threshold");
    }
    WarnOfIdleTolerances(table, options);
    return table;
}

SourceTable
SplitForObjective(const SourceTable& sources, const StudyOptions& options)
{
    const bool hasToMeet = options.design.objective == DesignObjective::DEADLINE;
    if (options.channels != AUTO_CHANNELS)
    {
        return hasToMeet ? SplitForDeadlines(sources, options.channels, options.design)
                         : SplitIntoChannels(sources,
                                             options.channels,
                                             options.design.effort,
                                             options.design.objective);
    }
    if (!hasToMeet || !IsEmpty(options.schedule))
    {
        Fail("--channels=auto goes only with --objective=deadline, and no --pattern; otherwise "
             "give a number of channels from 1");
    }
    const FewestChannels fewest = FindFewestChannels(sources, options.design);
    if (!fewest.whyNotMet.empty())
    {
        Warn(options,
             Concat("--channels=auto did not meet the deadlines, since ",
                    Printable(fewest.whyNotMet),
                    "; this result is for --channels=",
                    fewest.channels));
    }
    return fewest.sources;
}

} // namespace ns3::aoi::detail
