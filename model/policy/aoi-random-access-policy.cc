// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-random-access-policy.h"

#include "ns3/aoi-clock.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

TypeId
RandomAccessPolicy::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::detail::RandomAccessPolicy")
                            .SetParent<PollingPolicy>()
                            .SetGroupName("Aoi");
    return tid;
}

RandomAccessPolicy::RandomAccessPolicy()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

void
RandomAccessPolicy::Setup(std::string name, const SourceTable& assumed, AccessPlan plan)
{
    m_name = std::move(name);
    m_plan = std::move(plan);
    const double ticks = TicksPerSecond();
    const Budget& budget = assumed.GetBudget();
    const double startUp = std::rint(budget.startUpTime * ticks);
    for (uint32_t n = 0; n < assumed.GetN(); ++n)
    {
        const double airtime = std::max(1.0, std::rint(assumed[n].meanService * ticks));
        if (m_plan.slotted)
        {
            m_timings.push_back(
                {startUp + airtime, m_plan.thresholds[n], -1 / std::log1p(-m_plan.chances[n])});
            continue;
        }
        // As in LoRaWAN, a node first waits as long as the duty cycle demands after its packet.
        const double duty = assumed[n].dutyCycle > 0 ? assumed[n].dutyCycle : budget.dutyCycle;
        const double perAirtime = duty > 0 ? 1 / duty : 1;
        const double rest =
            ticks / m_plan.rates[n] - std::max(startUp + airtime, perAirtime * airtime);
        m_timings.push_back({startUp, 0, rest, perAirtime});
    }
}

void
RandomAccessPolicy::Start(const SourceTable& sources)
{
    if (sources.GetN() != m_timings.size() || sources.GetScenario() != Scenario::UPLINK)
    {
        Fail(m_name,
             " was made for the uplink of ",
             m_timings.size(),
             " sources, and this cell is another");
    }
}

uint32_t
RandomAccessPolicy::Next()
{
    Fail(m_name, " polls nobody: its nodes send by themselves, and on a PollingChannel only");
}

int64_t
RandomAccessPolicy::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

int64_t
RandomAccessPolicy::WaitBeyond(const Timing& timing, double least)
{
    // An exponential that is rounded down is geometric.
    const double more = -timing.meanWait * std::log(m_uniform->GetValue(0, 1));
    const double count = m_plan.slotted ? least + std::floor(more) : std::ceil(least + more);
    const double unit = m_plan.slotted ? timing.slot : 1;
    return count * unit < LAST_TICK ? static_cast<int64_t>(count) * static_cast<int64_t>(unit)
                                    : INT64_MAX;
}

int64_t
RandomAccessPolicy::GetFirstWait(uint32_t source)
{
    // Spread the first attempts, because nodes that all began at once would congest the channel.
    const Timing& timing = m_timings[source];
    const double spread = m_plan.slotted
                              ? timing.threshold
                              : TicksPerSecond() / m_plan.rates[source] - timing.meanWait;
    return WaitBeyond(timing, std::floor(spread * m_uniform->GetValue(0, 1)));
}

int64_t
RandomAccessPolicy::GetWait(uint32_t source, bool delivered, int64_t airtime)
{
    const Timing& timing = m_timings[source];
    const auto sent = static_cast<double>(airtime);
    return WaitBeyond(timing,
                      m_plan.slotted ? (delivered ? timing.threshold : 1)
                                     : std::max(timing.slot + sent, timing.perAirtime * sent));
}

} // namespace ns3::aoi::detail
