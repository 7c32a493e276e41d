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

/// Files that a single run writes beside its result. An empty path writes none.
struct TraceOptions
{
    std::string deliveries{};                ///< Every delivery, as CSV
    std::string pcap{};                      ///< The base station's packets
    std::string ascii{};                     ///< ns-3's ASCII trace of all devices
    std::string sawtooth{};                  ///< A gnuplot script of some sources' ages
    std::vector<uint32_t> sawtoothSources{}; ///< Those, counted from 0; by default the first three
};

/// What to do with a table. Each member is an option of the aoi command. Times are seconds.
struct StudyOptions
{
    std::string scheduler = "best";       ///< One of GetPolicyNames()
    Schedule schedule{};                  ///< In place of a scheduler
    DesignOptions design{};               ///< The scheduler's limits and parameters
    bool markovChain = false;             ///< Analyse by AnalyzeMarkovChain()
    std::optional<SourceTable> assumed{}; ///< Design and analyse with this table and its weights
    Scenario scenario = Scenario::UPLINK; ///< The downlink if this or the table says so

    uint64_t transmissions = 0; ///< About how many to measure in a run; 0 is enough for a verdict
    std::optional<double> duration{};  ///< Or this long, up to the end of a cycle
    std::optional<double> precision{}; ///< Or so that all runs show this share of the weighted age
    std::optional<double> warmUp{};    ///< In place of the automatic one
    uint64_t runs = 1;                 ///< Replications, from the present RngRun upward
    uint32_t jobs = 1;                 ///< How many runs or cells are worked on at a time

    bool wakeUp = false;                 ///< Nodes sleep until a signal. The next four imply it
    std::string wakeUpRadio{};           ///< One of WakeUpRadios(), which gives the next two
    std::optional<double> signalTime{};  ///< By default, the table's poll time less the start-up
    std::optional<double> startUpTime{}; ///< That a woken radio needs to get ready
    double wakeUpMiss = 0;               ///< For rows with no missProbability
    std::optional<double> timeout{};     ///< For rows with no timeout
    std::optional<double> burstLength{}; ///< For rows with no burstLength
    bool idealFeedback = false;          ///< Age-aware policies learn of downlink deliveries
    std::string energy{};                ///< Bill each radio as this transceiver
    std::optional<double> battery{};     ///< Joules in each node's battery

    std::optional<double> dutyCycle{};     ///< In place of that of the table's Budget
    std::optional<double> baseDutyCycle{}; ///< Likewise
    std::optional<double> batteryLife{};   ///< Likewise; it needs energy
    uint32_t channels = 1;                 ///< Split each cell's sources among so many

    std::vector<double> quantiles{};   ///< Levels of the age's quantiles
    std::optional<double> threshold{}; ///< For rows with no deadline
    TraceOptions traces{};             ///< For a single run

    /// Defaults of attributes and global values, by full name. They hold during the study only.
    std::map<std::string, std::string> attributes{};

    /// Hears the present stage and the share of it that is done, many times a second.
    std::function<void(const std::string& stage, double done)> progress{};
    /// Is asked as often. Once it says yes, the study ends with a partial result.
    std::function<bool()> interrupted{};
    /// Hears warnings. Without it they go to stderr. The result keeps them either way.
    std::function<void(const std::string& warning)> warn{};

    /// Split the channels to suit the scheduler, as a comparison does. Otherwise they suit best.
    bool ownSplit = false;
};

/// The names of GetSchedulerNames(), then those of the age-aware policies and of random access.
std::vector<std::string> GetPolicyNames();

/// The policy of any such name, for a PollingHelper. It runs the scheduler if there is one.
Ptr<PollingPolicy> CreatePolicy(const std::string& name,
                                const SourceTable& sources,
                                const DesignOptions& options = {});

/// Designs and analyses, but does not simulate. Throws for an age-aware policy.
Result PlanStudy(const SourceTable& sources, const StudyOptions& options = {});

/**
 * Designs, analyses, simulates and gives the verdict.
 *
 * It needs the simulator to itself, so it throws if there are nodes, and it ends with
 * Simulator::Destroy(). Several runs, or cells under several jobs, are each made in a child
 * process.
 */
Result RunStudy(const SourceTable& sources, const StudyOptions& options = {});

/// @}

} // namespace ns3::aoi

#endif // AOI_STUDY_H
