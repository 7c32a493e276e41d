// SPDX-License-Identifier: GPL-2.0-only

#include "../model/tracer/flow/aoi-flow-pairs.h"
#include "../model/tracer/flow/aoi-flow-sender.h"
#include "../model/tracer/flow/aoi-flow-tally.h"
#include "aoi-age-tracer-helper.h"
#include "aoi-cell-witness.h"

#include "ns3/aoi-error.h"
#include "ns3/names.h"
#include "ns3/net-device.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <set>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Throws if the lists are in different orders, as far as an object tells its node.
void
CheckIsOnNode(const Ptr<Object>& object, const Ptr<Node>& node)
{
    const auto application = DynamicCast<Application>(object);
    const auto device = DynamicCast<NetDevice>(object);
    if ((application && application->GetNode() != node) || (device && device->GetNode() != node))
    {
        Fail("a broadcast's senders and receivers must be in the order of its nodes, but the ",
             object->GetInstanceTypeId().GetName(),
             " in the place of node ",
             node->GetId(),
             " is not on that node");
    }
}

std::vector<PairProbe::Member>
GetMembers(const Broadcast& broadcast)
{
    const NodeContainer& nodes = broadcast.nodes;
    if (broadcast.senders.size() != nodes.GetN() || broadcast.receivers.size() != nodes.GetN() ||
        std::set(nodes.Begin(), nodes.End()).size() != nodes.GetN())
    {
        Fail("a broadcast lists each node once, with one sender and one receiver, which may be "
             "null");
    }
    if (!(broadcast.range >= 0))
    {
        Fail("a broadcast's range must be at least 0, not ", broadcast.range);
    }
    std::vector<PairProbe::Member> members(nodes.GetN());
    for (uint32_t k = 0; k < nodes.GetN(); ++k)
    {
        CheckIsOnNode(broadcast.senders[k], nodes.Get(k));
        CheckIsOnNode(broadcast.receivers[k], nodes.Get(k));
        members[k].sender = DynamicCast<Application>(broadcast.senders[k]);
        members[k].receiver = DynamicCast<Application>(broadcast.receivers[k]);
        if (broadcast.range > 0)
        {
            members[k].mobility = PeekPointer(nodes.Get(k)->GetObject<MobilityModel>());
            if (members[k].mobility == nullptr)
            {
                Fail("a range needs positions, but node ",
                     nodes.Get(k)->GetId(),
                     " has no MobilityModel");
            }
        }
    }
    return members;
}

std::string
NameOfMember(const Ptr<Node>& node)
{
    const std::string name = Names::FindName(node);
    return name.empty() ? std::to_string(node->GetId()) : name;
}

void
ReportUnheardPairs(Measurement& measurement)
{
    const auto unheard =
        std::count_if(measurement.sources.begin(),
                      measurement.sources.end(),
                      [](const MeasuredSource& pair) { return pair.deliveredInAll == 0; });
    if (unheard > 0)
    {
        measurement.caveats.push_back(Concat(
            unheard,
            " of ",
            measurement.sources.size(),
            " pairs never delivered, and the weighted age leaves them out (give the broadcast "
            "a range to count them)"));
    }
}

} // namespace

Ptr<AgeTracer>
AgeTracerHelper::InstallOnPairs(const Broadcast& broadcast) const
{
    std::vector<PairProbe::Member> members = GetMembers(broadcast);
    const uint32_t count = broadcast.nodes.GetN();
    std::vector<PairProbe::Pair> pairs;
    std::vector<double> weights;
    const auto named = std::make_shared<NamedSources>();
    for (uint32_t from = 0; from < count; ++from)
    {
        const std::string prefix = NameOfMember(broadcast.nodes.Get(from)) + "->";
        for (uint32_t to = 0; to < count; ++to)
        {
            if (from == to || !broadcast.senders[from] || !broadcast.receivers[to])
            {
                continue;
            }
            if (const double weight = broadcast.weight ? broadcast.weight(from, to) : 1;
                weight != 0)
            {
                pairs.emplace_back(from, to);
                weights.push_back(weight);
                named->names.push_back(prefix + NameOfMember(broadcast.nodes.Get(to)));
            }
        }
    }
    if (pairs.empty())
    {
        Fail("a broadcast needs at least one pair of a sender and a receiver with a weight");
    }

    auto tracer = m_factory.Create<AgeTracer>();
    tracer->SetWeights(std::move(weights));
    tracer->SetSubject(named);
    const auto tally = std::make_shared<FlowTally>(count);
    tracer->AddAmendment([tally](Measurement& measurement) { tally->Report(measurement); });
    if (broadcast.range == 0)
    {
        tracer->AddAmendment(&ReportUnheardPairs);
    }
    IpTap::Get().Install();

    const bool seesFragments =
        std::any_of(broadcast.receivers.begin(), broadcast.receivers.end(), [](const auto& object) {
            return object && GetFlowLayer(*object) != FlowLayer::APPLICATION;
        });
    const auto probe =
        Create<PairProbe>(tracer, tally, seesFragments, std::move(members), pairs, broadcast.range);
    for (uint32_t k = 0; k < count; ++k)
    {
        if (const Ptr<Object>& receiver = broadcast.receivers[k])
        {
            ConnectPackets(*receiver, broadcast.receiveTrace, [probe, k](const Packet& packet) {
                probe->NotifyReceived(packet, k);
            });
        }
        if (broadcast.senders[k])
        {
            const auto sender = Create<FlowSender>(tracer, tally);
            sender->Connect(broadcast.senders[k], broadcast.sendTrace);
            sender->AddReceiver(k, probe);
        }
    }
    // The events that initialise the applications have been scheduled already, so they come first.
    Simulator::ScheduleNow(&PairProbe::Start, probe);
    return tracer;
}

} // namespace ns3::aoi
