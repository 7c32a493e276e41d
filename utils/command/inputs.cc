// SPDX-License-Identifier: GPL-2.0-only

#include "inputs.h"

#include "progress.h"
#include "aoi-run-length.h"

#include "ns3/aoi-csv-reader.h"
#include "ns3/aoi-files.h"
#include "ns3/aoi-geometry-helper.h"
#include "ns3/aoi-radio-helper.h"
#include "ns3/aoi-text-file.h"
#include "ns3/rng-seed-manager.h"

#include <filesystem>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

uint32_t
Nodes(const Options& options)
{
    const auto nodes = options.GetWhole("nodes", 1, MAX_SOURCES);
    if (!nodes)
    {
        Fail("--preset and --discRadius need --nodes=N");
    }
    return static_cast<uint32_t>(*nodes);
}

GeometryHelper
MakeGeometry(const Options& options)
{
    const std::string name = options.GetText("lossModel", "ns3::LogDistancePropagationLossModel");
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(name, &type) ||
        !type.IsChildOf(PropagationLossModel::GetTypeId()) || !type.HasConstructor())
    {
        Fail("--lossModel: ",
             Quote(name),
             " is not a PropagationLossModel, such as ns3::FriisPropagationLossModel");
    }
    return {ObjectFactory(name).Create<PropagationLossModel>(),
            LoraRates(options.GetWhole("payload", 1, 255).value_or(32)),
            options.GetNumber("txPower").value_or(13)};
}

SourceTable
FromPositions(const Options& options)
{
    const std::string path = options.GetText("positions");
    const std::string text = DecodeText(ReadBytes(path, MAX_FILE_BYTES), path);
    CsvReader reader(text,
                     path,
                     {"x", "y", "z", "name", "weight"},
                     options.GetList("ignoreColumns"));
    std::vector<Vector> positions;
    std::vector<Source> rows;
    while (reader.NextRow())
    {
        positions.push_back({reader.GetNumber(0, Suffix::NONE),
                             reader.GetNumber(1, Suffix::NONE, 0),
                             reader.GetNumber(2, Suffix::NONE, 0)});
        rows.push_back({FromCsvCell(reader.GetText(3)), reader.GetNumber(4, Suffix::PERCENT, 1)});
    }
    const SourceTable links = MakeGeometry(options).MakeSourceTable(Vector(), positions);
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        rows[n].meanService = links[n].meanService;
        rows[n].dropProbability = links[n].dropProbability;
    }
    return SourceTable(std::move(rows));
}

SourceTable
LoadTable(const Options& options)
{
    int given = 0;
    for (const char* name : {"sources", "preset", "discRadius", "positions"})
    {
        given += options.Has(name) ? 1 : 0;
    }
    if (given != 1)
    {
        Fail("give the sources in one way: --sources=FILE, --preset=NAME, --discRadius=METRES or "
             "--positions=FILE");
    }
    options.Require(options.Has("preset") || options.Has("discRadius"),
                    {"nodes"},
                    "--preset or --discRadius");
    options.Require(options.Has("discRadius") || options.Has("positions"),
                    {"lossModel", "txPower", "payload"},
                    "--discRadius or --positions");
    if (options.Has("sources"))
    {
        return ReadSourceTable(options.GetText("sources"), options.GetList("ignoreColumns"));
    }
    if (options.Has("preset"))
    {
        return MakePreset(options.GetText("preset"), Nodes(options));
    }
    if (const auto radius = options.GetNumber("discRadius"))
    {
        return MakeGeometry(options).MakeSourceTable(Vector(),
                                                     PlaceInDisc(Nodes(options), *radius));
    }
    return FromPositions(options);
}

bool
HasWakeUp(const Options& options)
{
    return options.GetFlag("wakeUp") || options.Has("wakeUpMiss") ||
           options.Configures("ns3::aoi::Radio");
}

/// With wake-up radios the poll time is signal plus start-up, and any two give the third.
double
ResolvePollTime(Options& options)
{
    const std::optional<double> given = options.GetSeconds("pollTime");
    if (!HasWakeUp(options))
    {
        return given.value_or(0);
    }
    const std::string signal = "ns3::aoi::Radio::SignalTime";
    const double parts = RadioHelper().GetPollTime();
    if (given && *given > parts && options.GetAttributes().count(signal) == 0)
    {
        options.SetAttribute(signal, TimeAttribute(*given - parts, "the signal time"));
    }
    const double total = RadioHelper().GetPollTime();
    if (given && std::abs(*given - total) > TimeStep(1).GetSeconds())
    {
        Fail("--pollTime is ",
             *given,
             " s, but the radios' signal and start-up time add up to ",
             total,
             " s");
    }
    return total;
}

Pattern
LoadPattern(const std::string& value, const SourceTable& sources)
{
    std::error_code ignored;
    const bool isList = value.find_first_of("123456789,[0") == 0 &&
                        value.find('/') == std::string::npos &&
                        (value.find(',') != std::string::npos ||
                         value.find_first_not_of("0123456789[]; \t\n") == std::string::npos);
    return isList && !std::filesystem::exists(value, ignored)
               ? ParsePattern(value, sources, "--pattern")
               : ReadPattern(value, sources);
}

} // namespace

SourceTable
LoadSources(Options& options)
{
    SourceTable sources = LoadTable(options).WithPollTime(ResolvePollTime(options));
    if (options.Has("exportSources"))
    {
        WriteSourceTable(options.GetText("exportSources"), sources);
    }
    return sources;
}

SourceTable
LoadAssumed(const Options& options, const SourceTable& sources)
{
    if (!options.Has("assume"))
    {
        return sources;
    }
    const SourceTable assumed =
        ReadSourceTable(options.GetText("assume"), options.GetList("ignoreColumns"));
    if (assumed.GetN() != sources.GetN())
    {
        Fail(options.GetText("assume"),
             ": the assumed table has ",
             assumed.GetN(),
             " rows, but the simulated one has ",
             sources.GetN());
    }
    return assumed.WithPollTime(sources.GetPollTime());
}

DesignOptions
ReadDesignOptions(const Options& options)
{
    DesignOptions design;
    design.maxPatternSize = options.GetWhole("maxPatternSize", 1, MAX_PATTERN_SIZE).value_or(0);
    design.maxSeconds = options.GetSeconds("maxSeconds").value_or(design.maxSeconds);
    if (options.Has("epsilons"))
    {
        design.epsilons = options.GetNumbers("epsilons");
    }
    design.iterations = options.GetWhole("iterations", 1, UINT32_MAX).value_or(design.iterations);
    design.tieSeed = options.GetWhole("tieSeed", 0, UINT64_MAX);
    design.alpha = options.GetWhole("alpha", 1, MAX_PATTERN_SIZE).value_or(design.alpha);
    design.insertionSize = options.GetWhole("insertionSize", 1, MAX_PATTERN_SIZE).value_or(0);
    return design;
}

const std::map<std::string, std::string>&
AgeAwarePolicies()
{
    static const std::map<std::string, std::string> policies{
        {"maf", "ns3::aoi::MaxAgeFirstPolicy"},
        {"max-weight", "ns3::aoi::MaxWeightPolicy"},
        {"whittle", "ns3::aoi::WhittlePolicy"}};
    return policies;
}

std::vector<std::string>
SimulatedSchedulerNames()
{
    std::vector<std::string> names = GetSchedulerNames();
    for (const auto& [name, type] : AgeAwarePolicies())
    {
        names.push_back(name);
    }
    return names;
}

Plan
MakePlan(const std::string& scheduler, const SourceTable& sources, DesignOptions options)
{
    if (AgeAwarePolicies().count(scheduler) > 0)
    {
        return {scheduler, sources, {}, std::nullopt};
    }
    Progress progress("designing");
    options.progress = [&](double done) { progress.Show(done); };
    Schedule schedule = Design(scheduler, sources, options);
    Analysis analysis = Analyze(sources, schedule);
    return {scheduler, sources, std::move(schedule), std::move(analysis)};
}

Plan
LoadPlan(const Options& options, const SourceTable& sources)
{
    const std::string scheduler = options.Has("pattern")
                                      ? "given"
                                      : options.GetChoice("scheduler", SimulatedSchedulerNames());
    options.Require(scheduler != "given", {"scheduler"}, "no --pattern: give one or the other");
    options.Require(scheduler.rfind("sams", 0) == 0, {"tieSeed"}, "a SAMS scheduler");
    options.Require(scheduler.rfind("sams", 0) == 0 && scheduler != "sams1",
                    {"epsilons"},
                    "sams2, sams3 or sams3g");
    options.Require(scheduler.rfind("sams3", 0) == 0, {"iterations"}, "sams3 or sams3g");
    options.Require(scheduler == "nots", {"alpha"}, "--scheduler=nots");
    options.Require(scheduler == "is", {"insertionSize"}, "--scheduler=is");
    const bool markovChain = options.GetChoice("method", {"mgf", "mc"}) == "mc";
    const DesignOptions design = ReadDesignOptions(options);

    Plan plan = scheduler == "given" ? Plan{scheduler,
                                            sources,
                                            {LoadPattern(options.GetText("pattern"), sources), {}},
                                            std::nullopt}
                                     : MakePlan(scheduler, sources, design);
    const Pattern& pattern = plan.schedule.pattern;
    options.Require(!pattern.empty(), {"method"}, "a cyclic pattern");
    if (design.maxPatternSize > 0 && pattern.size() > design.maxPatternSize)
    {
        Fail("the pattern has ", pattern.size(), " slots, more than --maxPatternSize");
    }
    if (markovChain || scheduler == "given")
    {
        plan.analysis =
            markovChain ? AnalyzeMarkovChain(sources, pattern) : AnalyzeMgf(sources, pattern);
    }
    return plan;
}

Setup
LoadSetup(const Options& options, const SourceTable& sources, const Plan& plan)
{
    // Weights are the goal and no property of a link, so both sides use the plan's.
    std::vector<Source> rows = sources.GetSources();
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        rows[n].weight = plan.sources[n].weight;
    }
    Setup setup(SourceTable(std::move(rows), sources.GetPollTime()));
    setup.scenario =
        options.GetText("scenario") == "downlink" ? Scenario::DOWNLINK : Scenario::UPLINK;
    setup.seed = RngSeedManager::GetSeed();
    setup.wakeUp = HasWakeUp(options);
    setup.wakeUpMiss = options.GetNumber("wakeUpMiss").value_or(0);
    setup.burstLength = options.GetSeconds("burstLength");
    setup.transceiver = options.GetText("energy");
    setup.quantiles = options.GetNumbers("quantiles");
    setup.attributes = options.GetAttributes();
    if (const char* fromEnvironment = std::getenv("NS_ATTRIBUTE_DEFAULT"))
    {
        setup.attributes["NS_ATTRIBUTE_DEFAULT"] = fromEnvironment;
    }
    if (setup.transceiver.empty() && (options.Configures("ns3::aoi::Battery") ||
                                      options.Configures("ns3::aoi::RadioEnergyModel")))
    {
        Fail("a battery or a radio's currents go only with --energy=cc2420 or --energy=sx1276");
    }
    if (!plan.analysis && setup.scenario == Scenario::DOWNLINK &&
        !options.Configures("ns3::aoi::BaseStationApplication"))
    {
        Fail(plan.scheduler,
             " needs feedback, and the downlink has none; --idealFeedback grants it");
    }
    SizeRun(setup,
            plan,
            options.GetWhole("transmissions", 1, uint64_t{1} << 53),
            options.GetSeconds("maxSeconds").value_or(DesignOptions().maxSeconds));
    return setup;
}

} // namespace ns3::aoi::command
