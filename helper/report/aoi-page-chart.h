// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_CHART_H
#define AOI_PAGE_CHART_H

#include "aoi-page-document.h"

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
    double low = NONE; ///< Of an interval or a box, or the value that gives a colour
    double high = NONE;
};

enum class Mark
{
    DOT,
    RING,
    TRIANGLE,
    SHADED, ///< A dot that is coloured by its low
    LINE,
    DASHES,
    X_INTERVAL,
    Y_INTERVAL,
    BOX ///< From low to high along x
};

struct Series
{
    std::string id; ///< Ours, and so no user's text. The series' group in the SVG has it as class
    std::string title;
    Mark mark = Mark::DOT;
    const char* colour = BLUE;
    std::vector<Point> points{}; ///< Where they are thinned, the earlier ones are kept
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
    bool mayBeLog = false;           ///< It is, if the values span more than a decade or so
    std::vector<std::string> rows{}; ///< For y: names of 0, 1, ..., from the top
    double low = NONE;               ///< By default, from the points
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

/// A plot and its words. Any text in it may be a user's.
struct Chart
{
    std::string id; ///< Ours
    std::string title;
    std::string caption;
    Axis x{};
    Axis y{};
    std::vector<Series> series{};
    std::vector<Rule> rules{};
    std::vector<Label> labels{};  ///< Set beside their points, and clear of each other
    std::vector<Label> upright{}; ///< Set on their points, reading upwards
    std::string shade{};          ///< What the colours of a map stand for
    bool isWide = false;
};

/// An HTML figure, drawn by gnuplot; nothing if there are no points. The prefix makes ids unique.
std::string Draw(Chart chart, const std::string& prefix);

/// What gnuplot writes for a script. Throws if it is missing or fails.
std::string RunGnuplot(const std::string& script);

/// The plots that a document has the data for.
std::vector<Chart> ChartsOf(const Document& document);

/// The start of the pattern.
Chart ChartTimeLine(const Document& document);

/// Schedulers against the bound.
Chart ChartSchedulers(const Document& document);

/// The weighted ages of several documents.
Chart ChartAcross(const std::vector<Document>& documents);

/// The rows with a value, from the highest value down.
std::vector<size_t> Rank(const std::vector<double>& values);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_CHART_H
