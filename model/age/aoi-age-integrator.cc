// SPDX-License-Identifier: GPL-2.0-only

// The mean age is the area under the age's sawtooth, divided by time. Between deliveries the area
// is a trapezoid, so it is exact. The standard error comes from the method of batch means. Whenever
// the batches reach their limit, neighbours are merged, so memory stays bounded. See "The
// measurement" in doc/validation.rst.

#include "aoi-age-integrator.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// A choice that trades memory for each source against the degrees of freedom of an interval.
constexpr size_t MAX_BATCHES = 64;

// An age forgets its past within a few times its own mean, so batches of AGES_PER_BATCH mean ages
// are nearly independent. A short run uses FEW_BATCHES shorter ones. Both numbers are choices, not
// derived: longer batches are less correlated, but fewer batches give a wider interval.
constexpr double AGES_PER_BATCH = 32;
constexpr double FEW_BATCHES = 4;

/// Joins batches until each is long compared with the age's correlation time, `memory`, and
/// estimates the mean from them.
Estimate
EstimateFromLongBatches(const std::vector<Batch>& batches, double duration, double memory)
{
    const double ages = duration / memory;
    const double wanted =
        ages < AgeIntegrator::LEAST_AGES ? 1 : std::max(ages / AGES_PER_BATCH, FEW_BATCHES);
    std::vector<Batch> joined(
        static_cast<size_t>(std::clamp(wanted, 1.0, static_cast<double>(batches.size()))));
    for (size_t b = 0; b < batches.size(); ++b)
    {
        Batch& target = joined[b * joined.size() / batches.size()];
        target.area += batches[b].area;
        target.duration += batches[b].duration;
    }
    return EstimateRatio(joined);
}

} // namespace

AgeIntegrator::AgeIntegrator(size_t sources)
    : m_live(sources),
      m_settled(sources)
{
}

void
AgeIntegrator::Restart(int64_t at)
{
    for (size_t n = 0; n < m_live.size(); ++n)
    {
        Live& live = m_live[n];
        live.integrated = at;
        live.area = 0;
        live.peakSum = 0;
        live.delaySum = 0;
        const int64_t since = live.generated == NEVER ? NEVER : at;
        m_settled[n] = {0, 0, 0, live.delivered, live.delivered, since};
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
            settled.area += live.area + AreaUpTo(live, at);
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
        m_batchEnds[b] = m_batchEnds[2 * b + 1];
    }
    m_batchAreas.resize(MAX_BATCHES / 2);
    m_batchEnds.resize(MAX_BATCHES / 2);
    m_periodsPerBatch *= 2;
}

Measurement
AgeIntegrator::Measure(const std::vector<double>& weights,
                       bool warm,
                       std::optional<int64_t> openUntil,
                       double tick) const
{
    const int64_t end = openUntil.value_or(m_settledUntil);
    const auto seconds = [tick](int64_t ticks) { return static_cast<double>(ticks) * tick; };
    Measurement result;
    result.weights = weights;
    result.tick = tick;
    result.start = seconds(m_start);
    result.duration = seconds(end - m_start);
    result.sources.resize(m_live.size());

    // The time after the last full batch is added to that batch.
    std::vector<Batch> batches(std::max<size_t>(1, m_batchEnds.size()));
    for (size_t b = 0; b < batches.size(); ++b)
    {
        batches[b].duration = seconds((b + 1 == batches.size() ? end : m_batchEnds[b]) -
                                      (b == 0 ? m_start : m_batchEnds[b - 1]));
    }
    std::vector<Batch> weighted = batches;
    double weightedMean = 0;
    double scatter = 0;
    double scatterTimesMemory = 0;
    bool allHaveAges = true;
    bool allWarm = true;

    for (size_t n = 0; n < m_live.size(); ++n)
    {
        const Live& live = m_live[n];
        const Settled& settled = m_settled[n];
        MeasuredSource& source = result.sources[n];
        source.deliveredInAll = live.delivered;
        source.delivered =
            (openUntil ? live.delivered : settled.delivered) - settled.deliveredBefore;
        if (settled.since == NEVER || settled.since >= end)
        {
            allHaveAges = false;
            continue;
        }
        source.warm = warm && settled.deliveredBefore > 0;
        allWarm = allWarm && source.warm;
        // A source's very first delivery has no peak before it.
        const uint64_t peaks = source.delivered - (settled.deliveredBefore == 0 ? 1 : 0);
        if (peaks > 0)
        {
            source.peakAoi =
                (openUntil ? live.peakSum : settled.peakSum) * tick / static_cast<double>(peaks);
        }
        if (source.delivered > 0)
        {
            source.meanDelay = (openUntil ? live.delaySum : settled.delaySum) * tick /
                               static_cast<double>(source.delivered);
        }

        const double rest = settled.area + (openUntil ? live.area + AreaUpTo(live, end) : 0);
        double area = 0;
        for (size_t b = 0; b < batches.size(); ++b)
        {
            batches[b].area = ((b < m_batchAreas.size() ? m_batchAreas[b][n] : 0) +
                               (b + 1 == batches.size() ? rest : 0)) *
                              tick * tick;
            weighted[b].area += weights[n] * batches[b].area;
            area += batches[b].area;
        }
        const double mean = area / seconds(end - settled.since);
        source.aoi = source.warm ? EstimateFromLongBatches(batches, result.duration, mean)
                                 : Estimate{mean, 0, 0};
        const double share = weights[n] * mean;
        weightedMean += share;
        scatter += share * share;
        scatterTimesMemory += share * share * mean;
    }

    if (allHaveAges)
    {
        result.weightedAoi =
            allWarm
                ? EstimateFromLongBatches(weighted, result.duration, scatterTimesMemory / scatter)
                : Estimate{weightedMean, 0, 0};
    }
    AddWeightedPeak(result);
    return result;
}

} // namespace ns3::aoi::detail
