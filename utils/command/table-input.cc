// SPDX-License-Identifier: GPL-2.0-only

#include "table-input.h"

#include "../../helper/files/aoi-source-table-file.h"
#include "../../helper/files/aoi-text-file.h"
#include "../../helper/files/pattern/aoi-stored-split.h"
#include "../../helper/result/aoi-warnings.h"
#include "../../helper/study/aoi-preparation.h"
#include "geometry-input.h"
#include "warnings.h"

#include "ns3/aoi-error.h"

#include <filesystem>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

ReachableSources
ReadTable(const std::string& path, const Request& request)
{
    std::vector<std::string> warnings;
    ReachableSources read = ReadSources(
        path,
        {request.table.ignoreColumns, request.table.skipUnreachable, RowDefaults(request.study)},
        warnings);
    WarnOfAll(warnings);
    return read;
}

/// Returns the table as the study will use it, with its poll time, budget and channels.
SourceTable
Complete(const SourceTable& sources, StudyOptions study)
{
    study.warn = Warn;
    return Preparation(sources, study).GetAssumed();
}

ReachableSources
LoadFromGeometry(const Request& request, MapPlaces& layout)
{
    GeometryLinks links = LoadGeometry(request.table);
    layout = std::move(links.layout);
    std::vector<Source> firsts;
    for (const std::vector<Source>& choices : links.choices)
    {
        firsts.push_back(choices.front());
    }
    const SourceTable table = SourceTable(std::move(firsts), request.table.pollTime.value_or(0));
    if (request.table.geometry.baseStations.empty())
    {
        return {WithDefaults(table, RowDefaults(request.study)), std::move(links.leftOut)};
    }
    StudyOptions unsplit = request.study;
    unsplit.channels = 1;
    const SourceTable like = Complete(table, unsplit);
    for (uint32_t n = 0; n < like.GetN(); ++n)
    {
        for (Source& choice : links.choices[n])
        {
            choice.missProbability = like[n].missProbability;
            choice.timeout = like[n].timeout;
            choice.burstLength = like[n].burstLength;
        }
    }
    return {AssignToBaseStations(like, links.choices, request.study.channels),
            std::move(links.leftOut)};
}

ReachableSources
LoadTable(const Request& request, MapPlaces& layout)
{
    const TableRequest& table = request.table;
    if (table.HasGeometry())
    {
        return LoadFromGeometry(request, layout);
    }
    if (table.file.empty())
    {
        return {WithDefaults(MakePreset(table.preset, table.nodes), RowDefaults(request.study)),
                {}};
    }
    ReachableSources read = ReadTable(table.file, request);
    if (request.study.channels > 1 && !read.sources[0].cell.empty())
    {
        Fail("the column cell fixes the split, so --channels goes only with --ignoreColumns=cell");
    }
    return read;
}

/// Reads the table of --assume. Rows are paired by position, so --skipUnreachable must leave the
/// same ones out of both tables.
SourceTable
LoadAssumed(const Request& request, const SourceTable& sources)
{
    SourceTable assumed = ReadTable(request.assumed, request).sources;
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

StoredSchedule
LoadSchedule(const std::string& value, const SourceTable& sources)
{
    std::error_code ignored;
    const bool isNumbers = value.find_first_not_of("0123456789[]; \t\n") == std::string::npos ||
                           value.find(" +") != std::string::npos ||
                           value.find(";+") != std::string::npos;
    const bool isList =
        isNumbers || value == sources[0].name ||
        (value.find(',') != std::string::npos &&
         (value.find('/') == std::string::npos || sources[0].name.find('/') != std::string::npos));
    return isList && !std::filesystem::exists(value, ignored)
               ? ParseStoredSchedule(value, sources, "--pattern")
               : ParseStoredSchedule(ReadBytes(value, MAX_FILE_BYTES), sources, value);
}

void
CheckStoredCells(const std::string& origin,
                 const StoredSplit& split,
                 const Schedule& schedule,
                 const SourceTable& sources)
{
    CheckSplit(split, sources, origin);
    std::error_code ignored;
    if (split.cellOfRow.empty() && sources.GetCells().size() == 1 &&
        std::filesystem::exists(origin, ignored) &&
        LooksLikeSeveralCells(schedule.pattern, sources.GetN()))
    {
        Warn(origin + " serves one group of sources after another, and is read as one cell. If it "
                      "was designed for several, give the --channels or cells that made it");
    }
}

ReachableSources
LoadSources(const Request& request, MapPlaces& layout)
{
    const auto [table, leftOut] = LoadTable(request, layout);
    if (!leftOut.empty())
    {
        Warn(DescribeLeftOut(leftOut, table.GetN()));
    }
    Source timeout;
    timeout.timeout = request.study.timeout.value_or(0);
    return {WithDefaults(table, timeout).WithPollTime(request.table.pollTime.value_or(0)), leftOut};
}

} // namespace

Inputs
LoadInputs(const Request& request)
{
    MapPlaces places;
    const ReachableSources read = LoadSources(request, places);
    Inputs inputs{read.sources, request.study, std::move(places), read.leftOut};
    SourceTable& sources = inputs.sources;
    StudyOptions& study = inputs.study;
    // The tables get these defaults when they are read. Clear the options, or the study would apply
    // them again to rows where a file says 0.
    const Source defaults = RowDefaults(study);
    study.wakeUpMiss -= defaults.missProbability;
    if (defaults.burstLength > 0)
    {
        study.burstLength.reset();
    }
    if (!request.assumed.empty())
    {
        study.assumed = LoadAssumed(request, sources);
    }
    StoredSchedule stored =
        request.pattern.empty() ? StoredSchedule() : LoadSchedule(request.pattern, sources);
    study.schedule = std::move(stored.schedule);
    // Split into channels now, since an exported table and a stored pattern need the cells.
    SourceTable& planned = study.assumed ? *study.assumed : sources;
    if (stored.split.channels > 1)
    {
        if (study.channels != 1 && study.channels != stored.split.channels)
        {
            Fail(request.pattern,
                 ": this pattern is for ",
                 stored.split.channels,
                 " channels, but --channels is ",
                 study.channels);
        }
        // An assumed table with no cells of its own takes those of the simulated one.
        SourceTable& withCells = planned[0].cell.empty() ? sources : planned;
        withCells = WithStoredChannels(withCells, stored.split);
    }
    else if (study.channels > 1)
    {
        planned = Complete(sources, study);
    }
    study.channels = 1;
    study.ownSplit = false;
    CheckStoredCells(request.pattern,
                     stored.split,
                     study.schedule,
                     planned[0].cell.empty() ? sources : planned);
    if (!request.table.exportPath.empty())
    {
        WriteSourceTable(request.table.exportPath, sources);
    }
    return inputs;
}

} // namespace ns3::aoi::command
