// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"

#include "../../helper/files/aoi-text-file.h"
#include "../../helper/files/aoi-text.h"
#include "../../helper/result/aoi-report.h"
#include "../../helper/study/aoi-study-input.h"
#include "progress.h"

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

constexpr int EXIT_CHECK_FAILED = 1;
constexpr int EXIT_PARTIAL = 3;
constexpr int EXIT_SIGNAL = 128;

std::vector<std::string> g_warnings; ///< The warnings that have been written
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

/// Checks the output file and creates the report. Both come before the work, so that a bad path or
/// a missing gnuplot fails early.
std::optional<HtmlReport>
PrepareOutputs(const Request& request)
{
    if (!request.output.empty())
    {
        const AtomicFile probe(request.output);
    }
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

/// Prepares the request, and conducts its study or comparison while showing the progress.
template <typename Conduct>
auto
Perform(Request request, Conduct conduct)
{
    StudyOptions& study = request.study;
    Progress progress;
    study.progress = [&](const std::string& stage, double done) { progress.Show(stage, done); };
    study.warn = [&](const std::string& warning) {
        progress.Clear();
        PrintWarnings({warning});
    };
    if (request.command == "simulate")
    {
        study.interrupted = IsInterrupted;
    }
    Preparation preparation(LoadInput(request));
    if (!request.table.exportPath.empty())
    {
        WriteSourceTable(request.table.exportPath, preparation.GetRows());
    }
    return conduct(preparation, request.simulates);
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

/// The exit status that --check gives, or 0 without that option.
int
Check(const Request& request, const Result& result)
{
    const Report& report = result.GetReport();
    const bool differs = report.outcome && report.outcome->validation.verdict != Verdict::AGREE;
    const bool isLate = report.record.setup.objective == DesignObjective::DEADLINE &&
                        report.deadlines && report.deadlines->answer != DeadlineAnswer::MET;
    return request.check && (differs || isLate) ? EXIT_CHECK_FAILED : 0;
}

int
Finish(const Request& request, const Result& result, const std::optional<HtmlReport>& report)
{
    PrintWarnings(result.GetWarnings());
    Deliver(request, result, report);
    if (result.IsPartial())
    {
        return g_interruption != 0 ? EXIT_SIGNAL + g_interruption : EXIT_PARTIAL;
    }
    return Check(request, result);
}

} // namespace

void
PrintWarnings(const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
    {
        if (NoteOnce(g_warnings, warning))
        {
            PrintWarning(warning);
        }
    }
}

int
RunDesign(const Request& request)
{
    const auto report = PrepareOutputs(request);
    const Result result = Perform(request, ConductStudy);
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
    return Check(request, result);
}

int
RunSimulate(const Request& request)
{
    const auto report = PrepareOutputs(request);
    return Finish(request, Perform(request, ConductStudy), report);
}

int
RunCompare(const Request& request)
{
    const auto report = PrepareOutputs(request);
    const Comparison comparison = Perform(request, ConductComparison);
    comparison.Write(std::cout, request.format);
    SaveReport(report, comparison);
    return 0;
}

int
RunMerge(const Request& request)
{
    const auto report = PrepareOutputs(request);
    return Finish(request, Result::Load(request.results).WithWarnings(g_warnings), report);
}

int
RunMeasure(const Request& request)
{
    const auto report = PrepareOutputs(request);
    LogResult result = MeasureLog(request.log, request.logOptions);
    PrintWarnings(result.warnings);
    result.warnings = g_warnings;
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
