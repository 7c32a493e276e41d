// SPDX-License-Identifier: GPL-2.0-only

// The plots that have a point for each source.

#include "aoi-page-chart.h"
#include "aoi-page-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail::page
{
namespace
{

constexpr size_t MAX_NAMED_ROWS = 24;
constexpr size_t MAX_INTERVALS = 100;
constexpr size_t OUTLIERS = 3;
constexpr size_t MAX_DIFFERING_NAMED = 8;

using Figure = double SourceRow::*;

std::vector<size_t>
RankBy(const Document& document, Figure first, Figure second, double sign = 1)
{
    return Rank(document.sources, [=](const SourceRow& source) {
        return sign * Either(source.*first, source.*second);
    });
}

/// A quantity to plot for each source, in two versions such as analytic and simulated.
struct Quantity
{
    Figure first;
    Figure second;
    const char* firstTitle;
    const char* secondTitle;
    std::string title; ///< The axis title, with its unit
    double unit;
    double sign = 1; ///< -1 if the lowest value is the worst
    std::string limitTitle = "budget";
};

/// Plots a quantity for each source, from the worst to the best. A few sources get a named row
/// each. Many are plotted by rank, and only the worst are named.
void
AddSources(Chart& chart, const Document& document, const Quantity& quantity, Figure limit = nullptr)
{
    const std::vector<size_t> order =
        RankBy(document, quantity.first, quantity.second, quantity.sign);
    const bool hasRows = order.size() <= MAX_NAMED_ROWS;
    Series first{"analytic", quantity.firstTitle, Mark::RING, BLUE};
    Series second{"measured", quantity.secondTitle, Mark::DOT, ORANGE};
    Series limits{"limit", "its " + quantity.limitTitle, Mark::DOT, RED};
    bool limitsDiffer = false;
    const auto valueOf = [&](size_t rank) {
        const SourceRow& source = document.sources[order[rank]];
        return Either(source.*quantity.first, source.*quantity.second);
    };
    for (size_t k = 0; k < order.size(); ++k)
    {
        const SourceRow& source = document.sources[order[k]];
        const auto at = [&](double value) {
            return hasRows ? Point{value / quantity.unit, double(k)}
                           : Point{double(k + 1), value / quantity.unit};
        };
        first.points.push_back(at(source.*quantity.first));
        second.points.push_back(at(source.*quantity.second));
        if (limit != nullptr)
        {
            limits.points.push_back(at(source.*limit));
            limitsDiffer = limitsDiffer || source.*limit != document.sources[order[0]].*limit;
        }
        if (hasRows)
        {
            chart.y.rows.push_back(source.name);
        }
        else if (k < OUTLIERS && std::abs(valueOf(k) / valueOf(order.size() - 1) - 1) > 1e-6)
        {
            const Point worst = at(valueOf(k));
            chart.labels.push_back({worst.x, worst.y, source.name});
        }
    }
    chart.series = {std::move(first), std::move(second)};
    if (!hasRows)
    {
        std::swap(chart.series[0], chart.series[1]); // Draw the curve on top of the scatter
        chart.series[1].mark = Mark::DOT;
        chart.x.title = quantity.sign > 0 ? "sources, highest first" : "sources, lowest first";
    }
    (hasRows ? chart.x : chart.y) = {quantity.title, true};
    if (limitsDiffer)
    {
        chart.series.push_back(std::move(limits));
    }
    else if (!limits.points.empty())
    {
        const double at = document.sources[order[0]].*limit / quantity.unit;
        chart.rules.push_back({hasRows ? Rule::AT_X : Rule::AT_Y, at, quantity.limitTitle, RED});
    }
}

/// The unit of time that suits the median source.
Unit
UnitOf(const Document& document, Figure first, Figure second)
{
    const std::vector<size_t> order = RankBy(document, first, second);
    if (order.empty())
    {
        return UnitFor(NONE);
    }
    const SourceRow& middle = document.sources[order[order.size() / 2]];
    return UnitFor(Either(middle.*first, middle.*second));
}

std::string
WithUnit(const char* quantity, Unit unit)
{
    return Concat(quantity, " (", unit.name, ")");
}

const char*
MeasuredWord(const Document& document)
{
    return document.kind == Contents::LOG ? "measured" : "simulated";
}

Chart
ChartAges(const Document& document, Unit unit)
{
    Chart chart{"ages", "The age of each source", "Its mean over time. Lower is fresher."};
    AddSources(chart,
               document,
               {&SourceRow::analytic,
                &SourceRow::measured,
                "analytic",
                MeasuredWord(document),
                WithUnit("mean age", unit),
                unit.seconds});
    if (!chart.y.rows.empty())
    {
        Series intervals{"interval", "95% interval", Mark::X_INTERVAL, ORANGE};
        for (const size_t n : Rank(document.sources, &Ages::Best))
        {
            const SourceRow& source = document.sources[n];
            intervals.points.push_back({source.measured / unit.seconds,
                                        double(intervals.points.size()),
                                        source.low / unit.seconds,
                                        source.high / unit.seconds});
        }
        chart.series.push_back(std::move(intervals));
    }
    return chart;
}

/// Charts simulated against analytic ages, or their difference, which shows a small error better.
Chart
ChartAgreement(const Document& document, Unit unit, bool asDifference)
{
    Chart chart = asDifference ? Chart{"difference",
                                       "How far they differ",
                                       "If they agree, chance scatters the points round zero."}
                               : Chart{"agreement",
                                       "Simulation against analysis",
                                       "Each point is a source. On the line, the two agree."};
    chart.x = {WithUnit("analytic age", unit), true};
    chart.y = asDifference ? Axis{"simulated less analytic (%)"}
                           : Axis{WithUnit("simulated age", unit), true};
    chart.rules = {asDifference ? Rule{Rule::AT_Y, 0, ""} : Rule{Rule::DIAGONAL, NONE, "equal"}};
    const auto at = [&](const SourceRow& source) {
        const auto y = [&](double age) {
            // Round to nine digits, so that a rounding error does not show as a difference.
            return asDifference ? std::round(1e9 * (age / source.analytic - 1)) / 1e7
                                : age / unit.seconds;
        };
        return Point{source.analytic / unit.seconds,
                     y(source.measured),
                     y(source.low),
                     y(source.high)};
    };
    Series intervals{"interval", "95% interval", Mark::Y_INTERVAL, "#8DB8D6"};
    Series alike{"sources", "source", Mark::DOT, BLUE};
    Series differing{"differing", "differs", Mark::DOT, RED};
    for (const SourceRow& source : document.sources)
    {
        const Point point = at(source);
        (source.differs ? differing : alike).points.push_back({point.x, point.y});
        if (asDifference && document.sources.size() <= MAX_INTERVALS)
        {
            intervals.points.push_back(point);
        }
    }
    chart.series = {std::move(intervals), std::move(alike), std::move(differing)};

    std::vector<size_t> named(document.differing.begin(), document.differing.end());
    named.resize(std::min(named.size(), MAX_DIFFERING_NAMED));
    const std::vector<size_t> furthest = Rank(document.sources, [](const Ages& ages) {
        return std::abs(ages.measured / ages.analytic - 1);
    });
    const size_t wanted = furthest.size() <= MAX_DIFFERING_NAMED ? furthest.size() : OUTLIERS;
    for (size_t k = 0; k < wanted; ++k)
    {
        if (std::count(named.begin(), named.end(), furthest[k]) == 0)
        {
            named.push_back(furthest[k]);
        }
    }
    for (const size_t n : named)
    {
        const Point point = at(document.sources[n]);
        chart.labels.push_back({point.x, point.y, document.sources[n].name});
    }
    chart.caption += wanted < furthest.size() ? " Those furthest apart are named." : "";
    chart.caption += document.differing.empty() ? "" : " Red ones differ by more than chance.";
    return chart;
}

Chart
ChartTails(const Document& document, Unit unit)
{
    Chart chart{"tail", "How often the age is high", "The share of time spent above each age."};
    chart.x = {WithUnit("age", unit), true};
    chart.y = {"time above that age (%)", true};
    std::vector<const SourceRow*> known;
    for (const size_t n : Rank(document.sources, &Ages::Best))
    {
        const SourceRow& source = document.sources[n];
        if (!source.analyticTail.empty() || !source.measuredTail.empty())
        {
            known.push_back(&source);
        }
    }
    if (known.size() > MAX_TAILS)
    {
        known = {known.front(), known[known.size() / 2], known.back()};
    }
    bool analytic = false;
    bool measured = false;
    for (size_t k = 0; k < known.size(); ++k)
    {
        const auto add = [&](const char* id, const Tail& tail, Mark mark, bool titled) {
            Series series{id, titled ? Shorten(known[k]->name, 16) : "", mark, COLOURS.at(k)};
            for (const auto& [age, share] : tail)
            {
                series.points.push_back({age / unit.seconds, 100 * share});
            }
            chart.series.push_back(std::move(series));
        };
        const bool predicted = !known[k]->analyticTail.empty();
        add("curve", known[k]->analyticTail, Mark::LINE, true);
        add("analytic", known[k]->analyticTail, Mark::RING, false);
        add("measured", known[k]->measuredTail, Mark::DOT, !predicted);
        analytic = analytic || predicted;
        measured = measured || !known[k]->measuredTail.empty();
    }
    chart.caption += known.size() < document.sources.size() && known.size() == 3
                         ? " These are the oldest source, a middle one and the freshest."
                         : "";
    chart.caption += analytic ? " Rings are analytic, and lines only join them." : "";
    chart.caption += measured ? Concat(" Dots are ", MeasuredWord(document), ".")
                     : document.kind == Contents::SIMULATION ? " --quantiles adds simulated ones."
                                                             : "";
    return chart;
}

Chart
ChartMap(const Document& document, Unit unit)
{
    Chart chart{"map", "Where the age is high", "Darker nodes are older. The oldest are named."};
    chart.x.title = "x (m)";
    chart.y.title = "y (m)";
    chart.shade = WithUnit(Has(document.analytic) ? "analytic age" : "simulated age", unit);
    Series nodes{"nodes", "", Mark::SHADED};
    Series silent{"silent", "no age", Mark::RING, RED};
    Series stations{"stations", "base station", Mark::TRIANGLE, RED};
    for (const size_t n : Rank(document.sources, &Ages::Best))
    {
        const SourceRow& source = document.sources[n];
        nodes.points.push_back({source.x, source.y, source.Best() / unit.seconds});
        if (chart.labels.size() < OUTLIERS)
        {
            chart.labels.push_back({source.x, source.y, source.name});
        }
    }
    for (const SourceRow& source : document.sources)
    {
        if (!Has(source.Best()))
        {
            silent.points.push_back({source.x, source.y});
        }
    }
    for (const auto& [x, y] : document.baseStations)
    {
        stations.points.push_back({x, y});
    }
    chart.series = {std::move(nodes), std::move(silent), std::move(stations)};
    return chart;
}

Chart
ChartDuty(const Document& document)
{
    Chart chart{"duty", "Duty cycle", "The share of time that each node transmits."};
    const auto matters = [](const SourceRow& source) {
        return Has(source.dutyLimit) || Has(Either(source.life, source.measuredLife));
    };
    if (std::any_of(document.sources.begin(), document.sources.end(), matters) &&
        document.scenario != "downlink")
    {
        AddSources(chart,
                   document,
                   {&SourceRow::duty,
                    &SourceRow::measuredDuty,
                    "analytic",
                    "simulated",
                    "duty cycle (%)",
                    0.01},
                   &SourceRow::dutyLimit);
        Axis& axis = chart.y.rows.empty() ? chart.y : chart.x;
        axis = {axis.title, false, {}, 0};
    }
    return chart;
}

Chart
ChartDeadlines(const Document& document)
{
    Chart chart{"deadlines",
                "Each source against its deadline",
                "The share of time above the deadline. It must not be higher than the tolerance."};
    if (!document.score.answer.empty())
    {
        AddSources(chart,
                   document,
                   {&SourceRow::exceedance,
                    &SourceRow::measuredExceedance,
                    "analytic",
                    "simulated",
                    "time above the deadline (%)",
                    0.01,
                    1,
                    "tolerance"},
                   &SourceRow::tolerance);
        Axis& axis = chart.y.rows.empty() ? chart.y : chart.x;
        axis = {axis.title, false, {}, 0};
    }
    return chart;
}

Chart
ChartLife(const Document& document)
{
    Chart chart{"battery", "Battery life", "How long each node would last at this rate."};
    const Unit unit = UnitOf(document, &SourceRow::life, &SourceRow::measuredLife);
    AddSources(chart,
               document,
               {&SourceRow::life,
                &SourceRow::measuredLife,
                "analytic",
                "simulated",
                WithUnit("battery life", unit),
                unit.seconds,
                -1});
    const bool hasRows = !chart.y.rows.empty();
    Axis& axis = hasRows ? chart.x : chart.y;
    axis = {axis.title, false, {}, 0};
    chart.rules.push_back(
        {hasRows ? Rule::AT_X : Rule::AT_Y, document.lifeLimit / unit.seconds, "must last", RED});
    return chart;
}

Chart
ChartSilence(const Document& document)
{
    Chart chart{"silence",
                "Silences",
                "The longest time without a fresh update, and the time since the last one."};
    const Unit unit = UnitOf(document, &SourceRow::longestSilence, &SourceRow::silentFor);
    AddSources(chart,
               document,
               {&SourceRow::longestSilence,
                &SourceRow::silentFor,
                "longest",
                "at the end",
                WithUnit("silence", unit),
                unit.seconds});
    return chart;
}

} // namespace

std::vector<Chart>
ChartsOf(const Document& document)
{
    std::vector<Chart> charts;
    if (document.kind == Contents::COMPARISON)
    {
        charts.push_back(ChartSchedulers(document));
        return charts;
    }
    const Unit unit = UnitOf(document, &SourceRow::analytic, &SourceRow::measured);
    charts.push_back(ChartDeadlines(document));
    charts.push_back(ChartAgreement(document, unit, false));
    charts.push_back(ChartAgreement(document, unit, true));
    charts.push_back(ChartAges(document, unit));
    charts.push_back(ChartTails(document, unit));
    charts.push_back(ChartDuty(document));
    charts.push_back(ChartLife(document));
    charts.push_back(ChartMap(document, unit));
    charts.push_back(ChartSilence(document));
    charts.push_back(ChartTimeLine(document));
    return charts;
}

} // namespace ns3::aoi::detail::page
