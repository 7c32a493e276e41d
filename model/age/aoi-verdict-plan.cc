// SPDX-License-Identifier: GPL-2.0-only

// The length of a run, and its groups; see "Rare sources" in doc/validation.rst.

#include "aoi-verdict-plan.h"

#include "aoi-age-integrator.h"
#include "aoi-criterion.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

// A run spans at least this many cycles, and a shortened run the second number. A batch is a whole
// number of cycles, so these choices trade run time against degrees of freedom.
constexpr double MIN_CYCLES = 20;
constexpr double MIN_SHORTENED_CYCLES = 8;

/// The relative difference that a shortened run must be able to detect in a single source, or in a
/// group. It is a choice between run time and sensitivity.
constexpr double COARSE_RESOLUTION = 2 * SOURCE_RESOLUTION;

/// A shortened run spans this many of any source's mean ages and outages. A warm-up may be as long
/// as the advised run, and a source is then silent for all of it with a chance of about exp(-20).
constexpr double MIN_MEMORIES = 10;

/// A group has this many sources, or up to twice as many, if its cell has enough rare ones. The
/// number is a choice: a smaller group hides less, but its sources show their scatter less well.
constexpr size_t GROUP_SIZE = 50;

/// The share of the weighted age's variance that its batches may miss, because they are correlated.
/// This much costs a 95% interval less than 1% of coverage.
constexpr double MISSED_VARIANCE = 1.0 / 16;

/// The step by which a run grows until it resolves every group. A smaller step takes more trials.
constexpr double LENGTH_STEP = 1.1;

AgeCriterion
CriterionOfSources(const Analysis& analysis, double resolution)
{
    return {AGE_ALARMS / static_cast<double>(analysis.sources.size()), resolution};
}

/// The seconds that each source needs for a test of its own with this resolution.
std::vector<double>
DurationsOfSources(const Analysis& analysis, double resolution)
{
    const AgeCriterion criterion = CriterionOfSources(analysis, resolution);
    std::vector<double> durations(analysis.sources.size());
    for (uint32_t n = 0; n < durations.size(); ++n)
    {
        const SourceAge& source = analysis.sources[n];
        durations[n] = std::max(MIN_DELIVERIES * ObservationInterval(analysis, n),
                                criterion.LeastDuration(source.aoi, source.varianceRate));
    }
    return durations;
}

double
LongestCycleTime(const Analysis& analysis)
{
    double cycleSlots = 0;
    for (const SourceAge& source : analysis.sources)
    {
        cycleSlots += std::max(1U, source.appearances);
    }
    double cycleTime = cycleSlots * analysis.meanSlot;
    for (size_t c = 0; analysis.detail.cells.size() > 1 && c < analysis.detail.cells.size(); ++c)
    {
        cycleTime = std::max(cycleTime, analysis.detail.cells[c].cycleTime);
    }
    return cycleTime;
}

/// The mean of a time over each cell's sources, as the tracer takes it for the weighted age.
std::vector<double>
MeansByShareOfAge(const Analysis& analysis, const std::function<double(uint32_t)>& timeOf)
{
    std::vector<double> squares(analysis.detail.cells.size());
    std::vector<double> means(squares.size());
    for (uint32_t n = 0; n < analysis.sources.size(); ++n)
    {
        const double square = std::pow(analysis.sources[n].weight * analysis.sources[n].aoi, 2);
        const size_t cell = analysis.detail.sources[n].cell;
        squares.at(cell) += square;
        means.at(cell) += square * timeOf(n);
    }
    std::transform(means.begin(), means.end(), squares.begin(), means.begin(), std::divides<>());
    return means;
}

/// The time after which a source's age has forgotten its past.
double
MemoryOf(const Analysis& analysis, uint32_t source)
{
    return analysis.sources[source].aoi + analysis.detail.sources[source].outage;
}

/// The least seconds for an interval of the weighted age that can be trusted.
double
DurationOfWeightedInterval(const Analysis& analysis)
{
    const std::vector<double> intervals =
        MeansByShareOfAge(analysis, [&](uint32_t n) { return ObservationInterval(analysis, n); });
    const double observed =
        MIN_DELIVERIES *
        std::max(analysis.weightedAoi, *std::max_element(intervals.begin(), intervals.end()));
    // Batches miss about the share memory / length of a source's variance. The tracer sizes them by
    // the ages alone. If rare sources cause much of the variance, only a longer run lengthens them.
    const std::vector<double> ages =
        MeansByShareOfAge(analysis, [&](uint32_t n) { return analysis.sources[n].aoi; });
    double varianceTimesMemory = 0;
    double missed = 0;
    for (uint32_t n = 0; n < analysis.sources.size(); ++n)
    {
        const SourceAge& source = analysis.sources[n];
        const SourceRun& run = analysis.detail.sources[n];
        const double part = source.weight * source.weight * (source.varianceRate - run.sharedRate) *
                            MemoryOf(analysis, n);
        varianceTimesMemory += part;
        missed += part / std::max(AgeIntegrator::AGES_PER_BATCH * ages[run.cell],
                                  analysis.detail.cells[run.cell].cycleTime);
    }
    if (missed <= MISSED_VARIANCE * analysis.varianceRate)
    {
        return observed;
    }
    const double batch = varianceTimesMemory / (MISSED_VARIANCE * analysis.varianceRate);
    return std::max(observed, AgeIntegrator::MAX_BATCHES * batch / ADVICE_MARGIN);
}

} // namespace

VerdictPlan::VerdictPlan(const Analysis& analysis, double singlyUpTo)
    : m_analysis(analysis),
      m_leastSingly(std::max(GetDurationToShow(analysis, WEIGHTED_RESOLUTION),
                             MIN_CYCLES * LongestCycleTime(analysis)))
{
    for (const double duration : DurationsOfSources(analysis, SOURCE_RESOLUTION))
    {
        m_leastSingly = std::max(m_leastSingly, duration);
    }
    m_least = m_leastSingly;
    const double floor = singlyUpTo * analysis.meanSlot / ADVICE_MARGIN;
    if (m_leastSingly > floor && analysis.detail.sources.size() == analysis.sources.size())
    {
        m_needs = DurationsOfSources(analysis, COARSE_RESOLUTION);
        m_byNeed.resize(m_needs.size());
        std::iota(m_byNeed.begin(), m_byNeed.end(), 0);
        std::stable_sort(m_byNeed.begin(), m_byNeed.end(), [&](uint32_t a, uint32_t b) {
            return m_needs[a] > m_needs[b];
        });
        m_least = std::min(m_leastSingly, FindLeastWithGroups(floor));
    }
}

double
VerdictPlan::FindLeastWithGroups(double floor) const
{
    // At least half of the sources are tested singly.
    double least = std::max({floor,
                             m_needs[m_byNeed[m_byNeed.size() / 2]],
                             GetDurationToShow(m_analysis, WEIGHTED_RESOLUTION),
                             DurationOfWeightedInterval(m_analysis),
                             MIN_SHORTENED_CYCLES * LongestCycleTime(m_analysis)});
    for (uint32_t n = 0; n < m_needs.size(); ++n)
    {
        least = std::max(least, MIN_MEMORIES * MemoryOf(m_analysis, n));
    }
    // A few very noisy sources make a group that shows next to nothing.
    const double sigmas = CriterionOfSources(m_analysis, COARSE_RESOLUTION).sigmas;
    const auto resolvesGroups = [&](double duration) {
        const std::vector<SourceGroup> groups = GetGroups(duration);
        return std::all_of(groups.begin(), groups.end(), [&](const SourceGroup& group) {
            return sigmas * ExpectedAgeError(m_analysis, group, duration) <= COARSE_RESOLUTION;
        });
    };
    while (least < m_leastSingly && !resolvesGroups(ADVICE_MARGIN * least))
    {
        least *= LENGTH_STEP;
    }
    return least;
}

double
VerdictPlan::GetAdvisedDuration() const
{
    return ADVICE_MARGIN * m_least;
}

bool
VerdictPlan::IsShortened(double duration) const
{
    return m_least < m_leastSingly && duration >= m_least &&
           duration < ADVICE_MARGIN * m_leastSingly;
}

std::vector<SourceGroup>
VerdictPlan::GetGroups(double duration) const
{
    std::map<uint32_t, SourceGroup> rareInCell;
    for (size_t k = 0; k < m_byNeed.size() && m_needs[m_byNeed[k]] > duration; ++k)
    {
        rareInCell[m_analysis.detail.sources[m_byNeed[k]].cell].push_back(m_byNeed[k]);
    }
    std::vector<SourceGroup> groups;
    for (const auto& [cell, rare] : rareInCell)
    {
        const size_t first = groups.size();
        const size_t count = std::max<size_t>(1, rare.size() / GROUP_SIZE);
        groups.resize(first + count);
        for (size_t k = 0; k < rare.size(); ++k)
        {
            groups[first + k * count / rare.size()].push_back(rare[k]);
        }
    }
    return groups;
}

double
VerdictPlan::GetDurationToShow(const Analysis& analysis, double difference)
{
    return AgeCriterion(AGE_ALARMS, difference)
        .LeastDuration(analysis.weightedAoi, analysis.varianceRate);
}

void
GroupError::Add(double variance, double shared)
{
    ++m_count;
    m_own += std::max(0.0, variance - shared);
    m_sharedError += std::sqrt(shared);
}

double
GroupError::Get() const
{
    return std::sqrt(m_own + m_sharedError * m_sharedError) / m_count;
}

double
ExpectedAgeError(const Analysis& analysis, const SourceGroup& group, double duration)
{
    GroupError error;
    for (const uint32_t n : group)
    {
        const SourceAge& source = analysis.sources[n];
        const double scale = source.aoi * source.aoi * duration;
        error.Add(source.varianceRate / scale, analysis.detail.sources[n].sharedRate / scale);
    }
    return error.Get();
}

} // namespace ns3::aoi::detail
