// SPDX-License-Identifier: GPL-2.0-only

#include "option-table.h"

#include "../../model/scheduler/design/aoi-strategy.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::command
{

namespace
{

std::string
ListStrategies()
{
    using detail::Strategy;
    const auto names = [](bool analysed) {
        return detail::Join(detail::NameStrategies(
            [&](const Strategy& strategy) { return strategy.HasAnalysis() == analysed; }));
    };
    return "One of " + names(true) + " (default: the first). simulate also takes " + names(false);
}

} // namespace

std::vector<OptionTopic>
TopicsOf(const std::string& command)
{
    constexpr const char* TABLE = "design analyze simulate compare";
    constexpr const char* AGES = "design analyze simulate compare measure";
    constexpr const char* RESULT = "design analyze simulate compare merge measure";
    constexpr const char* DESIGN = "design simulate compare";
    constexpr const char* PATTERN = "design analyze simulate";
    constexpr const char* RUN = "simulate compare";
    constexpr const char* SIMULATE = "simulate";
    std::vector<OptionTopic> topics{
        {"The sources",
         {
             {"sources", TABLE, "The source table, a CSV file; - is stdin"},
             {"ignoreColumns", TABLE, "Columns of that file to skip, separated by commas"},
             {"preset", TABLE, "A built-in table: ms1, ms2, ms2-even, ms3 or ms4"},
             {"nodes", TABLE, "The number of sources in a preset or disc"},
             {"skipUnreachable",
              TABLE,
              "Leave out nodes that have no place, are out of range or lose everything",
              true},
             {"exportSources",
              TABLE,
              "Save the rows in use to this file, without poll time or budget"},
             {"scenario", TABLE, "uplink (default) or downlink"},
         }},
        {"Sources from geometry",
         {
             {"discRadius",
              TABLE,
              "Derive the table from LoRa nodes in a disc of this many metres"},
             {"positions", TABLE, "Derive it from a CSV file of x and y, or lat and lon"},
             {"columns", TABLE, "That file's own headings, as in name:mac,lat:north,lon:east"},
             {"baseStation", TABLE, "The base station's position, as X,Y,Z or LAT,LON,HEIGHT"},
             {"baseStations", TABLE, "Or a CSV file of several; each node joins one"},
             {"nodeHeight", TABLE, "Metres above the ground, for positions that have no heights"},
             {"spreadingFactor",
              TABLE,
              "The same one for all nodes, from 7 to 12 (default: the best)"},
             {"lossModel", TABLE, "The PropagationLossModel for either (default: log distance)"},
             {"txPower", TABLE, "Their power in dBm (default 13)"},
             {"payload", TABLE, "Their payload in bytes (default 32)"},
         }},
        {"The log",
         {
             {"log", "measure", "A CSV file with the columns source, generated and received"},
             {"columns",
              "measure",
              "Its own headings or column numbers, as in source:cell+ue,generated:2. Further keys "
              "are delay, receiver and run"},
             {"weights",
              "measure",
              "A CSV file with the columns source and weight, or a source table"},
             {"timeUnit",
              "measure",
              "The unit of its bare numbers, such as ms (default: as its headings say, or s)"},
             {"from", "measure", "A time as in the log (default: when every source has delivered)"},
             {"to", "measure", "A time as in the log (default: the last delivery)"},
             {"maxGap",
              "measure",
              "Leave out the longer stretches in which the whole log is silent"},
         }},
        {"Links and radios",
         {
             {"pollTime", TABLE, "Poll and wake-up time before each sample (default 0)"},
             {"wakeUp", TABLE, "Let the nodes sleep until a wake-up signal", true},
             {"wakeUpRadio",
              TABLE,
              "Take the next two from a real wake-up radio, such as 802.11ba"},
             {"signalTime", TABLE, "The length of a wake-up signal"},
             {"startUpTime", TABLE, "The time that a woken radio needs to get ready"},
             {"wakeUpMiss", TABLE, "The probability that a signal is missed; it implies --wakeUp"},
             {"timeout",
              TABLE,
              "The wait for a node that does not answer (default: a service time)"},
             {"burstLength", TABLE, "Make losses come in outages of this mean length"},
             {"energy", TABLE, "Bill each node's radio as a cc2420 or sx1276"},
             {"battery", TABLE, "Joules in each node's battery (default 27000)"},
         }},
        {"Budgets and cells",
         {
             {"dutyCycle", TABLE, "The largest share of time that a node may transmit, such as 1%"},
             {"baseDutyCycle", TABLE, "The same for the base station, in each cell"},
             {"batteryLife",
              TABLE,
              "The time that each node must last, such as 5y; needs --energy"},
             {"channels", TABLE, "Split each base station's sources among this many channels"},
             {"ownSplit",
              "design simulate",
              "Split them to suit the scheduler, as compare does, and not best",
              true},
         }},
        {"The schedule",
         {
             {"scheduler", "design simulate", ListStrategies()},
             {"pattern",
              PATTERN,
              "A file, or a list of row numbers or names, in place of a scheduler"},
             {"method", PATTERN, "The analysis of a pattern: mgf (default) or mc"},
             {"maxPatternSize", DESIGN, "The longest pattern allowed"},
             {"within",
              DESIGN,
              "best: the shortest pattern within this of its lowest age, such as 0.1%"},
             {"allowPauses",
              DESIGN,
              "best: pause where that lowers the age, also without a budget",
              true},
             {"maxSeconds",
              DESIGN,
              "Refuse a scheduler estimated to take longer (default 600; 20 in compare)"},
             {"idealFeedback", RUN, "Let age-aware policies learn of downlink deliveries", true},
         }},
        {"Parameters of single schedulers",
         {
             {"epsilons", DESIGN, "SAMS: the epsilon values, separated by commas"},
             {"iterations", DESIGN, "SAMS: the number of iterations L (default 3)"},
             {"tieSeed", DESIGN, "SAMS: break ties at random with this seed"},
             {"alpha", DESIGN, "NOTS: the resolution alpha (default 50)"},
             {"insertionSize",
              DESIGN,
              "IS: the size I to grow to (default 75, more for over 37 sources)"},
         }},
        {"The simulation",
         {
             {"simulate",
              "compare",
              "Also simulate each scheduler, and those with no analysis",
              true},
             {"transmissions",
              "simulate compare reproduce",
              "About how many to measure after the warm-up"},
             {"duration", RUN, "Or the simulated time to measure"},
             {"precision", RUN, "Or the difference in the weighted age to show, such as 0.5%"},
             {"warmUp", SIMULATE, "The simulated time before measuring (default: from the table)"},
             {"runs", SIMULATE, "The number of replications, from RngRun upward (default 1)"},
             {"jobs", DESIGN, "How many runs or cells to work on at a time (default 1)"},
             {"assume", SIMULATE, "Design and analyse with this table instead"},
         }},
        {"The age's distribution",
         {
             {"quantiles", AGES, "Give age quantiles at these levels, separated by commas"},
             {"threshold", AGES, "Give the share of time that each age is above this"},
         }},
        {"Traces",
         {
             {"trace", SIMULATE, "Save every delivery to this CSV file"},
             {"sawtooth", SIMULATE, "Save a gnuplot script of some sources' ages to this file"},
             {"sawtoothRows", SIMULATE, "The rows to show in it (default: the first three)"},
             {"pcap", SIMULATE, "Save the base station's packets to this pcap file"},
             {"ascii", SIMULATE, "Save ns-3's ASCII trace of all devices to this file"},
         }},
        {"Output",
         {
             {"format", RESULT, "text (default), json or csv"},
             {"output", "report", "The HTML page to write"},
             {"output", "design", "Save the pattern to this file"},
             {"output", "simulate merge measure", "Save the result to this JSON file"},
             {"output", "reproduce", "The folder for data and plots (default: figures)"},
             {"report", RESULT, "Also write an HTML page with plots"},
             {"check", "simulate merge", "Exit 1 unless the verdict is agree", true},
             {"figures", "reproduce", "Which ones, such as fig4a,table2 (default: all)"},
         }},
    };
    const auto isOthers = [&](const OptionSpec& option) {
        return std::string(option.commands).find(command) == std::string::npos;
    };
    for (auto& [title, options] : topics)
    {
        options.erase(std::remove_if(options.begin(), options.end(), isOthers), options.end());
    }
    return topics;
}

std::vector<OptionSpec>
OptionsOf(const std::string& command)
{
    std::vector<OptionSpec> all;
    for (const OptionTopic& topic : TopicsOf(command))
    {
        all.insert(all.end(), topic.options.begin(), topic.options.end());
    }
    return all;
}

} // namespace ns3::aoi::command
