// SPDX-License-Identifier: GPL-2.0-only

// The table of all settings, which begins with those of aoi-network-settings.cc. A row gives an
// option's help, parses its text into a Request, and spells it again for a stored comparison.

#include "aoi-settings.h"

#include "../../model/scheduler/design/aoi-strategy.h"
#include "../result/aoi-record.h"
#include "aoi-setting-binding.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

constexpr uint64_t MAX_RUNS = 1'000'000;
constexpr uint64_t MAX_JOBS = 4096;
constexpr uint64_t MAX_TRANSMISSIONS = uint64_t{1} << 53;

/// ns-3's generator has 2^51 runs for each stream, and needs a seed below its modulus.
constexpr uint64_t MAX_RNG_RUN = uint64_t{1} << 50;
constexpr uint64_t MAX_RNG_SEED = 4294944442;

std::string
ListStrategies()
{
    const auto names = [](bool analysed) {
        return Join(NameStrategies(
            [&](const Strategy& strategy) { return strategy.HasAnalysis() == analysed; }));
    };
    return "One of " + names(true) + " (default: the first). simulate also takes " + names(false);
}

std::vector<SettingTopic>
AllTopics()
{
    using namespace binding;
    constexpr const char* ALL = "design analyze simulate compare merge measure report reproduce";
    constexpr const char* TABLE = TABLE_COMMANDS;
    constexpr const char* AGES = "design analyze simulate compare measure";
    constexpr const char* RESULT = "design analyze simulate compare merge measure";
    constexpr const char* DESIGN = "design simulate compare";
    constexpr const char* PATTERN = "design analyze simulate";
    constexpr const char* RUN = "simulate compare";
    constexpr const char* SIMULATE = "simulate";
    const std::vector<SettingTopic> others{
        {"The log",
         {
             {"log",
              "measure",
              "A CSV file with the columns source, generated and received",
              Bind(&Request::log, AsText)},
             {"columns",
              "measure",
              "The log's own headings or column numbers, as in source:cell+ue,generated:2. Further "
              "keys are delay, receiver and run",
              Bind(&LogOptions::columns, AsColumns)},
             {"weights",
              "measure",
              "A CSV file with the columns source and weight, or a source table",
              Bind(&LogOptions::weights, AsText)},
             {"timeUnit",
              "measure",
              "The unit of the log's bare numbers, such as ms (default: as its headings say, or "
              "s)",
              Bind(&LogOptions::timeUnit, AsText)},
             {"from",
              "measure",
              "The start of the window, as a time in the log (default: when every source has "
              "delivered)",
              Bind(&LogOptions::from, AsText)},
             {"to",
              "measure",
              "The end of the window, as a time in the log (default: the last delivery)",
              Bind(&LogOptions::to, AsText)},
             {"maxGap",
              "measure",
              "Leave out the longer stretches in which the whole log is silent",
              Bind(&LogOptions::maxGap, ParseSeconds)},
         }},
        {"The schedule",
         {
             {"scheduler",
              "design simulate",
              ListStrategies(),
              Bind(&StudyOptions::scheduler, AsStrategy)},
             {"pattern",
              PATTERN,
              "A file, or a list of row numbers or names, in place of a scheduler",
              Bind(&Request::pattern, AsText)},
             {"objective",
              TABLE,
              "What best minimises and any schedule is judged by: mean (default), peak, max or "
              "deadline",
              Bind(&DesignOptions::objective, ParseObjective)},
             {"method",
              PATTERN,
              "The analysis of a pattern: mgf (default) or mc",
              Choose(&StudyOptions::markovChain, {"mgf", "mc"}, {false, true})},
             {"maxPatternSize",
              DESIGN,
              "The longest pattern allowed",
              Stored(&DesignOptions::maxPatternSize, Whole(1, MAX_PATTERN_SIZE))},
             {"within",
              DESIGN,
              "best: the shortest pattern within this of its lowest age, such as 0.1%",
              Stored(&DesignOptions::within, ParseShare)},
             {"allowPauses",
              DESIGN,
              "best: pause where that lowers the age, also without a budget",
              StoredFlag(&DesignOptions::allowPauses)},
             {"effort",
              DESIGN,
              "best: how long it searches: quick, normal (default) or full",
              StoredChoice(&DesignOptions::effort,
                           {"quick", "normal", "full"},
                           {DesignEffort::QUICK, DesignEffort::NORMAL, DesignEffort::FULL})},
             {"maxSeconds",
              DESIGN,
              "Refuse a scheduler estimated to take longer (default 600; 20 in compare)",
              Stored(&DesignOptions::maxSeconds, ParseSeconds)},
             {"idealFeedback",
              RUN,
              "Let age-aware policies learn of downlink deliveries",
              Flag(&StudyOptions::idealFeedback)},
         }},
        {"Parameters of single schedulers",
         {
             {"epsilons",
              DESIGN,
              "SAMS: the epsilon values, separated by commas",
              Stored(&DesignOptions::epsilons, ParseNumbers)},
             {"iterations",
              DESIGN,
              "SAMS: the number of iterations L (default 3)",
              Stored(&DesignOptions::iterations, Whole(1, UINT32_MAX))},
             {"tieSeed",
              DESIGN,
              "SAMS: break ties at random with this seed",
              Stored(&DesignOptions::tieSeed, Whole(0, UINT64_MAX))},
             {"alpha",
              DESIGN,
              "NOTS: the resolution alpha (default 50)",
              Stored(&DesignOptions::alpha, Whole(1, MAX_PATTERN_SIZE))},
             {"insertionSize",
              DESIGN,
              "IS: the size I to grow to (default 75, more for over 37 sources)",
              Stored(&DesignOptions::insertionSize, Whole(1, MAX_PATTERN_SIZE))},
         }},
        {"The simulation",
         {
             {"simulate",
              "compare",
              "Also simulate each scheduler, and those with no analysis",
              Flag(&Request::simulates)},
             {"transmissions",
              "simulate compare reproduce",
              "About how many transmissions to measure after the warm-up",
              Stored(&StudyOptions::transmissions, Whole(1, MAX_TRANSMISSIONS))},
             {"duration",
              RUN,
              "The simulated time to measure, in place of a count",
              Stored(&StudyOptions::duration, ParseSeconds)},
             {"precision",
              RUN,
              "Run long enough to show this difference in the weighted age, such as 0.5%",
              Stored(&StudyOptions::precision, ParseShare)},
             {"everySource",
              RUN,
              "Run long enough to test each source singly, and none in a group",
              StoredFlag(&StudyOptions::everySource)},
             {"warmUp",
              SIMULATE,
              "The simulated time before measuring (default: from the table)",
              Bind(&StudyOptions::warmUp, ParseSeconds)},
             {"runs",
              SIMULATE,
              "The number of replications, from RngRun upward (default 1)",
              Bind(&StudyOptions::runs, Whole(1, MAX_RUNS))},
             {"jobs",
              DESIGN,
              "How many runs or cells to work on at a time (default 1)",
              Bind(&StudyOptions::jobs, Whole(1, MAX_JOBS))},
             {"assume",
              SIMULATE,
              "Design and analyse with this table instead",
              Bind(&Request::assumed, AsText)},
         }},
        {"Random numbers",
         {
             {"RngRun",
              ALL,
              "Chooses the random numbers, as in any ns-3 program",
              Bind(&Request::rngRun, Whole(0, MAX_RNG_RUN))},
             {"RngSeed",
              ALL,
              "The seed of ns-3's random numbers",
              Bind(&Request::rngSeed, Whole(1, MAX_RNG_SEED))},
         }},
        {"The age's distribution",
         {
             {"quantiles",
              AGES,
              "Give age quantiles at these levels, separated by commas",
              Bind(&StudyOptions::quantiles, ParseNumbers)},
             {"threshold",
              AGES,
              "Give the share of time that each age is above this; it is the deadline of rows that "
              "have none",
              Bind(&StudyOptions::threshold, ParseSeconds)},
             {"tolerance",
              TABLE,
              "The share of time that an age may be above its deadline, such as 1% (default 0)",
              Bind(&StudyOptions::tolerance, ParseShare)},
         }},
        {"Traces",
         {
             {"trace",
              SIMULATE,
              "Save every delivery to this CSV file",
              Bind(&TraceOptions::deliveries, AsText)},
             {"sawtooth",
              SIMULATE,
              "Save a gnuplot script of some sources' ages to this file",
              Bind(&TraceOptions::sawtooth, AsText)},
             {"sawtoothRows",
              SIMULATE,
              "The rows that the script shows (default: the first three)",
              Bind(&TraceOptions::sawtoothSources, AsRows)},
             {"pcap",
              SIMULATE,
              "Save the base station's packets to this pcap file",
              Bind(&TraceOptions::pcap, AsText)},
             {"ascii",
              SIMULATE,
              "Save ns-3's ASCII trace of all devices to this file",
              Bind(&TraceOptions::ascii, AsText)},
         }},
        {"Output",
         {
             {"format",
              RESULT,
              "text (default), json or csv",
              Choose(&Request::format,
                     {"text", "json", "csv"},
                     {Format::TEXT, Format::JSON, Format::CSV})},
             {"output", "report", "The HTML page to write", Bind(&Request::output, AsText)},
             {"output", "design", "Save the pattern to this file", Bind(&Request::output, AsText)},
             {"output",
              "simulate merge measure",
              "Save the result to this JSON file",
              Bind(&Request::output, AsText)},
             {"output",
              "reproduce",
              "The folder for data and plots (default: figures)",
              Bind(&Request::output, AsText)},
             {"report",
              RESULT,
              "Also write an HTML page with plots",
              Bind(&Request::report, AsText)},
             {"check",
              "simulate merge",
              "Exit 1 unless the verdict is agree, and any deadlines that are the objective are "
              "met",
              Flag(&Request::check)},
             {"check",
              "design analyze",
              "With the objective deadline, exit 1 unless every deadline is met",
              Flag(&Request::check)},
             {"figures",
              "reproduce",
              "The figures to make, such as fig4a,table2 (default: all)",
              Bind(&Request::figures, AsList)},
         }},
    };
    std::vector<SettingTopic> topics = NetworkTopics();
    topics.insert(topics.end(), others.begin(), others.end());
    return topics;
}

} // namespace

std::vector<SettingTopic>
TopicsOf(const std::string& command)
{
    std::vector<SettingTopic> topics = AllTopics();
    const auto isOthers = [&](const Setting& setting) {
        return std::string(setting.commands).find(command) == std::string::npos;
    };
    for (auto& [title, settings] : topics)
    {
        settings.erase(std::remove_if(settings.begin(), settings.end(), isOthers), settings.end());
    }
    return topics;
}

std::vector<Setting>
SettingsOf(const std::string& command)
{
    std::vector<Setting> all;
    for (const SettingTopic& topic : TopicsOf(command))
    {
        all.insert(all.end(), topic.settings.begin(), topic.settings.end());
    }
    return all;
}

std::optional<Setting>
FindSetting(const std::string& command, const std::string& name)
{
    for (const Setting& setting : SettingsOf(command))
    {
        if (name == setting.name)
        {
            return setting;
        }
    }
    return std::nullopt;
}

std::map<std::string, std::string>
SpellSettings(const StudyOptions& options)
{
    Request request;
    request.study = options;
    std::map<std::string, std::string> spelt;
    for (const Setting& setting : SettingsOf("compare"))
    {
        const auto& spell = setting.binding.spell;
        if (spell && spell(request) != spell(Request()))
        {
            spelt[setting.name] = spell(request);
        }
    }
    return spelt;
}

} // namespace ns3::aoi::detail
