// SPDX-License-Identifier: GPL-2.0-only

// The queues and the queue discs under IP, and against the closed forms of queueing theory.

#include "queues.h"

#include "ns3/csma-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/packet-filter.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/udp-header.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::aoi::test
{

namespace
{

Ptr<Ipv4QueueDiscItem>
MakeDatagram(uint16_t sourcePort, uint16_t port = 9, uint8_t protocol = 17)
{
    const auto packet = Create<Packet>(10);
    UdpHeader udp;
    udp.SetSourcePort(sourcePort);
    udp.SetDestinationPort(port);
    packet->AddHeader(udp);
    Ipv4Header ip;
    ip.SetProtocol(protocol);
    ip.SetPayloadSize(packet->GetSize());
    return Create<Ipv4QueueDiscItem>(packet, Address(), 0x0800, ip);
}

Ptr<QueueDisc>
MakeDisc(const std::string& type, const std::string& limit = "1000p")
{
    ObjectFactory factory(type + "Disc");
    factory.Set("MaxSize", StringValue(limit));
    return factory.Create<QueueDisc>();
}

/// Poisson samples wait in a queue or a queue disc for a server with exponential service of mean 1.
class ExponentialServer
{
  public:
    ExponentialServer(const std::string& type, const std::string& limit, bool isDisc)
    {
        if (isDisc)
        {
            m_disc = MakeDisc(type, limit);
            m_disc->Initialize();
        }
        else
        {
            m_queue = ObjectFactory(type + "<Packet>").Create<Queue<Packet>>();
            m_queue->SetMaxSize(QueueSize(limit));
        }
        m_unitMean->SetStream(0);
    }

    double MeasureAge(uint16_t sources, double rate)
    {
        m_tracer->SetWeights(std::vector(sources, 1.0));
        for (uint16_t source = 0; source < sources; ++source)
        {
            Simulator::ScheduleNow(&ExponentialServer::Arrive, this, source, rate);
        }
        RunFor(250'000);
        return m_tracer->Measure().weightedAoi.value().mean;
    }

  private:
    void Arrive(uint16_t source, double rate)
    {
        const Ptr<Ipv4QueueDiscItem> item = MakeDatagram(source);
        m_samples[item->GetPacket()->GetUid()] = {source, Simulator::Now()};
        if (m_disc)
        {
            m_disc->Enqueue(item);
        }
        else
        {
            item->AddHeader();
            m_queue->Enqueue(item->GetPacket());
        }
        if (!m_isBusy)
        {
            Serve();
        }
        const Time gap = Seconds(m_unitMean->GetValue() / rate);
        Simulator::Schedule(gap, &ExponentialServer::Arrive, this, source, rate);
    }

    void Serve()
    {
        m_isBusy = (m_disc ? m_disc->GetNPackets() : m_queue->GetNPackets()) > 0;
        if (m_isBusy)
        {
            const Ptr<Packet> packet = m_disc ? m_disc->Dequeue()->GetPacket() : m_queue->Dequeue();
            const Time service = Seconds(m_unitMean->GetValue());
            Simulator::Schedule(service, &ExponentialServer::Deliver, this, packet->GetUid());
        }
    }

    void Deliver(uint64_t uid)
    {
        const auto [source, generated] = m_samples.extract(uid).mapped();
        m_tracer->NotifyDelivery(source, generated);
        Serve();
    }

    Ptr<QueueDisc> m_disc;
    Ptr<Queue<Packet>> m_queue;
    Ptr<AgeTracer> m_tracer = CreateObject<AgeTracer>();
    Ptr<ExponentialRandomVariable> m_unitMean = CreateObject<ExponentialRandomVariable>();
    std::map<uint64_t, std::pair<uint32_t, Time>> m_samples; ///< The source and time, by uid
    bool m_isBusy = false;
};

/// The age in an M/M/1/2* queue, of a source that brings `own` of the whole `load`.
double
AgeIfOnlyTheNewestWaits(double load, double own)
{
    const double sum = 1 + load + load * load;
    return (sum * sum + 2 * std::pow(load, 3)) / (sum * std::pow(1 + load, 2)) +
           (1 + load * load / (1 + load)) / own;
}

class ClosedForms : public Simulation, public testing::WithParamInterface<bool>
{
};

TEST_P(ClosedForms, SlowKeepingTheNewest)
{
    const double age = ExponentialServer(KEEP_NEWEST, "1000p", GetParam()).MeasureAge(1, 0.5);
    EXPECT_TRUE(IsClose(age, AgeIfOnlyTheNewestWaits(0.5, 0.5), 0.01));
}

TEST_P(ClosedForms, SlowTwoSourcesSharingOnePlace)
{
    const double age = ExponentialServer(LCFS, "1p", GetParam()).MeasureAge(2, 0.3);
    EXPECT_TRUE(IsClose(age, AgeIfOnlyTheNewestWaits(0.6, 0.3), 0.01));
}

/// The value is from a separate simulation. It lies 2.3% above that of keeping the newest.
TEST_P(ClosedForms, SlowLastComeFirstServedWithNoDrop)
{
    const double age = ExponentialServer(LCFS, "1000p", GetParam()).MeasureAge(1, 0.5);
    EXPECT_TRUE(IsClose(age, 3.247, 0.01));
}

INSTANTIATE_TEST_SUITE_P(In, ClosedForms, testing::Bool(), [](const auto& info) {
    return std::string(info.param ? "QueueDisc" : "DeviceQueue");
});

using FreshDisc = Simulation;

TEST_F(FreshDisc, ReplacesOnlyUdpBetweenTheSamePortsAndGivesItsReasons)
{
    const Ptr<QueueDisc> disc = MakeDisc(KEEP_NEWEST, "8p");
    disc->Initialize();
    for (uint32_t round = 0; round < 2; ++round)
    {
        disc->Enqueue(MakeDatagram(1000));
        disc->Enqueue(MakeDatagram(1001));
        disc->Enqueue(MakeDatagram(1000, 10));
        disc->Enqueue(MakeDatagram(654, 654));   // AODV
        disc->Enqueue(MakeDatagram(1000, 9, 6)); // TCP
    }
    EXPECT_EQ(disc->GetNPackets(), 7U);
    EXPECT_TRUE(disc->Enqueue(MakeDatagram(1002)));
    EXPECT_FALSE(disc->Enqueue(MakeDatagram(654, 654)));
    EXPECT_TRUE(disc->Enqueue(MakeDatagram(1003)));
    const QueueDisc::Stats& stats = disc->GetStats();
    EXPECT_EQ(stats.GetNDroppedPackets("Replaced by a newer sample"), 3U);
    EXPECT_EQ(stats.GetNDroppedPackets("Queue disc limit exceeded"), 2U);
    EXPECT_EQ(stats.nTotalDroppedPacketsBeforeEnqueue, 1U);
    EXPECT_EQ(stats.nTotalSentPackets, 0U);
}

TEST_F(FreshDisc, APacketFilterSaysWhatAFlowIs)
{
    class AllAreOneFlow : public PacketFilter
    {
        bool CheckProtocol(Ptr<QueueDiscItem> /* item */) const override
        {
            return true;
        }

        int32_t DoClassify(Ptr<QueueDiscItem> /* item */) const override
        {
            return 0;
        }
    };

    const Ptr<QueueDisc> disc = MakeDisc(KEEP_NEWEST);
    disc->AddPacketFilter(CreateObject<AllAreOneFlow>());
    disc->Initialize();
    const auto last = MakeDatagram(1001, 9, 6);
    disc->Enqueue(MakeDatagram(1000));
    disc->Enqueue(last);
    EXPECT_EQ(disc->Dequeue(), last);
    EXPECT_FALSE(disc->Dequeue());
}

TEST_F(FreshDisc, RefusesAnInternalQueue)
{
    const Ptr<QueueDisc> disc = MakeDisc(LCFS);
    disc->AddInternalQueue(CreateObject<DropTailQueue<QueueDiscItem>>());
    EXPECT_TRUE(Refuses([&] { disc->Initialize(); }, "neither classes nor internal queues"));
}

/// Two sockets of one node each send a sample every millisecond, which overloads their link.
class OverloadedLink : public Simulation
{
  protected:
    /// A link on which a sample takes 4 ms and a little, with this queue in the device.
    template <typename Helper>
    void Wire(Helper link, const std::string& type, const std::string& limit)
    {
        if constexpr (std::is_same_v<Helper, CsmaHelper>)
        {
            link.SetChannelAttribute("DataRate", StringValue("1Mbps"));
        }
        else
        {
            link.SetDeviceAttribute("DataRate", StringValue("1Mbps"));
        }
        link.SetQueue(type, "MaxSize", StringValue(limit));
        devices = link.Install(NodeContainer(2));
    }

    /// Runs the simulation with any queue disc, and returns the mean age in milliseconds.
    double MeasureAge(const std::string& disc = "", bool ipv6 = false, uint32_t bytes = 470)
    {
        InternetStackHelper().InstallAll();
        if (!disc.empty())
        {
            TrafficControlHelper discs;
            discs.SetRootQueueDisc(disc + "Disc");
            discs.Install(devices.Get(0));
        }
        const Address monitor =
            ipv6 ? Address(
                       Inet6SocketAddress(Ipv6AddressHelper().Assign(devices).GetAddress(1, 1), 9))
                 : InetSocketAddress(
                       Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices).GetAddress(1),
                       9);
        const Ptr<Application> sink = PacketSinkHelper("ns3::UdpSocketFactory", monitor)
                                          .Install(devices.Get(1)->GetNode())
                                          .Get(0);
        std::vector<Flow> flows;
        for (uint32_t k = 0; k < 2; ++k)
        {
            const Ptr<Node> node = devices.Get(0)->GetNode();
            const Ptr<Socket> socket =
                Socket::CreateSocket(node, TypeId::LookupByName("ns3::UdpSocketFactory"));
            socket->Connect(monitor);
            // IPv6 checks its addresses for duplicates first.
            Simulator::ScheduleWithContext(node->GetId(), Seconds(2), &Send, socket, bytes);
            flows.push_back({socket, sink});
        }
        AgeTracerHelper tracing;
        tracing.SetAttribute("WarmUp", TimeValue(Seconds(2.2)));
        const Ptr<AgeTracer> tracer = tracing.InstallOnFlows(flows);
        warnings = WarningsOf([] { RunFor(2.4); });
        Simulator::Destroy();
        return 1000 * tracer->Measure().weightedAoi.value().mean;
    }

    NetDeviceContainer devices;
    std::string warnings;

  private:
    static void Send(Ptr<Socket> socket, uint32_t bytes)
    {
        socket->Send(Create<Packet>(bytes));
        Simulator::Schedule(MilliSeconds(1), &Send, socket, bytes);
    }
};

// The two flows take turns, so each is served every 8 ms, with a sample that is less than 1 ms old
// and then needs 4 ms. The mean age is therefore 8 to 9 ms, and up to 10% more with longer headers.
TEST_F(OverloadedLink, EachKindOfDeviceKeepsEachFlowFresh)
{
    CsmaHelper llc;
    llc.SetDeviceAttribute("EncapsulationMode", StringValue("Llc"));
    const std::vector<std::function<void()>> links{
        [&] { Wire(PointToPointHelper(), KEEP_NEWEST, "2p"); },
        [&] { Wire(SimpleNetDeviceHelper(), KEEP_NEWEST, "2p"); },
        [&] { Wire(CsmaHelper(), KEEP_NEWEST, "1000p"); },
        [&] { Wire(llc, KEEP_NEWEST, "1000p"); }};
    for (const bool ipv6 : {false, true})
    {
        for (const auto& wire : links)
        {
            wire();
            EXPECT_NEAR(MeasureAge("", ipv6), 8.9, 1) << &wire - links.data() << " " << ipv6;
            EXPECT_EQ(warnings, "");
        }
    }
}

TEST_F(OverloadedLink, EachPlaceInTheDevicesQueueAddsOneTransmissionToTheAge)
{
    for (const bool ipv6 : {false, true})
    {
        Wire(PointToPointHelper(), "ns3::DropTailQueue", "1p");
        EXPECT_NEAR(MeasureAge(KEEP_NEWEST, ipv6), 8.7 + 4, 0.8);
        EXPECT_EQ(warnings, "");
    }
    Wire(PointToPointHelper(), "ns3::DropTailQueue", "20p");
    EXPECT_NEAR(MeasureAge(KEEP_NEWEST), 8.5 + 20 * 4, 0.6);
    EXPECT_NE(warnings.find("device's own queue of 20p"), std::string::npos);
}

TEST_F(OverloadedLink, WifiNeedsAMacQueueOfOnePacket)
{
    for (const bool qos : {false, true})
    {
        std::map<std::string, double> ages;
        for (const std::string limit : {"1p", "50p"})
        {
            const NodeContainer nodes(2);
            MobilityHelper().Install(nodes);
            YansWifiPhyHelper phy;
            phy.SetChannel(YansWifiChannelHelper::Default().Create());
            WifiHelper wifi;
            wifi.SetStandard(WIFI_STANDARD_80211a);
            wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
            WifiMacHelper mac;
            mac.SetType("ns3::AdhocWifiMac", "QosSupported", BooleanValue(qos));
            devices = wifi.Install(phy, mac, nodes);
            Config::Set(detail::Concat("/NodeList/0/DeviceList/0/Mac/",
                                       qos ? "BE_" : "",
                                       "Txop/Queue/MaxSize"),
                        StringValue(limit));
            ages[limit] = MeasureAge(KEEP_NEWEST, false, 1400);
            EXPECT_EQ(warnings.empty(), limit == "1p") << warnings;
        }
        // A transmission takes 2.15 ms. Only the packet that the MAC is sending is out of reach.
        EXPECT_NEAR(ages["1p"], 2 * 2.15 + 0.5, 0.3) << qos;
        EXPECT_GT(ages["50p"], 100);
    }
}

TEST_F(OverloadedLink, FragmentsArriveWholeAndGetAWarning)
{
    for (const bool ipv6 : {false, true})
    {
        for (const std::string& disc : {std::string(), KEEP_NEWEST, LCFS})
        {
            Wire(PointToPointHelper(),
                 disc.empty() ? KEEP_NEWEST : "ns3::DropTailQueue",
                 disc.empty() ? "1000p" : "1p");
            // In order, the samples are nearly as old as the backlog, which has grown for 0.3 s.
            EXPECT_NEAR(MeasureAge(disc, ipv6, 2000), 300, 20);
            EXPECT_NE(warnings.find("IP fragments"), std::string::npos);
        }
    }
}

TEST_F(OverloadedLink, ADiscWithoutFlowControlGetsAWarning)
{
    const Ptr<QueueDisc> disc = MakeDisc(LCFS);
    disc->SetSendCallback([](Ptr<QueueDiscItem> /* item */) {});
    EXPECT_NE(WarningsOf([&] { disc->Initialize(); }).find("no flow control"), std::string::npos);
}

} // namespace

} // namespace ns3::aoi::test
