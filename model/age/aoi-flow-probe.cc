// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-probe.h"

#include "ns3/aoi-error.h"
#include "ns3/simulator.h"

namespace ns3::aoi::detail
{

namespace
{

/// Outdated packets cannot change the age. This many are still recognised, to count them as stale.
constexpr size_t OUTDATED_KEPT = 1024;

/// Packets sent since the newest one received, beyond which memory would grow with the run.
constexpr size_t MAX_OUTSTANDING = 1 << 20;

} // namespace

FlowProbe::FlowProbe(Ptr<AgeTracer> tracer)
    : m_tracer(tracer)
{
}

void
FlowProbe::NotifySent(uint32_t flow, const Packet& packet)
{
    // A uid that is known already is a retransmission, and no new sample.
    const auto [known, isNew] =
        m_samples.try_emplace(packet.GetUid(), Sample{flow, Simulator::Now().GetTimeStep()});
    if (known->second.flow != flow)
    {
        Fail("flows ", known->second.flow, " and ", flow, " send the same packet to one receiver");
    }
    if (!isNew)
    {
        return;
    }
    std::deque<uint64_t>& uids = m_sent[flow];
    uids.push_back(packet.GetUid());
    if (uids.size() > MAX_OUTSTANDING)
    {
        m_tracer->AddCaveat(
            "a flow sent a million packets with none arriving, and the oldest were forgotten");
        ForgetOldest(uids);
    }
}

void
FlowProbe::NotifyReceived(Ptr<const Packet> packet)
{
    const auto found = m_samples.find(packet->GetUid());
    if (found == m_samples.end())
    {
        return;
    }
    const Sample sample = found->second;
    m_tracer->NotifyDelivery(sample.flow, TimeStep(sample.generated));
    std::deque<uint64_t>& uids = m_sent[sample.flow];
    while (uids.size() > OUTDATED_KEPT && m_samples.at(uids.front()).generated <= sample.generated)
    {
        ForgetOldest(uids);
    }
}

void
FlowProbe::ForgetOldest(std::deque<uint64_t>& uids)
{
    m_samples.erase(uids.front());
    uids.pop_front();
}

} // namespace ns3::aoi::detail
