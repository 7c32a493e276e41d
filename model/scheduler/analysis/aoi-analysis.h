// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ANALYSIS_H
#define AOI_ANALYSIS_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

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
    double peakAoi = 0;          ///< Exact mean age just before a delivery
    double deliveryInterval = 0; ///< Exact mean time between deliveries
    /// Roughly, the variance of a run's mean age times the run's length. It sizes runs.
    double varianceRate = 0;
};

/// What the analysis predicts for a table and its schedule. Times are seconds.
struct Analysis
{
    std::vector<SourceAge> sources; ///< In the order of the table
    double weightedAoi = 0;         ///< Exact weighted mean age
    double weightedPeakAoi = 0;     ///< Exact weighted mean peak age
    double lowerBound = 0;          ///< No cyclic pattern has a lower weighted age
    double meanSlot = 0;            ///< Mean length of a slot
    double varianceRate = 0;        ///< As SourceAge::varianceRate, for the weighted age

    /// How far the weighted age is above the bound, as a fraction of the bound.
    double GetExcess() const;
};

/// Exact ages by moment generating functions, in O(K) for all sources together.
Analysis AnalyzeMgf(const SourceTable& sources, const Pattern& pattern);

/// The same ages by the Markov chain of deliveries. Quadratic in a source's appearances.
Analysis AnalyzeMarkovChain(const SourceTable& sources, const Pattern& pattern);

/// Exact ages when each slot goes to a source drawn with these probabilities (P-GAW).
Analysis AnalyzePgaw(const SourceTable& sources, const std::vector<double>& probabilities);

/// A weighted age, in seconds, that no cyclic pattern can beat.
double LowerBound(const SourceTable& sources);

/// @}

} // namespace ns3::aoi

#endif // AOI_ANALYSIS_H
