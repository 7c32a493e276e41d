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
    std::string name;         ///< From the table
    double weight = 0;        ///< Scaled so that all weights sum to 1
    uint32_t appearances = 0; ///< Slots per cycle; 0 when there is no pattern
    double aoi = 0;           ///< Exact mean age
    double peakAoi = 0;       ///< Exact mean age just before a delivery; NaN with a sampleInterval
    double deliveryInterval = 0; ///< Exact mean time between deliveries, stale ones included
    /// Roughly, the variance of a run's mean age times its length. It sets default run lengths.
    double varianceRate = 0;
    double dutyCycle = 0; ///< The share of time that the node transmits; 0 in the downlink
    std::optional<double>
        batteryLife{}; ///< Seconds; only if the Budget has a power, and the node draws any
};

namespace detail
{
/// How the mean peak age of a long run of t seconds varies from run to run.
struct PeakScatter
{
    double varianceRate = 0; ///< The variance of that mean, times t
    double thirdRate = 0;    ///< The third cumulant of that mean, times t^2
    double sharedRate = 0;   ///< The part of a source's varianceRate that its whole cell shares
};

/// One source's figures for sizing and judging a run. They err on the high side.
struct SourceRun
{
    PeakScatter peak;         ///< NaN if SourceAge::peakAoi is NaN
    double freshInterval = 0; ///< The mean time between deliveries that are not stale
    double outage = 0;        ///< The mean length of an outage; 0 for independent losses
    double samplePeriod = 0;  ///< 0 unless the source samples periodically
    uint32_t cell = 0;        ///< The index of the source's cell in RunFigures::cells
    double sharedRate = 0;    ///< The part of SourceAge::varianceRate that the whole cell shares
};

/// A time step that recurs in a schedule. A periodic sampler can lock to it.
struct Beat
{
    double length = 0;   ///< The step's mean length
    double variance = 0; ///< The variance of the step's length
    double slots = 0;    ///< Slots in one step; the simulator's clock rounds each of them
    double rate = 0;     ///< Steps per second
};

/// One cell's figures for choosing a run's length and judging its result.
struct CellRun
{
    double meanSlot = 0;      ///< Mean time for a slot, pauses included
    double cycleTime = 0;     ///< Mean length of a cycle; for P-GAW, N mean slots
    double baseDutyCycle = 0; ///< The share of time that the base station transmits
    double weightedAoi = 0;   ///< With the cell's weights scaled to sum to 1
    std::vector<Beat> beats;  ///< Only with a periodic source; the first is the mean step
};

/// The figures for choosing a run's length and judging its result.
struct RunFigures
{
    std::vector<SourceRun> sources; ///< In the order of the table
    PeakScatter peak;               ///< For the weighted peak age; NaN if that age is NaN
    std::vector<CellRun> cells;     ///< In the order of the table's cells; there is at least one
};
} // namespace detail

/// What the analysis predicts for a table and its schedule, over all cells. Times are seconds.
struct Analysis
{
    std::vector<SourceAge> sources; ///< In the order of the table
    double weightedAoi = 0;         ///< Exact weighted mean age
    double weightedPeakAoi = 0;     ///< Exact weighted mean peak age; NaN if any source's is
    double lowerBound = 0;          ///< A lower bound on weightedAoi; see LowerBound()
    double meanSlot = 0;            ///< Mean time for a slot, with pauses and over all cells
    double varianceRate = 0;        ///< As SourceAge::varianceRate, for the weighted age
    double baseDutyCycle = 0; ///< The share of time that the busiest cell's base station transmits
    detail::RunFigures detail{}; ///< For the module's own use; it may change in any release
    double stationDutyCycle = 0; ///< The busiest base station's airtime, summed over its channels

    /// How far the weighted age is above the bound, as a fraction of the bound.
    double GetExcess() const;
};

/**
 * Exact ages by moment generating functions, in O(K) for all sources together. It covers every
 * table. The age of a source that samples periodically is the mean over its phase.
 */
Analysis AnalyzeMgf(const SourceTable& sources, const Pattern& pattern);

/// Exact ages by the Markov chain of deliveries. The time is quadratic in a source's appearances.
/// Throws if losses come in bursts.
Analysis AnalyzeMarkovChain(const SourceTable& sources, const Pattern& pattern);

/// Exact ages when each slot goes to a source drawn with these probabilities (P-GAW).
/// With several cells, they are scaled to sum to 1 in each. Throws if losses come in bursts.
Analysis AnalyzePgaw(const SourceTable& sources, const std::vector<double>& probabilities);

/**
 * A weighted age, in seconds, that no cyclic pattern can beat, whatever the samplers' phases.
 *
 * If the table has a budget, the bound holds for all patterns that keep it, with any pauses, and
 * the function throws if none can. Without a budget, it holds for patterns without pauses: where
 * service times vary widely, pauses can give a lower age.
 *
 * Analysis::lowerBound differs in two ways. If the schedule has pauses, it covers pauses too. And
 * it is for the mean over the phases of periodic sources, like the analysed age, so it may be
 * higher.
 *
 * The bound is for the table's own cells. After SplitIntoChannels(), it holds for any split.
 */
double LowerBound(const SourceTable& sources);

/// A sentence on who exceeds the table's budget most in this analysis; empty if nobody does.
std::string DescribeBreach(const SourceTable& sources, const Analysis& analysis);

namespace detail
{
// AnalyzeMgf() and AnalyzeMarkovChain() for patterns with pauses; the public way is Analyze(). They
// are not overloads, because programs take the address of the public functions.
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
