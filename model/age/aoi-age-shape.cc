// SPDX-License-Identifier: GPL-2.0-only

// Quantiles come from an AgeHistogram. The exceedance is the exact share of time that the age
// spends above the deadline. Its standard error comes from batch means, with an equal number of
// teeth of the sawtooth in each full batch.

#include "aoi-age-shape.h"

#include "aoi-age-integrator.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// A choice: more batches give more degrees of freedom, but are shorter and so more correlated.
constexpr size_t MOST_EXCEEDANCE_BATCHES = 32;

} // namespace

AgeShape::AgeShape(bool quantiles, double deadline)
    : m_quantiles(quantiles),
      m_deadline(deadline)
{
}

void
AgeShape::Restart(int64_t at)
{
    *this = AgeShape(m_quantiles, m_deadline);
    m_since = at;
}

void
AgeShape::Extend(int64_t generated, int64_t until)
{
    if (AgeIntegrator::GivesAge(generated) && until > m_since)
    {
        const auto from = static_cast<double>(m_since - generated);
        const auto to = static_cast<double>(until - generated);
        if (m_quantiles)
        {
            m_histogram.AddTooth(from, to);
        }
        if (m_deadline > 0)
        {
            AddToBatch({std::max(0.0, to - std::max(from, m_deadline)), to - from});
        }
    }
    m_since = until;
}

void
AgeShape::AddToBatch(const Batch& tooth)
{
    if (m_teeth == m_teethPerBatch * MOST_EXCEEDANCE_BATCHES)
    {
        for (size_t b = 0; b < MOST_EXCEEDANCE_BATCHES / 2; ++b)
        {
            m_batches[b] = {m_batches[2 * b].area + m_batches[2 * b + 1].area,
                            m_batches[2 * b].duration + m_batches[2 * b + 1].duration};
        }
        m_batches.resize(MOST_EXCEEDANCE_BATCHES / 2);
        m_teethPerBatch *= 2;
    }
    if (m_teeth++ == m_teethPerBatch * m_batches.size())
    {
        m_batches.emplace_back();
    }
    for (Batch* batch : {&m_batches.back(), &m_total})
    {
        batch->area += tooth.area;
        batch->duration += tooth.duration;
    }
}

void
AgeShape::Describe(MeasuredSource& source, const std::vector<double>& levels, double tick) const
{
    for (const double level : levels)
    {
        source.quantiles.push_back(m_histogram.GetQuantile(level) * tick);
    }
    if (m_deadline > 0)
    {
        const Estimate share = EstimateRatio(m_batches);
        source.exceedance = m_total.area / m_total.duration;
        source.tail = {m_deadline / std::round(1 / tick),
                       share.standardError,
                       share.degreesOfFreedom};
    }
}

} // namespace ns3::aoi::detail
