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

/// What a table implies for a run's mean. It is all zero if no table is known.
struct Expectation
{
    double mean = 0;
    double error = 0;      ///< The standard error for a run this long
    double skewness = 0;   ///< Likewise. It is large where rare events matter
    bool tooShort = false; ///< Only ages below the table's make the run look long enough
    double phaseShift = 0; ///< The most that the phase of a periodic sampler may move the mean
};

/// What it takes to test a measured exceedance.
struct MeasuredTail
{
    double deadline = 0;
    double standardError = 0;
    uint32_t degreesOfFreedom = 0;
};

} // namespace detail

/// A measured mean, in seconds, and how far to trust it.
struct Estimate
{
    double mean = 0;                ///< The time average
    double standardError = 0;       ///< From batch means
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
    std::optional<Estimate> aoi;   ///< None if the source never delivered
    std::optional<double> peakAoi; ///< Mean age just before a delivery
    uint64_t delivered = 0;        ///< Fresh updates in the window
    uint64_t deliveredInAll = 0;   ///< Fresh updates in the whole run, warm-up included
    uint64_t stale = 0;            ///< Updates in the whole run that were no newer than the last
    bool warm = false;             ///< It had an age when a finished warm-up opened the window
    std::vector<double> quantiles; ///< Time-weighted, at the levels asked of the tracer
    std::optional<double>
        exceedance; ///< Share of time with the age above its deadline or Threshold
    std::optional<uint64_t> attempts{};  ///< Its slots in the window; none for flows
    std::optional<double> dutyCycle{};   ///< Share of the window in which the node transmitted
    std::optional<double> busiestHour{}; ///< That of any hour of the run, under a budget or pauses
    detail::MeasuredTail tail{};         ///< @internal Goes with the exceedance
};

/// What was measured for one cell on a PollingChannel, beside its sources.
struct MeasuredCell
{
    std::optional<double> baseDutyCycle{};   ///< As MeasuredSource::dutyCycle, for its base station
    std::optional<double> baseBusiestHour{}; ///< Likewise
    bool outsideModel = false;               ///< Whether any of the caveats is this cell's
    double start = 0;                        ///< When its own window opened, in the first run
    double duration = 0;                     ///< Its length, over all runs
};

/// What a tracer has measured. Times are seconds.
struct Measurement
{
    std::vector<MeasuredSource> sources;   ///< By source
    std::vector<double> weights;           ///< Normalised
    std::optional<Estimate> weightedAoi;   ///< None unless every source has an age
    std::optional<double> weightedPeakAoi; ///< None unless every source has a peak age
    double start = 0;                      ///< When the window opened
    double duration = 0;                   ///< Its length; with several cells, the shortest
    uint64_t cycles = 0;                   ///< Whole cycles in it; 0 for flows
    uint64_t transmissions = 0;            ///< Slots in those cycles
    double tick = 0;                       ///< The clock's resolution
    std::vector<std::string> caveats;      ///< Why the analysis does not cover the run
    uint64_t runs = 1;                     ///< The replications that it pools
    std::vector<MeasuredCell> cells{};     ///< In the order of the table's; empty for flows
};

/// Pools independent replications of one scenario. Quantiles become their weighted means.
Measurement Combine(const std::vector<Measurement>& replications);

namespace detail
{
/// With this many replications, their own scatter is a better guide than their batches.
constexpr uint64_t MANY_REPLICATIONS = 20;

/// The t value that a two-sided test passes with this probability by chance.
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

/// Sets the weighted peak age from those of the sources.
void AddWeightedPeak(Measurement& measurement);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_MEASUREMENT_H
