// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-study-input.h"

#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-source-table-file.h"
#include "../files/aoi-text-file.h"
#include "../result/aoi-warnings.h"

#include "ns3/aoi-error.h"

#include <filesystem>
#include <set>

namespace ns3::aoi::detail
{

namespace
{

ReachableSources
ReadTable(const std::string& path, const TableRequest& table, const StudyOptions& options)
{
    std::vector<std::string> warnings;
    ReachableSources read =
        ReadSources(path,
                    {table.ignoreColumns, table.skipUnreachable, RowDefaults(options)},
                    warnings);
    Warn(options, warnings);
    return read;
}

StudyInput
LoadTable(const TableRequest& table, const StudyOptions& options)
{
    if (table.HasGeometry())
    {
        return LoadGeometry(table, options);
    }
    if (table.file.empty())
    {
        return {WithDefaults(MakePreset(table.preset, table.nodes), RowDefaults(options))};
    }
    ReachableSources read = ReadTable(table.file, table, options);
    return {read.sources, {}, std::move(read.leftOut)};
}

/// Takes the cells of a saved table as the channels of its base stations, so that these can share
/// --stationDutyCycle. Throws unless the cells are named as those of such a split.
SourceTable
AsChannels(const SourceTable& sources, const StudyOptions& options)
{
    SourceTable split = sources.WithChannels(options.channels);
    bool fits = options.stationDutyCycle && options.channels != AUTO_CHANNELS;
    for (const Cell& station : FindStations(split))
    {
        std::set<std::string> own;
        std::set<std::string> expected;
        for (uint32_t k = 0; fits && k < station.rows.size(); ++k)
        {
            own.insert(sources[station.rows[k]].cell);
            expected.insert(NameChannel(station.name, k % options.channels));
        }
        fits = fits && own == expected;
    }
    if (!fits)
    {
        Fail("the column cell fixes the split, so --channels goes only with --ignoreColumns=cell. "
             "With --stationDutyCycle, it may also give the number of channels that the table was "
             "saved with");
    }
    return split;
}

/// Reads the table of --assume. Rows are paired by position, so --skipUnreachable must leave the
/// same ones out of both tables.
SourceTable
LoadAssumed(const Request& request, const SourceTable& sources, const StudyOptions& options)
{
    SourceTable assumed = ReadTable(request.assumed, request.table, options).sources;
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

} // namespace

StudyInput
LoadInput(const Request& request)
{
    // A loss model is created before the study sets these defaults.
    ScopedDefaults defaults;
    defaults.Set(request.study.attributes);
    std::vector<std::string> warnings;
    const StudyOptions options = KeepingWarnings(request.study, warnings);

    StudyInput input = LoadTable(request.table, options);
    input.sources = input.sources.WithPollTime(request.table.pollTime);
    input.options = request.study;
    input.hasRowDefaults = true;
    const bool hasCellColumn = !request.table.file.empty() && !input.sources[0].cell.empty();
    if (hasCellColumn && options.channels != 1)
    {
        input.sources = AsChannels(input.sources, options);
        input.options.channels = 1;
    }
    if (!input.leftOut.empty())
    {
        Warn(options, DescribeLeftOut(input.leftOut, input.sources.GetN()));
    }
    if (!request.assumed.empty())
    {
        input.options.assumed = LoadAssumed(request, input.sources, options);
    }
    if (!request.pattern.empty())
    {
        StoredSchedule stored = LoadSchedule(request.pattern, input.sources);
        input.options.schedule = std::move(stored.schedule);
        input.split = std::move(stored.split);
        input.patternOrigin = request.pattern;
    }
    if (hasCellColumn && options.stationDutyCycle && HasCells(input.sources) &&
        options.channels == 1 && input.split.channels < 2)
    {
        Warn(options,
             "each cell counts as a base station with a --stationDutyCycle of its own; if the "
             "table was saved with --channels, give that option again");
    }
    Warn(options, DescribeUnusedAttributes(request, input.sources.GetSources()));
    input.warnings = std::move(warnings);
    return input;
}

} // namespace ns3::aoi::detail
