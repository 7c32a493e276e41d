// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/files/aoi-text-file.h"
#include "../../helper/files/aoi-text.h"
#include "commands.h"
#include "paper-figures.h"
#include "progress.h"

#include "ns3/aoi-comparison.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-tight-bound.h"
#include "ns3/gnuplot.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::aoi::command
{

using namespace detail;
namespace fs = std::filesystem;

namespace
{

struct Point
{
    double value;
    double lowerBound;
    std::optional<double> tightBound;
    double designSeconds;
    Contender contender;
};

/// The points of each scheduler, in the figure's order.
using Curves = std::vector<std::vector<Point>>;

Curves
Compute(const Figure& figure, StudyOptions options, uint64_t rngRun)
{
    Progress progress;
    // The schedules are designed below without pauses, as in the paper. So this option only turns
    // off the warning that pauses would help.
    options.design.allowPauses = true;
    Curves curves;
    double done = 0;
    for (const std::string& scheduler : figure.schedulers)
    {
        curves.emplace_back();
        for (const double value : figure.values)
        {
            const SourceTable sources = figure.sourcesAt(value);
            const auto start = std::chrono::steady_clock::now();
            const std::vector<std::string> designed = GetSchedulerNames();
            options.scheduler = scheduler;
            options.schedule = std::count(designed.begin(), designed.end(), scheduler) > 0
                                   ? Design(scheduler, sources)
                                   : Schedule();
            const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
            // Each point gets its own RngRun, so that the points' errors are independent.
            RngSeedManager::SetRun(rngRun++);
            const Result result = RunStudy(sources, options);
            curves.back().push_back({value,
                                     LowerBound(sources),
                                     TightBound(sources),
                                     took.count(),
                                     ToContender(scheduler, result, true)});
            progress.Show(figure.name,
                          ++done /
                              static_cast<double>(figure.schedulers.size() * figure.values.size()));
        }
    }
    return curves;
}

void
WriteData(const fs::path& path, const Figure& figure, const Curves& curves)
{
    AtomicFile file(path);
    std::ostream& out = file.GetStream();
    out << "x,scheduler,pattern_size,weighted_aoi,lower_bound,excess,simulated_weighted_aoi,ci_low,"
           "ci_high,verdict"
        << (figure.published.empty() ? "" : ",design_seconds,paper_pattern_size,paper_seconds")
        << ",tight_bound\n";
    const auto orEmpty = [](const std::optional<double>& value) {
        return value ? FormatNumber(*value) : "";
    };
    for (const std::vector<Point>& curve : curves)
    {
        for (size_t k = 0; k < curve.size(); ++k)
        {
            const Contender& row = curve[k].contender;
            const std::optional<double> half = row.simulated.value_or(Estimate()).GetHalfWidth();
            out << curve[k].value << ',' << row.scheduler << ','
                << (row.patternSize ? Concat(*row.patternSize) : "") << ',' << orEmpty(row.aoi)
                << ',' << FormatNumber(curve[k].lowerBound) << ',' << orEmpty(row.excess) << ',';
            out << (row.simulated ? FormatNumber(row.simulated->mean) : "") << ','
                << (half ? FormatNumber(row.simulated->mean - *half) + ',' +
                               FormatNumber(row.simulated->mean + *half)
                         : ",")
                << ',' << ToString(*row.verdict);
            if (!figure.published.empty())
            {
                out << ',' << curve[k].designSeconds << ','
                    << (row.scheduler == "sams3"
                            ? Concat(figure.published[k].first, ',', figure.published[k].second)
                            : ",");
            }
            out << ',' << orEmpty(curve[k].tightBound) << '\n';
        }
    }
    file.Commit();
}

/// The gnuplot style of a scheduler, which is the same in every figure.
std::string
StyleOf(const std::string& scheduler)
{
    static const std::map<std::string, std::pair<const char*, int>> styles{
        {"best", {"#d7191c", 7}},
        {"sams1", {"#a6611a", 1}},
        {"sams2", {"#e69f00", 2}},
        {"sams3", {"#0072b2", 4}},
        {"sams3g", {"#56b4e9", 14}},
        {"nots", {"#009e73", 8}},
        {"is", {"#7b3294", 10}},
        {"eywa", {"#cc79a7", 12}},
        {"rr", {"#777777", 6}},
        {"pgaw", {"#8c9a00", 3}},
        {"aloha", {"#0072b2", 4}},
        {"threshold-aloha", {"#e69f00", 8}},
        {"adaptive", {"#009e73", 12}}};
    const auto& [colour, marker] = styles.at(scheduler);
    return Concat("linecolor rgb '", colour, "' linewidth 1.4 pointtype ", marker);
}

/// Writes a gnuplot script with the ages on the left. Those curves lie close together, so the right
/// plot shows how far each is above the bound.
void
WriteScript(const fs::path& path, const Figure& figure, const Curves& curves)
{
    Gnuplot ages("",
                 figure.hasRivals ? "ns-3, with 95% intervals"
                                  : "lines: analysis; points: ns-3 with 95% intervals");
    Gnuplot excess("", "analysis, against the lower bound");
    ages.SetLegend(figure.parameter, "weighted age");
    excess.SetLegend(figure.parameter, "above the bound (%)");
    if (figure.hasRivals)
    {
        // A policy with feedback can be below the bound, so the excess gets no log scale.
        excess.SetTitle("against the bound for cyclic patterns");
        ages.AppendExtra("set logscale xy");
        excess.AppendExtra("unset logscale y");
    }
    else
    {
        excess.AppendExtra("set logscale y\nset format y '%g'");
    }
    for (const std::vector<Point>& curve : curves)
    {
        const std::string& scheduler = curve.front().contender.scheduler;
        Gnuplot2dDataset analytic("");
        Gnuplot2dDataset simulated(scheduler);
        Gnuplot2dDataset above(scheduler);
        simulated.SetStyle(Gnuplot2dDataset::POINTS);
        simulated.SetErrorBars(Gnuplot2dDataset::Y);
        above.SetStyle(Gnuplot2dDataset::LINES_POINTS);
        analytic.SetExtra(StyleOf(scheduler).substr(0, StyleOf(scheduler).find(" pointtype")) +
                          " notitle");
        simulated.SetExtra(StyleOf(scheduler));
        above.SetExtra(StyleOf(scheduler));
        for (const auto& [value, lower, tight, seconds, contender] : curve)
        {
            const double age =
                contender.aoi.value_or(contender.simulated.value_or(Estimate()).mean);
            const double percent = 100 * (age / tight.value_or(lower) - 1);
            analytic.Add(value, age);
            if (contender.simulated)
            {
                simulated.Add(value,
                              contender.simulated->mean,
                              contender.simulated->GetHalfWidth().value_or(0));
            }
            above.Add(value, figure.hasRivals ? percent : std::max(1e-4, percent));
        }
        ages.AddDataset(analytic);
        ages.AddDataset(simulated);
        excess.AddDataset(above);
    }
    Gnuplot2dDataset bound("bound");
    bound.SetExtra("linecolor rgb 'black' dashtype 2");
    for (const Point& point : curves.front())
    {
        bound.Add(point.value, point.tightBound.value_or(point.lowerBound));
    }
    ages.AddDataset(bound);

    AtomicFile file(path);
    std::ostream& out = file.GetStream();
    out.precision(10);
    out << "if (!exists('png')) { set terminal svg noenhanced size 1100,460 font 'sans,12' "
           "background 'white'; set output '"
        << figure.name << ".svg' }\n";
    out << "if (exists('png')) { set terminal pngcairo noenhanced size 1100,460 font 'sans,10'; "
           "set output '"
        << figure.name << ".png' }\n";
    out << "set key below width 2\nset grid\nset bmargin 7\nset offsets graph 0.03, graph 0.03, 0, "
           "0\nset "
           "autoscale xfix\nset multiplot layout 1,2 title '"
        << figure.title << "'\n";
    ages.GenerateOutput(out);
    out << "unset offsets\n";
    excess.GenerateOutput(out);
    out << "unset multiplot\n";
    file.Commit();
}

bool
RunGnuplot(const fs::path& script, const char* setting)
{
    const pid_t child = fork();
    if (child == 0)
    {
        if (chdir(script.parent_path().c_str()) == 0)
        {
            execlp("gnuplot", "gnuplot", "-e", setting, script.filename().c_str(), nullptr);
        }
        _exit(1);
    }
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

std::vector<Figure>
Select(const std::vector<std::string>& wanted)
{
    std::vector<Figure> all = PaperFigures();
    if (wanted.empty())
    {
        return all;
    }
    std::vector<Figure> chosen;
    for (const std::string& name : wanted)
    {
        const size_t before = chosen.size();
        std::copy_if(all.begin(), all.end(), std::back_inserter(chosen), [&](const Figure& figure) {
            return figure.name.rfind(name, 0) == 0;
        });
        if (chosen.size() == before)
        {
            Fail("--figures: there is no ", Quote(name), "; use fig4 to fig9, table2 or rivals");
        }
    }
    return chosen;
}

} // namespace

int
RunReproduce(const Request& request)
{
    const std::vector<Figure> figures = Select(request.figures);
    const fs::path folder = request.output.empty() ? "figures" : request.output;
    std::error_code error;
    if (fs::create_directories(folder, error); error)
    {
        Fail(folder.string(), ": cannot make the folder: ", error.message());
    }
    const uint64_t rngRun = RngSeedManager::GetRun();
    bool plotted = true;
    for (const Figure& figure : figures)
    {
        const Curves curves = Compute(figure, request.study, rngRun);
        const fs::path script = folder / (figure.name + ".plt");
        WriteData(folder / (figure.name + ".csv"), figure, curves);
        WriteScript(script, figure, curves);
        plotted = plotted && RunGnuplot(script, "svg=1") && RunGnuplot(script, "png=1");
        std::cout << (folder / figure.name).string()
                  << (plotted ? ".csv .plt .svg .png" : ".csv .plt") << std::endl;
    }
    if (!plotted)
    {
        Fail("gnuplot is missing or failed, so only data and scripts were written; install it "
             "(Debian: gnuplot-nox)");
    }
    return 0;
}

} // namespace ns3::aoi::command
