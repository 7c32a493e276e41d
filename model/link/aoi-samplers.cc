// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-samplers.h"

#include "aoi-clock.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

std::shared_ptr<Samplers>
Samplers::Of(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    const bool any = std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return row.sampleInterval > 0;
    });
    return any ? std::make_shared<Samplers>(sources) : nullptr;
}

Samplers::Samplers(const SourceTable& sources)
    : m_uniform(CreateObject<UniformRandomVariable>())
{
    const double ticksPerSecond = TicksPerSecond();
    for (const Source& row : sources.GetSources())
    {
        // A source that samples more often than the clock ticks is treated as sampling on demand.
        const double ticks = row.sampleInterval * ticksPerSecond;
        if (ticks > LAST_TICK)
        {
            ToTime(row.sampleInterval, Concat("the sample_interval of source ", row.name));
        }
        m_samplers.push_back({ticks < 1 ? 0 : ticks, row.sampling == Sampling::PERIODIC});
    }
}

void
Samplers::SetStream(int64_t stream)
{
    m_uniform->SetStream(stream);
}

void
Samplers::DrawPhases()
{
    // All phases are drawn at once, so that they do not depend on the schedule.
    for (Sampler& sampler : m_samplers)
    {
        if (sampler.periodic)
        {
            sampler.newest = static_cast<int64_t>(m_uniform->GetValue(0, 1) * sampler.interval);
        }
    }
}

Time
Samplers::GetNewest(uint32_t source)
{
    if (!std::exchange(m_hasPhases, true))
    {
        DrawPhases();
    }
    Sampler& sampler = m_samplers[source];
    const int64_t now = Simulator::Now().GetTimeStep();
    if (sampler.interval == 0)
    {
        return TimeStep(now);
    }
    if (sampler.periodic)
    {
        const int64_t phase = sampler.newest;
        return TimeStep(now < phase ? 0 : now - (now - phase) % std::llround(sampler.interval));
    }
    // Looking back, the time to a Poisson process's last event is exponential too.
    const double back = -sampler.interval * std::log(m_uniform->GetValue(0, 1));
    if (back < static_cast<double>(now - std::exchange(sampler.lastLook, now)))
    {
        sampler.newest = now - std::llround(back);
    }
    return TimeStep(sampler.newest);
}

} // namespace ns3::aoi::detail
