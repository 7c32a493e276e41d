// SPDX-License-Identifier: GPL-2.0-only

// Confidence intervals, and the pooling of replications. A mean age is a ratio of area to time, and
// its interval comes from batch means with Student's t. The interval is widened where the source
// table implies rare events. See "The measurement" and "Rare events" in doc/validation.rst.

#include "aoi-measurement.h"

#include "aoi-phase-shifts.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <map>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Keeps Boost.Math from computing in long double. Valgrind lacks the range of that type, and
/// Boost's start-up code then aborts.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// Up to this skewness of a run's mean, Student's t loses less than 1% of coverage.
constexpr double MILD_SKEWNESS = 0.2;

/// The allowance for rare events, in standard errors. A run that expects three events meets none 5%
/// of the time, and is then sqrt(3) standard errors too low. A run that is too high shows its
/// scatter by itself.
constexpr double ALLOWED_ERRORS = 1.75;

/// The widest allowance for rare events that is worth printing, as a share of the age. It is a
/// choice.
constexpr double WIDEST_ALLOWANCE = 0.5;

/// A run that misses the rare long gaps is too low and also looks too steady.
double
AllowanceForRareEvents(const Estimate& estimate)
{
    return std::abs(estimate.expected.skewness) > MILD_SKEWNESS
               ? ALLOWED_ERRORS * estimate.expected.error
               : 0;
}

double
HalfWidthOrAllowance(const Estimate& estimate)
{
    const double shown = StudentThreshold(estimate.degreesOfFreedom, 0.05) * estimate.standardError;
    return std::hypot(std::max(shown, AllowanceForRareEvents(estimate)),
                      estimate.expected.phaseShift);
}

/// Pools what the table implies for each replication. Runs without a table count as the others do.
class PooledExpectation
{
  public:
    void Add(const Estimate& estimate, double duration)
    {
        if (estimate.expected.mean > 0)
        {
            const double error = estimate.expected.error * duration;
            m_duration += duration;
            m_area += estimate.expected.mean * duration;
            m_variance += error * error;
            m_third += estimate.expected.skewness * error * error * error;
            // All runs rest on the same survey, so pooling them does not lower its error.
            m_surveyError = std::max(m_surveyError, estimate.expected.surveyError);
        }
    }

    void Fill(Estimate& pooled, double duration) const
    {
        if (m_duration > 0)
        {
            const double error = std::sqrt(m_variance * duration / m_duration);
            pooled.expected.mean = m_area / m_duration;
            pooled.expected.error = error / duration;
            pooled.expected.skewness = error > 0 ? m_third / m_variance / error : 0;
            pooled.expected.surveyError = m_surveyError;
        }
    }

  private:
    double m_duration = 0;
    double m_area = 0;
    double m_variance = 0;
    double m_third = 0;
    double m_surveyError = 0;
};

/// Pools one age over the replications. `ageOf(run)` picks that age from a replication, together
/// with the share of the run that the age covers.
template <typename AgeOf>
std::optional<Estimate>
Pool(const std::vector<Measurement>& runs, bool warm, AgeOf ageOf)
{
    std::vector<Batch> batches;
    PooledExpectation expectation;
    double duration = 0;
    double variance = 0;
    double varianceOfVariance = 0;
    PhaseShifts shifts;
    bool allHaveIntervals = true;
    for (const Measurement& run : runs)
    {
        const auto [estimate, presence] = ageOf(run);
        if (presence == 0)
        {
            continue;
        }
        // Leaving out the runs in which a source never delivered would make its age too low.
        if (!estimate)
        {
            return std::nullopt;
        }
        const double time = presence * run.duration;
        batches.push_back({estimate->mean * time, time});
        expectation.Add(*estimate, time);
        shifts.Add(estimate->expected.phaseShift * time);
        duration += time;
        const double part = std::pow(estimate->standardError * time, 2);
        variance += part;
        varianceOfVariance += part * part / std::max(1U, estimate->degreesOfFreedom);
        allHaveIntervals = allHaveIntervals && estimate->degreesOfFreedom > 0;
    }
    if (batches.empty())
    {
        return std::nullopt;
    }
    Estimate pooled = EstimateRatio(batches);
    if (!warm)
    {
        return Estimate{pooled.mean, 0, 0};
    }
    expectation.Fill(pooled, duration);
    if (allHaveIntervals && batches.size() < MANY_REPLICATIONS)
    {
        pooled.standardError = std::sqrt(variance) / duration;
        pooled.expected.phaseShift = shifts.GetReach(PhaseShifts::INTERVAL_SIGMAS) / duration;
        if (varianceOfVariance > 0)
        {
            // The Welch-Satterthwaite equation allows for runs of unequal length, as after an
            // interrupt.
            pooled.degreesOfFreedom =
                static_cast<uint32_t>(std::lround(variance * variance / varianceOfVariance));
        }
    }
    return pooled;
}

/// Adds a run's share to a mean over time. If any run lacks the value, there is no mean.
void
AddShare(std::optional<double>& mean, const std::optional<double>& value, double share)
{
    mean = mean && value ? std::optional(*mean + share * *value) : std::nullopt;
}

/// Updates the maximum over all runs. If any run lacks the value, there is no maximum.
void
AddHighest(std::optional<double>& highest, const std::optional<double>& value)
{
    highest = highest && value ? std::max(highest, value) : std::nullopt;
}

MeasuredCell
PoolCell(const std::vector<Measurement>& runs, size_t cell, double duration)
{
    MeasuredCell pooled{0, 0};
    for (const Measurement& run : runs)
    {
        // Results of release 1.0 have no cells.
        const MeasuredCell part = cell < run.cells.size() ? run.cells[cell] : MeasuredCell();
        AddShare(pooled.baseDutyCycle, part.baseDutyCycle, run.duration / duration);
        AddHighest(pooled.baseBusiestHour, part.baseBusiestHour);
        pooled.start = &run == &runs.front() ? part.start : pooled.start;
        pooled.duration += part.duration;
        pooled.outsideModel = pooled.outsideModel || part.outsideModel;
    }
    return pooled;
}

/// Pools a source's quantiles and exceedance. Each run counts by the time in which the source was
/// present, and `present` is the sum of these times.
void
PoolShape(MeasuredSource& pooled, const std::vector<Measurement>& runs, size_t n, double present)
{
    bool first = true;
    for (const Measurement& run : runs)
    {
        const MeasuredSource& source = run.sources[n];
        if (source.presence == 0)
        {
            continue;
        }
        if (std::exchange(first, false))
        {
            pooled.quantiles.resize(source.quantiles.size());
            pooled.exceedance = 0;
            pooled.tail = {source.tail.deadline, 0, UINT32_MAX};
        }
        const double share = source.presence * run.duration / present;
        pooled.quantiles.resize(std::min(pooled.quantiles.size(), source.quantiles.size()));
        for (size_t level = 0; level < pooled.quantiles.size(); ++level)
        {
            pooled.quantiles[level] += share * source.quantiles[level];
        }
        pooled.tail.standardError =
            std::hypot(pooled.tail.standardError, share * source.tail.standardError);
        pooled.tail.degreesOfFreedom =
            std::min(pooled.tail.degreesOfFreedom, source.tail.degreesOfFreedom);
        AddShare(pooled.exceedance, source.exceedance, share);
    }
}

MeasuredSource
PoolSource(const std::vector<Measurement>& runs, size_t n, double duration)
{
    MeasuredSource pooled;
    pooled.warm = true;
    pooled.attempts = 0;
    pooled.dutyCycle = 0;
    pooled.busiestHour = 0;
    double present = 0;
    double peakSum = 0;
    double peaks = 0;
    for (const Measurement& run : runs)
    {
        const MeasuredSource& source = run.sources[n];
        present += source.presence * run.duration;
        pooled.silentFor = std::max(pooled.silentFor, source.silentFor);
        pooled.delivered += source.delivered;
        pooled.deliveredInAll += source.deliveredInAll;
        pooled.stale += source.stale;
        pooled.attempts = pooled.attempts && source.attempts
                              ? std::optional(*pooled.attempts + *source.attempts)
                              : std::nullopt;
        pooled.warm = pooled.warm && source.warm;
        if (source.peakAoi)
        {
            peakSum += *source.peakAoi * static_cast<double>(source.delivered);
            peaks += static_cast<double>(source.delivered);
        }
        AddShare(pooled.dutyCycle, source.dutyCycle, run.duration / duration);
        AddHighest(pooled.busiestHour, source.busiestHour);
    }
    pooled.presence = duration > 0 ? present / duration : 1;
    PoolShape(pooled, runs, n, present);
    pooled.peakAoi = peaks > 0 ? std::optional(peakSum / peaks) : std::nullopt;
    pooled.meanDelay = pooled.delivered > 0 ? std::optional(0.0) : std::nullopt;
    for (const Measurement& run : runs)
    {
        if (const auto delivered = static_cast<double>(run.sources[n].delivered); delivered > 0)
        {
            AddShare(pooled.meanDelay,
                     run.sources[n].meanDelay,
                     delivered / static_cast<double>(pooled.delivered));
        }
    }
    pooled.aoi = Pool(runs, pooled.warm, [n](const Measurement& run) {
        return std::pair(run.sources[n].aoi, run.sources[n].presence);
    });
    return pooled;
}

} // namespace

double
detail::NormalThreshold(double probability)
{
    const boost::math::normal_distribution<double, InDoubles> normal;
    return quantile(complement(normal, probability / 2));
}

double
detail::StudentThreshold(uint32_t degreesOfFreedom, double probability)
{
    // Thousands of sources ask for the same few values, and each takes microseconds.
    thread_local std::map<std::pair<uint32_t, double>, double> known;
    const auto [entry, isNew] = known.try_emplace({degreesOfFreedom, probability});
    if (isNew)
    {
        const boost::math::students_t_distribution<double, InDoubles> student(degreesOfFreedom);
        entry->second = quantile(complement(student, probability / 2));
    }
    return entry->second;
}

Estimate
detail::EstimateRatio(const std::vector<Batch>& batches)
{
    Batch total;
    for (const Batch& batch : batches)
    {
        total.area += batch.area;
        total.duration += batch.duration;
    }
    const double mean = total.area / total.duration;
    if (batches.size() < 2)
    {
        return {mean, 0, 0};
    }
    double squares = 0;
    for (const Batch& batch : batches)
    {
        squares += std::pow(batch.area - mean * batch.duration, 2);
    }
    const auto count = static_cast<double>(batches.size());
    return {mean,
            std::sqrt(squares * count / (count - 1)) / total.duration,
            static_cast<uint32_t>(batches.size() - 1)};
}

std::string
detail::JoinCaveats(const Measurement& measurement)
{
    std::string text;
    for (const std::string& caveat : measurement.caveats)
    {
        text += (text.empty() ? "" : "; ") + caveat;
    }
    return text;
}

bool
detail::HasAbsences(const Measurement& measurement)
{
    return std::any_of(measurement.sources.begin(),
                       measurement.sources.end(),
                       [](const MeasuredSource& source) { return source.presence < 1; });
}

double
detail::GetPresentWeight(const Measurement& measurement)
{
    double weight = 0;
    for (size_t n = 0; n < measurement.sources.size(); ++n)
    {
        weight += measurement.weights[n] * measurement.sources[n].presence;
    }
    return HasAbsences(measurement) ? weight : 1;
}

void
detail::AddWeightedPeak(Measurement& measurement)
{
    double peak = 0;
    double weight = 0;
    for (size_t n = 0; n < measurement.sources.size(); ++n)
    {
        const MeasuredSource& source = measurement.sources[n];
        if (source.peakAoi)
        {
            peak += measurement.weights[n] * source.presence * *source.peakAoi;
            weight += measurement.weights[n] * source.presence;
        }
        else if (source.presence == 1)
        {
            return;
        }
    }
    if (weight > 0)
    {
        measurement.weightedPeakAoi = HasAbsences(measurement) ? peak / weight : peak;
    }
}

std::optional<double>
Estimate::GetHalfWidth() const
{
    return WhyNoInterval().empty() ? std::optional(HalfWidthOrAllowance(*this)) : std::nullopt;
}

std::string
Estimate::WhyNoInterval() const
{
    // Compare with the expected mean. With the measured mean, only runs that came out too high
    // would get an interval.
    if (AllowanceForRareEvents(*this) > WIDEST_ALLOWANCE * expected.mean)
    {
        return "too short for an interval: rare long gaps carry much of the age";
    }
    if (degreesOfFreedom == 0 || expected.tooShort)
    {
        return "too short for an interval";
    }
    return HalfWidthOrAllowance(*this) > mean
               ? "too short for an interval: it would reach below zero"
               : "";
}

std::ostream&
operator<<(std::ostream& os, const Estimate& estimate)
{
    os << estimate.mean << " s";
    if (const auto half = estimate.GetHalfWidth())
    {
        return os << "  (95% interval " << estimate.mean - *half << " to " << estimate.mean + *half
                  << ")";
    }
    return os << "  (" << estimate.WhyNoInterval() << ")";
}

Measurement
Combine(const std::vector<Measurement>& replications)
{
    if (replications.empty())
    {
        Fail("there are no measurements to combine");
    }
    const Measurement& first = replications.front();
    if (replications.size() == 1)
    {
        return first;
    }
    Measurement pooled;
    pooled.weights = first.weights;
    pooled.start = first.start;
    pooled.runs = 0;
    for (const Measurement& run : replications)
    {
        if (run.weights != first.weights || run.sources.size() != first.weights.size())
        {
            Fail("measurements of different sources or weights cannot be combined");
        }
        pooled.duration += run.duration;
        pooled.runs += run.runs;
        pooled.cycles += run.cycles;
        pooled.transmissions += run.transmissions;
        pooled.tick = std::max(pooled.tick, run.tick);
        for (const std::string& caveat : run.caveats)
        {
            NoteOnce(pooled.caveats, caveat);
        }
    }
    for (size_t cell = 0; cell < first.cells.size(); ++cell)
    {
        pooled.cells.push_back(PoolCell(replications, cell, pooled.duration));
    }
    bool warm = true;
    for (size_t n = 0; n < first.sources.size(); ++n)
    {
        pooled.sources.push_back(PoolSource(replications, n, pooled.duration));
        warm = warm && pooled.sources.back().warm;
    }
    pooled.weightedAoi = Pool(replications, warm, [](const Measurement& run) {
        return std::pair(run.weightedAoi, GetPresentWeight(run));
    });
    AddWeightedPeak(pooled);
    return pooled;
}

} // namespace ns3::aoi
