// SPDX-License-Identifier: GPL-2.0-only

#include "flows-network.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/ipv4.h"
#include "ns3/udp-client-server-helper.h"
#include "ns3/udp-echo-helper.h"

#include <random>

namespace ns3::aoi::test
{

namespace
{

using FlowsOverUdp = Network;
using FlowsOverTcp = Network;
using FlowsOverTcpSlow = Network;

/// Adds the stamp of a UdpClient's packet to the truth. Source k sends 100 (k + 1) bytes.
void
ReadClientStamp(std::vector<Delivery>* truth,
                Ptr<const Packet> packet,
                const Address& /* from */,
                const Address& /* to */)
{
    SeqTsHeader header;
    packet->PeekHeader(header);
    truth->emplace_back(packet->GetSize() / 100 - 1, header.GetTs(), Simulator::Now());
}

Ptr<Application>
AddClient(const Ptr<Node>& node, const Address& host, uint32_t size, double start)
{
    UdpClientHelper helper(host, 9);
    helper.SetAttribute("MaxPackets", UintegerValue(1000));
    helper.SetAttribute("PacketSize", UintegerValue(size));
    helper.SetAttribute("Interval", TimeValue(MilliSeconds(10)));
    const auto client = helper.Install(node).Get(0);
    client->SetStartTime(Seconds(start));
    return client;
}

TEST_F(FlowsOverUdp, FragmentsAndLossesWithTwoTracers)
{
    for (const bool ipv6 : {false, true})
    {
        Restart();
        Wire("10Mbps", ipv6);
        Lose(0.1);
        auto flows = AddFlows(UDP, {60, 1600, 4000}, 0.02);
        const Traced after(flows);
        for (Flow& flow : flows)
        {
            flow.sendTrace = "TxWithSeqTsSize";
            flow.receiveTrace = "RxWithSeqTsSize";
        }
        const Traced before(flows);
        RunFor(4);
        EXPECT_TRUE(after.Saw(truth, 200));
        EXPECT_TRUE(before.Saw(truth));
    }
}

TEST_F(FlowsOverUdp, ADeviceReceivesADatagramWithAllItsFragments)
{
    Wire("10Mbps");
    Lose(0.2);
    const auto flow = AddFlows(UDP, {2956}, 0.02)[0]; // The third fragment has 4 bytes
    const Traced traced({{flow.sender, devices.Get(1), 1, "Tx", "MacRx"}});
    const Traced atIp({{nodes.Get(0)->GetObject<Ipv4>(),
                        nodes.Get(1)->GetObject<Ipv4>(),
                        1,
                        "SendOutgoing",
                        "LocalDeliver"}});
    const Traced atDevices({{devices.Get(0), devices.Get(1), 1, "MacTx", "MacRx"}});
    RunFor(4);
    EXPECT_TRUE(traced.Saw(truth, 30));
    EXPECT_TRUE(atIp.Saw(truth));
    EXPECT_EQ(atDevices.deliveries, truth);
}

TEST_F(FlowsOverUdp, SendersThatShareOnePacketStayApart)
{
    for (const auto reuse : {Sensor::COPIES, Sensor::SAME_PACKET})
    {
        for (const int order : {0, 1, 2, 3})
        {
            Restart();
            Wire();
            const auto first = AddSensor(UDP);
            const auto second = AddSensor(UDP);
            const auto sink = AddSink(UDP);
            first->reuse = second->reuse = reuse;
            first->tracesFirst = order & 1;
            second->tracesFirst = order & 2;
            second->model = first->model;
            const Traced traced({{first, sink}, {second, sink}});
            sink->TraceConnectWithoutContext(
                "Rx",
                Callback<void, Ptr<const Packet>, const Address&>(
                    [&](Ptr<const Packet>, const Address&) {
                        // They take turns, at the same times.
                        const size_t k = truth.size();
                        truth.emplace_back(k % 2, first->sent.at(k / 2), Simulator::Now());
                    }));
            RunFor(3);
            EXPECT_TRUE(traced.Saw(truth, 100)) << reuse << order;
        }
    }
}

TEST_F(FlowsOverUdp, ASocketOrANodeOrADeviceIsASender)
{
    Wire();
    const auto sensor = AddSensor(UDP);
    sensor->reuse = Sensor::SAME_PACKET;
    const auto sink = AddSink(UDP);
    CountBytes(sensor, sink);
    const auto other = AddSensor(UDP, 10);
    AddSink(UDP, 10);
    const Traced bySocket({{sensor->socket, sink}});
    const Traced byNode({{nodes.Get(0), sink}});
    const Traced byDevice({{devices.Get(0), sink, 1, "MacTx"}});
    const Traced byWrongSocket({{other->socket, sink}});
    RunFor(3);
    EXPECT_TRUE(bySocket.Saw(truth, 90));
    EXPECT_TRUE(byNode.Saw(truth));
    EXPECT_EQ(byDevice.deliveries, truth);
    EXPECT_TRUE(
        HasCaveat(*byDevice.tracer, std::to_string(truth.size()) + " packets had no stamp"));
    EXPECT_TRUE(byWrongSocket.deliveries.empty());
    EXPECT_TRUE(HasCaveat(*byWrongSocket.tracer, std::to_string(truth.size()) + " received"));
}

TEST_F(FlowsOverUdp, ClientsCountTheQueueDiscAndADeviceSaysThatItDoesNot)
{
    for (const bool ipv6 : {false, true})
    {
        Restart();
        Wire("300kbps", ipv6);
        const auto server = UdpServerHelper(9).Install(nodes.Get(1)).Get(0);
        server->TraceConnectWithoutContext("RxWithAddresses",
                                           MakeBoundCallback(&ReadClientStamp, &truth));
        const Traced traced({{AddClient(nodes.Get(0), host, 100, 2.5), server},
                             {AddClient(nodes.Get(0), host, 200, 2), server},
                             {AddClient(nodes.Get(0), host, 300, 2), server}});
        traced.tracer->SetPresent(0, true); // Its late start would otherwise be a caveat
        const Traced below({{devices.Get(0), server, 1, "MacTx"}});
        RunFor(5);
        EXPECT_TRUE(traced.Saw(truth, 300));
        EXPECT_TRUE(HasCaveat(*below.tracer, "as in a queue disc"));
    }
}

TEST_F(FlowsOverUdp, ClientsThatCannotBeToldApartGetACaveat)
{
    Wire();
    const auto server = UdpServerHelper(9).Install(nodes.Get(1)).Get(0);
    const auto first = AddClient(nodes.Get(0), host, 100, 1);
    const auto second = AddClient(nodes.Get(0), host, 200, 1.503);
    RunFor(2.001);
    const Traced late({{first, server}, {second, server}});
    RunFor(1);
    // In later releases of ns-3 a client has the trace source Tx, which leaves no doubt.
    EXPECT_EQ(static_cast<bool>(HasCaveat(*late.tracer, "2 sockets could not be told")),
              !first->GetInstanceTypeId().LookupTraceSourceByName("Tx"));
}

TEST_F(FlowsOverUdp, AForwardedPacketIsASampleOfBothItsSenders)
{
    Wire();
    const auto sensor = AddSensor(UDP);
    const auto relay = AddSink(UDP);
    const auto onward = Socket::CreateSocket(nodes.Get(1), TypeId::LookupByName(UDP));
    onward->Connect(InetSocketAddress("10.1.1.1", 7));
    std::vector<Time> relayed;
    relay->TraceConnectWithoutContext("Rx",
                                      Callback<void, Ptr<const Packet>, const Address&>(
                                          [&](Ptr<const Packet> packet, const Address&) {
                                              relayed.push_back(Simulator::Now());
                                              onward->Send(packet->Copy());
                                          }));
    const auto sink = PacketSinkHelper(UDP, InetSocketAddress(Ipv4Address::GetAny(), 7))
                          .Install(nodes.Get(0))
                          .Get(0);
    CountBytes(sensor, sink);
    const Traced whole({{sensor, sink}});
    const Traced lastHop({{onward, sink}});
    RunFor(3);
    EXPECT_TRUE(whole.Saw(truth, 90));
    for (size_t k = 0; k < truth.size(); ++k)
    {
        std::get<1>(truth[k]) = relayed[k];
    }
    EXPECT_TRUE(lastHop.Saw(truth));
}

TEST_F(FlowsOverUdp, AnEchoKeepsItsSampleThoughTheServerRemovesTags)
{
    Wire();
    UdpEchoServerHelper(9).Install(nodes.Get(1));
    const auto sensor = AddSensor(UDP);
    sensor->reuse = Sensor::COPIES;
    const auto ear = nodes.Get(0)->GetObject<Ipv4>();
    sensor->socket->SetRecvCallback(Callback<void, Ptr<Socket>>([&](Ptr<Socket> socket) {
        socket->Recv();
        truth.emplace_back(0, sensor->sent.at(truth.size()), Simulator::Now());
    }));
    const Traced traced({{sensor, ear, 1, "Tx", "LocalDeliver"}});
    RunFor(3);
    EXPECT_TRUE(traced.Saw(truth, 90));
}

TEST_F(FlowsOverTcpSlow, SeededMixesOfSizesLossesAndFullBuffers)
{
    std::mt19937 random(1);
    for (int round = 0; round < 8; ++round)
    {
        Restart();
        Wire("1Mbps", round % 2);
        Lose(0.01 * (round % 4));
        const auto size = [&](uint32_t from) { return from + uint32_t(random() % from); };
        Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(size(4000)));
        Config::SetDefault("ns3::TcpSocket::SegmentSize",
                           UintegerValue(size(round < 6 ? 300 : 1500)));
        Config::SetDefault("ns3::TcpSocket::TcpNoDelay", BooleanValue(round % 3));
        const std::vector<uint32_t> sizes{size(25), size(200), size(1500), size(500)};
        const auto sink = AddStampSink(TCP, sizes);
        BulkSendHelper helper(TCP, To());
        helper.SetAttribute("SendSize", UintegerValue(sizes[3]));
        helper.SetAttribute("EnableSeqTsSizeHeader", BooleanValue(true));
        const auto bulk = helper.Install(nodes.Get(0)).Get(0);
        bulk->SetStartTime(Seconds(2));
        std::vector<Flow> flows{{AddOnOff(TCP, sizes[0], 0.005), sink},
                                {AddOnOff(TCP, sizes[1], 0.02), sink},
                                {AddOnOff(TCP, sizes[2], 0.02), sink},
                                {bulk, sink}};
        const Traced after(flows);
        for (Flow& flow : flows)
        {
            flow.sendTrace = "TxWithSeqTsSize";
        }
        const Traced before(flows);
        RunFor(6);
        Config::Reset();
        EXPECT_TRUE(after.Saw(truth, 100)) << round;
        EXPECT_TRUE(before.Saw(truth)) << round;
    }
}

TEST_F(FlowsOverTcpSlow, ThousandsOfSamplesWaitInTheBuffer)
{
    Wire("200kbps");
    const Traced traced(AddFlows(TCP, {24}, 0.0003));
    RunFor(12);
    EXPECT_TRUE(traced.Saw(truth, 7000));
}

TEST_F(FlowsOverTcp, ReusedPacketsTracedBeforeOrAfterTheSend)
{
    for (const auto reuse : {Sensor::NONE, Sensor::COPIES, Sensor::SAME_PACKET})
    {
        for (const bool tracesFirst : {false, true})
        {
            Restart();
            Wire("100kbps");
            Lose(0.03);
            const auto sensor = AddSensor(TCP);
            sensor->reuse = reuse;
            sensor->tracesFirst = tracesFirst;
            sensor->socket->SetAttribute("SndBufSize", UintegerValue(3000));
            const auto sink = AddSink(TCP);
            CountBytes(sensor, sink);
            const Traced traced({{sensor, sink}});
            RunFor(6);
            EXPECT_TRUE(traced.Saw(truth, 50)) << reuse << tracesFirst;
        }
    }
}

TEST_F(FlowsOverTcp, ALateTracerJoinsTheStream)
{
    Wire("300kbps");
    Lose(0.02);
    const auto flows = AddFlows(TCP, {100}, 0.01);
    RunFor(4);
    const Traced traced(flows);
    RunFor(6);
    ASSERT_GT(traced.deliveries.size(), 400U);
    truth.erase(truth.begin(), truth.end() - traced.deliveries.size());
    EXPECT_EQ(traced.deliveries, truth);
}

TEST_F(FlowsOverTcp, WhatIsNotTheStreamsOwnSamplesGetsACaveat)
{
    Wire("100kbps");
    const auto sensor = AddSensor(TCP);
    sensor->tracesFailures = true;
    sensor->socket->SetAttribute("TcpNoDelay", BooleanValue(false));
    sensor->socket->SetAttribute("SndBufSize", UintegerValue(3000));
    const auto sink = AddSink(TCP);
    const Traced unsent({{sensor, sink}});
    const Traced below({{devices.Get(0), sink, 1, "MacTx"}});
    RunFor(8);
    EXPECT_TRUE(HasCaveat(*unsent.tracer, "wrong bytes of a TCP stream"));
    EXPECT_TRUE(HasCaveat(*below.tracer, "TCP segments counted"));
    EXPECT_TRUE(Refuses(
        [&] {
            AgeTracerHelper().InstallOnFlows({{sensor->socket, sink}});
        },
        "does not pass a packet in a way"));
}

TEST_F(FlowsOverTcp, TracingChangesNeitherBytesNorTimesNorUidsNorEvents)
{
    const auto run = [&](bool isTraced) {
        Restart();
        const uint64_t firstUid = Create<Packet>()->GetUid();
        Wire("500kbps");
        Lose(0.03);
        auto flows = AddFlows(TCP, {100, 900}, 0.01);
        flows.push_back({AddOnOff(UDP, 2000, 0.1), AddSink(UDP)});
        std::ostringstream wire;
        devices.Get(1)->TraceConnectWithoutContext(
            "PhyRxEnd",
            Callback<void, Ptr<const Packet>>([&](Ptr<const Packet> packet) {
                wire << Simulator::Now() << packet->GetUid() - firstUid;
                packet->CopyData(&wire, packet->GetSize());
            }));
        if (isTraced)
        {
            AgeTracerHelper().InstallOnFlows(flows);
        }
        RunFor(5);
        return std::pair(wire.str(), Simulator::GetEventCount());
    };
    const auto plain = run(false);
    EXPECT_GT(plain.first.size(), 50000U);
    EXPECT_TRUE(plain == run(true));
}

} // namespace

} // namespace ns3::aoi::test
