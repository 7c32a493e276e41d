// SPDX-License-Identifier: GPL-2.0-only

#include "flows-network.h"

#include "ns3/csma-helper.h"

namespace ns3::aoi::test
{

namespace
{

using UdpBeacons = Simulation;

/// One receiver's fragments must not complete the datagram of another, which has lost its first.
TEST_F(UdpBeacons, EachDeviceNeedsAllFragmentsItself)
{
    Broadcast broadcast{NodeContainer(3)};
    const NetDeviceContainer devices = CsmaHelper().Install(broadcast.nodes);
    InternetStackHelper().Install(broadcast.nodes);
    Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    const auto loss = CreateObject<ReceiveListErrorModel>();
    loss->SetList({0, 2});
    devices.Get(2)->SetAttribute("ReceiveErrorModel", PointerValue(loss));

    const Ptr<Node> sender = broadcast.nodes.Get(0);
    const Ptr<Socket> socket = Socket::CreateSocket(sender, TypeId::LookupByName(UDP));
    socket->SetAllowBroadcast(true);
    socket->Connect(InetSocketAddress("10.1.1.255", 9));
    for (uint32_t n = 1; n <= 5; ++n)
    {
        Simulator::ScheduleWithContext(sender->GetId(), Seconds(n), [socket] {
            socket->Send(Create<Packet>(2000));
        });
    }
    broadcast.senders = {socket, {}, {}};
    broadcast.receivers = {devices.Begin(), devices.End()};
    broadcast.receiveTrace = "MacRx";
    const Ptr<AgeTracer> tracer = AgeTracerHelper().InstallOnPairs(broadcast);
    RunFor(6);
    const Measurement measurement = tracer->Measure();
    EXPECT_EQ(measurement.sources[0].deliveredInAll, 5U);
    EXPECT_EQ(measurement.sources[1].deliveredInAll, 3U);
    EXPECT_EQ(measurement.sources[0].stale + measurement.sources[1].stale, 0U);
}

} // namespace

} // namespace ns3::aoi::test
