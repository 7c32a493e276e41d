// SPDX-License-Identifier: GPL-2.0-only

#include "table-input.h"

#include "../../helper/files/aoi-csv-reader.h"
#include "../../helper/files/aoi-text-file.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-files.h"
#include "ns3/aoi-geometry-helper.h"
#include "ns3/object-factory.h"

#include <filesystem>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

GeometryHelper
MakeGeometry(const GeometryRequest& request)
{
    const std::string name = request.lossModel;
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(name, &type) ||
        !type.IsChildOf(PropagationLossModel::GetTypeId()) || !type.HasConstructor())
    {
        Fail("--lossModel: ",
             Quote(name),
             " is not a PropagationLossModel, such as ns3::FriisPropagationLossModel");
    }
    return {ObjectFactory(name).Create<PropagationLossModel>(),
            LoraRates(request.payload),
            request.txPower};
}

SourceTable
FromPositions(const TableRequest& request)
{
    const std::string path = request.positions;
    const std::string text = DecodeText(ReadBytes(path, MAX_FILE_BYTES), path);
    CsvReader reader(text, path, {"x", "y", "z", "name", "weight"}, request.ignoreColumns);
    std::vector<Vector> positions;
    std::vector<Source> rows;
    while (reader.NextRow())
    {
        positions.push_back({reader.GetNumber(0, Suffix::NONE),
                             reader.GetNumber(1, Suffix::NONE, 0),
                             reader.GetNumber(2, Suffix::NONE, 0)});
        rows.push_back({FromCsvCell(reader.GetText(3)), reader.GetNumber(4, Suffix::PERCENT, 1)});
    }
    const SourceTable links = MakeGeometry(request.geometry).MakeSourceTable(Vector(), positions);
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        rows[n].meanService = links[n].meanService;
        rows[n].dropProbability = links[n].dropProbability;
    }
    return SourceTable(std::move(rows));
}

SourceTable
LoadTable(const TableRequest& request)
{
    if (!request.file.empty())
    {
        return ReadSourceTable(request.file, request.ignoreColumns);
    }
    if (!request.preset.empty())
    {
        return MakePreset(request.preset, request.nodes);
    }
    if (request.discRadius)
    {
        return MakeGeometry(request.geometry)
            .MakeSourceTable(Vector(), PlaceInDisc(request.nodes, *request.discRadius));
    }
    return FromPositions(request);
}

Pattern
LoadPattern(const std::string& value, const SourceTable& sources)
{
    std::error_code ignored;
    const bool isList = value.find_first_of("123456789,[0") == 0 &&
                        value.find('/') == std::string::npos &&
                        (value.find(',') != std::string::npos ||
                         value.find_first_not_of("0123456789[]; \t\n") == std::string::npos);
    return isList && !std::filesystem::exists(value, ignored)
               ? ParsePattern(value, sources, "--pattern")
               : ReadPattern(value, sources);
}

} // namespace

SourceTable
LoadSources(const TableRequest& request)
{
    SourceTable sources = LoadTable(request).WithPollTime(request.pollTime.value_or(0));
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
        study.assumed = ReadSourceTable(request.assumed, request.table.ignoreColumns);
    }
    if (!request.pattern.empty())
    {
        study.schedule.pattern = LoadPattern(request.pattern, sources);
    }
    return study;
}

} // namespace ns3::aoi::command
