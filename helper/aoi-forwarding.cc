// SPDX-License-Identifier: GPL-2.0-only

// Both ends of forwarding: a base station's socket, and the probe at the monitor. Each source is a
// flow of the probe, whose samples the base station marks as it sends them.

#include "aoi-forwarding.h"

#include "../model/cell/aoi-forwarder.h"
#include "../model/tracer/flow/aoi-flow-ip-tap.h"
#include "../model/tracer/flow/aoi-flow-probe.h"
#include "../model/tracer/flow/aoi-flow-tally.h"
#include "../model/tracer/flow/aoi-flow-trace-source.h"
#include "aoi-cell.h"
#include "aoi-polling-helper.h"

#include "ns3/uinteger.h"

namespace ns3::aoi
{

using namespace detail;

void
PollingHelper::Forward(const ApplicationContainer& cell, Ptr<Socket> socket)
{
    const Ptr<BaseStationApplication> base = BaseStationOf(cell);
    if (base->GetScenario() != Scenario::UPLINK)
    {
        Fail("only the base station of an uplink receives updates that it could forward");
    }
    if (!socket || socket->GetNode() != base->GetNode())
    {
        Fail("forwarding needs a socket of the base station's node");
    }
    Ptr<Forwarder> forwarder = base->GetObject<Forwarder>();
    if (!forwarder)
    {
        forwarder = CreateObject<Forwarder>();
        base->AggregateObject(forwarder);
        base->TraceConnectWithoutContext("Delivery",
                                         MakeCallback(&Forwarder::Forward, PeekPointer(forwarder)));
    }
    UintegerValue size;
    base->GetAttribute("PacketSize", size);
    forwarder->AddSocket(socket, size.Get());
}

void
detail::ConnectForwarded(const Ptr<AgeTracer>& tracer,
                         const SourceTable& sources,
                         const std::vector<ApplicationContainer>& cells,
                         Application& receiver,
                         const std::string& trace)
{
    const auto tally = std::make_shared<FlowTally>(sources.GetN());
    tracer->AddAmendment([tally](Measurement& measurement) { tally->Report(measurement); });
    const auto probe = Create<FlowProbe>(tracer, tally, false);
    ConnectPackets(receiver, trace, [probe](const Packet& packet) {
        probe->NotifyReceived(packet);
    });
    // The tap's marks tell the probe that bytes come from a TCP stream.
    IpTap::Get().Install();
    for (size_t c = 0; c < cells.size(); ++c)
    {
        const auto forwarder = BaseStationOf(cells[c])->GetObject<Forwarder>();
        if (!forwarder)
        {
            Fail("a cell forwards nothing; call PollingHelper::Forward() for each cell first");
        }
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        const auto onSend = [tracer, probe, rows](const Packet& packet,
                                                  const UpdateHeader& header) {
            if (!tracer->IsClosed())
            {
                IpTap::Get().Refresh();
                const FlowMark mark = MakeMark(FlowMark::SAMPLE, UINT32_MAX, packet.GetSize());
                PutMark(packet, mark, 0, packet.GetSize(), true);
                probe->Expect(
                    rows[header.GetSource()],
                    {mark.serial, packet.GetUid(), header.GetGenerated().GetTimeStep(), false});
            }
        };
        forwarder->Listen({onSend, [tracer, tally] { tally->refused += !tracer->IsClosed(); }});
    }
}

} // namespace ns3::aoi
