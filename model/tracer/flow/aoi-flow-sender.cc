// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-sender.h"

#include "aoi-flow-tally.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-stamp.h"
#include "ns3/application.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aoi::detail
{

FlowSender::FlowSender(Ptr<AgeTracer> tracer, std::shared_ptr<FlowTally> tally)
    : m_tracer(tracer),
      m_tally(std::move(tally)),
      m_streams(*this, *m_tally)
{
    static uint32_t senders = 0;
    m_id = senders++;
}

void
FlowSender::AddReceiver(uint32_t flow, const Ptr<FlowProbe>& probe)
{
    const std::pair receiver(flow, probe);
    if (std::find(m_receivers.begin(), m_receivers.end(), receiver) == m_receivers.end())
    {
        m_receivers.push_back(receiver);
    }
}

void
FlowSender::Connect(const Ptr<Object>& sender, const std::string& trace)
{
    m_object = PeekPointer(sender);
    m_layer = GetFlowLayer(*sender);
    if (trace == "Tx" && !HasTraceSource(*sender, trace) && ConnectAtIp(sender))
    {
        return;
    }
    ConnectPackets(*sender, trace, [self = Ptr<FlowSender>(this)](const Packet& packet) {
        if (self->m_tracer->IsClosed())
        {
            return;
        }
        IpTap::Get().Refresh();
        if (self->m_layer == FlowLayer::APPLICATION)
        {
            self->NotifyFromApplication(packet);
        }
        else
        {
            self->NotifyFromLink(packet);
        }
    });
    if (m_layer == FlowLayer::APPLICATION)
    {
        ConnectApplication(*sender, trace);
    }
}

bool
FlowSender::ConnectAtIp(const Ptr<Object>& sender)
{
    const std::optional<DatagramFilter> filter = MakeDatagramFilter(sender, m_tally);
    if (!filter)
    {
        return false;
    }
    if (!filter->node || !IpTap::Get().HasStack(filter->node->GetId()))
    {
        Fail(sender->GetInstanceTypeId().GetName(),
             " has no trace source Tx, so it needs a node with an IP stack before it is traced");
    }
    IpTap::Get().Listen(
        filter->node->GetId(),
        [self = Ptr<FlowSender>(this), accepts = filter->accepts](const Departure& departure) {
            if (self->m_tracer->IsClosed())
            {
                return;
            }
            IpTap::Get().Refresh();
            if (departure.protocol == Departure::UDP && accepts(departure))
            {
                const Time sampled = GetSampleTime(departure.packet).value_or(Simulator::Now());
                self->Announce(departure.mark, departure.packet.GetUid(), sampled.GetTimeStep());
            }
        });
    return true;
}

void
FlowSender::ConnectApplication(Object& sender, const std::string& trace)
{
    const Ptr<FlowSender> self(this);
    IpTap::Get().Listen(GetNodeId(), [self](const Departure& departure) {
        if (departure.protocol == Departure::TCP && !self->m_tracer->IsClosed())
        {
            self->m_streams.NotifySegment(departure);
        }
    });

    // OnOff and BulkSend keep a packet that the socket refuses, with its time stamp, and fire Tx
    // only when a later attempt succeeds.
    const std::string stamping = "TxWithSeqTsSize";
    if ((trace == "Tx" || trace == "TxWithAddresses") && HasTraceSource(sender, stamping))
    {
        ConnectPackets(sender, stamping, [self](const Packet& packet) {
            self->m_stamped = {packet.GetUid(), Simulator::Now().GetTimeStep()};
        });
    }
}

std::optional<uint32_t>
FlowSender::GetNodeId() const
{
    const auto* application = dynamic_cast<const Application*>(m_object);
    if (application && application->GetNode())
    {
        return application->GetNode()->GetId();
    }
    return std::nullopt;
}

void
FlowSender::NotifyFromApplication(const Packet& packet)
{
    const uint64_t uid = packet.GetUid();
    const Time sent =
        m_stamped && m_stamped->first == uid ? TimeStep(m_stamped->second) : Simulator::Now();
    const int64_t generated = GetSampleTime(packet).value_or(sent).GetTimeStep();
    IpTap& tap = IpTap::Get();
    const IpTap::Claimant claimant{m_object, GetNodeId(), m_lastDatagram};
    const std::vector<FlowMark> datagrams =
        tap.HasStacks() ? tap.Claim(uid, claimant) : std::vector<FlowMark>();
    for (const FlowMark& datagram : datagrams)
    {
        Announce(datagram, uid, generated);
    }
    if (!datagrams.empty())
    {
        return;
    }

    // The packet is yet to be sent, or lies in TCP's buffer, or does not go by IP.
    const FlowMark mark = MakeMark(FlowMark::SAMPLE, m_id, packet.GetSize());
    if (!m_streams.IsNeeded())
    {
        MarkToEnd(packet, mark, 0);
    }
    Announce(mark, uid, generated);
    if (tap.HasStacks())
    {
        // Prefer a datagram's mark: the sample's mark would stay on a packet that others send too.
        const FlowSample sample{mark.serial, uid, generated, true};
        m_streams.Add(sample, mark);
        tap.Await(uid, claimant, [self = Ptr<FlowSender>(this), sample](const FlowMark& datagram) {
            self->m_streams.Remove(sample);
            self->Remark(sample, datagram);
        });
    }
}

void
FlowSender::NotifyFromLink(const Packet& packet)
{
    // An aggregate holds several IP packets side by side, and a tunnel one within another.
    std::vector<FoundMark> outermost;
    for (const FoundMark& mark : ReadMarks(packet))
    {
        const auto covers = [&](const FoundMark& newer) { return newer.Overlaps(mark); };
        if (mark.kind != FlowMark::SAMPLE &&
            std::none_of(outermost.begin(), outermost.end(), covers))
        {
            outermost.push_back(mark);
            TakeIpPacket(packet, mark);
        }
    }
    if (!outermost.empty())
    {
        return;
    }
    const auto& [flow, probe] = m_receivers.front();
    const std::optional<Time> stamp = GetSampleTime(packet);
    if (!stamp && m_layer == FlowLayer::RADIO && probe->KnowsUid(flow, packet.GetUid()))
    {
        // Where the samples are IP packets, this is a frame of some other protocol.
        m_tally->retries += m_lastDatagram == 0;
        return;
    }
    const FlowMark mark = MakeMark(FlowMark::SAMPLE, m_id, packet.GetSize());
    MarkToEnd(packet, mark, 0);
    AnnounceFromLink(mark, packet.GetUid(), stamp);
}

void
FlowSender::TakeIpPacket(const Packet& packet, const FoundMark& mark)
{
    if (KnowsMark(mark.serial))
    {
        return; // A further fragment, or a retry
    }
    m_tally->segments += mark.kind == FlowMark::SEGMENT;
    AnnounceFromLink(mark, packet.GetUid(), GetSampleTime(packet, mark.start, mark.end));
}

void
FlowSender::AnnounceFromLink(const FlowMark& mark, uint64_t uid, const std::optional<Time>& stamp)
{
    // A packet may wait above a MAC, or inside it, where no trace source shows that.
    const Time now = Simulator::Now();
    const bool isJustSent = m_layer == FlowLayer::IP && mark.time == now.GetTimeStep();
    Announce(mark, uid, stamp.value_or(now).GetTimeStep(), !stamp && !isJustSent);
}

void
FlowSender::Announce(const FlowMark& mark, uint64_t uid, int64_t generated, bool mayBeOlder)
{
    const bool isOwn = mark.kind == FlowMark::SAMPLE;
    if (!isOwn)
    {
        m_lastDatagram = mark.serial;
    }
    const bool mayBeBare = mark.size == 0 || (isOwn && m_layer == FlowLayer::APPLICATION);
    for (const auto& [flow, probe] : m_receivers)
    {
        probe->Expect(flow, {mark.serial, uid, generated, mayBeBare, mayBeOlder});
    }
}

void
FlowSender::Remark(const FlowSample& sample, const FlowMark& mark)
{
    for (const auto& [flow, probe] : m_receivers)
    {
        probe->Revoke(flow, sample.serial);
    }
    Announce(mark, sample.uid, sample.generated);
}

bool
FlowSender::KnowsMark(uint64_t serial) const
{
    return std::any_of(m_receivers.begin(), m_receivers.end(), [serial](const auto& receiver) {
        return receiver.second->KnowsMark(receiver.first, serial);
    });
}

} // namespace ns3::aoi::detail
