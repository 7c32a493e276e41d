// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-log-weights.h"

#include "aoi-csv-reader.h"
#include "aoi-files.h"
#include "aoi-text-file.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

enum WeightColumn
{
    LISTED_WEIGHT,
    LISTED_NAME
};

std::optional<CsvReader>
OpenWeights(std::string_view text, const std::string& origin, const char* heading)
{
    try
    {
        return CsvReader(text, origin, {"weight", heading}, {}, 1, CsvReader::LOG);
    }
    catch (const Error&)
    {
        return std::nullopt;
    }
}

/// Empty cells have a source table's defaults, in a table only.
void
ReadWeights(CsvReader& reader, WeightList& list)
{
    while (reader.NextRow())
    {
        const std::string name = FromCsvCell(reader.GetText(LISTED_NAME));
        const double weight = reader.GetNumber(LISTED_WEIGHT,
                                               Suffix::PERCENT,
                                               list.isTable ? std::optional(1.0) : std::nullopt);
        if (name.empty() && !list.isTable)
        {
            Fail(reader.Where(), ", column source: a value is required");
        }
        list.names.push_back(name.empty() ? std::to_string(list.names.size() + 1) : name);
        list.weights.push_back(weight);
    }
    try
    {
        list.weights = NormaliseWeights(std::move(list.weights));
    }
    catch (const Error& error)
    {
        Fail(list.origin, ": ", error.what());
    }
}

/// Whether the log's sources are the numbers of all the rows, as in a trace.
bool
NamesEveryRow(const DeliveryLog& log, size_t rows)
{
    size_t row = 0;
    return log.names.size() == rows &&
           std::all_of(log.names.begin(), log.names.end(), [&](const std::string& name) {
               return name == std::to_string(++row);
           });
}

} // namespace

WeightList
ParseWeights(std::string content, const std::string& origin)
{
    const std::string text = DecodeText(std::move(content), origin);
    for (const bool isTable : {false, true})
    {
        if (auto reader = OpenWeights(text, origin, isTable ? "name" : "source"))
        {
            WeightList list{origin, {}, {}, isTable};
            ReadWeights(*reader, list);
            return list;
        }
    }
    try
    {
        const SourceTable table = ParseSourceTable(text, {}, origin);
        WeightList list{origin, {}, table.GetWeights()};
        for (const Source& source : table.GetSources())
        {
            list.names.push_back(source.name);
        }
        return list;
    }
    catch (const Error& error)
    {
        Fail("--weights needs the columns source and weight, or else a source table: ",
             error.what());
    }
}

std::vector<double>
WeighLog(DeliveryLog& log, const WeightList& list)
{
    std::unordered_map<std::string_view, double> weightOf;
    const std::string* repeated = nullptr;
    for (size_t n = 0; n < list.names.size(); ++n)
    {
        if (!weightOf.emplace(list.names[n], list.weights[n]).second)
        {
            repeated = &list.names[n];
        }
    }
    const auto unlisted = std::find_if(log.names.begin(), log.names.end(), [&](const auto& name) {
        return weightOf.count(name) == 0;
    });
    const bool fitsByRow = list.isTable && NamesEveryRow(log, list.names.size());
    if (unlisted != log.names.end())
    {
        if (!fitsByRow)
        {
            Fail(list.origin,
                 ": there is no weight for the log's source ",
                 Quote(*unlisted),
                 list.isTable && ReadDigits(*unlisted)
                     ? ". Row numbers will do only if the log has every row, and no other"
                     : "");
        }
        const size_t row = unlisted - log.names.begin();
        log.warnings.push_back(Concat("The log's sources are taken for the table's rows, so that ",
                                      row + 1,
                                      " has the weight of ",
                                      Quote(list.names[row]),
                                      "."));
        return list.weights;
    }
    if (repeated != nullptr)
    {
        Fail(list.origin, ": two rows have the name ", Quote(*repeated));
    }
    if (log.names.size() < list.names.size())
    {
        AddSilentSources(log, list.names);
    }
    std::vector<double> weights;
    weights.reserve(log.names.size());
    for (const std::string& name : log.names)
    {
        weights.push_back(weightOf.at(name));
    }
    if (fitsByRow && weights != list.weights)
    {
        Fail(list.origin,
             ": its names are the row numbers in another order, and the log may mean either. Head "
             "them source if it means the names, or take them out if it is a trace of aoi");
    }
    return weights;
}

} // namespace ns3::aoi::detail
