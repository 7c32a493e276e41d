// SPDX-License-Identifier: GPL-2.0-only

#include "flows-network.h"

namespace ns3::aoi::test
{

namespace
{

class Stamps : public Network
{
  protected:
    /// A sensor whose samples are 1.5 s old when it sends them.
    Ptr<Sensor> AddHoldingSensor(const std::string& protocol) const
    {
        const auto sensor = AddSensor(protocol);
        sensor->prepare = [](Ptr<Packet> packet) {
            const Time sampled = Simulator::Now() - Seconds(1.5);
            StampSample(packet, sampled);
        };
        return sensor;
    }

    /// The truth, which has the times of sending, for such a sensor.
    std::vector<Delivery> GetHeldTruth() const
    {
        std::vector<Delivery> held = truth;
        for (Delivery& delivery : held)
        {
            std::get<1>(delivery) -= Seconds(1.5);
        }
        return held;
    }
};

/// A tag with no constructor, which keeps old stamps from being removed.
class UnbuildableTag : public FlowIdTag
{
  public:
    TypeId GetInstanceTypeId() const override
    {
        static TypeId tid = TypeId("ns3::aoi::test::UnbuildableTag").SetParent<Tag>();
        return tid;
    }
};

TEST_F(Stamps, StayWithTheirBytesAndAreReplaced)
{
    RunFor(10);
    for (const bool isStuck : {false, true})
    {
        const auto packet = Create<Packet>(10);
        EXPECT_FALSE(GetSampleTime(*packet));
        isStuck ? packet->AddByteTag(UnbuildableTag()) : packet->AddByteTag(FlowIdTag(7));
        StampSample(packet);
        const auto joined = packet->Copy();
        StampSample(packet, Seconds(3));
        EXPECT_EQ(GetSampleTime(*packet), Seconds(3));
        joined->AddAtEnd(packet);
        EXPECT_EQ(GetSampleTime(*joined), Seconds(10));
        EXPECT_EQ(GetSampleTime(*joined->CreateFragment(10, 4)), Seconds(3));

        int tags = 0;
        for (auto all = packet->GetByteTagIterator(); all.HasNext(); all.Next())
        {
            ++tags;
        }
        EXPECT_EQ(tags, isStuck ? 3 : 2);
    }
    EXPECT_TRUE(Refuses([] { StampSample(Create<Packet>(1), Seconds(11)); }, "present time"));
    EXPECT_TRUE(Refuses([] { StampSample(Create<Packet>(1), Seconds(-1)); }, "from 0"));
    EXPECT_TRUE(Refuses([] { StampSample(Create<Packet>()); }, "needs bytes"));
}

TEST_F(Stamps, CountAtEverySenderOfFragmentedDatagrams)
{
    Wire("10Mbps");
    const auto sensor = AddHoldingSensor(UDP);
    sensor->model = Create<Packet>(3000);
    sensor->reuse = Sensor::SAME_PACKET;
    const auto sink = AddSink(UDP);
    CountBytes(sensor, sink);
    const Traced byApplication({{sensor, sink}});
    const Traced bySocket({{sensor->socket, sink}});
    const Traced byDevice({{devices.Get(0), sink, 1, "PhyTxBegin"}});
    RunFor(2.3);
    for (const Traced* traced : {&byApplication, &bySocket, &byDevice})
    {
        EXPECT_TRUE(traced->Saw(GetHeldTruth(), 20));
    }
}

TEST_F(Stamps, CountOverTcpAndAtARelayBehindIt)
{
    for (const bool tracesFirst : {false, true})
    {
        Restart();
        Wire();
        Lose(0.03);
        const auto sensor = AddHoldingSensor(TCP);
        sensor->tracesFirst = tracesFirst;
        const auto sink = AddSink(TCP);
        CountBytes(sensor, sink);
        const Traced traced({{sensor, sink}});
        const Recorder<Ptr<const Packet>, const Address&> reads(sink, "Rx");
        RunFor(3);
        EXPECT_TRUE(traced.Saw(GetHeldTruth(), 50));
        size_t bytes = 0;
        for (const auto& call : reads.calls)
        {
            const Packet& read = *std::get<0>(call.arguments);
            bytes += read.GetSize();
            EXPECT_EQ(GetSampleTime(read), sensor->sent.at((bytes - 1) / 200) - Seconds(1.5));
        }
    }
}

TEST_F(Stamps, ACellsUpdatesKeepTheirSampleTimeThroughARelay)
{
    for (const bool onOwnChannel : {true, false})
    {
        Restart();
        Wire("1Gbps");
        Source source{"", 1, 0.01};
        source.sampleInterval = 0.2;
        PollingHelper polling(SourceTable({source}), Pattern{0});
        const NodeContainer sensor(1);
        SimpleNetDeviceHelper simple;
        simple.SetChannelAttribute("Delay", TimeValue(MilliSeconds(4)));
        const NetDeviceContainer radios = simple.Install(NodeContainer(nodes.Get(0), sensor));
        const auto cell = onOwnChannel ? polling.InstallUplink(nodes.Get(0), sensor)
                                       : polling.InstallUplink(radios.Get(0), radios.Get(1));
        PollingHelper::AssignStreams(cell, 0);

        const auto socket = Socket::CreateSocket(nodes.Get(0), TypeId::LookupByName(UDP));
        socket->Connect(To());
        const auto relay = [socket](Ptr<NetDevice>,
                                    Ptr<const Packet> packet,
                                    uint16_t,
                                    const Address&,
                                    const Address&,
                                    NetDevice::PacketType) { socket->Send(packet->Copy()); };
        nodes.Get(0)->RegisterProtocolHandler(Node::ProtocolHandler(relay),
                                              PROTOCOL_NUMBER,
                                              PollingHelper::GetDevices(cell).Get(0),
                                              true);
        const Recorder<uint32_t, Time> atBase(cell.Get(0), "Delivery");
        const Traced traced({{socket, AddSink(UDP)}});
        RunFor(2);
        ASSERT_GT(traced.deliveries.size(), 150U);
        for (size_t k = 0; k < traced.deliveries.size(); ++k)
        {
            EXPECT_EQ(std::get<1>(traced.deliveries[k]), std::get<1>(atBase.calls.at(k).arguments));
        }
        EXPECT_GT(traced.tracer->Measure().sources[0].stale, 100U);
    }
}

TEST_F(Stamps, APollingDeviceIsASenderOfTheTrueAge)
{
    Source source{"", 1, 0.01, 0, 0.3};
    source.sampleInterval = 0.1;
    const ApplicationContainer cell = Install(SourceTable({source}), {0});
    const NetDeviceContainer radios = PollingHelper::GetDevices(cell);
    const Recorder<uint32_t, Time> atBase(cell.Get(0), "Delivery");
    const Traced traced({{radios.Get(1), radios.Get(0)}});
    RunFor(1);
    for (const auto& call : atBase.calls)
    {
        truth.emplace_back(0, std::get<1>(call.arguments), call.time);
    }
    EXPECT_TRUE(traced.Saw(truth, 50));
}

} // namespace

} // namespace ns3::aoi::test
