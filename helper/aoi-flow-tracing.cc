// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-age-tracer-helper.h"

#include "ns3/aoi-flow-probe.h"

#include <map>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Passes on the packet of a trace source, whatever addresses follow it.
template <typename... Rest>
void
PassPacket(Callback<void, Ptr<const Packet>> sink, Ptr<const Packet> packet, Rest... /* rest */)
{
    sink(packet);
}

void
ConnectPackets(const Ptr<Object>& object,
               const std::string& name,
               const Callback<void, Ptr<const Packet>>& sink)
{
    if (!object)
    {
        Fail("a flow needs a sender and a receiver");
    }
    const TypeId type = object->GetInstanceTypeId();
    TypeId::TraceSourceInformation trace;
    if (!type.LookupTraceSourceByName(name, &trace))
    {
        Fail(type.GetName(),
             " has no trace source ",
             name,
             "; name another, such as a device's MacTx or MacRx");
    }
    // ns-3 aborts on a callback of the wrong signature, so go by the one that is declared.
    if (trace.callback == "ns3::Packet::TracedCallback")
    {
        object->TraceConnectWithoutContext(name, sink);
    }
    else if (trace.callback == "ns3::Packet::AddressTracedCallback")
    {
        object->TraceConnectWithoutContext(name,
                                           MakeBoundCallback(&PassPacket<const Address&>, sink));
    }
    else if (trace.callback == "ns3::Packet::TwoAddressTracedCallback")
    {
        object->TraceConnectWithoutContext(
            name,
            MakeBoundCallback(&PassPacket<const Address&, const Address&>, sink));
    }
    else
    {
        Fail("the trace source ",
             name,
             " of ",
             type.GetName(),
             " is a ",
             trace.callback,
             ", not a packet with or without addresses");
    }
}

void
NotifySent(Ptr<FlowProbe> probe, uint32_t flow, Ptr<const Packet> packet)
{
    probe->NotifySent(flow, *packet);
}

} // namespace

Ptr<AgeTracer>
AgeTracerHelper::InstallOnFlows(const std::vector<Flow>& flows) const
{
    std::vector<double> weights;
    weights.reserve(flows.size());
    for (const Flow& flow : flows)
    {
        weights.push_back(flow.weight);
    }
    auto tracer = m_factory.Create<AgeTracer>();
    tracer->SetWeights(std::move(weights));

    // One probe for each receiver, so that a packet can reach many, and many flows can reach one.
    std::map<std::pair<const Object*, std::string>, Ptr<FlowProbe>> probes;
    for (uint32_t n = 0; n < flows.size(); ++n)
    {
        const Flow& flow = flows[n];
        Ptr<FlowProbe>& probe = probes[{PeekPointer(flow.receiver), flow.receiveTrace}];
        if (!probe)
        {
            probe = Create<FlowProbe>(tracer);
            ConnectPackets(flow.receiver,
                           flow.receiveTrace,
                           MakeCallback(&FlowProbe::NotifyReceived, probe));
        }
        ConnectPackets(flow.sender, flow.sendTrace, MakeBoundCallback(&NotifySent, probe, n));
    }
    return tracer;
}

} // namespace ns3::aoi
