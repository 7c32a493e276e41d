// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"

#include "../../helper/files/aoi-text-file.h"
#include "../../helper/result/aoi-report.h"
#include "progress.h"
#include "table-input.h"
#include "unused-attributes.h"
#include "warnings.h"

#include "ns3/aoi-comparison.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-files.h"
#include "ns3/aoi-html-report.h"

#include <csignal>
#include <iostream>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

constexpr int EXIT_NOT_AGREED = 1;
constexpr int EXIT_PARTIAL = 3;
constexpr int EXIT_SIGNAL = 128;

volatile std::sig_atomic_t g_interruption = 0;

/// Whether SIGINT or SIGTERM has arrived. The first call, when the simulation begins, installs the
/// handler. Until then, Ctrl-C ends the command at once.
bool
IsInterrupted()
{
    [[maybe_unused]] static const bool catching = [] {
        struct sigaction action = {};
        action.sa_handler = [](int signal) { g_interruption = signal; };
        action.sa_flags = SA_RESTART;
        return sigaction(SIGINT, &action, nullptr) == 0 &&
               sigaction(SIGTERM, &action, nullptr) == 0;
    }();
    return g_interruption != 0;
}

/// Creates the report before the work, so that a missing gnuplot or a bad path fails early.
std::optional<HtmlReport>
PrepareReport(const Request& request)
{
    return request.report.empty() ? std::nullopt
                                  : std::optional(HtmlReport(request.report, request.words));
}

/// Saves the page. Call this last, so that no other output is lost if it fails.
template <typename Content>
void
SaveReport(const std::optional<HtmlReport>& report, const Content& content)
{
    if (report)
    {
        std::cout.flush();
        report->Save(content);
    }
}

/// Adds what only the command knows: positions, nodes that are left out, and its own warnings.
Result
Annotate(Result result, const Inputs& inputs)
{
    if (const MapPlaces& layout = inputs.layout; !layout.nodes.empty())
    {
        result = result.WithPositions(layout.nodes, layout.baseStations);
    }
    result = result.WithWarnings(GetWarnings());
    return inputs.leftOut.empty() ? result : result.WithLeftOut(inputs.leftOut);
}

Comparison
Annotate(Comparison comparison, const Inputs& inputs)
{
    comparison.leftOut = inputs.leftOut;
    comparison.warnings = GetWarnings();
    return comparison;
}

/// Reads the request's files, and calls a function such as RunStudy() while showing its progress.
template <typename Work>
auto
Perform(const Request& request, Work work)
{
    CheckCanWrite(request.output);
    Inputs inputs = LoadInputs(request);
    WarnOfUnusedAttributes(request, inputs.sources.GetSources());
    StudyOptions& study = inputs.study;
    Progress progress;
    study.progress = [&](const std::string& stage, double done) { progress.Show(stage, done); };
    study.warn = [&](const std::string& warning) {
        progress.Clear();
        Warn(warning);
    };
    if (request.command == "simulate")
    {
        study.interrupted = IsInterrupted;
    }
    return Annotate(work(inputs.sources, study), inputs);
}

/// Saves a result as JSON, prints it, and draws its page.
template <typename Content>
void
Deliver(const Request& request, const Content& result, const std::optional<HtmlReport>& report)
{
    // Print the result even if the file cannot be written, so that the work is not lost.
    std::exception_ptr failedWrite;
    try
    {
        if (!request.output.empty())
        {
            AtomicFile file(request.output);
            result.Write(file.GetStream(), Format::JSON);
            file.Commit();
        }
    }
    catch (const Error&)
    {
        failedWrite = std::current_exception();
    }
    result.Write(std::cout, request.format);
    if (failedWrite)
    {
        std::rethrow_exception(failedWrite);
    }
    SaveReport(report, result);
}

int
Finish(const Request& request, const Result& result, const std::optional<HtmlReport>& report)
{
    WarnOfAll(result.GetWarnings());
    Deliver(request, result, report);
    if (result.IsPartial())
    {
        return g_interruption != 0 ? EXIT_SIGNAL + g_interruption : EXIT_PARTIAL;
    }
    return request.check && result.GetValidation().verdict != Verdict::AGREE ? EXIT_NOT_AGREED : 0;
}

} // namespace

void
CheckCanWrite(const std::string& path)
{
    if (!path.empty())
    {
        const AtomicFile probe(path);
    }
}

int
RunDesign(const Request& request)
{
    const auto report = PrepareReport(request);
    const Result result = Perform(request, PlanStudy);
    if (!request.output.empty())
    {
        if (result.GetSchedule().pattern.empty())
        {
            Fail("--output goes only with a cyclic scheduler: ",
                 request.study.scheduler,
                 " has no pattern to save");
        }
        WriteScheduleWithCells(request.output,
                               result.GetSchedule(),
                               result.GetReport().record.plan.sources.value());
    }
    result.Write(std::cout, request.format);
    SaveReport(report, result);
    return 0;
}

int
RunSimulate(const Request& request)
{
    const auto report = PrepareReport(request);
    return Finish(request, Perform(request, RunStudy), report);
}

int
RunCompare(const Request& request)
{
    const auto report = PrepareReport(request);
    const Comparison comparison = Perform(request, request.simulates ? CompareRuns : ComparePlans);
    comparison.Write(std::cout, request.format);
    SaveReport(report, comparison);
    return 0;
}

int
RunMerge(const Request& request)
{
    CheckCanWrite(request.output);
    const auto report = PrepareReport(request);
    return Finish(request, Result::Load(request.results).WithWarnings(GetWarnings()), report);
}

int
RunMeasure(const Request& request)
{
    CheckCanWrite(request.output);
    const auto report = PrepareReport(request);
    LogResult result = MeasureLog(request.log, request.logOptions);
    WarnOfAll(result.warnings);
    result.warnings = GetWarnings();
    Deliver(request, result, report);
    return 0;
}

int
RunReport(const Request& request)
{
    if (request.output.empty())
    {
        Fail("aoi report needs --output=FILE, the page to write");
    }
    HtmlReport(request.output, request.words).SaveFromFiles(request.results);
    return 0;
}

} // namespace ns3::aoi::command
