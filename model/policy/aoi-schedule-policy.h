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

/// What a policy follows. It is empty for all but those two.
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

} // namespace ns3::aoi::detail

#endif // AOI_SCHEDULE_POLICY_H
