// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-csv-reader.h"
#include "aoi-files.h"
#include "aoi-text-file.h"

#include "ns3/aoi-error.h"

#include <utility>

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
    SUCCESS_PROBABILITY,
    PDR,
    PRR,
    DISTRIBUTION
};

const std::vector<std::string>&
SourceColumns()
{
    static const std::vector<std::string> names{"mean_service",
                                                "name",
                                                "weight",
                                                "scov",
                                                "drop_probability",
                                                "success_probability",
                                                "pdr",
                                                "prr",
                                                "distribution"};
    return names;
}

double
ReadDropProbability(CsvReader& reader, size_t column)
{
    if (column == DROP_PROBABILITY)
    {
        return reader.GetNumber(column, Suffix::PERCENT, 0);
    }
    const double success = reader.GetNumber(column, Suffix::PERCENT, 1);
    if (success < 0 || success > 1)
    {
        Fail(reader.Where(),
             ", column ",
             SourceColumns()[column],
             ": must be above 0 and at most 1, not ",
             FormatNumber(success),
             "; a percentage needs its % sign");
    }
    return Complement(success);
}

Distribution
ReadDistribution(const CsvReader& reader)
{
    // R and pandas print an empty cell in these ways.
    const std::string name = Printable(Lower(reader.GetText(DISTRIBUTION)));
    return name == "na" || name == "<na>" || name == "nan" ? Distribution::AUTOMATIC
                                                           : ParseDistribution(name);
}

/// Adds all but the name and the loss.
Source
CompleteSource(CsvReader& reader, Source source)
{
    source.weight = reader.GetNumber(WEIGHT, Suffix::PERCENT, 1);
    source.meanService = reader.GetNumber(MEAN_SERVICE, Suffix::TIME_UNIT);
    source.scov = reader.GetNumber(SCOV, Suffix::PERCENT, 0);
    const char* column = "column distribution: ";
    try
    {
        source.distribution = ReadDistribution(reader);
        column = "";
        return CheckSource(std::move(source));
    }
    catch (const Error& error)
    {
        Fail(reader.Where(), ", ", column, error.what());
    }
}

ReachableSources
ParseSources(std::string content,
             const std::vector<std::string>& ignoreColumns,
             const std::string& origin,
             bool skipUnreachable)
{
    const std::string text = DecodeText(std::move(content), origin);
    CsvReader reader(text, origin, SourceColumns(), ignoreColumns);
    const size_t loss = reader.FindOneOf({DROP_PROBABILITY, SUCCESS_PROBABILITY, PDR, PRR})
                            .value_or(DROP_PROBABILITY);
    std::vector<Source> sources;
    std::vector<std::string> leftOut;
    for (size_t row = 1; reader.NextRow(); ++row)
    {
        Source source;
        source.name = FromCsvCell(reader.GetText(NAME));
        if (source.name.empty())
        {
            source.name = std::to_string(row);
        }
        source.dropProbability = ReadDropProbability(reader, loss);
        if (source.dropProbability != 1)
        {
            sources.push_back(CompleteSource(reader, std::move(source)));
        }
        else if (skipUnreachable)
        {
            leftOut.push_back(std::move(source.name));
        }
        else
        {
            Fail(reader.Where(),
                 ", column ",
                 SourceColumns()[loss],
                 loss == DROP_PROBABILITY ? ": must be below 1" : ": must be above 0",
                 ", as a source that loses everything has no finite age. Take the row out, or "
                 "use skipUnreachable");
        }
    }
    if (sources.empty())
    {
        Fail(origin, ": every source loses everything, so none is left");
    }
    try
    {
        return {SourceTable(std::move(sources)), std::move(leftOut)};
    }
    catch (const Error& error)
    {
        Fail(origin, ": ", error.what());
    }
}

} // namespace

SourceTable
ParseSourceTable(std::string content,
                 const std::vector<std::string>& ignoreColumns,
                 const std::string& origin)
{
    return ParseSources(std::move(content), ignoreColumns, origin, false).sources;
}

SourceTable
ReadSourceTable(const std::string& path, const std::vector<std::string>& ignoreColumns)
{
    return ParseSourceTable(ReadBytes(path, MAX_FILE_BYTES), ignoreColumns, path);
}

ReachableSources
ParseReachableSources(std::string content,
                      const std::vector<std::string>& ignoreColumns,
                      const std::string& origin)
{
    return ParseSources(std::move(content), ignoreColumns, origin, true);
}

ReachableSources
ReadReachableSources(const std::string& path, const std::vector<std::string>& ignoreColumns)
{
    return ParseReachableSources(ReadBytes(path, MAX_FILE_BYTES), ignoreColumns, path);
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
