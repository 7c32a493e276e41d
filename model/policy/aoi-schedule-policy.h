// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCHEDULE_POLICY_H
#define AOI_SCHEDULE_POLICY_H

#include "aoi-polling-policy.h"

#include "ns3/aoi-schedulers.h"

namespace ns3::aoi::detail
{

/// A new policy that follows the schedule.
inline Ptr<PollingPolicy>
PolicyOf(const Schedule& schedule)
{
    if (schedule.probabilities.empty())
    {
        auto cyclic = CreateObject<CyclicPolicy>();
        cyclic->SetSchedule(schedule);
        return cyclic;
    }
    auto probabilistic = CreateObject<ProbabilisticPolicy>();
    probabilistic->SetProbabilities(schedule.probabilities);
    return probabilistic;
}

/// The schedule of a CyclicPolicy or a ProbabilisticPolicy. It is empty for any other policy.
inline Schedule
ScheduleOf(const PollingPolicy& policy)
{
    if (const auto* cyclic = dynamic_cast<const CyclicPolicy*>(&policy))
    {
        return {cyclic->GetPattern(), {}, cyclic->GetPauses()};
    }
    if (const auto* probabilistic = dynamic_cast<const ProbabilisticPolicy*>(&policy))
    {
        return {{}, probabilistic->GetProbabilities()};
    }
    return {};
}

/// The sources that a CyclicPolicy's pattern leaves out, in ascending order.
inline std::vector<uint32_t>
FindLeftOut(const PollingPolicy& policy, uint32_t sources)
{
    const auto* cyclic = dynamic_cast<const CyclicPolicy*>(&policy);
    if (cyclic == nullptr || cyclic->GetPattern().empty())
    {
        return {};
    }
    std::vector<bool> isListed(sources);
    for (const uint32_t source : cyclic->GetPattern())
    {
        if (source < sources)
        {
            isListed[source] = true;
        }
    }
    std::vector<uint32_t> leftOut;
    for (uint32_t n = 0; n < sources; ++n)
    {
        if (!isListed[n])
        {
            leftOut.push_back(n);
        }
    }
    return leftOut;
}

} // namespace ns3::aoi::detail

#endif // AOI_SCHEDULE_POLICY_H
