// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STUDY_H
#define AOI_STUDY_H

#include "ns3/aoi-polling-net-device.h"
#include "ns3/aoi-polling-policy.h"
#include "ns3/aoi-result.h"

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

/// The paths of files that a single run writes beside its result. An empty path means no file.
struct TraceOptions
{
    std::string deliveries{}; ///< Every delivery, as CSV
    std::string pcap{};       ///< The base station's packets
    std::string ascii{};      ///< ns-3's ASCII trace of all devices
    std::string sawtooth{};   ///< A gnuplot script of some sources' ages
    /// The sources to plot, from 0; by default the first three.
    std::vector<uint32_t> sawtoothSources{};
};

/// As StudyOptions::channels, this asks for the fewest channels on which all deadlines are met.
constexpr uint32_t AUTO_CHANNELS = 0;

/// What a study does with a table. Most members are options of the aoi command. Times are seconds.
struct StudyOptions
{
    std::string scheduler = "best"; ///< One of GetPolicyNames()
    Schedule schedule{};            ///< A schedule to use in place of a scheduler
    DesignOptions design{};         ///< The scheduler's limits and parameters
    bool markovChain = false;       ///< Whether to analyse by AnalyzeMarkovChain()
    /// Another table, with its weights, for design and analysis.
    std::optional<SourceTable> assumed{};
    /// The study is of the downlink if this or the table says so.
    Scenario scenario = Scenario::UPLINK;

    /// About how many transmissions a run measures. With 0, it measures enough for a verdict.
    uint64_t transmissions = 0;
    /// The time to measure, in place of transmissions. It is extended to the end of a cycle.
    std::optional<double> duration{};
    /// In place of transmissions or duration: measure until all runs together can detect this
    /// relative error in the weighted age.
    std::optional<double> precision{};
    std::optional<double> warmUp{}; ///< The length of the warm-up; by default automatic
    uint64_t runs = 1;              ///< The number of runs, from the present RngRun upward
    uint32_t jobs = 1;              ///< How many runs or cells are worked on at a time

    /// Whether nodes sleep until a wake-up signal. Setting wakeUpRadio, signalTime, startUpTime or
    /// wakeUpMiss implies it.
    bool wakeUp = false;
    std::string wakeUpRadio{}; ///< One of WakeUpRadios(); it gives signalTime and startUpTime
    /// The length of a wake-up signal; by default the table's poll time minus startUpTime.
    std::optional<double> signalTime{};
    std::optional<double> startUpTime{}; ///< The time that a woken radio needs to get ready
    double wakeUpMiss = 0;               ///< The missProbability of rows that have none
    std::optional<double> timeout{};     ///< The timeout of rows that have none
    std::optional<double> burstLength{}; ///< The burstLength of rows that have none
    bool idealFeedback = false;          ///< Whether age-aware policies hear of downlink deliveries
    std::string energy{};            ///< The transceiver whose energy is counted, such as cc2420
    std::optional<double> battery{}; ///< Joules in each node's battery

    std::optional<double> dutyCycle{};     ///< Replaces the table's Budget::dutyCycle
    std::optional<double> baseDutyCycle{}; ///< Replaces the table's Budget::baseDutyCycle
    std::optional<double> batteryLife{};   ///< Replaces Budget::batteryLife; it needs `energy`
    uint32_t channels = 1;                 ///< The channels for each cell, or AUTO_CHANNELS

    std::vector<double> quantiles{};   ///< The levels of the age's quantiles, such as 0.99
    std::optional<double> threshold{}; ///< The deadline of rows that have none
    TraceOptions traces{};             ///< The trace files to write; only for a single run

    /// Defaults of attributes and global values, by full name. They hold during the study only.
    std::map<std::string, std::string> attributes{};

    /// This function gets the present stage and the share of it that is done, many times a second.
    std::function<void(const std::string& stage, double done)> progress{};
    /// This function is polled many times a second. Once it returns true, the study ends with a
    /// partial result.
    std::function<bool()> interrupted{};
    /// This function gets each warning, in place of stderr. The result keeps them in any case.
    std::function<void(const std::string& warning)> warn{};

    /// Whether the split into channels suits the chosen scheduler, as in a comparison. Otherwise
    /// the split suits the scheduler "best".
    bool ownSplit = false;
    /// The nodes' power in dBm, which sets the transmit current of `energy`. It changes no link.
    std::optional<double> txPower{};
    std::optional<double> stationDutyCycle{}; ///< Replaces the table's Budget::stationDutyCycle

    /// The study has timed access if this or the table says so.
    Access access = Access::POLLED;
    std::optional<double> guardTime{}; ///< With timed access, it replaces the table's guard time

    std::optional<double> tolerance{};    ///< The tolerance of rows that have none
    std::optional<double> monitorDelay{}; ///< The monitorDelay of rows that have none
    std::optional<double> monitorLoss{};  ///< The monitorLoss of rows that have none

    /// Whether the verdict tests every source singly, however long that run is. Otherwise a large
    /// table's rare sources are tested in groups.
    bool everySource = false;
};

/// The names of GetSchedulerNames(), then those of the age-aware policies and of random access.
std::vector<std::string> GetPolicyNames();

/// Creates the policy for a name from GetPolicyNames(), for use with a PollingHelper. If the name
/// is that of a scheduler, it runs that scheduler first.
Ptr<PollingPolicy> CreatePolicy(const std::string& name,
                                const SourceTable& sources,
                                const DesignOptions& options = {});

/// Designs a schedule and predicts its ages, but does not simulate. Throws for an age-aware policy.
Result PlanStudy(const SourceTable& sources, const StudyOptions& options = {});

/**
 * Designs a schedule, predicts its ages, simulates it, and says whether the two agree.
 *
 * No other simulation may be set up: it throws if any node exists, and it ends with
 * Simulator::Destroy(). Several runs, or cells under several jobs, are each made in a child
 * process.
 */
Result RunStudy(const SourceTable& sources, const StudyOptions& options = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_STUDY_H
