// SPDX-License-Identifier: GPL-2.0-only

// Rebuilds the command that repeats a stored result.

#include "../files/aoi-build.h"

#if AOI_HAS_JSON

#include "../files/aoi-source-table-file.h"
#include "../files/aoi-text.h"
#include "aoi-page-command.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::aoi::detail::page
{
namespace
{

/// The largest table that a page holds for download. This choice trades convenience for page size.
constexpr size_t MAX_EMBEDDED_ROWS = 4096;

/// Writes stored rows as CSV. The names are those of the result, which come from any assumed table,
/// because the pattern refers to those.
std::string
ToTable(const Json& rows, const Document& document)
{
    std::vector<const char*> columns{"weight", "mean_service", "scov", "drop_probability"};
    for (const OptionalColumn& column : OPTIONAL_COLUMNS)
    {
        columns.push_back(column.name);
    }
    columns.insert(columns.end(), {"distribution", "sampling", "cell"});
    std::vector<std::string> lines{document.kind == Document::LOG ? "source" : "name"};
    for (size_t n = 0; n < rows.size(); ++n)
    {
        lines.push_back(ToCsvCell(document.sources.empty() ? TextOf(rows[n], "name")
                                                           : document.sources.at(n).name));
    }
    for (const char* column : columns)
    {
        bool isUsed = false;
        for (const Json& row : rows)
        {
            isUsed = isUsed || row.contains(column);
        }
        for (size_t k = 0; isUsed && k < lines.size(); ++k)
        {
            const bool isNumber = k > 0 && Member(rows[k - 1], column).is_number();
            const std::string text = k == 0 ? column : TextOf(rows[k - 1], column);
            lines[k] += ',';
            lines[k] += isNumber       ? FormatNumber(NumberOf(rows[k - 1], column))
                        : text.empty() ? ""
                                       : ToCsvCell(text);
        }
    }
    std::string table;
    for (const std::string& line : lines)
    {
        table += line + "\n";
    }
    return table;
}

void
AddNumber(Document& document, const char* option, double value)
{
    if (value > 0)
    {
        document.command.push_back(option + FormatNumber(value));
    }
}

void
AddList(Document& document, const char* option, const std::vector<std::string>& items)
{
    if (!items.empty())
    {
        document.command.push_back(option + boost::join(items, ","));
    }
}

void
AddTable(Document& document, const std::string& option, const Json& rows)
{
    const std::string file = option + document.tableSuffix + ".csv";
    document.command.push_back(Concat("--", option, "=", file));
    if (rows.size() <= MAX_EMBEDDED_ROWS)
    {
        document.tables[file] = ToTable(rows, document);
    }
    else if (option != "assume")
    {
        document.commandNote += " The table is too large for this page: use your own file, or the "
                                "rows in the result.";
    }
}

/// Adds the tables, and the options that design, simulate and compare share.
void
AddSetup(Document& document, const Json& setup)
{
    std::vector<std::string>& command = document.command;
    AddTable(document, "sources", Member(setup, "sources"));
    if (const Json& assumed = Member(setup, "assumed_sources"); !assumed.is_null())
    {
        AddTable(document, "assume", assumed);
    }
    if (document.kind != Document::COMPARISON)
    {
        // The scheduler's parameters are not stored, but its pattern is.
        command.push_back(document.lanes.empty() ? "--scheduler=" + document.scheduler
                                                 : "--pattern=" + document.name);
    }
    if (TextOf(setup, "scenario") == "downlink")
    {
        command.emplace_back("--scenario=downlink");
    }
    AddNumber(document, "--pollTime=", NumberOf(setup, "poll_time"));
    if (Member(setup, "wake_up") == true)
    {
        command.emplace_back("--wakeUp");
    }
    AddNumber(document, "--wakeUpMiss=", NumberOf(setup, "wake_up_miss"));
    if (const double burst = NumberOf(setup, "burst_length"); Has(burst))
    {
        command.push_back("--burstLength=" + FormatNumber(burst));
    }
    if (const std::string energy = TextOf(setup, "energy"); !energy.empty())
    {
        command.push_back("--energy=" + energy);
    }
    const Json& budget = Member(setup, "budget");
    AddNumber(document, "--dutyCycle=", NumberOf(budget, "duty_cycle"));
    AddNumber(document, "--baseDutyCycle=", NumberOf(budget, "base_duty_cycle"));
    AddNumber(document, "--batteryLife=", NumberOf(budget, "battery_life"));
    std::vector<std::string> levels;
    for (const Json& level : Member(setup, "quantiles"))
    {
        levels.push_back(FormatNumber(level.get<double>()));
    }
    AddList(document, "--quantiles=", levels);
    for (const auto& item : Member(setup, "attributes").items())
    {
        const std::string setting = item.key() + "=" + item.value().get<std::string>();
        if (item.key() == "NS_ATTRIBUTE_DEFAULT")
        {
            command.insert(command.begin(), {"env", setting});
        }
        else
        {
            command.push_back("--" + setting);
        }
    }
}

void
RebuildRuns(const Json& json, const Json& setup, Document& document)
{
    std::vector<std::string> runs;
    bool inSequence = true;
    const double first = NumberOf(json, "rng_run");
    for (const Json& run : Member(json, "replications"))
    {
        inSequence = inSequence && NumberOf(run, "rng_run") - first == double(runs.size());
        runs.push_back(Concat(Field<uint64_t>(run, "rng_run")));
    }
    const double cycles = NumberOf(setup, "cycles");
    const double duration = NumberOf(setup, "duration");
    if (!(cycles > 0 || duration > 0) || runs.empty())
    {
        document.commandNote = "A scenario made this result. To repeat it, run that program with "
                               "RngRun " +
                               Join(runs) + ".";
        return;
    }
    document.command = {"aoi", "simulate"};
    AddSetup(document, setup);
    AddNumber(document, "--duration=", duration);
    const double length = Either(document.patternSize, double(document.sources.size()));
    AddNumber(document, "--transmissions=", duration > 0 ? NONE : cycles * length);
    AddNumber(document, "--RngSeed=", NumberOf(setup, "rng_seed"));
    document.command.push_back("--RngRun=" + runs.front());
    AddNumber(document, "--runs=", inSequence && runs.size() > 1 ? double(runs.size()) : NONE);
    if (!inSequence)
    {
        document.commandNote += " Run it for each RngRun of " + Join(runs) + ", and merge.";
    }
}

void
RebuildMeasure(const Json& json, Document& document)
{
    document.command = {"aoi",
                        "measure",
                        "--log=log.csv",
                        "--from=" + TextOf(json, "from"),
                        "--to=" + TextOf(json, "to")};
    document.commandNote += " Name your own log in it.";
    std::vector<std::string> columns;
    for (const auto& item : Member(json, "columns").items())
    {
        columns.push_back(item.key() + ":" + item.value().get<std::string>());
    }
    AddList(document, "--columns=", columns);
    if (const std::string unit = TextOf(json, "time_unit"); !unit.empty())
    {
        document.command.push_back("--timeUnit=" + unit);
    }
    else if (!json.contains("time_unit"))
    {
        document.commandNote += " Add any --columns and --timeUnit that it needs.";
    }
    const Json& rows = json.at("sources");
    AddList(document, "--quantiles=", LevelsOf(rows.at(0), "quantile_"));
    AddNumber(document, "--threshold=", NumberOf(json, "threshold"));
    AddNumber(document, "--maxGap=", NumberOf(json, "max_gap"));
    // A source that never delivered may be named only in the file of weights.
    const auto needsListing = [&](const SourceRow& source) {
        return source.weight != document.sources.front().weight || !Has(source.measured);
    };
    if (std::any_of(document.sources.begin(), document.sources.end(), needsListing))
    {
        AddTable(document, "weights", rows);
    }
}

} // namespace

void
RebuildCommand(const Json& json, Document& document)
{
    document.commandNote = "This is rebuilt from the stored result.";
    if (const Json& setup = Member(json, "configuration"); !setup.is_null())
    {
        RebuildRuns(json, setup, document);
    }
    else if (document.kind == Document::LOG && json.contains("from"))
    {
        RebuildMeasure(json, document);
    }
    else if (const Json& table = Member(json, "table"); table.contains("attributes"))
    {
        document.command = {"aoi", document.kind == Document::COMPARISON ? "compare" : "design"};
        AddSetup(document, table);
        for (const auto& item : Member(json, "options").items())
        {
            document.command.push_back("--" + item.key() + "=" + item.value().get<std::string>());
        }
    }
    else
    {
        document.commandNote = "This file does not record the command that made it.";
    }
    if (NumberOf(SetupOf(json), "channels") > 1 && !document.command.empty() &&
        !Member(json, "options").contains("channels"))
    {
        document.commandNote +=
            document.kind == Document::COMPARISON
                ? " Its table fixes best's split into channels for every scheduler."
                : " Its table fixes the split into channels, which gives the same ages but a "
                  "higher bound.";
    }
}

} // namespace ns3::aoi::detail::page

#endif
