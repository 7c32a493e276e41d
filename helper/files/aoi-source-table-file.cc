// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-source-table-file.h"

#include "../../model/scheduler/analysis/aoi-extras.h"
#include "aoi-heading.h"
#include "aoi-option-text.h"
#include "aoi-table-columns.h"
#include "aoi-text-file.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

std::vector<std::string>
SourceColumns()
{
    std::vector<std::string> names =
        SplitList("mean_service,name,weight,scov,drop_probability,success_probability,pdr,prr,"
                  "distribution,sampling,cell,surveyed_as");
    for (const OverridingColumn& column : OVERRIDING_COLUMNS)
    {
        names.emplace_back(column.name);
    }
    for (const OptionalColumn& column : OPTIONAL_COLUMNS)
    {
        names.emplace_back(column.name);
    }
    return names;
}

double
ReadDropProbability(TableReader& reader, std::string_view column)
{
    if (column == "drop_probability")
    {
        return reader.GetNumber(column, Suffix::PERCENT, 0);
    }
    // An empty cell often means a link that was never heard, so it gets no default of 1.
    const double success = reader.GetNumber(column, Suffix::PERCENT);
    if (success < 0 || success > 1)
    {
        Fail(reader.Where(column),
             ": must be above 0 and at most 1, not ",
             FormatNumber(success),
             "; a percentage needs its % sign");
    }
    return Complement(success);
}

/// A cell that holds one of a few words, in lower case; empty if it holds none.
std::string
ReadWord(const TableReader& reader, std::string_view column)
{
    // R and pandas print an empty cell in these ways.
    std::string word = Printable(Lower(reader.GetText(column)));
    return word == "na" || word == "<na>" || word == "nan" ? "" : word;
}

Sampling
ReadSampling(const TableReader& reader, const Source& source)
{
    const std::string word = ReadWord(reader, "sampling");
    const Sampling sampling = word.empty() ? Sampling::POISSON : ParseSampling(word);
    if (sampling == Sampling::PERIODIC && source.sampleInterval == 0)
    {
        Fail("a periodic source needs a sample_interval");
    }
    return sampling;
}

/// Reads all of a source's values except its name and its drop probability.
Source
CompleteSource(TableReader& reader, Source source, const Source& defaults)
{
    source.weight = reader.GetNumber("weight", Suffix::PERCENT, 1);
    source.meanService = reader.GetNumber("mean_service", Suffix::TIME_UNIT);
    source.scov = reader.GetNumber("scov", Suffix::PERCENT, 0);
    source.cell = FromCsvCell(reader.GetText("cell"));
    for (const auto& [name, field, suffix] : OVERRIDING_COLUMNS)
    {
        const double value = reader.GetNumber(name, suffix, 0);
        source.*field = reader.GetText(name).empty() ? defaults.*field : value;
    }
    source.surveyedAs = Lower(reader.GetText("surveyed_as"));
    for (const auto& [name, field, suffix] : OPTIONAL_COLUMNS)
    {
        source.*field = reader.GetNumber(name, suffix, defaults.*field);
    }
    const char* column = "column distribution: ";
    try
    {
        source.distribution = ParseDistribution(ReadWord(reader, "distribution"));
        column = "column sampling: ";
        source.sampling = ReadSampling(reader, source);
        column = "";
        return CheckSource(std::move(source));
    }
    catch (const Error& error)
    {
        Fail(reader.Where(), ", ", column, error.what());
    }
}

/// Whether skipping an unknown column could mislead. Any number may be a loss or a time under
/// another name, unless its heading shows that it is a label. Text matters if it names a cell.
bool
MayMatterToSources(const OtherColumn& column, const TableReader& /* reader */)
{
    const std::vector<std::string> words = WordsOf(column.heading);
    const bool isLabel = std::all_of(words.begin(), words.end(), [](const std::string& word) {
        return IsAmong(word,
                       "note notes comment comments remark remarks description label location "
                       "room floor building site id node sensor device serial number mac eui "
                       "deveui address date");
    });
    return (column.hasFigures && (words.empty() || !isLabel)) ||
           HasWordAmong(column.heading, "cell channel gateway gw station");
}

ReachableSources
ParseSources(std::string content,
             const TableReading& reading,
             const std::string& origin,
             std::vector<std::string>& warnings)
{
    const std::string text = DecodeText(std::move(content), origin);
    TableColumns columns{SourceColumns(), 1, reading.ignoreColumns};
    columns.mayMatter = MayMatterToSources;
    TableReader reader = OpenTable(text, origin, columns, warnings);
    const std::string_view loss =
        reader.FindOneOf({"drop_probability", "success_probability", "pdr", "prr"});
    std::vector<Source> sources;
    std::vector<std::string> leftOut;
    while (reader.NextRow())
    {
        Source source;
        source.name = reader.GetName("name");
        source.dropProbability = ReadDropProbability(reader, loss);
        if (source.dropProbability != 1)
        {
            sources.push_back(CompleteSource(reader, std::move(source), reading.defaults));
        }
        else if (reading.skipUnreachable)
        {
            leftOut.push_back(std::move(source.name));
        }
        else
        {
            Fail(reader.Where(loss),
                 loss == "drop_probability" ? ": must be below 1" : ": must be above 0",
                 ", as a source that loses everything has no finite age. Take the row out, or "
                 "use --skipUnreachable");
        }
    }
    if (sources.empty())
    {
        Fail(origin, ": every source loses everything, so none is left");
    }
    std::vector<std::string_view> names;
    for (size_t n = 0; reader.Find("name") && n < sources.size(); ++n)
    {
        names.emplace_back(sources[n].name);
    }
    WarnOfRepeatedNames(names, origin, warnings);
    return {WithContext(origin, [&] { return SourceTable(std::move(sources)); }),
            std::move(leftOut)};
}

/// The columns in which some row has another value than a new Source has.
template <typename Column, size_t COUNT>
std::vector<Column>
ColumnsInUse(const std::array<Column, COUNT>& columns, const std::vector<Source>& rows)
{
    const Source blank;
    std::vector<Column> used;
    std::copy_if(columns.begin(), columns.end(), std::back_inserter(used), [&](const Column& one) {
        return std::any_of(rows.begin(), rows.end(), [&](const Source& row) {
            return row.*one.field != blank.*one.field;
        });
    });
    return used;
}

ReachableSources
ParseAndPrintWarnings(std::string content, const TableReading& reading, const std::string& origin)
{
    std::vector<std::string> warnings;
    ReachableSources read = ParseSources(std::move(content), reading, origin, warnings);
    std::for_each(warnings.begin(), warnings.end(), PrintWarning);
    return read;
}

} // namespace

ReachableSources
detail::ReadSources(const std::string& path,
                    const TableReading& reading,
                    std::vector<std::string>& warnings)
{
    return ParseSources(ReadBytes(path, MAX_FILE_BYTES), reading, path, warnings);
}

void
detail::FillDefaults(std::vector<Source>& rows, const Source& defaults)
{
    for (Source& row : rows)
    {
        const auto fill = [&](double Source::*field) {
            row.*field = row.*field == 0 ? defaults.*field : row.*field;
        };
        fill(&Source::missProbability);
        fill(&Source::burstLength);
        if (row.missProbability > 0)
        {
            fill(&Source::timeout);
        }
        for (const OverridingColumn& column : OVERRIDING_COLUMNS)
        {
            row.*column.field = row.*column.field ? row.*column.field : defaults.*column.field;
        }
    }
}

SourceTable
detail::WithDefaults(const SourceTable& sources, const Source& defaults)
{
    if (defaults.missProbability == 0 && defaults.burstLength == 0 && defaults.timeout == 0 &&
        ColumnsInUse(OVERRIDING_COLUMNS, {defaults}).empty())
    {
        return sources;
    }
    std::vector<Source> rows = sources.GetSources();
    FillDefaults(rows, defaults);
    return sources.WithSources(std::move(rows)).WithChannels(sources.GetChannels());
}

SourceTable
ParseSourceTable(std::string content,
                 const std::vector<std::string>& ignoreColumns,
                 const std::string& origin)
{
    return ParseAndPrintWarnings(std::move(content), {ignoreColumns}, origin).sources;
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
    return ParseAndPrintWarnings(std::move(content), {ignoreColumns, true}, origin);
}

ReachableSources
ReadReachableSources(const std::string& path, const std::vector<std::string>& ignoreColumns)
{
    return ParseReachableSources(ReadBytes(path, MAX_FILE_BYTES), ignoreColumns, path);
}

void
detail::WriteSourceRows(std::ostream& out, const std::vector<Source>& rows)
{
    const std::vector<OptionalColumn> used = ColumnsInUse(OPTIONAL_COLUMNS, rows);
    const std::vector<OverridingColumn> overriding = ColumnsInUse(OVERRIDING_COLUMNS, rows);
    const bool periodic = std::any_of(rows.begin(), rows.end(), IsPeriodic);
    const bool surveyed = std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return !row.surveyedAs.empty();
    });
    const bool cells = !rows.front().cell.empty();

    out << "name,weight,mean_service,scov,drop_probability,distribution";
    for (const OptionalColumn& column : used)
    {
        out << ',' << column.name;
    }
    for (const OverridingColumn& column : overriding)
    {
        out << ',' << column.name;
    }
    out << (surveyed ? ",surveyed_as" : "") << (periodic ? ",sampling" : "")
        << (cells ? ",cell\n" : "\n");
    for (const Source& source : rows)
    {
        out << ToCsvCell(source.name) << ',' << FormatNumber(source.weight) << ','
            << FormatNumber(source.meanService) << ',' << FormatNumber(source.scov) << ','
            << FormatNumber(source.dropProbability) << ',' << ToString(source.distribution);
        for (const OptionalColumn& column : used)
        {
            out << ',' << FormatNumber(source.*column.field);
        }
        for (const OverridingColumn& column : overriding)
        {
            const std::optional<double>& value = source.*column.field;
            out << ',' << (value ? FormatNumber(*value) : "");
        }
        out << (surveyed ? ',' + source.surveyedAs : "");
        if (periodic)
        {
            out << ',' << (source.sampleInterval > 0 ? ToString(source.sampling) : "");
        }
        out << (cells ? ',' + ToCsvCell(source.cell) : "") << '\n';
    }
}

void
WriteSourceTable(const std::string& path, const SourceTable& sources)
{
    AtomicFile file(path);
    WriteSourceRows(file.GetStream(), sources.GetSources());
    file.Commit();
}

} // namespace ns3::aoi
