// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-pairs.h"

#include "../aoi-presence-plan.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::aoi::detail
{

PairProbe::PairProbe(Ptr<AgeTracer> tracer,
                     std::shared_ptr<FlowTally> tally,
                     bool seesFragments,
                     std::vector<Member> members,
                     const std::vector<Pair>& pairs,
                     double range)
    : FlowProbe(tracer, std::move(tally), seesFragments),
      m_pairs(tracer),
      m_members(std::move(members)),
      m_links(m_members.size() * m_members.size()),
      m_range(range)
{
    // A pair at the edge of reception could hold up the warm-up for the whole run.
    tracer->AwaitNoSource();
    for (uint32_t source = 0; source < pairs.size(); ++source)
    {
        GetLink(pairs[source].first, pairs[source].second).source = source;
    }
}

void
PairProbe::Start()
{
    const int64_t now = Simulator::Now().GetTimeStep();
    for (uint32_t k = 0; k < m_members.size(); ++k)
    {
        Member& member = m_members[k];
        for (auto [application, times] : {std::pair(&member.sender, &member.sends),
                                          std::pair(&member.receiver, &member.listens)})
        {
            if (*application)
            {
                *times = GetRunningTimes(**application);
                *application = Ptr<Application>();
            }
            // The application has events at these times too, so the run gets no longer.
            for (const int64_t time : {times->first, times->second})
            {
                if (time > now && time != INT64_MAX)
                {
                    Simulator::Schedule(TimeStep(time - now),
                                        &PairProbe::UpdateMember,
                                        Ptr<PairProbe>(this),
                                        k);
                }
            }
        }
    }
    for (uint32_t k = 0; k < m_members.size(); ++k)
    {
        UpdateMember(k);
    }
}

void
PairProbe::Expect(uint32_t flow, const FlowSample& sample)
{
    FlowProbe::Expect(flow, sample);
    if (m_range > 0)
    {
        UpdateMember(flow);
    }
}

void
PairProbe::Report(uint32_t flow, uint32_t receiver, int64_t generated)
{
    Link& link = GetLink(flow, receiver);
    if (link.source == NO_SOURCE)
    {
        return;
    }
    if (m_range == 0 && !std::exchange(link.isInReach, true))
    {
        UpdatePair(flow, receiver);
    }
    m_pairs->NotifyDelivery(link.source, TimeStep(generated));
}

PairProbe::Link&
PairProbe::GetLink(uint32_t sender, uint32_t receiver)
{
    return m_links[sender * m_members.size() + receiver];
}

void
PairProbe::UpdatePair(uint32_t sender, uint32_t receiver)
{
    const auto runs = [now = Simulator::Now().GetTimeStep()](const auto& times) {
        return times.first <= now && now < times.second;
    };
    Link& link = GetLink(sender, receiver);
    const bool counts =
        link.isInReach && runs(m_members[sender].sends) && runs(m_members[receiver].listens);
    if (link.source != NO_SOURCE && std::exchange(link.counts, counts) != counts)
    {
        m_pairs->SetPresent(link.source, counts);
    }
}

void
PairProbe::UpdateMember(uint32_t member)
{
    const Vector position = m_range > 0 ? m_members[member].mobility->GetPosition() : Vector();
    for (uint32_t other = 0; other < m_members.size(); ++other)
    {
        if (m_range > 0)
        {
            const bool isInRange =
                CalculateDistance(position, m_members[other].mobility->GetPosition()) <= m_range;
            GetLink(member, other).isInReach = isInRange;
            GetLink(other, member).isInReach = isInRange;
        }
        UpdatePair(member, other);
        UpdatePair(other, member);
    }
}

} // namespace ns3::aoi::detail
