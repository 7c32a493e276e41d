// SPDX-License-Identifier: GPL-2.0-only

#include "request.h"

#include "../../helper/files/aoi-option-text.h"
#include "../../helper/study/aoi-settings.h"
#include "../../model/scheduler/design/aoi-strategy.h"
#include "options.h"

#include <filesystem>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

/// ns-3's generator has 2^51 runs for each stream, and needs a seed below its modulus.
constexpr uint64_t MAX_RUN = uint64_t{1} << 50;
constexpr uint64_t MAX_SEED = 4294944442;

/// A comparison leaves out a scheduler that is estimated to take longer than this. The value is a
/// choice that trades completeness for waiting time.
constexpr double COMPARE_SECONDS = 20;

std::map<std::string, std::string>
ParseColumns(const Options& options)
{
    std::map<std::string, std::string> columns;
    for (const std::string& item : options.GetList("columns"))
    {
        const size_t colon = item.find(':');
        const std::string column = Lower(Trim(item.substr(0, colon)));
        const std::string heading = colon == std::string::npos ? "" : item.substr(colon + 1);
        if (!columns.emplace(column, heading).second)
        {
            Fail("--columns: ", Quote(column), " is there twice");
        }
    }
    return columns;
}

GeometryRequest
ParseGeometry(const Options& options)
{
    GeometryRequest geometry;
    geometry.lossModel = options.GetText("lossModel", geometry.lossModel);
    geometry.txPower = options.GetNumber("txPower").value_or(geometry.txPower);
    geometry.payload = options.GetWhole("payload", 1, 255).value_or(geometry.payload);
    geometry.spreadingFactor = options.GetWhole("spreadingFactor", 7, 12);
    geometry.baseStations = options.GetText("baseStations");
    options.Require(geometry.baseStations.empty(),
                    {"baseStation"},
                    "no --baseStations: give one or the other");
    geometry.nodeHeight = options.GetNumber("nodeHeight").value_or(0);
    if (const auto numbers = options.Get("baseStation", ParseNumbers))
    {
        const std::vector<double>& place = *numbers;
        if (place.size() != 2 && place.size() != 3)
        {
            Fail("--baseStation: give X,Y,Z in metres, or latitude, longitude and height");
        }
        geometry.baseStation = Coordinates{place[0], place[1], place.size() == 3 ? place[2] : 0};
    }
    return geometry;
}

TableRequest
ParseTable(const Options& options)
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
    const bool counted = options.Has("preset") || options.Has("discRadius");
    options.Require(counted, {"nodes"}, "--preset or --discRadius");
    options.Require(options.Has("discRadius") || options.Has("positions"),
                    {"lossModel",
                     "txPower",
                     "payload",
                     "spreadingFactor",
                     "baseStation",
                     "baseStations",
                     "nodeHeight"},
                    "--discRadius or --positions");
    options.Require(options.Has("positions") || options.Has("baseStations"),
                    {"columns"},
                    "--positions or --baseStations");
    if (counted && !options.Has("nodes"))
    {
        Fail("--preset and --discRadius need --nodes=N");
    }

    TableRequest table;
    table.file = options.GetText("sources");
    table.preset = options.GetText("preset");
    table.discRadius = options.GetNumber("discRadius");
    table.positions = options.GetText("positions");
    table.nodes = options.GetWhole("nodes", 1, MAX_SOURCES).value_or(0);
    table.geometry = ParseGeometry(options);
    table.ignoreColumns = options.GetList("ignoreColumns");
    table.columns = ParseColumns(options);
    table.skipUnreachable = options.GetFlag("skipUnreachable");
    table.pollTime = options.Get("pollTime", ParseSeconds);
    table.exportPath = options.GetText("exportSources");
    return table;
}

/// Throws if an option belongs to a scheduler other than the chosen one.
void
CheckSchedulerOptions(const Options& options, const std::string& chosen)
{
    options.Require(!options.Has("pattern"), {"scheduler"}, "no --pattern: give one or the other");
    for (const Strategy& other : GetStrategies())
    {
        for (const std::string& parameter : other.parameters)
        {
            const auto takes = [&](const Strategy& strategy) { return strategy.Takes(parameter); };
            options.Require(!options.Has("pattern") && takes(GetStrategy(chosen)),
                            {parameter},
                            ("--scheduler=" + Join(NameStrategies(takes))).c_str());
        }
    }
}

StudyOptions
ParseStudy(const Options& options, const std::string& command)
{
    StudyOptions study;
    study.design.maxSeconds = command == "compare" ? COMPARE_SECONDS : study.design.maxSeconds;
    for (const Setting& setting : SettingsOf(command))
    {
        if (setting.binding.parse)
        {
            options.Get(setting.name, [&](const std::string& text) {
                setting.binding.parse(text, study);
                return true;
            });
        }
    }
    if (command != "compare")
    {
        CheckSchedulerOptions(options, study.scheduler);
    }
    options.Require(options.Has("sawtooth"), {"sawtoothRows"}, "--sawtooth=FILE");
    options.Require(options.Has("channels") && !options.Has("pattern"),
                    {"ownSplit"},
                    "--channels and a scheduler");
    study.wakeUp = study.wakeUp || options.Has("wakeUpMiss");
    study.attributes = options.GetAttributes();
    return study;
}

LogOptions
ParseLogOptions(const Options& options, const StudyOptions& study)
{
    if (!options.Has("log"))
    {
        Fail("aoi measure needs --log=FILE, with the columns source, generated and received");
    }
    LogOptions log;
    log.columns = ParseColumns(options);
    log.maxGap = options.Get("maxGap", ParseSeconds);
    log.weights = options.GetText("weights");
    log.timeUnit = options.GetText("timeUnit", log.timeUnit);
    log.from = options.GetText("from");
    log.to = options.GetText("to");
    log.quantiles = study.quantiles;
    log.threshold = study.threshold;
    return log;
}

/// Throws if an output would overwrite an input or another output.
void
CheckDistinctFiles(const Options& options, const std::string& command)
{
    std::map<std::filesystem::path, std::string> optionOfFile;
    for (const std::string name : {"sources",
                                   "assume",
                                   "positions",
                                   "baseStations",
                                   "pattern",
                                   "log",
                                   "weights",
                                   "output",
                                   "report",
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
        if (!isNew && options.GetText(name) == "-")
        {
            Fail("--",
                 name,
                 " and --",
                 earlier->second,
                 " cannot both be -, as stdin is read once");
        }
        if (!isNew && name != "assume")
        {
            Fail("--", name, " would overwrite the file of --", earlier->second);
        }
    }
    // A merged result may overwrite one of the results that it is made from, but a page may not.
    const std::string page = command == "report" ? "output" : "report";
    for (const std::string& result : options.GetFiles())
    {
        std::error_code error;
        if (std::filesystem::equivalent(result, options.GetText(page), error))
        {
            Fail("--", page, " would overwrite the result ", Quote(result));
        }
    }
}

} // namespace

Request
ParseRequest(const std::string& command, const std::vector<std::string>& arguments)
{
    const Options options(command, arguments);
    Request request;
    request.command = command;
    if (command == "analyze" && !options.Has("pattern"))
    {
        Fail("aoi analyze needs --pattern=FILE or --pattern=1,2,1,3");
    }
    if (request.HasTable())
    {
        request.table = ParseTable(options);
    }
    request.assumed = options.GetText("assume");
    request.pattern = options.GetText("pattern");
    request.study = ParseStudy(options, command);
    request.rngRun = options.GetWhole("RngRun", 0, MAX_RUN);
    request.rngSeed = options.GetWhole("RngSeed", 1, MAX_SEED);

    request.simulates = command == "simulate" || command == "reproduce" ||
                        options.GetFlag("simulate") || options.Has("transmissions") ||
                        options.Has("duration") || options.Has("precision");
    options.Require(request.simulates, {"idealFeedback"}, "--simulate");
    request.check = options.GetFlag("check");
    const std::string format = options
                                   .Get("format",
                                        [](const std::string& text) {
                                            return ParseChoice(text, {"text", "json", "csv"});
                                        })
                                   .value_or("text");
    request.format = format == "text"   ? Format::TEXT
                     : format == "json" ? Format::JSON
                                        : Format::CSV;
    request.output = options.GetText("output");
    request.report = options.GetText("report");
    request.words = {"aoi", command};
    request.words.insert(request.words.end(), arguments.begin(), arguments.end());
    request.results = options.GetFiles();
    request.figures = options.GetList("figures");
    if (command == "measure")
    {
        request.log = options.GetText("log");
        request.logOptions = ParseLogOptions(options, request.study);
    }
    CheckDistinctFiles(options, command);
    return request;
}

} // namespace ns3::aoi::command
