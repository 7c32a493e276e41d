// SPDX-License-Identifier: GPL-2.0-only

// Rebuilds the command that repeats a stored result.

#include "../files/aoi-source-table-file.h"
#include "aoi-page-document.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::aoi::detail::page
{
namespace
{

/// The largest table that a page holds for download. This choice trades convenience for page size.
constexpr size_t MAX_EMBEDDED_ROWS = 4096;

// Each of these adds an option, unless its value is absent, zero, false or empty.

void
AddOption(Document& document, const std::string& name, const std::string& text)
{
    if (!text.empty())
    {
        document.command.push_back("--" + name + "=" + text);
    }
}

void
AddOption(Document& document, const std::string& name, const std::optional<double>& number)
{
    AddOption(document, name, number ? FormatNumber(*number) : "");
}

void
AddOption(Document& document, const std::string& name, double number)
{
    AddOption(document, name, number > 0 ? FormatNumber(number) : "");
}

void
AddOption(Document& document, const std::string& name, bool isSet)
{
    document.command.insert(document.command.end(), isSet ? 1 : 0, "--" + name);
}

void
AddOption(Document& document, const std::string& name, const std::vector<double>& numbers)
{
    std::vector<std::string> items(numbers.size());
    std::transform(numbers.begin(), numbers.end(), items.begin(), FormatNumber);
    AddOption(document, name, boost::join(items, ","));
}

/// Adds the option that reads a file of so many rows, and offers the file that `write` makes.
void
AddFile(Document& document,
        const std::string& option,
        size_t rows,
        const std::function<void(std::ostream&)>& write)
{
    const std::string file = option + document.tableSuffix + ".csv";
    AddOption(document, option, file);
    if (rows <= MAX_EMBEDDED_ROWS)
    {
        std::ostringstream text;
        write(text);
        document.tables[file] = text.str();
    }
    else if (option != "assume")
    {
        document.commandNote += " The table is too large for this page: use your own file, or the "
                                "rows in the result.";
    }
}

/// Adds the tables, and the options that design, simulate and compare share.
void
AddSetup(Document& document, const Contents& contents)
{
    const Setup& setup = contents.setup.value();
    const SourceTable& table = contents.table.value();
    AddFile(document, "sources", table.GetN(), [&](std::ostream& out) {
        // The pattern refers to the names of the assumed table.
        std::vector<Source> rows = setup.sources.value().GetSources();
        for (uint32_t n = 0; n < table.GetN(); ++n)
        {
            rows[n].name = table[n].name;
        }
        WriteSourceRows(out, rows);
    });
    if (AssumesAnotherTable(contents))
    {
        AddFile(document, "assume", table.GetN(), [&](std::ostream& out) {
            WriteSourceRows(out, table.GetSources());
        });
    }
    // The scheduler's parameters are not stored, but its pattern is.
    document.lanes.empty() ? AddOption(document, "scheduler", document.scheduler)
                           : AddOption(document, "pattern", document.name);
    if (setup.scenario == Scenario::DOWNLINK)
    {
        document.command.emplace_back("--scenario=downlink");
    }
    const bool timed = setup.sources.value().GetAccess() == Access::TIMED;
    if (timed)
    {
        document.command.emplace_back("--access=timed");
    }
    AddOption(document, timed ? "guardTime" : "pollTime", setup.sources.value().GetPollTime());
    VisitStoredSettings([&](const char* /* key */, const char* option, auto member) {
        AddOption(document, option, setup.*member);
    });
    AddOption(document,
              "objective",
              std::string(setup.objective == DesignObjective::MEAN ? "" : NameOf(setup.objective)));
    VisitStoredLimits([&](const char* /* key */, const char* option, auto member) {
        AddOption(document, option, table.GetBudget().*member);
    });
    if (table.GetBudget().stationDutyCycle > 0)
    {
        // The saved rows do not say which cells share that limit.
        AddOption(document, "channels", double(table.GetChannels()));
    }
    for (const auto& [name, value] : setup.attributes)
    {
        const std::string setting = Concat(name, "=", value);
        if (name == "NS_ATTRIBUTE_DEFAULT")
        {
            document.command.insert(document.command.begin(), {"env", setting});
        }
        else
        {
            document.command.push_back("--" + setting);
        }
    }
}

void
RebuildRuns(const Contents& contents, const Setup& setup, Document& document)
{
    std::vector<std::string> runs;
    bool inSequence = true;
    for (const uint64_t run : contents.rngRuns)
    {
        inSequence = inSequence && run - contents.rngRuns.front() == runs.size();
        runs.push_back(Concat(run));
    }
    if (!(setup.cycles > 0 || setup.duration > 0) || runs.empty() || !contents.table)
    {
        document.commandNote = "A scenario made this result. To repeat it, run that program with "
                               "RngRun " +
                               Join(runs) + ".";
        return;
    }
    document.command = {"aoi", "simulate"};
    AddSetup(document, contents);
    AddOption(document, "duration", setup.duration);
    const double length = Either(document.patternSize, double(document.sources.size()));
    AddOption(document, "transmissions", setup.duration > 0 ? 0 : double(setup.cycles) * length);
    AddOption(document, "everySource", setup.TestsEverySource());
    AddOption(document, "RngSeed", double(setup.seed));
    AddOption(document, "RngRun", runs.front());
    AddOption(document, "runs", inSequence && runs.size() > 1 ? double(runs.size()) : 0);
    if (!inSequence)
    {
        document.commandNote += " Run it for each RngRun of " + Join(runs) + ", and merge.";
    }
}

void
RebuildMeasure(const Contents& contents, Document& document)
{
    const Sheet& summary = contents.summary;
    document.command = {"aoi", "measure", "--log=log.csv"};
    document.commandNote += " Name your own log in it.";
    AddOption(document, "from", summary.Get("from").As<std::string>());
    AddOption(document, "to", summary.Get("to").As<std::string>());
    std::vector<std::string> columns;
    for (const auto& [key, heading] : summary.Get("columns").As<Value::Dictionary>())
    {
        columns.push_back(Concat(key, ":", heading));
    }
    AddOption(document, "columns", boost::join(columns, ","));
    AddOption(document, "timeUnit", summary.Get("time_unit").As<std::string>());
    if (summary.Find("time_unit") == nullptr)
    {
        document.commandNote += " Add any --columns and --timeUnit that it needs.";
    }
    AddOption(document, "quantiles", boost::join(LevelsOf(contents.rows, "quantile_"), ","));
    AddOption(document, "threshold", summary.Get("threshold").AsNumber());
    AddOption(document, "maxGap", summary.Get("max_gap").AsNumber());
    // A source that never delivered may be named only in the file of weights.
    const auto needsListing = [&](const SourceRow& source) {
        return source.weight != document.sources.front().weight || !Has(source.measured);
    };
    if (std::any_of(document.sources.begin(), document.sources.end(), needsListing))
    {
        AddFile(document, "weights", document.sources.size(), [&](std::ostream& out) {
            out << "source,weight\n";
            for (const SourceRow& source : document.sources)
            {
                out << ToCsvCell(source.name) << "," << FormatNumber(source.weight) << "\n";
            }
        });
    }
}

} // namespace

void
RebuildCommand(const Contents& contents, Document& document)
{
    document.commandNote = "This is rebuilt from the stored result.";
    if (contents.kind == Contents::SIMULATION && contents.setup)
    {
        RebuildRuns(contents, *contents.setup, document);
    }
    else if (contents.kind == Contents::LOG && contents.summary.Find("from") != nullptr)
    {
        RebuildMeasure(contents, document);
    }
    else if (contents.setup && contents.table)
    {
        document.command = {"aoi", contents.kind == Contents::COMPARISON ? "compare" : "design"};
        AddSetup(document, contents);
        for (const auto& [name, value] : contents.options)
        {
            AddOption(document, name, value);
        }
    }
    else
    {
        document.commandNote = "This file does not record the command that made it.";
    }
    if (contents.table && contents.table->GetChannels() > 1 && !document.command.empty() &&
        contents.options.count("channels") == 0)
    {
        document.commandNote +=
            contents.kind == Contents::COMPARISON
                ? " Its table fixes best's split into channels for every scheduler."
                : " Its table fixes the split into channels, which gives the same ages but a "
                  "higher bound.";
    }
}

} // namespace ns3::aoi::detail::page
