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

} // namespace ns3::aoi::detail

#endif // AOI_SCHEDULE_POLICY_H
