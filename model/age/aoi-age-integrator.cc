// SPDX-License-Identifier: GPL-2.0-only

// The mean age is the area under the age's sawtooth, divided by time. Between deliveries the area
// is a trapezoid, so it is exact. The standard error comes from the method of batch means. Whenever
// the batches reach their limit, neighbours are merged, so memory stays bounded. See "The
// measurement" in doc/validation.rst.
//
// While a source is absent, it adds neither area nor time to its batches. The batches of the
// weighted age then have the weighted sum of the sources' times.

#include "aoi-age-integrator.h"

#include "aoi-silence.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

/// A short run uses this many batches, although they are shorter than AGES_PER_BATCH. The number is
/// a choice: longer batches are less correlated, but fewer batches give a wider interval.
constexpr double FEW_BATCHES = 4;

/// Joins batches until each is long compared with the age's correlation time, `memory`, and
/// estimates the mean from them. A batch in which nothing was present does not count.
Estimate
EstimateFromLongBatches(const std::vector<Batch>& batches, double duration, double memory)
{
    const auto hasTime = [](const Batch& batch) { return batch.duration > 0; };
    const size_t count = std::count_if(batches.begin(), batches.end(), hasTime);
    const double ages = duration / memory;
    const double wanted = ages < AgeIntegrator::LEAST_AGES
                              ? 1
                              : std::max(ages / AgeIntegrator::AGES_PER_BATCH, FEW_BATCHES);
    std::vector<Batch> joined(
        static_cast<size_t>(std::clamp(wanted, 1.0, static_cast<double>(count))));
    size_t b = 0;
    for (const Batch& batch : batches)
    {
        if (hasTime(batch))
        {
            Batch& target = joined[b++ * joined.size() / count];
            target.area += batch.area;
            target.duration += batch.duration;
        }
    }
    return EstimateRatio(joined);
}

/// Keeps the second value of each pair, when batches are merged with their neighbours.
void
KeepEverySecond(std::vector<int64_t>& values)
{
    for (size_t b = 0; b < values.size() / 2; ++b)
    {
        values[b] = values[2 * b + 1];
    }
    values.resize(values.size() / 2);
}

} // namespace

AgeIntegrator::AgeIntegrator(size_t sources)
    : m_live(sources),
      m_settled(sources),
      m_startedAtZero(sources)
{
}

void
AgeIntegrator::ToggleAbsence(uint32_t source, int64_t now)
{
    Absence& absence = m_absences[source];
    absence.atBatchEnds.resize(m_batchEnds.size());
    absence.Toggle(now, m_settledUntil);
    if (m_settled[source].since == NEVER)
    {
        absence.beforeAge = absence.total;
    }
}

void
AgeIntegrator::Leave(uint32_t source, int64_t now)
{
    ToggleAbsence(source, now);
    Live& live = m_live[source];
    live.area += live.generated == NEVER ? 0 : AreaUpTo(live, now);
    live.generated = ABSENT;
}

void
AgeIntegrator::Join(uint32_t source, int64_t now, bool startsAtZero)
{
    ToggleAbsence(source, now);
    Live& live = m_live[source];
    Settled& settled = m_settled[source];
    live.generated = startsAtZero ? now : NEVER;
    live.integrated = now;
    settled.lastHeard = now;
    if (startsAtZero && settled.since == NEVER)
    {
        settled.since = now;
    }
    if (live.delivered == 0)
    {
        m_startedAtZero[source] = startsAtZero;
    }
}

void
AgeIntegrator::Restart(int64_t at)
{
    m_absences.clear();
    for (uint32_t n = 0; n < m_live.size(); ++n)
    {
        Live& live = m_live[n];
        const int64_t since = GivesAge(live.generated) ? at : NEVER;
        m_settled[n] = {0, 0, 0, live.delivered, live.delivered, since, GetLastHeard(n)};
        live.integrated = at;
        live.area = 0;
        live.peakSum = 0;
        live.delaySum = 0;
        if (live.generated == ABSENT)
        {
            m_absences[n] = {true, at};
        }
    }
    m_batchAreas.clear();
    m_batchEnds.clear();
    m_start = at;
    m_settledUntil = at;
    m_periodsPerBatch = 1;
    m_periodsInOpenBatch = 0;
}

void
AgeIntegrator::Settle(int64_t at)
{
    for (size_t n = 0; n < m_live.size(); ++n)
    {
        Live& live = m_live[n];
        if (live.generated != NEVER)
        {
            Settled& settled = m_settled[n];
            settled.area += live.area + (live.generated == ABSENT ? 0 : AreaUpTo(live, at));
            settled.lastHeard = GetLastHeard(n);
            settled.peakSum = live.peakSum;
            settled.delaySum = live.delaySum;
            settled.delivered = live.delivered;
            live.area = 0;
            live.integrated = at;
        }
    }
    m_settledUntil = at;
    if (++m_periodsInOpenBatch == m_periodsPerBatch)
    {
        CloseBatch();
    }
}

void
AgeIntegrator::SettleBatch(int64_t at)
{
    m_periodsInOpenBatch = m_periodsPerBatch - 1;
    Settle(at);
}

void
AgeIntegrator::CloseBatch()
{
    std::vector<double>& areas = m_batchAreas.emplace_back(m_settled.size());
    for (size_t n = 0; n < areas.size(); ++n)
    {
        areas[n] = m_settled[n].area;
        m_settled[n].area = 0;
    }
    m_batchEnds.push_back(m_settledUntil);
    for (auto& [source, absence] : m_absences)
    {
        absence.atBatchEnds.push_back(absence.GetTotal(m_settledUntil));
    }
    m_periodsInOpenBatch = 0;
    if (m_batchEnds.size() < MAX_BATCHES)
    {
        return;
    }
    for (size_t b = 0; b < MAX_BATCHES / 2; ++b)
    {
        std::transform(m_batchAreas[2 * b].begin(),
                       m_batchAreas[2 * b].end(),
                       m_batchAreas[2 * b + 1].begin(),
                       m_batchAreas[b].begin(),
                       std::plus<>());
    }
    m_batchAreas.resize(MAX_BATCHES / 2);
    KeepEverySecond(m_batchEnds);
    for (auto& [source, absence] : m_absences)
    {
        KeepEverySecond(absence.atBatchEnds);
    }
    m_periodsPerBatch *= 2;
}

double
AgeIntegrator::EstimateLongestGap(const std::vector<Batch>& batches, int64_t until) const
{
    // Keeping the longest gap would slow every delivery. But a gap g within a batch adds g^2 / 2 to
    // its area, and a gap over several batches raises the mean age of one of them to nearly g.
    double longest = 0;
    for (size_t b = 0; b + 1 < batches.size() && m_batchEnds[b] <= until; ++b)
    {
        if (const auto [area, duration] = batches[b]; duration > 0)
        {
            longest = std::max({longest, std::sqrt(2 * area), area / duration});
        }
    }
    return longest;
}

MeasuredSource
AgeIntegrator::MeasureSource(uint32_t n,
                             bool warm,
                             std::optional<int64_t> openUntil,
                             double tick,
                             std::vector<Batch>& batches) const
{
    static const Absence none;
    const auto found = m_absences.find(n);
    const Absence& absence = found == m_absences.end() ? none : found->second;
    const Live& live = m_live[n];
    const Settled& settled = m_settled[n];
    const int64_t end = openUntil.value_or(m_settledUntil);
    const auto seconds = [tick](int64_t ticks) { return static_cast<double>(ticks) * tick; };

    MeasuredSource source;
    source.deliveredInAll = live.delivered;
    source.delivered = (openUntil ? live.delivered : settled.delivered) - settled.deliveredBefore;
    const int64_t absent = absence.GetTotal(end);
    const int64_t present = end - m_start - absent;
    source.presence = absent == 0 ? 1 : seconds(present) / seconds(end - m_start);
    const int64_t withAge =
        settled.since == NEVER ? 0 : end - settled.since - (absent - absence.beforeAge);
    if (withAge <= 0)
    {
        source.warm = warm && source.presence == 0;
        return source;
    }
    // A source's very first delivery has no peak before it, unless its age started at zero.
    const bool hadAge = settled.deliveredBefore > 0 || m_startedAtZero[n];
    source.warm = warm && hadAge && withAge == present;
    if (const uint64_t peaks = source.delivered - (hadAge ? 0 : 1); peaks > 0)
    {
        source.peakAoi =
            (openUntil ? live.peakSum : settled.peakSum) * tick / static_cast<double>(peaks);
    }
    const auto delivered = static_cast<double>(source.delivered);
    if (delivered > 0)
    {
        source.meanDelay = (openUntil ? live.delaySum : settled.delaySum) * tick / delivered;
    }

    // The time after the last full batch is added to that batch.
    const double open = live.area + (GivesAge(live.generated) ? AreaUpTo(live, end) : 0);
    const double rest = settled.area + (openUntil ? open : 0);
    double area = 0;
    for (size_t b = 0; b < batches.size(); ++b)
    {
        const bool isLast = b + 1 == batches.size();
        batches[b].area =
            ((b < m_batchAreas.size() ? m_batchAreas[b][n] : 0) + (isLast ? rest : 0)) * tick *
            tick;
        batches[b].duration =
            seconds((isLast ? end : m_batchEnds[b]) - (b == 0 ? m_start : m_batchEnds[b - 1]) -
                    (absent > 0 ? absence.GetWithin(b, end) : 0));
        area += batches[b].area;
    }
    const double mean = area / seconds(withAge);
    source.aoi = source.warm ? EstimateFromLongBatches(batches, seconds(present), mean)
                             : Estimate{mean, 0, 0};

    const int64_t lastHeard = GetLastHeard(n);
    const int64_t gap =
        std::max<int64_t>(0, (absence.isAbsent ? absence.changed : end) - lastHeard);
    NoteSilence(source,
                {seconds(gap),
                 gap > withAge / 2,
                 delivered - 1,
                 seconds(withAge - gap),
                 EstimateLongestGap(batches, lastHeard)},
                m_live.size());
    return source;
}

Measurement
AgeIntegrator::Measure(const std::vector<double>& weights,
                       bool warm,
                       std::optional<int64_t> openUntil,
                       double tick) const
{
    Measurement result;
    result.weights = weights;
    result.tick = tick;
    result.start = static_cast<double>(m_start) * tick;
    result.duration = static_cast<double>(openUntil.value_or(m_settledUntil) - m_start) * tick;
    result.sources.reserve(m_live.size());

    std::vector<Batch> batches(std::max<size_t>(1, m_batchEnds.size()));
    std::vector<Batch> weighted = batches;
    std::vector<double> longest(batches.size()); // By batch: the longest time of any source
    double weightedMean = 0;
    double scatter = 0;
    double scatterTimesMemory = 0;
    bool allHaveAges = true;
    bool allWarm = true;
    for (uint32_t n = 0; n < m_live.size(); ++n)
    {
        const MeasuredSource& source =
            result.sources.emplace_back(MeasureSource(n, warm, openUntil, tick, batches));
        if (!source.aoi)
        {
            allHaveAges = allHaveAges && source.presence == 0;
            continue;
        }
        allWarm = allWarm && source.warm;
        for (size_t b = 0; b < batches.size(); ++b)
        {
            weighted[b].area += weights[n] * batches[b].area;
            weighted[b].duration += weights[n] * batches[b].duration;
            longest[b] = std::max(longest[b], batches[b].duration);
        }
        const double share = weights[n] * source.presence * source.aoi->mean;
        weightedMean += share;
        scatter += share * share;
        scatterTimesMemory += share * share * source.aoi->mean;
    }

    // Without absences the weights sum to 1, and the plain times avoid the rounding of that sum.
    const bool hasAbsences = HasAbsences(result);
    for (size_t b = 0; !hasAbsences && b < batches.size(); ++b)
    {
        weighted[b].duration = longest[b];
    }
    const double duration =
        hasAbsences ? std::accumulate(longest.begin(), longest.end(), 0.0) : result.duration;
    if (allHaveAges && duration > 0)
    {
        result.weightedAoi =
            allWarm ? EstimateFromLongBatches(weighted, duration, scatterTimesMemory / scatter)
                    : Estimate{weightedMean / GetPresentWeight(result), 0, 0};
    }
    if (hasAbsences)
    {
        ForgetBriefSilences(result.sources);
    }
    AddWeightedPeak(result);
    return result;
}

} // namespace ns3::aoi::detail
