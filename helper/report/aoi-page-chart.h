// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_CHART_H
#define AOI_PAGE_CHART_H

#include "aoi-page-document.h"

#include <algorithm>
#include <functional>

namespace ns3::aoi::detail::page
{

// Colours that readers with weak colour vision can tell apart.
constexpr const char* BLUE = "#0072B2";
constexpr const char* ORANGE = "#E69F00";
constexpr const char* RED = "#C1272D";
constexpr const char* GREY = "#666666";
inline constexpr std::array COLOURS{BLUE, "#D55E00", "#009E73", "#CC79A7", ORANGE, "#56B4E9", GREY};

struct Point
{
    double x = NONE;
    double y = NONE;
    double low = NONE; ///< The low end of an interval or box, or the value that gives a colour
    double high = NONE;
};

enum class Mark
{
    DOT,
    RING,
    TRIANGLE,
    SHADED, ///< A dot whose colour shows Point::low
    LINE,
    DASHES,
    X_INTERVAL,
    Y_INTERVAL,
    BOX ///< A box from Point::low to Point::high along x
};

struct Series
{
    std::string id; ///< The series' class in the SVG. It is not escaped, so never a user's text
    std::string title;
    Mark mark = Mark::DOT;
    const char* colour = BLUE;
    std::vector<Point> points{}; ///< Thinning keeps the earlier points
};

struct Label
{
    double x;
    double y;
    std::string text;
};

struct Axis
{
    std::string title;
    bool mayBeLog = false;           ///< Use a log scale if the values span a factor of over 20
    std::vector<std::string> rows{}; ///< For the y axis: the names of rows 0, 1, ..., from the top
    double low = NONE;               ///< The range; by default it is fitted to the points
    double high = NONE;
};

/// A straight line across the whole plot.
struct Rule
{
    enum Direction
    {
        AT_X,
        AT_Y,
        DIAGONAL
    };

    Direction direction;
    double at;
    std::string title;
    const char* colour = GREY;
};

/// A plot with its title and caption. Any text but the ids may come from a user.
struct Chart
{
    std::string id; ///< The figure's id in HTML. It is not escaped
    std::string title;
    std::string caption;
    Axis x{};
    Axis y{};
    std::vector<Series> series{};
    std::vector<Rule> rules{};
    std::vector<Label> labels{};  ///< Drawn beside their points, clear of each other
    std::vector<Label> upright{}; ///< Drawn on their points, reading upwards
    std::string shade{};          ///< What the colours of a map stand for
    bool isWide = false;
};

/// Draws a chart as an HTML figure; nothing if it has no points. The prefix makes its ids unique.
std::string Draw(Chart chart, const std::string& prefix);

/// Runs a script and returns gnuplot's SVG. Throws if gnuplot is missing or fails.
std::string RunGnuplot(const std::string& script);

/// The charts for a document. Those for which it has no data have no points.
std::vector<Chart> ChartsOf(const Document& document);

/// Charts the first slots of the pattern on a time line.
Chart ChartTimeLine(const Document& document);

/// Charts each scheduler's weighted age against the bound.
Chart ChartSchedulers(const Document& document);

/// Charts the weighted ages of several documents.
Chart ChartAcross(const std::vector<Document>& documents);

/// The indices of the items whose figure is present, from the highest figure to the lowest.
template <typename Item, typename FigureOf>
std::vector<size_t>
Rank(const std::vector<Item>& items, FigureOf figureOf)
{
    std::vector<double> figures;
    std::vector<size_t> order;
    for (const Item& item : items)
    {
        if (Has(figures.emplace_back(std::invoke(figureOf, item))))
        {
            order.push_back(figures.size() - 1);
        }
    }
    std::sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return figures[a] > figures[b] || (figures[a] == figures[b] && a < b);
    });
    return order;
}

/// The indices of the schedulers that have an age, from the best to the worst. A comparison by any
/// objective but the mean age has them in that order already.
inline std::vector<size_t>
RankSchedulers(const Document& document)
{
    const double sign = document.score.objective == DesignObjective::MEAN ? -1 : 0;
    return Rank(document.schedulers, [=](const Ages& ages) { return sign * ages.Best(); });
}

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_CHART_H
