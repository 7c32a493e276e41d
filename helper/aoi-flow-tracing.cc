// SPDX-License-Identifier: GPL-2.0-only

#include "../model/tracer/flow/aoi-flow-sender.h"
#include "../model/tracer/flow/aoi-flow-tally.h"
#include "aoi-age-tracer-helper.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <map>

namespace ns3::aoi
{

using namespace detail;

namespace
{

std::vector<Ptr<Object>>
GetReceivers(const Flow& flow)
{
    std::vector<Ptr<Object>> receivers{flow.receiver};
    receivers.insert(receivers.end(), flow.otherReceivers.begin(), flow.otherReceivers.end());
    return receivers;
}

} // namespace

Ptr<AgeTracer>
AgeTracerHelper::InstallOnFlows(const std::vector<Flow>& flows) const
{
    std::vector<double> weights;
    weights.reserve(flows.size());
    for (const Flow& flow : flows)
    {
        const auto receivers = GetReceivers(flow);
        if (!flow.sender || std::count(receivers.begin(), receivers.end(), Ptr<Object>()) > 0)
        {
            Fail("a flow needs a sender and a receiver");
        }
        weights.push_back(flow.weight);
    }
    auto tracer = m_factory.Create<AgeTracer>();
    tracer->SetWeights(std::move(weights));
    const auto tally = std::make_shared<FlowTally>(flows.size());
    tracer->AddAmendment([tally](Measurement& measurement) { tally->Report(measurement); });
    IpTap::Get().Install();

    // Each trace source is connected once, however many flows share it.
    using End = std::pair<const Object*, std::string>;
    std::map<End, Ptr<FlowSender>> senders;
    std::map<End, Ptr<FlowProbe>> probes;
    for (uint32_t n = 0; n < flows.size(); ++n)
    {
        const Flow& flow = flows[n];
        if (const auto application = DynamicCast<Application>(flow.sender))
        {
            tracer->Follow(n, application);
        }
        for (const Ptr<Object>& receiver : GetReceivers(flow))
        {
            Ptr<FlowProbe>& probe = probes[{PeekPointer(receiver), flow.receiveTrace}];
            if (!probe)
            {
                const bool seesFragments = GetFlowLayer(*receiver) != FlowLayer::APPLICATION;
                probe = Create<FlowProbe>(tracer, tally, seesFragments);
                ConnectPackets(*receiver, flow.receiveTrace, [probe](const Packet& packet) {
                    probe->NotifyReceived(packet);
                });
            }
            Ptr<FlowSender>& sender = senders[{PeekPointer(flow.sender), flow.sendTrace}];
            if (!sender)
            {
                sender = Create<FlowSender>(tracer, tally);
                sender->Connect(flow.sender, flow.sendTrace);
            }
            sender->AddReceiver(n, probe);
        }
    }
    return tracer;
}

} // namespace ns3::aoi
