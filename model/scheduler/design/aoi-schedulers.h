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

/// Limits and parameters of the schedulers. Each reads those that concern it, for each cell.
struct DesignOptions
{
    /// The longest pattern allowed; 0 leaves it to the scheduler.
    uint32_t maxPatternSize = 0;
    /// A scheduler whose work is estimated at more seconds than this throws before it starts.
    double maxSeconds = 600;
    /// SAMS: the set of epsilon values of Algorithm 6.
    std::vector<double> epsilons{0, 0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2};
    /// SAMS: the number of iterations L.
    uint32_t iterations = 3;
    /// SAMS: break the ties of Algorithm 5 at random with this seed, not by lowest index.
    std::optional<uint64_t> tieSeed;
    /// NOTS: the denominator alpha of the ratios that Algorithm 2 tries.
    uint32_t alpha = 50;
    /// IS: the size I to grow to; 0 means 75, or N + min(N, 100) where that is more.
    uint32_t insertionSize = 0;
    /// Called now and then by the longer searches, with the share of their work that is done.
    std::function<void(double)> progress;
    /// best: take the shortest pattern found within this share of the lowest age, such as 0.001.
    double within = 0;
    /// best: pause where that lowers the age, although no budget asks for it. Design() does this;
    /// DesignBest() cannot, since a Pattern has no pauses.
    bool allowPauses = false;
};

// A Pattern has no pauses. So the functions that return one design as if the table had no limits,
// and throw if the result breaks them. Design() keeps them.

/// The lowest age this library can find. Deterministic.
Pattern DesignBest(const SourceTable& sources, const DesignOptions& options = {});

/// Every source once, in the order of the table.
Pattern DesignRoundRobin(const SourceTable& sources, const DesignOptions& options = {});

/// SAMS (Algorithms 4 to 6). The default options give SAMS-3.
Pattern DesignSams(const SourceTable& sources, const DesignOptions& options = {});

/// SAMS with grouped spreading (Algorithm 7). The default options give SAMS-3G.
Pattern DesignGroupedSams(const SourceTable& sources, const DesignOptions& options = {});

/// NOTS (Algorithms 1 to 3). For two sources only.
Pattern DesignNots(const SourceTable& sources, const DesignOptions& options = {});

/// Insertion search (Algorithm 8).
Pattern DesignInsertionSearch(const SourceTable& sources, const DesignOptions& options = {});

/// Eywa (Li et al., 2023). For equal, deterministic service times only.
Pattern DesignEywa(const SourceTable& sources, const DesignOptions& options = {});

/// The selection probabilities that give P-GAW its lowest weighted age.
/// It takes losses as independent: see GetDesignCaveat(). Throws if they break the budget.
std::vector<double> DesignPgaw(const SourceTable& sources);

/// The names that Design() takes.
std::vector<std::string> GetSchedulerNames();

/**
 * Runs a scheduler by name, within the table's budget: best allows for it, and the other cyclic
 * ones pause equally after each slot. Throws, saying why, if it does not apply to the table.
 */
Schedule Design(const std::string& scheduler,
                const SourceTable& sources,
                const DesignOptions& options = {});

/**
 * A sentence that says which of the table's misses, timeouts and bursts a scheduler leaves out of
 * its design, or an empty string if none. Throws on an unknown name.
 */
std::string GetDesignCaveat(const std::string& scheduler, const SourceTable& sources);

/// AnalyzeMgf() or AnalyzePgaw(), as the schedule requires.
Analysis Analyze(const SourceTable& sources, const Schedule& schedule);

/**
 * Splits the sources among channels, for the lowest weighted age that this library can find.
 * Deterministic.
 *
 * Each cell of the table is a base station with so many channels, and uses fewer if it has fewer
 * sources. The new cells are called "1", "2" and so on, or "A/1" and "A/2" within a cell "A". One
 * channel leaves the cells as they are. LowerBound() of the result binds every split.
 *
 * Throws if there are more channels than sources.
 */
SourceTable SplitIntoChannels(const SourceTable& sources, uint32_t channels);

/**
 * Picks a base station for each node, by its links and by their load, for the lowest weighted age
 * that this library can find. Deterministic.
 *
 * @param like Gives the poll time, the scenario and the budget.
 * @param choices For each node, its row at each base station that can reach it. Source::cell names
 *                the station. A node's rows must have the same weight.
 * @param channels How many each station has. Pass the result to SplitIntoChannels() to fill them.
 * @return A row for each node, and a cell for each station that is used.
 */
SourceTable AssignToBaseStations(const SourceTable& like,
                                 const std::vector<std::vector<Source>>& choices,
                                 uint32_t channels = 1);

/// @}

} // namespace ns3::aoi

#endif // AOI_SCHEDULERS_H
