// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCHEDULERS_H
#define AOI_SCHEDULERS_H

#include "ns3/aoi-analysis.h"
#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-design
/// @{

/// How long the scheduler "best" searches.
enum class DesignEffort
{
    QUICK,  ///< A short search, for a loop or a running base station
    NORMAL, ///< The whole search up to 2,000 sources; above that, its time is linear
    FULL    ///< The whole search, in which the paper's schedulers compete too
};

/// What the scheduler "best" minimises.
enum class DesignObjective
{
    MEAN,    ///< The weighted mean age
    PEAK,    ///< The weighted peak age
    MAX,     ///< The highest product of a source's weight and its mean age
    DEADLINE ///< The weighted mean age, among the schedules that meet every deadline
};

/// Limits and parameters of the schedulers. A scheduler uses only those that concern it, and
/// applies them to each cell.
/// Algorithm numbers are those of the paper by Liyanaarachchi, Ulukus and Akar (see doc/aoi.rst).
struct DesignOptions
{
    /// The most slots that a pattern may have. With 0, the scheduler chooses.
    uint32_t maxPatternSize = 0;
    /// A scheduler throws before it starts if it expects to need more seconds than this.
    double maxSeconds = 600;
    /// For SAMS: the values of epsilon that Algorithm 6 tries.
    std::vector<double> epsilons{0, 0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2};
    /// For SAMS: the number of iterations L.
    uint32_t iterations = 3;
    /// For SAMS: a seed to break the ties of Algorithm 5 at random, instead of by lowest index.
    std::optional<uint64_t> tieSeed;
    /// For NOTS: the denominator alpha of the ratios that Algorithm 2 tries.
    uint32_t alpha = 50;
    /// For insertion search: the pattern size I at which it stops. For N sources, 0 means the
    /// larger of 75 and N + min(N, 100).
    uint32_t insertionSize = 0;
    /// Long searches call this function now and then, with the share of the work that is done.
    std::function<void(double)> progress;
    /// For "best": take the shortest pattern found whose age is within this share of the lowest.
    double within = 0;
    /// For "best": add pauses where they lower the age, even if no budget requires them. Only
    /// Design() can do this, since the Pattern of DesignBest() has no pauses.
    bool allowPauses = false;
    /// For "best": how long it searches.
    DesignEffort effort = DesignEffort::NORMAL;
    /// For "best": what it minimises.
    DesignObjective objective = DesignObjective::MEAN;
};

// A Pattern has no pauses. So the functions that return one ignore the table's limits on duty cycle
// and energy, and throw if the result breaks them. Design() adds the pauses that these limits need.

/// The pattern with the lowest value of the options' objective that this library can find. It is
/// deterministic.
Pattern DesignBest(const SourceTable& sources, const DesignOptions& options = {});

/// Round robin: a pattern that has every source once, in the order of the table.
Pattern DesignRoundRobin(const SourceTable& sources, const DesignOptions& options = {});

/// The pattern of the scheduler SAMS (Algorithms 4 to 6). The default options give SAMS-3.
Pattern DesignSams(const SourceTable& sources, const DesignOptions& options = {});

/// The pattern of SAMS with grouped spreading (Algorithm 7). The default options give SAMS-3G.
Pattern DesignGroupedSams(const SourceTable& sources, const DesignOptions& options = {});

/// The pattern of the scheduler NOTS (Algorithms 1 to 3). The table must have two sources.
Pattern DesignNots(const SourceTable& sources, const DesignOptions& options = {});

/// The pattern of insertion search (Algorithm 8), which adds one slot at a time.
Pattern DesignInsertionSearch(const SourceTable& sources, const DesignOptions& options = {});

/// The pattern of Eywa (Li et al., 2023). The service times must be equal and deterministic.
Pattern DesignEywa(const SourceTable& sources, const DesignOptions& options = {});

/// The probabilities that give the lowest weighted age to P-GAW, which picks each slot's source at
/// random. Losses are taken as independent: see GetDesignCaveat(). Throws if the probabilities
/// break the table's budget.
std::vector<double> DesignPgaw(const SourceTable& sources);

/// The names of the schedulers that Design() accepts.
std::vector<std::string> GetSchedulerNames();

/**
 * Runs the scheduler of this name, and keeps the table's budget. The scheduler "best" designs for
 * the budget, while the other cyclic schedulers add an equal pause after each slot. Throws, with
 * the reason, if the scheduler does not apply to the table.
 */
Schedule Design(const std::string& scheduler,
                const SourceTable& sources,
                const DesignOptions& options = {});

/**
 * A sentence that says which of the table's missed polls, timeouts and loss bursts a scheduler
 * ignores in its design. It is empty if the scheduler ignores none. Throws on an unknown name.
 */
std::string GetDesignCaveat(const std::string& scheduler, const SourceTable& sources);

/// Predicts a schedule's ages: by AnalyzeMgf() for a pattern, or AnalyzePgaw() for probabilities.
Analysis Analyze(const SourceTable& sources, const Schedule& schedule);

/**
 * Splits the sources among channels, for the lowest value of the objective that this library can
 * find. The result is deterministic.
 *
 * Each cell of the table is a base station with this many channels, or fewer if it has fewer
 * sources. The new cells are called "1", "2" and so on, or "A/1" and "A/2" within a cell "A". One
 * channel leaves the cells as they are. LowerBound() of the result holds for every split.
 *
 * The splits of a few sources are compared by designs of "best", which take this effort.
 *
 * Throws if there are more channels than sources.
 */
SourceTable SplitIntoChannels(const SourceTable& sources,
                              uint32_t channels,
                              DesignEffort effort = DesignEffort::NORMAL,
                              DesignObjective objective = DesignObjective::MEAN);

/**
 * Picks a base station for each node, for the lowest weighted age that this library can find. It
 * weighs the quality of the links against the load of the stations, and is deterministic.
 *
 * @param like A table whose poll time, scenario and budget the result gets.
 * @param choices For each node, its row at each base station that can reach it. Source::cell names
 *                the station. A node's rows must have the same weight.
 * @param channels The channels of each station. SplitIntoChannels() can then fill them.
 * @return A row for each node, and a cell for each station that is used.
 */
SourceTable AssignToBaseStations(const SourceTable& like,
                                 const std::vector<std::vector<Source>>& choices,
                                 uint32_t channels = 1);

/// @}

} // namespace ns3::aoi

#endif // AOI_SCHEDULERS_H
