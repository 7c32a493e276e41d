// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"

#include "aoi-campaign.h"
#include "contender.h"
#include "inputs.h"
#include "aoi-report.h"
#include "aoi-result-file.h"
#include "aoi-trace-files.h"

#include "ns3/aoi-files.h"
#include "ns3/rng-seed-manager.h"

#include <filesystem>
#include <iostream>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

constexpr int EXIT_NOT_AGREED = 1;
constexpr int EXIT_PARTIAL = 3;
constexpr int EXIT_SIGNAL = 128;
constexpr uint64_t MAX_RUNS = 1'000'000;
constexpr uint64_t MAX_JOBS = 4096;
constexpr size_t MISSING_RUNS_NAMED = 20;

/// A comparison leaves out a scheduler that would hold up all the others.
constexpr double COMPARE_SECONDS = 20;

std::string
Format(const Options& options)
{
    return options.GetChoice("format", {"text", "json", "csv"});
}

/// Refuses now what would otherwise fail, or destroy an input, after all the work.
void
CheckEarly(const Options& options)
{
    Format(options);
    options.GetChoice("scenario", {"uplink", "downlink"});
    options.GetFlag("check");
    std::map<std::filesystem::path, std::string> optionOfFile;
    for (const std::string name : {"sources",
                                   "assume",
                                   "positions",
                                   "pattern",
                                   "output",
                                   "exportSources",
                                   "trace",
                                   "pcap",
                                   "ascii",
                                   "sawtooth"})
    {
        std::error_code error;
        const auto path = std::filesystem::weakly_canonical(
            std::filesystem::absolute(options.GetText(name), error),
            error);
        if (!options.Has(name) || error || std::filesystem::is_other(path, error))
        {
            continue;
        }
        const auto [earlier, isNew] = optionOfFile.emplace(path, name);
        if (!isNew && name != "assume")
        {
            Fail("--", name, " would overwrite the file of --", earlier->second);
        }
    }
    if (options.Has("output"))
    {
        const AtomicFile probe(options.GetText("output"));
    }
}

template <typename Content>
void
Print(const Options& options, const Content& content)
{
    const std::string format = Format(options);
    if (format == "json")
    {
        WriteJson(std::cout, content);
    }
    else if (format == "csv")
    {
        WriteCsv(std::cout, content);
    }
    else
    {
        WriteText(std::cout, content);
    }
}

int
Finish(const Options& options, Study& study)
{
    const Outcome outcome = Conclude(study);
    size_t named = 0;
    for (const auto& [run, reason] : study.missing)
    {
        if (named++ < MISSING_RUNS_NAMED)
        {
            std::cerr << "aoi: RngRun " << run << " is missing: " << reason << "\n";
        }
    }
    if (outcome.partial)
    {
        std::cerr << "aoi: the result is partial: it covers what was measured so far\n";
    }

    // Either copy of the result is worth having if the other cannot be written.
    const Report report{study.plan, &study, &outcome};
    std::exception_ptr failedWrite;
    try
    {
        if (options.Has("output"))
        {
            AtomicFile file(options.GetText("output"));
            WriteJson(file.GetStream(), report);
            file.Commit();
        }
    }
    catch (const Error&)
    {
        failedWrite = std::current_exception();
    }
    Print(options, report);
    if (failedWrite)
    {
        std::rethrow_exception(failedWrite);
    }

    if (outcome.partial)
    {
        return Interruption() != 0 ? EXIT_SIGNAL + Interruption() : EXIT_PARTIAL;
    }
    return options.GetFlag("check") && outcome.validation.verdict != Verdict::AGREE
               ? EXIT_NOT_AGREED
               : 0;
}

} // namespace

int
RunDesign(Options& options)
{
    CheckEarly(options);
    const Plan plan = LoadPlan(options, LoadSources(options));
    if (!plan.analysis)
    {
        Fail(plan.scheduler,
             " reacts to deliveries, so it has no pattern to design; use aoi simulate");
    }
    options.Require(!plan.schedule.pattern.empty(),
                    {"output"},
                    "a cyclic scheduler: pgaw has no pattern to save");
    if (options.Has("output"))
    {
        WritePattern(options.GetText("output"), plan.schedule.pattern);
    }
    Print(options, Report{plan});
    return 0;
}

int
RunAnalyze(Options& options)
{
    if (!options.Has("pattern"))
    {
        Fail("aoi analyze needs --pattern=FILE or --pattern=1,2,1,3");
    }
    return RunDesign(options);
}

int
RunSimulate(Options& options)
{
    CheckEarly(options);
    const uint64_t runs = options.GetWhole("runs", 1, MAX_RUNS).value_or(1);
    const auto jobs = static_cast<uint32_t>(options.GetWhole("jobs", 1, MAX_JOBS).value_or(1));
    options.Require(runs == 1,
                    {"trace", "pcap", "ascii", "sawtooth"},
                    "a single run; pick it with --RngRun");
    const SourceTable sources = LoadSources(options);
    Plan plan = LoadPlan(options, LoadAssumed(options, sources));
    Setup setup = LoadSetup(options, sources, plan);
    Study study{std::move(plan), std::move(setup), {}, {}};
    TraceFiles files(options, sources);
    if (runs == 1)
    {
        RunHere(study, RngSeedManager::GetRun(), files);
    }
    else
    {
        RunInWorkers(study, RngSeedManager::GetRun(), runs, jobs);
    }
    files.Commit();
    return Finish(options, study);
}

int
RunMerge(Options& options)
{
    CheckEarly(options);
    Study study = MergeResultFiles(options.GetFiles());
    return Finish(options, study);
}

int
RunCompare(Options& options)
{
    CheckEarly(options);
    const SourceTable sources = LoadSources(options);
    DesignOptions design = ReadDesignOptions(options);
    design.maxSeconds = options.Has("maxSeconds") ? design.maxSeconds : COMPARE_SECONDS;
    Comparison comparison{LowerBound(sources),
                          options.GetFlag("simulate") || options.Has("transmissions"),
                          {}};
    options.Require(comparison.simulated,
                    {"idealFeedback", "wakeUpMiss", "timeout", "burstLength"},
                    "--simulate");

    for (const std::string& name :
         comparison.simulated ? SimulatedSchedulerNames() : GetSchedulerNames())
    {
        try
        {
            const Plan plan = MakePlan(name, sources, design);
            comparison.contenders.push_back(
                Assess(plan,
                       comparison.simulated ? std::optional(LoadSetup(options, sources, plan))
                                            : std::nullopt,
                       RngSeedManager::GetRun()));
        }
        catch (const Error& error)
        {
            // best applies to every table, so its refusal is a fault of the input.
            if (comparison.contenders.empty())
            {
                throw;
            }
            comparison.contenders.push_back({name, error.what(), {}, {}, {}, {}, {}});
            std::cerr << "aoi: " << name << " is left out: " << error.what() << "\n";
        }
    }
    Print(options, comparison);
    return 0;
}

} // namespace ns3::aoi::command
