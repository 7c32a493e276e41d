// SPDX-License-Identifier: GPL-2.0-only

// The command that repeats a stored result.

#include "../study/aoi-build.h"

#if AOI_HAS_JSON

#include "../files/aoi-source-table-file.h"
#include "../files/aoi-text.h"
#include "aoi-page-command.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi::detail::page
{
namespace
{

/// A larger table would take up too much of the page.
constexpr size_t MAX_EMBEDDED_ROWS = 4096;

/// It has the result's names, which are the assumed table's, since the pattern goes by those.
std::string
ToTable(const Json& rows, const Document& document)
{
    std::vector<const char*> columns{"weight", "mean_service", "scov", "drop_probability"};
    for (const OptionalColumn& column : OPTIONAL_COLUMNS)
    {
        columns.push_back(column.name);
    }
    columns.insert(columns.end(), {"distribution", "sampling", "cell"});
    std::vector<std::string> lines{"name"};
    for (size_t n = 0; n < rows.size(); ++n)
    {
        lines.push_back(ToCsvCell(document.sources.at(n).name));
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

} // namespace

void
RebuildCommand(const Json& json, Document& document)
{
    const Json& setup = Member(json, "configuration");
    if (setup.is_null())
    {
        document.commandNote = "This file does not record the command that made it.";
        return;
    }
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

    std::vector<std::string>& command = document.command;
    const auto addNumber = [&](const char* option, double value) {
        if (value > 0)
        {
            command.push_back(option + FormatNumber(value));
        }
    };
    command = {"aoi", "simulate"};
    const bool embeds = document.sources.size() <= MAX_EMBEDDED_ROWS;
    for (const auto& [key, option] :
         {std::array{"sources", "sources"}, std::array{"assumed_sources", "assume"}})
    {
        if (const Json& rows = Member(setup, key); rows.size() == document.sources.size())
        {
            command.push_back(Concat("--", option, "=", option, ".csv"));
            if (embeds)
            {
                document.tables[Concat(option, ".csv")] = ToTable(rows, document);
            }
        }
    }
    // The scheduler's parameters are not stored, but its pattern is.
    command.push_back(document.lanes.empty() ? "--scheduler=" + document.scheduler
                                             : "--pattern=" + document.name);
    if (document.scenario == "downlink")
    {
        command.emplace_back("--scenario=downlink");
    }
    addNumber("--pollTime=", NumberOf(setup, "poll_time"));
    if (Member(setup, "wake_up") == true)
    {
        command.emplace_back("--wakeUp");
    }
    addNumber("--wakeUpMiss=", NumberOf(setup, "wake_up_miss"));
    if (const double burst = NumberOf(setup, "burst_length"); Has(burst))
    {
        command.push_back("--burstLength=" + FormatNumber(burst));
    }
    if (const std::string energy = TextOf(setup, "energy"); !energy.empty())
    {
        command.push_back("--energy=" + energy);
    }
    addNumber("--dutyCycle=", NumberOf(Member(setup, "budget"), "duty_cycle"));
    addNumber("--baseDutyCycle=", document.baseDutyLimit);
    addNumber("--batteryLife=", document.lifeLimit);
    std::string levels;
    for (const Json& level : Member(setup, "quantiles"))
    {
        levels += (levels.empty() ? "--quantiles=" : ",") + FormatNumber(level.get<double>());
    }
    if (!levels.empty())
    {
        command.push_back(levels);
    }
    addNumber("--duration=", duration);
    const double length = Either(document.patternSize, double(document.sources.size()));
    addNumber("--transmissions=", duration > 0 ? NONE : cycles * length);
    for (const auto& item : Member(setup, "attributes").items())
    {
        command.push_back("--" + item.key() + "=" + item.value().get<std::string>());
    }
    addNumber("--RngSeed=", NumberOf(setup, "rng_seed"));
    command.push_back("--RngRun=" + runs.front());
    addNumber("--runs=", inSequence && runs.size() > 1 ? double(runs.size()) : NONE);

    document.commandNote = "This is rebuilt from the stored result.";
    if (!embeds)
    {
        document.commandNote += " The table is too large for this page: use your own file, or the "
                                "rows under “configuration” in the result.";
    }
    if (!inSequence)
    {
        document.commandNote += " Run it for each RngRun of " + Join(runs) + ", and merge.";
    }
}

} // namespace ns3::aoi::detail::page

#endif
