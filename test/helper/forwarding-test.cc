// SPDX-License-Identifier: GPL-2.0-only

#include "../tracer/flows.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"

namespace ns3::aoi::test
{

namespace
{

/// A base station, a router and a server in a line, with 20 ms on each hop.
class Forwarding : public Simulation
{
  protected:
    void Build(const std::string& protocol,
               double lossOfEachHop,
               const std::string& rate = "10Gbps")
    {
        InternetStackHelper stack;
        stack.Install(path);
        stack.AssignStreams(path, 1000);
        wire.SetDeviceAttribute("DataRate", StringValue(rate));
        wire.SetChannelAttribute("Delay", StringValue("20ms"));
        Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
        for (const uint32_t hop : {0, 1})
        {
            const NetDeviceContainer ends = wire.Install(path.Get(hop), path.Get(hop + 1));
            const Ptr<ErrorModel> errors = detail::CreatePacketErrorModel(lossOfEachHop);
            detail::AssignErrorStreams(errors, 2000 + 2 * hop);
            ends.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
            server = InetSocketAddress(addresses.Assign(ends).GetAddress(1), 9);
            addresses.NewNetwork();
        }
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        sink = PacketSinkHelper(protocol, server).Install(path.Get(2)).Get(0);
        factory = TypeId::LookupByName(protocol);
    }

    PointToPointHelper wire;
    NodeContainer path{3};
    Ptr<Node> baseStation = path.Get(0);
    Address server;
    Ptr<Application> sink;
    TypeId factory;
};

TEST_F(Forwarding, UdpOverTwoHopsHasTheAgeOfTheMonitorColumnsSlow)
{
    Build("ns3::UdpSocketFactory", 0.2);
    std::vector<Source> rows{{"kiln", 2, 0.01, 0, 0.1}, {"silo", 1, 0.02, 1, 0.2}};
    rows[1].sampleInterval = 0.03;
    const SourceTable sources(rows);
    const auto cell =
        PollingHelper(sources, Pattern{0, 1}).InstallUplink(baseStation, NodeContainer(2));
    PollingHelper::AssignStreams(cell, 0);

    const auto socket = Socket::CreateSocket(baseStation, factory);
    socket->Connect(server);
    PollingHelper::Forward(cell, socket);
    const auto tracer = AgeTracerHelper().InstallOnMonitor(sources, {cell}, sink);
    RunFor(200);

    // The age is D plus that of links which also lose what the two hops lose.
    const SourceTable lossier = Changed(sources, [](Source& row) {
        row.dropProbability = 1 - (1 - row.dropProbability) * 0.8 * 0.8;
    });
    const Measurement measured = tracer->Measure();
    EXPECT_TRUE(Matches(measured.weightedAoi, 0.04 + AgeOf(lossier, {0, 1})));
    EXPECT_TRUE(measured.caveats.empty());
    std::ostringstream text;
    text << Result(*tracer);
    EXPECT_NE(text.str().find("silo"), std::string::npos) << text.str();
}

TEST_F(Forwarding, TcpDeliversEachUpdateOfSeveralCellsWithItsLastByte)
{
    Build("ns3::TcpSocketFactory", 0.02);
    std::vector<Source> rows(3, {"", 1, 0.03});
    rows[0].cell = rows[2].cell = "a";
    rows[1].cell = "b";
    const SourceTable sources(rows);
    PollingHelper polling(sources, Pattern{0, 2, 1});
    polling.SetBaseStationAttribute("PacketSize", UintegerValue(700));
    const auto cells = polling.InstallCells(NodeContainer(baseStation), NodeContainer(3));
    const auto shared = Socket::CreateSocket(baseStation, factory);
    Simulator::ScheduleWithContext(baseStation->GetId(), Seconds(0), [&] {
        shared->Connect(server);
    });
    std::vector<std::pair<uint32_t, Time>> sent;
    for (size_t c = 0; c < cells.size(); ++c)
    {
        PollingHelper::Forward(cells[c], shared);
        const auto note = [&, c](uint32_t source, Time generated) {
            sent.emplace_back(sources.GetCells()[c].rows[source], generated);
        };
        cells[c].Get(0)->TraceConnectWithoutContext("Delivery",
                                                    Callback<void, uint32_t, Time>(note));
    }
    const auto tracer = AgeTracerHelper().InstallOnMonitor(sources, cells, sink);
    const Recorder<uint32_t, Time, Time> traced(tracer, "Delivery");
    const Recorder<Ptr<const Packet>, const Address&> reads(sink, "Rx");
    RunFor(2);

    std::vector<Delivery> truth;
    size_t bytes = 0;
    for (const auto& read : reads.calls)
    {
        for (bytes += std::get<0>(read.arguments)->GetSize(); truth.size() < bytes / 700;)
        {
            const auto [source, generated] = sent.at(truth.size());
            truth.emplace_back(source, generated, read.time);
        }
    }
    std::vector<Delivery> deliveries;
    for (const auto& call : traced.calls)
    {
        deliveries.push_back(call.arguments);
    }
    EXPECT_GT(truth.size(), 30U);
    EXPECT_EQ(deliveries, truth);
    EXPECT_TRUE(tracer->Measure().caveats.empty());
}

TEST_F(Forwarding, ANodeThatHasLeftDoesNotAgeAtTheMonitor)
{
    Build("ns3::UdpSocketFactory", 0);
    const SourceTable sources({{"", 1, 0.01}, {"", 1, 0.01}});
    const auto cell =
        PollingHelper(sources, Pattern{0, 1}).InstallUplink(baseStation, NodeContainer(2));
    cell.Get(2)->SetStopTime(Seconds(2));
    const auto socket = Socket::CreateSocket(baseStation, factory);
    socket->Connect(server);
    PollingHelper::Forward(cell, socket);
    const auto tracer = AgeTracerHelper().InstallOnMonitor(sources, {cell}, sink);
    RunFor(4);
    const MeasuredSource left = tracer->Measure().sources[1];
    EXPECT_TRUE(IsClose(left.meanDelay.value(), 0.01 + 0.04, 1e-4));
    EXPECT_TRUE(IsClose(left.aoi.value().mean, 0.01 + 0.04 + 0.02 / 2, 5e-3));
}

TEST_F(Forwarding, AQueueKeepsTheNewestUpdateOfEachSourceOfEachCell)
{
    // The wire takes 20 ms for a packet of 100 bytes, and so serves each of 4 sources every 80 ms.
    wire.SetQueue("ns3::aoi::KeepNewestQueue");
    Build("ns3::UdpSocketFactory", 0, "40kbps");
    std::vector<Source> rows(4, {"", 1, 0.005});
    rows[0].cell = rows[1].cell = "a";
    rows[2].cell = rows[3].cell = "b";
    const SourceTable sources(rows);
    PollingHelper polling(sources, Pattern{0, 1, 2, 3});
    polling.SetBaseStationAttribute("PacketSize", UintegerValue(70));
    const auto cells = polling.InstallCells(NodeContainer(baseStation), NodeContainer(4));
    const auto shared = Socket::CreateSocket(baseStation, factory);
    shared->Connect(server);
    PollingHelper::Forward(cells[0], shared);
    PollingHelper::Forward(cells[1], shared);
    const auto tracer = AgeTracerHelper().InstallOnMonitor(sources, cells, sink);
    RunFor(4);
    for (const MeasuredSource& source : tracer->Measure().sources)
    {
        EXPECT_TRUE(IsClose(source.peakAoi.value() - source.meanDelay.value(), 0.08, 1e-3));
        EXPECT_LT(source.meanDelay.value(), 2 * (0.02 + 0.02) + 0.016);
    }
}

TEST_F(Forwarding, MistakesAreNamed)
{
    Build("ns3::UdpSocketFactory", 0);
    const SourceTable sources = Alike(1, 0);
    PollingHelper polling(sources, Pattern{0});
    const auto cell = polling.InstallUplink(baseStation, NodeContainer(1));
    const auto unconnected = Socket::CreateSocket(baseStation, factory);
    const auto trace = [&] { return AgeTracerHelper().InstallOnMonitor(sources, {cell}, sink); };
    EXPECT_TRUE(Refuses(trace, "call PollingHelper::Forward()"));
    EXPECT_TRUE(Refuses([&] { PollingHelper::Forward(Install(polling, 1), unconnected); },
                        "socket of the base station's node"));
    const auto downlink = polling.InstallDownlink(baseStation, NodeContainer(1));
    EXPECT_TRUE(Refuses([&] { PollingHelper::Forward(downlink, unconnected); }, "uplink"));

    PollingHelper::Forward(cell, unconnected);
    const auto tracer = trace();
    RunFor(0.0105);
    EXPECT_TRUE(HasCaveat(*tracer, "10 forwarded updates could not be sent"));
}

} // namespace

} // namespace ns3::aoi::test
