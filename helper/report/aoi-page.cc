// SPDX-License-Identifier: GPL-2.0-only

// Writes the text and tables of the page.

#include "aoi-page-chart.h"
#include "aoi-page-score.h"
#include "aoi-page-source-table.h"
#include "aoi-page-style.h"
#include "aoi-page-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail::page
{
namespace
{

constexpr size_t MAX_BYTES = 4'500'000;
constexpr size_t MAX_WARNINGS = 200;
constexpr size_t MAX_RESULTS_LISTED = 2000;

std::string
Counted(double count, const char* noun)
{
    return Count(count) + " " + noun + (count == 1 ? "" : "s");
}

const SchedulerRow*
FindFreshest(const Document& document)
{
    const std::vector<size_t> order = RankSchedulers(document);
    return order.empty() ? nullptr : &document.schedulers[order.front()];
}

/// Returns the page's headline, and a short explanation of it.
std::array<std::string, 2>
Conclude(const Document& document)
{
    if (document.kind == Contents::COMPARISON)
    {
        const SchedulerRow* best = FindFreshest(document);
        if (best == nullptr)
        {
            return {"No scheduler has an age for this table", ""};
        }
        if (document.score.objective != DesignObjective::MEAN)
        {
            return {HeadlineOfRanking(document, *best),
                    "Every scheduler had the same sources, but only best designs for this "
                    "objective. Where there is no exact figure, the simulated one counts."};
        }
        return {"The lowest age is " + Seconds(best->Best()) + ", with " + best->name,
                "Every scheduler had the same sources. Where there is no exact age, the simulated "
                "one counts, and a small lead may be chance."};
    }
    const std::string age = Has(document.Best())
                                ? "Information is " + Seconds(document.Best()) + " old on average"
                                : "There is no age over all sources";
    if (document.kind == Contents::DESIGN)
    {
        return {age, "This is calculated from the table. Nothing was simulated."};
    }
    if (document.kind == Contents::LOG)
    {
        return {age, "This is measured from a log of deliveries."};
    }
    if (document.verdict == "agree")
    {
        return {"The simulation agrees with the analysis",
                age + ". The ages measured in ns-3 match the calculated ones, within chance."};
    }
    if (document.verdict == "disagree")
    {
        return {"The simulation disagrees with the analysis",
                "An age measured in ns-3 differs from the calculated one by more than chance "
                "explains, so the analysis does not describe what was simulated."};
    }
    if (document.verdict == "inconclusive")
    {
        return {"The run cannot tell whether the analysis is right",
                age + " by the analysis. The run measured too little to confirm that."};
    }
    return {Has(document.measured)
                ? "In the simulation, information is " +
                      Seconds(document.measured, document.Best()) + " old on average"
                : "The simulation gave no age over all sources",
            "The analysis does not cover this run, so it was not checked against a formula."};
}

/// Where deadlines are the objective, their answer comes first. A run that disagrees puts that
/// answer in doubt.
std::string
HeadlineOf(const Document& document)
{
    const std::string deadlines = HeadlineOfDeadlines(document);
    return deadlines.empty() || document.verdict == "disagree" ? Conclude(document)[0] : deadlines;
}

std::string
Describe(const Document& document)
{
    std::string text = document.name;
    const auto add = [&](bool known, const std::string& fact) {
        text += !known ? "" : text.empty() ? fact : " · " + fact;
    };
    add(!document.sources.empty(), Counted(double(document.sources.size()), "source"));
    add(!document.schedulers.empty(), Counted(double(document.schedulers.size()), "scheduler"));
    add(document.lanes.size() > 1, Counted(double(document.lanes.size()), "cell"));
    add(!document.scenario.empty(), document.scenario);
    add(document.isMonitored, "ages at a remote monitor");
    add(!document.scheduler.empty(), "scheduler " + document.scheduler);
    add(Has(document.patternSize), Counted(document.patternSize, "slot"));
    add(Has(document.transmissions), Counted(document.transmissions, "transmission"));
    add(Has(document.duration), Seconds(document.duration) + " measured");
    add(document.runs > 1, Counted(document.runs, "run"));
    return text;
}

std::string
WriteCards(const Document& document)
{
    const double difference = document.measured / document.analytic - 1;
    const double excess = document.Best() / document.bound - 1;
    std::string cards =
        Card("Analytic age", Seconds(document.analytic), "calculated from the table") +
        Card(document.kind == Contents::LOG ? "Measured age" : "Simulated age",
             Seconds(document.measured, document.Best()),
             Has(document.low) ? "95% interval " + IntervalOf(document) : "without an interval") +
        Card("Difference", Percent(difference, true), "simulated against analytic") +
        Card("Lower bound",
             Seconds(document.bound, document.Best()),
             "for cyclic patterns" + (Has(excess)
                                          ? "; this is " + Percent(std::abs(excess)) +
                                                (excess < -NEGLIGIBLE_SHARE ? " below" : " above")
                                          : "")) +
        Card(Has(document.analytic) ? "Analytic peak age" : "Peak age",
             Seconds(document.peak, document.Best()),
             "just before an update, on average");
    if (Has(document.baseDutyLimit))
    {
        cards += Card("Base station's duty cycle",
                      Percent(document.baseDuty),
                      "its budget is " + Percent(document.baseDutyLimit));
    }
    if (Has(document.stationDutyLimit) || document.stationDuty > document.baseDuty)
    {
        cards += Card("Base station on all channels",
                      Percent(document.stationDuty),
                      Has(document.stationDutyLimit)
                          ? "its budget is " + Percent(document.stationDutyLimit)
                          : "the sum of its duty cycles");
    }
    return document.kind == Contents::COMPARISON ? "" : "<dl>" + cards + "</dl>\n";
}

std::string
WriteOpening(const Document& document)
{
    const std::string meaning = Conclude(document)[1];
    const std::string style = document.score.MissesObjective() ? "disagree" : document.verdict;
    std::string html = "<header class=\"" + Escape(style) + "\">" +
                       Paragraph("about", Describe(document)) + "<h1>" +
                       Escape(HeadlineOf(document)) + "</h1>" + Paragraph("meaning", meaning);
    if (!document.verdict.empty())
    {
        html += Paragraph(
            "note",
            "Verdict “" + document.verdict + "”: " + document.message +
                (document.verdict == "agree" ? ". A smaller error could go unnoticed." : ""));
    }
    html += Paragraph("meaning", DescribeDeadlines(document)) + "</header>\n";
    std::vector<std::string> warnings = document.warnings;
    const auto isSilent = [&](const SourceRow& source) { return !Has(source.measured); };
    const auto silent = std::count_if(document.sources.begin(), document.sources.end(), isSilent);
    if (silent > 0 && document.kind != Contents::DESIGN)
    {
        warnings.insert(warnings.begin(),
                        "No age was measured for " + Counted(double(silent), "source") +
                            ". See the table below.");
    }
    if (warnings.size() > MAX_WARNINGS)
    {
        warnings[MAX_WARNINGS - 1] = Concat("And ", warnings.size() - MAX_WARNINGS + 1, " more.");
        warnings.resize(MAX_WARNINGS);
    }
    for (const std::string& warning : warnings)
    {
        html += Paragraph("warning", Shorten(warning, 2000));
    }
    return html + WriteScoreCards(document) + WriteCards(document) +
           Paragraph("note",
                     "A source's age is the time since the newest sample that has arrived from it "
                     "was taken. Ages here are averaged over time, and over the sources by their "
                     "weights. Lower is fresher.");
}

Table
StartAgeTable(const char* subject)
{
    Table table;
    table.Add({subject,
               "scheduler",
               "slots",
               "analytic age",
               "measured age",
               "95% interval",
               "lower bound",
               "from the bound",
               "verdict"});
    return table;
}

void
AddAgeRow(Table& table, const SchedulerRow& row, const std::string& scheduler, double bound)
{
    table.Add({row.name,
               scheduler,
               Count(row.patternSize),
               Seconds(row.analytic),
               Seconds(row.measured, row.Best()),
               IntervalOf(row),
               Seconds(bound, row.Best()),
               Percent(row.Best() / bound - 1, true),
               row.verdict},
              row.verdict == "disagree");
}

/// Writes each scheduler's highest quantiles and exceedance; nothing if there are none.
std::string
WriteWorstTails(const Document& document)
{
    std::vector<std::string> headings{"scheduler"};
    for (const std::string& level : document.levels)
    {
        headings.push_back("quantile " + level);
    }
    headings.emplace_back("time above the deadline");
    Table table;
    table.Add(std::move(headings));
    bool hasAny = false;
    for (const SchedulerRow& row : document.schedulers)
    {
        std::vector<std::string> cells{row.name};
        for (const double quantile : row.quantiles)
        {
            cells.push_back(Seconds(quantile));
            hasAny = hasAny || Has(quantile);
        }
        const double share = Either(row.exceedance, row.exceedanceAtMost);
        cells.push_back(Exceedance(share, !Has(row.exceedance)));
        hasAny = hasAny || Has(share);
        table.Add(std::move(cells));
    }
    return hasAny
               ? "<h2>The worst source</h2>\n" +
                     Paragraph("note", "Each figure is analytic, and the highest of any source.") +
                     table.Write()
               : "";
}

std::string
WriteSchedulers(const Document& document)
{
    Table table = StartAgeTable("scheduler");
    for (const SchedulerRow& row : document.schedulers)
    {
        AddAgeRow(table, row, "", document.bound);
    }
    std::string html = "<h2>Schedulers</h2>\n" + table.Write();
    for (const std::string& reason : document.skipped)
    {
        html += Paragraph("note", reason);
    }
    return html + WriteWorstTails(document);
}

std::string
WriteCommand(const char* heading, const std::vector<std::string>& command)
{
    std::string html = Concat("<h2>", heading, "</h2>\n");
    if (command.empty())
    {
        return html;
    }
    // Escape line by line, since Escape() would turn a line break in an argument into a space.
    std::istringstream lines(ToShell(command));
    html += "<pre>";
    for (std::string line; std::getline(lines, line);)
    {
        html += Escape(line) + (lines.eof() ? "" : "\n");
    }
    return html + "</pre>\n";
}

std::string
WriteDocument(const Document& document,
              const std::vector<std::string>& command,
              const std::string& prefix)
{
    std::string html = "<article>" + WriteOpening(document) + "<div class=\"plots\">";
    for (Chart& chart : ChartsOf(document))
    {
        html += Draw(std::move(chart), prefix);
    }
    html += "</div>\n" + WriteScoreTable(document);
    html +=
        document.kind == Contents::COMPARISON ? WriteSchedulers(document) : WriteSources(document);
    html += WriteCommand("To repeat this", command.empty() ? document.command : command);
    if (command.empty())
    {
        html += Paragraph("note",
                          document.commandNote.empty() ? "Run the program that saved this page."
                                                       : document.commandNote);
        for (const auto& [name, table] : document.tables)
        {
            html += table.size() > MAX_BYTES / 10
                        ? Paragraph("note", name + " is too large for this page.")
                        : "<p>" + SaveLink(name, "text/csv", table, "Save " + name) + "</p>\n";
        }
    }
    return html + Paragraph("note", document.software) + "</article>\n";
}

std::string
WriteOverview(const std::vector<Document>& documents)
{
    Table table = StartAgeTable("result");
    std::vector<std::string> verdicts;
    size_t warned = 0;
    for (size_t k = 0; k < documents.size(); ++k)
    {
        const Document& document = documents[k];
        const SchedulerRow* best = FindFreshest(document);
        SchedulerRow row = best != nullptr
                               ? *best
                               : SchedulerRow{document, document.verdict, document.patternSize};
        row.name = document.name;
        verdicts.push_back(row.verdict);
        warned += document.warnings.empty() ? 0 : 1;
        if (k < MAX_RESULTS_LISTED)
        {
            row.verdict += document.score.MissesObjective() ? " (deadlines not met)" : "";
            row.verdict += document.warnings.empty() ? "" : " (warning)";
            AddAgeRow(table,
                      row,
                      best != nullptr ? best->name : document.scheduler,
                      document.bound);
        }
    }
    std::vector<std::string> tally;
    std::string style;
    for (const char* verdict : {"agree", "outside-model", "inconclusive", "disagree"})
    {
        if (const auto count = std::count(verdicts.begin(), verdicts.end(), verdict); count > 0)
        {
            tally.push_back(Concat(count, " ", verdict));
            style = verdict;
        }
    }
    return "<article><header class=\"" + style + "\"><h1>" +
           Counted(double(documents.size()), "result") + " side by side</h1>" +
           Paragraph("meaning",
                     "Each gives the age of information: how old the newest sample from a source "
                     "is, on average.") +
           Paragraph("meaning",
                     tally.empty() ? "" : "Simulation against analysis: " + Join(tally) + ".") +
           "</header>\n" +
           Paragraph("warning",
                     warned == 0 ? ""
                                 : "There are warnings on " + Counted(double(warned), "result") +
                                       ", which their own reports give.") +
           "<div class=\"plots\">" + Draw(ChartAcross(documents), "") + "</div><h2>Results</h2>\n" +
           table.Write() +
           Paragraph("note", documents.size() > MAX_RESULTS_LISTED ? "These are the first." : "") +
           "</article>\n";
}

} // namespace

std::string
WritePage(const std::vector<Document>& documents, const std::vector<std::string>& command)
{
    const Document& first = documents.at(0);
    const bool isOne = documents.size() == 1;
    std::string html = HEAD;
    html += "<title>Age of information: " +
            Escape(isOne ? HeadlineOf(first) : Counted(double(documents.size()), "result")) +
            "</title></head><body>\n";
    if (isOne)
    {
        // For a stored result, the given command only makes the page and does not repeat the run.
        html += WriteDocument(first, first.name.empty() ? command : std::vector<std::string>(), "");
        return html + "</body></html>\n";
    }
    html += WriteOverview(documents);
    size_t shown = 0;
    for (; documents.size() <= MAX_IN_FULL && shown < documents.size(); ++shown)
    {
        const std::string part = WriteDocument(documents[shown], {}, Concat("r", shown + 1, "-"));
        if (html.size() + part.size() > MAX_BYTES)
        {
            break;
        }
        html += part;
    }
    return html + (command.empty() ? "" : WriteCommand("To make this page again", command)) +
           Paragraph("note",
                     shown == documents.size() ? ""
                                               : "A report of one result alone has all its plots, "
                                                 "and the command that repeats its run.") +
           "</body></html>\n";
}

} // namespace ns3::aoi::detail::page
