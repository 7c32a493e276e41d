// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RANDOM_ACCESS_POLICY_H
#define AOI_RANDOM_ACCESS_POLICY_H

#include "../scheduler/design/aoi-random-access.h"
#include "aoi-polling-policy.h"

namespace ns3::aoi::detail
{

/// Decides when each node sends under random access, where no node is polled. Times are ticks.
class RandomAccessPolicy : public PollingPolicy
{
  public:
    static TypeId GetTypeId();

    RandomAccessPolicy();

    /// Sets the policy's name, table and plan. Call it once, before anything else.
    void Setup(std::string name, const SourceTable& assumed, AccessPlan plan);

    const std::string& GetName() const
    {
        return m_name;
    }

    const AccessPlan& GetPlan() const
    {
        return m_plan;
    }

    /// The time from the start of the run to a node's first attempt.
    int64_t GetFirstWait(uint32_t source);

    /// The time from the start of a node's attempt, which took this airtime, to the start of its
    /// next.
    int64_t GetWait(uint32_t source, bool delivered, int64_t airtime);

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    int64_t AssignStreams(int64_t stream) override;

  private:
    /// The timing of one node.
    struct Timing
    {
        double slot = 0;      ///< Slotted: the slot's length. Unslotted: the start-up time
        double threshold = 0; ///< Slotted: the least number of slots to wait after a delivery
        double meanWait = 0;  ///< The mean of the exponential wait: in slots, or unslotted in ticks
        double perAirtime = 1; ///< Unslotted: one over the duty cycle
    };

    int64_t WaitBeyond(const Timing& timing, double least);

    std::string m_name;
    AccessPlan m_plan;
    std::vector<Timing> m_timings;
    Ptr<UniformRandomVariable> m_uniform;
};

} // namespace ns3::aoi::detail

#endif // AOI_RANDOM_ACCESS_POLICY_H
