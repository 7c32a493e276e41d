// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ANALYSIS_H
#define AOI_ANALYSIS_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-analysis
/// @{

/// What the analysis predicts for one source. Times are seconds.
struct SourceAge
{
    std::string name;            ///< From the table
    double weight = 0;           ///< Normalised
    uint32_t appearances = 0;    ///< Slots per cycle; 0 when there is no pattern
    double aoi = 0;              ///< Exact mean age
    double peakAoi = 0;          ///< Exact mean age just before a delivery; NaN if it is sampled
    double deliveryInterval = 0; ///< Exact mean time between deliveries, stale ones included
    /// Roughly, the variance of a run's mean age times the run's length. It sizes runs.
    double varianceRate = 0;
    double dutyCycle = 0; ///< The share of time that the node transmits; 0 in the downlink
    std::optional<double>
        batteryLife{}; ///< If the table's Budget has a power, and the node draws any
};

namespace detail
{
/// How the mean over a long run of t seconds scatters.
struct PeakScatter
{
    double varianceRate = 0; ///< Its variance times t
    double thirdRate = 0;    ///< Its third cumulant times t^2
};

/// What it takes to size and judge a run of one source. Each figure is right or on the high side.
struct SourceRun
{
    PeakScatter peak;         ///< Of the mean peak age; NaN where that is
    double freshInterval = 0; ///< The mean time between deliveries that are not stale
    double outage = 0;        ///< The mean length of one; 0 for independent losses
    double samplePeriod = 0;  ///< 0 unless the source samples periodically
    uint32_t cell = 0;        ///< Its place in RunFigures::cells
};

/// A step by which a schedule moves on, again and again.
struct Beat
{
    double length = 0;   ///< Its mean
    double variance = 0; ///< Of its length
    double slots = 0;    ///< In one step; the clock rounds each
    double rate = 0;     ///< Steps per second
};

/// What it takes to size and judge a run of one cell.
struct CellRun
{
    double meanSlot = 0;      ///< With pauses
    double cycleTime = 0;     ///< For P-GAW, a mean slot for each source
    double baseDutyCycle = 0; ///< Of its base station
    double weightedAoi = 0;   ///< With its own weights scaled to sum to 1
    std::vector<Beat> beats;  ///< If a source is periodic: the mean step, then those of a grid
};

/// What it takes to size and judge a run.
struct RunFigures
{
    std::vector<SourceRun> sources; ///< In the order of the table
    PeakScatter peak;               ///< Of the weighted peak age; NaN where that is
    std::vector<CellRun> cells;     ///< In the order of the table's; there is at least one
};
} // namespace detail

/// What the analysis predicts for a table and its schedule, over all cells. Times are seconds.
struct Analysis
{
    std::vector<SourceAge> sources; ///< In the order of the table
    double weightedAoi = 0;         ///< Exact weighted mean age
    double weightedPeakAoi = 0;     ///< Exact weighted mean peak age; NaN if any source's is
    double lowerBound = 0;   ///< A floor under weightedAoi for all like schedules; see LowerBound()
    double meanSlot = 0;     ///< Mean time for a slot, with pauses and over all cells
    double varianceRate = 0; ///< As SourceAge::varianceRate, for the weighted age
    double baseDutyCycle = 0; ///< The share of time that the busiest cell's base station transmits
    detail::RunFigures detail{}; ///< For the module's own use; it may change in any release

    /// How far the weighted age is above the bound, as a fraction of the bound.
    double GetExcess() const;
};

/**
 * Exact ages by moment generating functions, in O(K) for all sources together. It covers every
 * table. The age of a source that samples periodically is the mean over its phase.
 */
Analysis AnalyzeMgf(const SourceTable& sources, const Pattern& pattern);

/// The same ages by the Markov chain of deliveries. Quadratic in a source's appearances.
/// Throws if losses come in bursts.
Analysis AnalyzeMarkovChain(const SourceTable& sources, const Pattern& pattern);

/// Exact ages when each slot goes to a source drawn with these probabilities (P-GAW).
/// With several cells, they are scaled to sum to 1 in each. Throws if losses come in bursts.
Analysis AnalyzePgaw(const SourceTable& sources, const std::vector<double>& probabilities);

/**
 * A weighted age, in seconds, that no cyclic pattern can beat, whatever the samplers' phases.
 *
 * If the table has limits, it binds the patterns that keep them, with any pauses, and it throws if
 * none can. If not, it binds those without pauses: where service times vary widely, pauses can
 * help.
 *
 * Analysis::lowerBound differs in two ways. If the schedule has pauses, it binds those too. And it
 * is for the mean over the phases of periodic sources, as the analysed age is, so it may be higher.
 *
 * It is for the cells that the table has. After SplitIntoChannels(), it is for any split.
 */
double LowerBound(const SourceTable& sources);

/// A sentence on who is furthest over the table's budget in this analysis; empty if nobody is.
std::string DescribeBreach(const SourceTable& sources, const Analysis& analysis);

namespace detail
{
// The two methods with a pause after each slot, or with none. They are no overloads, since programs
// take the address of those above. Analyze() is the public way.
Analysis AnalyzeByMgf(const SourceTable& sources,
                      const Pattern& pattern,
                      const std::vector<double>& pauses);
Analysis AnalyzeByMarkovChain(const SourceTable& sources,
                              const Pattern& pattern,
                              const std::vector<double>& pauses);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_ANALYSIS_H
