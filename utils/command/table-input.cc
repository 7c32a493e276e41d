// SPDX-License-Identifier: GPL-2.0-only

#include "table-input.h"

#include "../../helper/files/aoi-text.h"
#include "geometry-input.h"
#include "progress.h"

#include "ns3/aoi-error.h"

#include <filesystem>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

ReachableSources
ReadTable(const std::string& path, const TableRequest& request)
{
    return request.skipUnreachable
               ? ReadReachableSources(path, request.ignoreColumns)
               : ReachableSources{ReadSourceTable(path, request.ignoreColumns), {}};
}

ReachableSources
LoadTable(const TableRequest& request)
{
    if (request.HasGeometry())
    {
        return LoadGeometry(request);
    }
    return request.file.empty() ? ReachableSources{MakePreset(request.preset, request.nodes), {}}
                                : ReadTable(request.file, request);
}

/// Rows are paired by their place, which leaving some out of one table would shift.
SourceTable
LoadAssumed(const Request& request, const SourceTable& sources)
{
    const SourceTable assumed = ReadTable(request.assumed, request.table).sources;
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
LoadSources(const TableRequest& request)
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
    SourceTable sources = table.WithPollTime(request.pollTime.value_or(0));
    if (!request.exportPath.empty())
    {
        WriteSourceTable(request.exportPath, sources);
    }
    return sources;
}

StudyOptions
LoadStudy(const Request& request, const SourceTable& sources)
{
    StudyOptions study = request.study;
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
