// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-csv-reader.h"
#include "aoi-files.h"
#include "aoi-text-file.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi
{

using namespace detail;

namespace
{

enum Column : size_t
{
    MEAN_SERVICE,
    NAME,
    WEIGHT,
    SCOV,
    DROP_PROBABILITY,
    DISTRIBUTION
};

Source
ReadRow(CsvReader& reader)
{
    Source source;
    source.name = FromCsvCell(reader.GetText(NAME));
    source.weight = reader.GetNumber(WEIGHT, Suffix::PERCENT, 1);
    source.meanService = reader.GetNumber(MEAN_SERVICE, Suffix::TIME_UNIT);
    source.scov = reader.GetNumber(SCOV, Suffix::PERCENT, 0);
    source.dropProbability = reader.GetNumber(DROP_PROBABILITY, Suffix::PERCENT, 0);
    const char* column = "column distribution: ";
    try
    {
        source.distribution = ParseDistribution(Printable(Lower(reader.GetText(DISTRIBUTION))));
        column = "";
        return CheckSource(std::move(source));
    }
    catch (const Error& error)
    {
        Fail(reader.Where(), ", ", column, error.what());
    }
}

} // namespace

SourceTable
ParseSourceTable(std::string content,
                 const std::vector<std::string>& ignoreColumns,
                 const std::string& origin)
{
    const std::string text = DecodeText(std::move(content), origin);
    CsvReader reader(text,
                     origin,
                     {"mean_service", "name", "weight", "scov", "drop_probability", "distribution"},
                     ignoreColumns);
    std::vector<Source> sources;
    while (reader.NextRow())
    {
        sources.push_back(ReadRow(reader));
    }
    try
    {
        return SourceTable(std::move(sources));
    }
    catch (const Error& error)
    {
        Fail(origin, ": ", error.what());
    }
}

SourceTable
ReadSourceTable(const std::string& path, const std::vector<std::string>& ignoreColumns)
{
    return ParseSourceTable(ReadBytes(path, MAX_FILE_BYTES), ignoreColumns, path);
}

void
WriteSourceTable(const std::string& path, const SourceTable& sources)
{
    AtomicFile file(path);
    file.GetStream() << "name,weight,mean_service,scov,drop_probability,distribution\n";
    for (const Source& source : sources.GetSources())
    {
        file.GetStream() << ToCsvCell(source.name) << ',' << FormatNumber(source.weight) << ','
                         << FormatNumber(source.meanService) << ',' << FormatNumber(source.scov)
                         << ',' << FormatNumber(source.dropProbability) << ','
                         << ToString(source.distribution) << '\n';
    }
    file.Commit();
}

} // namespace ns3::aoi
