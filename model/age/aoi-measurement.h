// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_MEASUREMENT_H
#define AOI_MEASUREMENT_H

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-age
/// @{

namespace detail
{

/// What the source table implies for a run's mean age. All fields are zero if no table is known.
struct Expectation
{
    double mean = 0;
    double error = 0;      ///< The standard error for a run this long
    double skewness = 0;   ///< The skewness for a run this long; large if rare events matter
    bool tooShort = false; ///< Whether the run is too short for the age that the table implies
    double phaseShift = 0; ///< The most that the phase of a periodic sampler may move the mean
    /// The standard error of an age that is predicted from a surveyed table, as a share of it.
    double surveyError = 0;
};

/// The figures that are needed to test a measured exceedance.
struct MeasuredTail
{
    double deadline = 0;
    double standardError = 0;
    uint32_t degreesOfFreedom = 0;
};

} // namespace detail

/// A measured mean age, in seconds, and its uncertainty.
struct Estimate
{
    double mean = 0;                ///< The time average
    double standardError = 0;       ///< The mean's standard error, from batch means
    uint32_t degreesOfFreedom = 0;  ///< 0 if the run was too short for an interval
    detail::Expectation expected{}; ///< @internal What the simulated table implies

    /// Half the width of the 95% interval, if there is one. It allows for rare events.
    std::optional<double> GetHalfWidth() const;

    /// Why GetHalfWidth() gives nothing; empty if it gives a value.
    std::string WhyNoInterval() const;
};

/// Prints the mean and its 95% interval, or why there is none.
std::ostream& operator<<(std::ostream& os, const Estimate& estimate);

/// What was measured for one source. Times are seconds.
struct MeasuredSource
{
    std::optional<Estimate> aoi;   ///< The mean age of information; none without a delivery
    std::optional<double> peakAoi; ///< The mean of the age just before each fresh delivery
    uint64_t delivered = 0;        ///< Fresh updates in the window
    uint64_t deliveredInAll = 0;   ///< Fresh updates in the whole run, warm-up included
    uint64_t stale = 0;            ///< Updates in the whole run that were no newer than the last
    bool warm = false;             ///< Whether the source had delivered when the warm-up ended
    std::vector<double> quantiles; ///< The age's quantiles over time, at the tracer's levels
    std::optional<double>
        exceedance; ///< Share of time with the age above its deadline or Threshold
    std::optional<uint64_t> attempts{}; ///< The source's slots in the window; none for flows
    std::optional<double> dutyCycle{};  ///< Share of the window in which the node transmitted
    /// The highest duty cycle of any hour of the run; only under a budget or pauses.
    std::optional<double> busiestHour{};
    detail::MeasuredTail tail{}; ///< @internal The uncertainty of the exceedance
    /// The mean time from sample to delivery, of the fresh updates in the window.
    std::optional<double> meanDelay{};
    /// The share of the window in which the source was present. Its ages cover only that time.
    double presence = 1;
    /// If the source has fallen silent: the time from its last fresh delivery until the window
    /// ended or the source left. A stored result keeps only the warning.
    std::optional<double> silentFor{};
};

/// What was measured for one cell on a PollingChannel, beside its sources.
struct MeasuredCell
{
    /// Share of the window in which the base station transmitted.
    std::optional<double> baseDutyCycle{};
    std::optional<double> baseBusiestHour{}; ///< The base station's highest duty cycle of any hour
    bool outsideModel = false;               ///< Whether any of the caveats is this cell's
    double start = 0;                        ///< When the cell's window opened, in the first run
    double duration = 0;                     ///< The length of that window, summed over all runs
};

/// What a tracer has measured in its window, which begins after the warm-up. Times are seconds.
struct Measurement
{
    std::vector<MeasuredSource> sources; ///< The figures of each source
    std::vector<double> weights;         ///< The sources' weights, which sum to 1
    /// The weighted mean age, in which a source counts by its weight times its presence. There is
    /// none unless every source that was present has an age.
    std::optional<Estimate> weightedAoi;
    /// The weighted peak age; none unless every source that was always present has one.
    std::optional<double> weightedPeakAoi;
    double start = 0;                  ///< When the window opened
    double duration = 0;               ///< Its length; of cells with no absences, the shortest
    uint64_t cycles = 0;               ///< Whole cycles in the window; 0 for flows
    uint64_t transmissions = 0;        ///< Slots in the window's whole cycles
    double tick = 0;                   ///< The clock's resolution
    std::vector<std::string> caveats;  ///< Why the analysis does not cover the run
    uint64_t runs = 1;                 ///< The number of replications that were pooled
    std::vector<MeasuredCell> cells{}; ///< The cells in the table's order; empty for flows
};

/// Pools independent replications of one scenario. Quantiles become their weighted means.
Measurement Combine(const std::vector<Measurement>& replications);

namespace detail
{
/// From this many replications on, the standard error comes from their scatter, not their batches.
/// The number is a choice: with fewer runs, their scatter has too few degrees of freedom.
constexpr uint64_t MANY_REPLICATIONS = 20;

/// The standard normal value that is exceeded, in either direction, with this probability.
double NormalThreshold(double probability);

/// The t value that is exceeded, in either direction, with this probability.
double StudentThreshold(uint32_t degreesOfFreedom, double probability);

/// One stretch of a run, or one whole run: the area under its age, and its length.
struct Batch
{
    double area = 0;
    double duration = 0;
};

/// The ratio of total area to total time, with the error that independent batches imply.
Estimate EstimateRatio(const std::vector<Batch>& batches);

/// The caveats as one sentence.
std::string JoinCaveats(const Measurement& measurement);

/// Whether any source was absent for a part of the window.
bool HasAbsences(const Measurement& measurement);

/// The sum of each source's weight times its presence. It is exactly 1 if no source was absent.
double GetPresentWeight(const Measurement& measurement);

/// Sets the weighted peak age from those of the sources.
void AddWeightedPeak(Measurement& measurement);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_MEASUREMENT_H
