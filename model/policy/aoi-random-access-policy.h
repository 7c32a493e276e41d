// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RANDOM_ACCESS_POLICY_H
#define AOI_RANDOM_ACCESS_POLICY_H

#include "../scheduler/design/aoi-random-access.h"
#include "aoi-polling-policy.h"

namespace ns3::aoi::detail
{

/// In place of a base station's choices: when each node sends by itself. Times are ticks.
class RandomAccessPolicy : public PollingPolicy
{
  public:
    static TypeId GetTypeId();

    RandomAccessPolicy();

    /// Call it once, first.
    void Setup(std::string name, const SourceTable& assumed, AccessPlan plan);

    const std::string& GetName() const
    {
        return m_name;
    }

    const AccessPlan& GetPlan() const
    {
        return m_plan;
    }

    /// From the start to a node's first attempt.
    int64_t GetFirstWait(uint32_t source);

    /// From the start of a node's attempt, whose packet took this airtime, to that of its next.
    int64_t GetWait(uint32_t source, bool delivered, int64_t airtime);

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    int64_t AssignStreams(int64_t stream) override;

  private:
    /// What one node goes by.
    struct Timing
    {
        double slot = 0;       ///< Or, unslotted, its start-up
        double threshold = 0;  ///< Slots
        double meanWait = 0;   ///< Of an exponential: in slots, or unslotted in ticks
        double perAirtime = 1; ///< Unslotted: the time that a tick of airtime commits it to
    };

    int64_t WaitBeyond(const Timing& timing, double least);

    std::string m_name;
    AccessPlan m_plan;
    std::vector<Timing> m_timings;
    Ptr<UniformRandomVariable> m_uniform;
};

} // namespace ns3::aoi::detail

#endif // AOI_RANDOM_ACCESS_POLICY_H
