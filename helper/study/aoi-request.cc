// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-request.h"

#include "../../model/scheduler/design/aoi-strategy.h"
#include "../files/aoi-option-text.h"
#include "../files/aoi-text.h"
#include "aoi-settings.h"

#include "ns3/aoi-error.h"
#include "ns3/global-value.h"
#include "ns3/string.h"

#include <algorithm>
#include <filesystem>

namespace ns3::aoi::detail
{

namespace
{

/// A comparison leaves out a scheduler that is estimated to take longer than this. The value is a
/// choice that trades completeness for waiting time.
constexpr double COMPARE_SECONDS = 20;

/// The default power in dBm for links from geometry, at which the preset sx1276 has its current.
constexpr double LORA_TX_POWER = 13;

/// Returns advice on an unknown option: the commands that take it, or the name that was meant.
std::string
Advise(const std::string& command, const std::string& name)
{
    if (ToKey(name) == "seed" || ToKey(name) == "randomseed")
    {
        return "--RngRun chooses the random numbers";
    }
    std::string commands;
    for (const Setting& setting : SettingsOf(""))
    {
        if (name == setting.name)
        {
            commands += Concat(commands.empty() ? "" : " ", setting.commands);
        }
    }
    if (!commands.empty())
    {
        return "it goes with " + Join(SplitList(commands, ' '));
    }
    std::vector<std::string> known;
    for (const Setting& setting : SettingsOf(command))
    {
        known.emplace_back(setting.name);
    }
    const std::optional<std::string> meant = Suggest(name, known);
    return meant ? "the nearest is --" + *meant : "aoi " + command + " --help lists the options";
}

/// Parses one setting, attribute or global value into the request.
void
TakeSetting(Request& request, const std::string& name, const std::string& text)
{
    const std::optional<Setting> setting = FindSetting(request.command, name);
    if (!setting)
    {
        StringValue global;
        if (!StartsWith(name, "ns3::") && !GlobalValue::GetValueByNameFailSafe(name, global))
        {
            Fail("aoi ",
                 request.command,
                 " has no option ",
                 Quote("--" + name),
                 "; ",
                 Advise(request.command, name));
        }
        request.study.attributes[name] = text;
        return;
    }
    if (text.empty() && !setting->binding.isFlag)
    {
        Fail("--", name, " needs a value, as in --", name, "=VALUE");
    }
    WithContext("--" + name, [&] { setting->binding.parse(text, request); });
}

size_t
CountGiven(const SettingTexts& given, const std::vector<std::string>& names)
{
    return std::count_if(names.begin(), names.end(), [&](const std::string& name) {
        return given.count(name) > 0;
    });
}

/// Throws if one of the dependants is given although its condition is not met.
void
RequireFor(const SettingTexts& given,
           const std::vector<std::string>& dependants,
           bool met,
           const std::string& condition)
{
    for (const std::string& name : dependants)
    {
        if (!met && given.count(name) > 0)
        {
            Fail("--", name, " goes only with ", condition);
        }
    }
}

void
CheckTableSettings(const SettingTexts& given, const TableRequest& table)
{
    if (CountGiven(given, {"sources", "preset", "discRadius", "positions"}) != 1)
    {
        Fail("give the sources in one way: --sources=FILE, --preset=NAME, --discRadius=METRES or "
             "--positions=FILE");
    }
    const bool counted = !table.preset.empty() || table.discRadius;
    RequireFor(given, {"nodes"}, counted, "--preset or --discRadius");
    RequireFor(given,
               {"lossModel",
                "antennaGain",
                "receiver",
                "payload",
                "spreadingFactor",
                "baseStation",
                "baseStations",
                "nodeHeight",
                "wakeUpSensitivity"},
               table.HasGeometry(),
               "--discRadius or --positions");
    RequireFor(given,
               {"columns"},
               CountGiven(given, {"positions", "baseStations"}) > 0,
               "--positions or --baseStations");
    RequireFor(given,
               {"baseStation"},
               table.baseStations.empty(),
               "no --baseStations: give one or the other");
    if (counted && table.nodes == 0)
    {
        Fail("--preset and --discRadius need --nodes=N");
    }
}

/// Throws if an option belongs to a scheduler other than the chosen one.
void
CheckSchedulerSettings(const SettingTexts& given, const Request& request)
{
    const bool designs = request.pattern.empty();
    RequireFor(given, {"scheduler"}, designs, "no --pattern: give one or the other");
    RequireFor(given,
               {"ownSplit"},
               designs && given.count("channels") > 0,
               "--channels and a scheduler");
    for (const Strategy& other : GetStrategies())
    {
        for (const std::string& parameter : other.parameters)
        {
            const auto takes = [&](const Strategy& strategy) { return strategy.Takes(parameter); };
            RequireFor(given,
                       {parameter},
                       designs && takes(GetStrategy(request.study.scheduler)),
                       "--scheduler=" + Join(NameStrategies(takes)));
        }
    }
}

/// Throws if an output would overwrite an input or another output. Inputs may share a file.
void
CheckDistinctFiles(const SettingTexts& given, const Request& request)
{
    std::map<std::filesystem::path, std::string> optionOfFile;
    const auto check = [&](const std::string& name, bool writes) {
        const std::string file = given.count(name) > 0 ? given.at(name) : "";
        std::error_code error;
        const auto path =
            std::filesystem::weakly_canonical(std::filesystem::absolute(file, error), error);
        if (file.empty() || error || std::filesystem::is_other(path, error))
        {
            return;
        }
        const auto [earlier, isNew] = optionOfFile.emplace(path, name);
        if (!isNew && file == "-")
        {
            Fail("--",
                 name,
                 " and --",
                 earlier->second,
                 " cannot both be -, as stdin is read once");
        }
        if (!isNew && writes)
        {
            Fail("--", name, " would overwrite the file of --", earlier->second);
        }
    };
    for (const char* name :
         {"sources", "assume", "positions", "baseStations", "pattern", "log", "weights"})
    {
        check(name, false);
    }
    for (const char* name :
         {"output", "report", "exportSources", "trace", "pcap", "ascii", "sawtooth"})
    {
        check(name, true);
    }
    // A merged result may overwrite one of the results that it is made from, but a page may not.
    const bool isReport = request.command == "report";
    for (const std::string& result : request.results)
    {
        std::error_code error;
        if (std::filesystem::equivalent(result, isReport ? request.output : request.report, error))
        {
            Fail(isReport ? "--output" : "--report", " would overwrite the result ", Quote(result));
        }
    }
}

} // namespace

Request
MakeRequest(const std::string& command, const SettingTexts& given, std::vector<std::string> results)
{
    Request request;
    request.command = command;
    request.results = std::move(results);
    StudyOptions& study = request.study;
    study.design.maxSeconds = command == "compare" ? COMPARE_SECONDS : study.design.maxSeconds;
    for (const auto& [name, text] : given)
    {
        TakeSetting(request, name, text);
    }
    study.wakeUp = study.wakeUp || CountGiven(given, {"wakeUpMiss", "wakeUpSensitivity"}) > 0;
    request.simulates = request.simulates || command == "simulate" || command == "reproduce" ||
                        CountGiven(given, {"transmissions", "duration", "precision"}) > 0;
    request.logOptions.quantiles = study.quantiles;
    request.logOptions.threshold = study.threshold;

    if (command == "analyze" && request.pattern.empty())
    {
        Fail("aoi analyze needs --pattern=FILE or --pattern=1,2,1,3");
    }
    if (command == "measure" && request.log.empty())
    {
        Fail("aoi measure needs --log=FILE, with the columns source, generated and received");
    }
    if (request.HasTable())
    {
        CheckTableSettings(given, request.table);
        RequireFor(given,
                   {"txPower"},
                   request.table.HasGeometry() || !study.energy.empty(),
                   "--discRadius, --positions or --energy");
        study.txPower =
            request.table.HasGeometry() ? study.txPower.value_or(LORA_TX_POWER) : study.txPower;
    }
    if (command != "compare")
    {
        CheckSchedulerSettings(given, request);
    }
    RequireFor(given, {"sawtoothRows"}, !study.traces.sawtooth.empty(), "--sawtooth=FILE");
    RequireFor(given,
               {"check"},
               request.simulates || !request.HasTable() ||
                   study.design.objective == DesignObjective::DEADLINE,
               "--objective=deadline, or a simulation");
    RequireFor(given, {"idealFeedback"}, request.simulates, "--simulate");
    CheckDistinctFiles(given, request);
    return request;
}

} // namespace ns3::aoi::detail
