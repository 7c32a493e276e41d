// SPDX-License-Identifier: GPL-2.0-only

// The plots of a pattern, of schedulers, and of several results.

#include "../result/aoi-score.h"
#include "aoi-page-chart.h"
#include "aoi-page-score.h"
#include "aoi-page-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail::page
{
namespace
{

constexpr size_t MAX_SOURCE_LANES = 16;
constexpr size_t MAX_CELL_LANES = 4;
constexpr size_t SLOTS_DRAWN = 48;
constexpr size_t MAX_RESULT_ROWS = 40;
constexpr const char* PAUSE = "#999999";

double
PauseAfter(const Lane& lane, size_t slot)
{
    return lane.pauses.empty() ? 0 : lane.pauses[slot % lane.pauses.size()];
}

/// The shortest time in which one of the first `lanes` lanes has SLOTS_DRAWN slots.
double
WindowOf(const Document& document, size_t lanes)
{
    double window = NONE;
    for (size_t c = 0; c < lanes; ++c)
    {
        const Lane& lane = document.lanes[c];
        double time = 0;
        for (size_t k = 0; k < SLOTS_DRAWN; ++k)
        {
            time += document.sources[lane.pattern[k % lane.pattern.size()]].slot;
            time += PauseAfter(lane, k);
        }
        window = std::fmin(window, time);
    }
    return window;
}

size_t
CountValues(const std::vector<Document>& documents, const std::string& setting)
{
    std::vector<double> values;
    for (const Document& document : documents)
    {
        const auto found = document.settings.find(setting);
        if (found == document.settings.end() || !Has(found->second))
        {
            return 0;
        }
        if (std::count(values.begin(), values.end(), found->second) == 0)
        {
            values.push_back(found->second);
        }
    }
    return values.size();
}

/// Draws the ages against the setting that has the most values, with a colour for each combination
/// of scheduler and other settings. Returns false if nothing varies, or if the colours run out.
bool
AddSweep(Chart& chart, const std::vector<Document>& documents)
{
    std::vector<std::string> varied;
    std::string swept;
    size_t most = 1;
    for (const auto& [setting, value] : documents.front().settings)
    {
        const size_t count = CountValues(documents, setting);
        if (count > 1)
        {
            varied.push_back(setting);
        }
        swept = count > most ? setting : swept;
        most = std::max(most, count);
    }
    if (varied.empty())
    {
        return false;
    }
    const auto xOf = [&](const Document& document) { return document.settings.at(swept); };
    const Unit unit = UnitFor(documents.front().Best());
    std::vector<std::string> titles;
    std::vector<Series> series;
    for (const size_t k : Rank(documents, [&](const Document& one) { return -xOf(one); }))
    {
        const Document& document = documents[k];
        std::string title = document.scheduler.empty() ? "measured" : document.scheduler;
        for (const std::string& setting : varied)
        {
            // Leave a setting out of the title if it follows from the swept one.
            const auto isSibling = [&](const Document& other) {
                return xOf(other) == xOf(document) &&
                       other.settings.at(setting) != document.settings.at(setting);
            };
            if (std::any_of(documents.begin(), documents.end(), isSibling))
            {
                title += ", " + setting + " " + Digits(document.settings.at(setting), 6);
            }
        }
        const size_t group = std::find(titles.begin(), titles.end(), title) - titles.begin();
        if (group == COLOURS.size())
        {
            return false;
        }
        if (group == titles.size())
        {
            titles.push_back(title);
            series.push_back({"curve", "", Mark::LINE, COLOURS[group]});
            series.push_back({"analytic", "", Mark::RING, COLOURS[group]});
            series.push_back({"measured", "", Mark::DOT, COLOURS[group]});
            series.push_back({"interval", "", Mark::Y_INTERVAL, COLOURS[group]});
            series[4 * group + (Has(document.analytic) ? 0 : 2)].title = Shorten(title, 48);
        }
        const double x = xOf(document);
        const double scale = 1 / unit.seconds;
        series[4 * group].points.push_back({x, document.analytic * scale});
        series[4 * group + 1].points.push_back({x, document.analytic * scale});
        series[4 * group + 2].points.push_back({x, document.measured * scale});
        series[4 * group + 3].points.push_back(
            {x, document.measured * scale, document.low * scale, document.high * scale});
    }
    chart.series = std::move(series);
    chart.x = {Shorten(swept, 60), true};
    chart.y = {Concat("weighted age (", unit.name, ")"), true};
    chart.caption = "Rings are analytic, and lines only join them. Dots are measured, with their "
                    "95% intervals.";
    const auto hasOtherTable = [&](const Document& document) {
        return document.tableHash != documents.front().tableHash;
    };
    if (std::any_of(documents.begin(), documents.end(), hasOtherTable))
    {
        chart.caption += " The results have different tables, so a trend may have other causes "
                         "than this axis.";
    }
    for (size_t k = 0; documents.size() <= MAX_IN_FULL && k < documents.size(); ++k)
    {
        chart.labels.push_back(
            {xOf(documents[k]), documents[k].Best() / unit.seconds, documents[k].name});
    }
    return true;
}

/// Draws a named row for each age, and returns the unit. Too many rows are plotted by number.
Unit
AddAgeRows(Chart& chart, const std::vector<Ages>& rows, const char* quantity = "weighted age")
{
    double least = NONE;
    for (const Ages& row : rows)
    {
        least = std::fmin(least, row.Best());
    }
    const Unit unit = UnitFor(least);
    const bool hasRows = rows.size() <= MAX_RESULT_ROWS;
    chart.x.title = "result, in the order given";
    Axis& ageAxis = hasRows ? chart.x : chart.y;
    ageAxis = {Concat(quantity, " (", unit.name, ")"), true};
    chart.series = {
        {"analytic", "analytic", Mark::RING, BLUE},
        {"measured", "measured", Mark::DOT, ORANGE},
        {"interval", "95% interval", hasRows ? Mark::X_INTERVAL : Mark::Y_INTERVAL, ORANGE}};
    for (size_t k = 0; k < rows.size(); ++k)
    {
        const Ages& row = rows[k];
        const auto at = [&](double age, double low = NONE, double high = NONE) {
            Point point{double(k + 1), age / unit.seconds, low / unit.seconds, high / unit.seconds};
            return hasRows ? Point{point.y, double(k), point.low, point.high} : point;
        };
        chart.series[0].points.push_back(at(row.analytic));
        chart.series[1].points.push_back(at(row.measured));
        chart.series[2].points.push_back(at(row.measured, row.low, row.high));
        if (hasRows)
        {
            chart.y.rows.push_back(row.name);
        }
    }
    chart.isWide = true;
    return unit;
}

} // namespace

Chart
ChartTimeLine(const Document& document)
{
    Chart chart{"pattern", "The start of the pattern", "Each box is a slot, at its mean length."};
    chart.isWide = true;
    const bool bySource = document.sources.size() <= MAX_SOURCE_LANES;
    const size_t lanes = std::min(document.lanes.size(), bySource ? SIZE_MAX : MAX_CELL_LANES);
    const double window = WindowOf(document, lanes);
    if (!(window > 0))
    {
        return chart;
    }
    const Unit unit = UnitFor(window);
    const double end = window / unit.seconds;
    chart.x = {Concat("time (", unit.name, ")"), false, {}, 0, end};
    const bool hasCells = document.lanes.size() > 1;
    Series pauses{"pauses", "pause", Mark::BOX, PAUSE};
    std::vector<std::string>& rows = chart.y.rows;
    for (size_t c = 0; c < lanes; ++c)
    {
        const Lane& lane = document.lanes[c];
        const std::string cell = hasCells ? "cell " + Shorten(lane.name, 16) : "";
        std::vector<double> rowOf(bySource ? document.sources.size() : 0, NONE);
        for (size_t n = 0; n < rowOf.size(); ++n)
        {
            if (std::find(lane.pattern.begin(), lane.pattern.end(), n) != lane.pattern.end())
            {
                rowOf[n] = double(rows.size());
                rows.push_back(document.sources[n].name);
            }
        }
        const double ownRow = double(rows.size());
        if (!bySource || !lane.pauses.empty())
        {
            rows.push_back(!bySource  ? (hasCells ? cell : "slots")
                           : hasCells ? "pauses of " + cell
                                      : "pauses");
        }
        Series slots{"slots", cell, Mark::BOX, COLOURS[c % COLOURS.size()]};
        double time = 0;
        double labelled = -end;
        for (size_t k = 0; k < SLOTS_DRAWN && time < end * (1 - 1e-9); ++k)
        {
            const uint32_t n = lane.pattern[k % lane.pattern.size()];
            const double done = std::min(end, time + document.sources[n].slot / unit.seconds);
            const double middle = (time + done) / 2;
            slots.points.push_back({middle, bySource ? rowOf[n] : ownRow, time, done});
            if (!bySource && middle - labelled > end / 90)
            {
                chart.upright.push_back({middle, ownRow, document.sources[n].name});
                labelled = middle;
            }
            time = std::min(end, done + PauseAfter(lane, k) / unit.seconds);
            if (time > done)
            {
                pauses.points.push_back({done, ownRow, done, time});
            }
        }
        chart.series.push_back(std::move(slots));
    }
    chart.series.insert(chart.series.begin(), std::move(pauses));
    chart.caption += hasCells ? " Cells run side by side, each on its own channel." : "";
    if (lanes < document.lanes.size())
    {
        chart.caption += Concat(" These are the first ", lanes, " of ", document.lanes.size(), ".");
    }
    chart.caption += " A pattern repeats for ever.";
    return chart;
}

Chart
ChartSchedulers(const Document& document)
{
    Chart chart{"schedulers",
                "Schedulers against the bound",
                "Further left is fresher. Each figure is the distance from the bound, which holds "
                "for cyclic patterns only."};
    const DesignObjective objective = document.score.objective;
    const bool hasToMeet = objective == DesignObjective::DEADLINE;
    const bool isAge = hasToMeet || objective == DesignObjective::MEAN;
    const double bound = Either(document.bound, document.score.bound);
    if (hasToMeet)
    {
        chart.title = "Schedulers against the deadlines";
        chart.caption =
            "Further left is fresher, but the deadlines come first. The bound ignores them.";
    }
    const std::vector<size_t> order = RankSchedulers(document);
    std::vector<Ages> rows;
    for (const size_t k : order)
    {
        const SchedulerRow& scheduler = document.schedulers[k];
        rows.push_back(isAge ? scheduler : scheduler.score.value);
        rows.back().name = scheduler.name;
    }
    const Unit unit = AddAgeRows(chart, rows, NounOf(objective));
    for (size_t k = 0; k < chart.y.rows.size(); ++k)
    {
        const Ages& row = rows[k];
        chart.labels.push_back(
            {std::fmax(row.Best(), Either(row.high, row.measured)) / unit.seconds,
             double(k),
             hasToMeet ? CountLate(document.schedulers[order[k]].score)
                       : Percent(row.Best() / bound - 1, true)});
    }
    chart.rules.push_back({Rule::AT_X, bound / unit.seconds, "lower bound", RED});
    return chart;
}

Chart
ChartAcross(const std::vector<Document>& documents)
{
    Chart chart{"across", "The weighted age of each result", "Lower is fresher."};
    chart.isWide = true;
    if (AddSweep(chart, documents))
    {
        return chart;
    }
    std::vector<Ages> rows;
    for (const Document& document : documents)
    {
        if (document.kind != Contents::COMPARISON)
        {
            rows.push_back(static_cast<const Ages&>(document));
        }
        for (const Ages& scheduler : document.schedulers)
        {
            rows.push_back(scheduler);
            rows.back().name = document.name + ": " + scheduler.name;
        }
    }
    AddAgeRows(chart, rows);
    return chart;
}

} // namespace ns3::aoi::detail::page
