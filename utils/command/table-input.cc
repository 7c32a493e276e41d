// SPDX-License-Identifier: GPL-2.0-only

#include "table-input.h"

#include "../../helper/files/aoi-source-table-file.h"
#include "geometry-input.h"
#include "progress.h"

#include "ns3/aoi-error.h"

#include <filesystem>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

/// What the options give a row that has no value of its own.
Source
DefaultsOf(const StudyOptions& study)
{
    Source defaults;
    defaults.missProbability = study.wakeUpMiss < 1 ? study.wakeUpMiss : 0;
    defaults.burstLength = study.burstLength.value_or(0);
    return defaults;
}

ReachableSources
ReadTable(const std::string& path, const Request& request)
{
    return ReadSources(
        path,
        {request.table.ignoreColumns, request.table.skipUnreachable, DefaultsOf(request.study)});
}

ReachableSources
LoadTable(const Request& request)
{
    const TableRequest& table = request.table;
    if (!table.file.empty())
    {
        return ReadTable(table.file, request);
    }
    ReachableSources made = table.HasGeometry()
                                ? LoadGeometry(table)
                                : ReachableSources{MakePreset(table.preset, table.nodes), {}};
    made.sources = WithDefaults(made.sources, DefaultsOf(request.study));
    return made;
}

/// Rows are paired by their place, which leaving some out of one table would shift.
SourceTable
LoadAssumed(const Request& request, const SourceTable& sources)
{
    const SourceTable assumed = ReadTable(request.assumed, request).sources;
    for (uint32_t n = 0;
         request.table.skipUnreachable && n < std::min(sources.GetN(), assumed.GetN());
         ++n)
    {
        if (assumed[n].name != sources[n].name)
        {
            Fail("--assume: with --skipUnreachable both tables must keep the same sources, but ",
                 Quote(assumed[n].name),
                 " stands against ",
                 Quote(sources[n].name));
        }
    }
    return assumed;
}

Pattern
LoadPattern(const std::string& value, const SourceTable& sources)
{
    std::error_code ignored;
    const bool isNumbers = value.find_first_not_of("0123456789[]; \t\n") == std::string::npos;
    const bool isList =
        isNumbers || value == sources[0].name ||
        (value.find(',') != std::string::npos &&
         (value.find('/') == std::string::npos || sources[0].name.find('/') != std::string::npos));
    return isList && !std::filesystem::exists(value, ignored)
               ? ParsePattern(value, sources, "--pattern")
               : ReadPattern(value, sources);
}

} // namespace

SourceTable
LoadSources(const Request& request)
{
    const auto [table, leftOut] = LoadTable(request);
    if (!leftOut.empty())
    {
        Warn(Concat("left out ",
                    leftOut.size(),
                    " unreachable of ",
                    leftOut.size() + table.GetN(),
                    " nodes, so that row numbers count the rest: ",
                    Printable(Join(leftOut))));
    }
    Source timeout;
    timeout.timeout = request.study.timeout.value_or(0);
    SourceTable sources =
        WithDefaults(table, timeout).WithPollTime(request.table.pollTime.value_or(0));
    if (!request.table.exportPath.empty())
    {
        WriteSourceTable(request.table.exportPath, sources);
    }
    return sources;
}

StudyOptions
LoadStudy(const Request& request, const SourceTable& sources)
{
    StudyOptions study = request.study;
    // These are in the tables by now, where a file's own zeros have won over them.
    const Source defaults = DefaultsOf(study);
    study.wakeUpMiss -= defaults.missProbability;
    if (defaults.burstLength > 0)
    {
        study.burstLength.reset();
    }
    if (!request.assumed.empty())
    {
        study.assumed = LoadAssumed(request, sources);
    }
    if (!request.pattern.empty())
    {
        study.schedule.pattern = LoadPattern(request.pattern, sources);
    }
    return study;
}

} // namespace ns3::aoi::command
