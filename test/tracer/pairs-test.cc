// SPDX-License-Identifier: GPL-2.0-only

#include "flows.h"

#include "ns3/constant-velocity-mobility-model.h"

namespace ns3::aoi::test
{

namespace
{

/// Nodes on one channel with a delay of 1 ms. Node k broadcasts every 100 ms, from k ms on.
class Beacons : public Simulation
{
  protected:
    static constexpr double AGE = 0.1 / 2 + 0.001;

    void Make(uint32_t count)
    {
        broadcast = {NodeContainer(count)};
        PacketSocketHelper().Install(broadcast.nodes);
        SimpleNetDeviceHelper link;
        link.SetChannelAttribute("Delay", StringValue("1ms"));
        devices = link.Install(broadcast.nodes);
        PacketSocketAddress everyone;
        everyone.SetSingleDevice(0);
        everyone.SetPhysicalAddress(devices.Get(0)->GetBroadcast());
        everyone.SetProtocol(1);
        for (uint32_t k = 0; k < count; ++k)
        {
            const auto client = CreateObject<PacketSocketClient>();
            client->SetAttribute("Interval", StringValue("100ms"));
            client->SetAttribute("MaxPackets", UintegerValue(0));
            client->SetStartTime(MilliSeconds(k));
            client->SetRemote(everyone);
            const auto server = CreateObject<PacketSocketServer>();
            server->SetLocal(everyone);
            const Ptr<Node> node = broadcast.nodes.Get(k);
            node->AddApplication(client);
            node->AddApplication(server);
            node->AggregateObject(CreateObject<ConstantVelocityMobilityModel>());
            broadcast.senders.emplace_back(client);
            broadcast.receivers.emplace_back(server);
        }
    }

    void Deafen(uint32_t sender, uint32_t receiver)
    {
        DynamicCast<SimpleChannel>(devices.Get(0)->GetChannel())
            ->BlackList(DynamicCast<SimpleNetDevice>(devices.Get(sender)),
                        DynamicCast<SimpleNetDevice>(devices.Get(receiver)));
    }

    static AgeTracerHelper AfterOneSecond()
    {
        AgeTracerHelper tracing;
        tracing.SetAttribute("WarmUp", TimeValue(Seconds(1)));
        return tracing;
    }

    Broadcast broadcast;
    NetDeviceContainer devices;
};

TEST_F(Beacons, EachPairHasTheAgeOfTheSameFlow)
{
    Make(5);
    Random random(1);
    for (uint32_t k = 0; k < 5; ++k)
    {
        const auto loss = CreateObject<RateErrorModel>();
        loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        loss->SetRate(random.Between(0, 0.5));
        loss->AssignStreams(k);
        devices.Get(k)->SetAttribute("ReceiveErrorModel", PointerValue(loss));
    }
    std::vector<Flow> flows;
    broadcast.weight = [&](uint32_t sender, uint32_t receiver) {
        const double weight = random.Below(4);
        if (weight > 0)
        {
            flows.push_back({broadcast.senders[sender], broadcast.receivers[receiver], weight});
        }
        return weight;
    };
    const Ptr<AgeTracer> tracer = AfterOneSecond().InstallOnPairs(broadcast);
    const Ptr<AgeTracer> reference = AfterOneSecond().InstallOnFlows(flows);
    RunFor(11);
    const Measurement pairs = tracer->Measure();
    const Measurement expected = reference->Measure();
    ASSERT_EQ(pairs.weights, expected.weights);
    ASSERT_LT(flows.size(), 20U);
    for (size_t n = 0; n < flows.size(); ++n)
    {
        EXPECT_TRUE(
            IsClose(pairs.sources[n].aoi.value().mean, expected.sources[n].aoi.value().mean));
        EXPECT_EQ(pairs.sources[n].deliveredInAll, expected.sources[n].deliveredInAll);
    }
    EXPECT_GT(pairs.weightedAoi.value().mean, 1.2 * AGE);
    EXPECT_TRUE(pairs.weightedAoi.value().GetHalfWidth());
    EXPECT_EQ(detail::JoinCaveats(pairs), "");
}

TEST_F(Beacons, PairsAreNamedAfterTheirNodesWhichMayOnlySendOrListen)
{
    Make(3);
    Names::Add("bus", broadcast.nodes.Get(1));
    broadcast.receivers[0] = Ptr<Object>();
    broadcast.senders[2] = Ptr<Object>();
    const Ptr<AgeTracer> tracer = AfterOneSecond().InstallOnPairs(broadcast);
    RunFor(2);
    Names::Clear();
    std::ostringstream text;
    text << Result(*tracer);
    for (const char* name : {"\n0->bus ", "\n0->2 ", "\nbus->2 "})
    {
        EXPECT_NE(text.str().find(name), std::string::npos) << text.str();
    }
    EXPECT_EQ(tracer->Measure().sources.size(), 3U);
    EXPECT_TRUE(IsClose(Result(*tracer).GetAge().mean, AGE));
}

TEST_F(Beacons, APairThatNeverHearsIsLeftOutAndCounted)
{
    Make(3);
    Deafen(0, 2);
    const Ptr<AgeTracer> tracer = AgeTracerHelper().InstallOnPairs(broadcast);
    RunFor(20);
    const Measurement measurement = tracer->Measure();
    EXPECT_LT(measurement.start, 2);
    EXPECT_TRUE(IsClose(measurement.weightedAoi.value().mean, AGE, 0.001));
    EXPECT_EQ(measurement.sources[1].presence, 0);
    EXPECT_TRUE(HasCaveat(*tracer, "1 of 6 pairs never delivered"));
}

TEST_F(Beacons, APairInRangeCountsAlthoughItNeverHears)
{
    Make(3);
    Deafen(0, 2);
    broadcast.range = 10;
    const Ptr<AgeTracer> tracer = AgeTracerHelper().InstallOnPairs(broadcast);
    RunFor(20);
    const Result result(*tracer);
    const double start = result.GetMeasurement().start;
    EXPECT_LT(start, 2);
    EXPECT_TRUE(IsClose(result.GetAge().mean, (5 * AGE + (start + 20) / 2) / 6, 0.001));
    ASSERT_EQ(result.GetWarnings().size(), 1U);
    EXPECT_NE(result.GetWarnings().front().find("0->2"), std::string::npos);
}

TEST_F(Beacons, APairCountsOnlyWhileItIsInRange)
{
    // Node 1 is within 100 m of node 0 from 5 to 15 s, and can hear it only then. Node 2 is far.
    Make(3);
    const auto car = broadcast.nodes.Get(1)->GetObject<ConstantVelocityMobilityModel>();
    car->SetPosition({-200, 0, 0});
    car->SetVelocity({20, 0, 0});
    broadcast.nodes.Get(2)->GetObject<MobilityModel>()->SetPosition({0, 500, 0});
    Simulator::Schedule(Seconds(15.05), [this] { Deafen(0, 1); });
    broadcast.range = 100;
    const Ptr<AgeTracer> tracer = AfterOneSecond().InstallOnPairs(broadcast);
    RunFor(21);
    const Measurement measurement = tracer->Measure();
    const std::vector<double> presence{0.5, 0, 0.5, 0, 0, 0};
    for (size_t n = 0; n < presence.size(); ++n)
    {
        EXPECT_NEAR(measurement.sources[n].presence, presence[n], 0.1 / 20) << n;
    }
    EXPECT_TRUE(IsClose(measurement.weightedAoi.value().mean, AGE, 0.001));
    EXPECT_TRUE(Result(*tracer).GetWarnings().empty());
}

TEST_F(Beacons, AVisitTooBriefForABeaconIsNoSilence)
{
    Make(3);
    DynamicCast<Application>(broadcast.receivers[2])->SetStartTime(Seconds(1.52));
    DynamicCast<Application>(broadcast.receivers[2])->SetStopTime(Seconds(1.58));
    broadcast.range = 10;
    const Ptr<AgeTracer> tracer = AfterOneSecond().InstallOnPairs(broadcast);
    RunFor(3);
    EXPECT_TRUE(IsClose(tracer->Measure().sources[1].aoi.value().mean, 0.03));
    EXPECT_TRUE(Result(*tracer).GetWarnings().empty());
}

TEST_F(Beacons, APairCountsOnlyWhileBothItsApplicationsRun)
{
    for (const double range : {0, 10})
    {
        Make(2);
        DynamicCast<Application>(broadcast.senders[0])->SetStopTime(Seconds(9));
        DynamicCast<Application>(broadcast.receivers[1])->SetStartTime(Seconds(3));
        DynamicCast<Application>(broadcast.receivers[0])->SetStopTime(Seconds(2));
        broadcast.range = range;
        const Ptr<AgeTracer> tracer = AfterOneSecond().InstallOnPairs(broadcast);
        RunFor(11);
        Simulator::Destroy();
        const Measurement measurement = tracer->Measure();
        EXPECT_NEAR(measurement.sources[0].presence, 0.6, 0.0002);
        EXPECT_NEAR(measurement.sources[1].presence, 0.1, 1e-9);
        EXPECT_TRUE(IsClose(measurement.weightedAoi.value().mean, AGE, 0.001));
    }
}

TEST_F(Beacons, AStampDatesTheSampleForEachReceiver)
{
    Make(3);
    const auto stamp = [](Ptr<const Packet> beacon, const Address& /* to */) {
        StampSample(beacon, std::max(Time(), Simulator::Now() - MilliSeconds(30)));
    };
    broadcast.senders[0]->TraceConnectWithoutContext("Tx", MakeCallback(+stamp));
    const Ptr<AgeTracer> tracer = AfterOneSecond().InstallOnPairs(broadcast);
    RunFor(2);
    const Measurement measurement = tracer->Measure();
    for (size_t n = 0; n < 6; ++n)
    {
        EXPECT_TRUE(IsClose(measurement.sources[n].aoi.value().mean, AGE + (n < 2 ? 0.03 : 0)));
    }
}

TEST_F(Beacons, BadListsAreRefused)
{
    Make(2);
    const auto refuses = [&](const std::function<void(Broadcast&)>& change, const char* text) {
        Broadcast changed = broadcast;
        change(changed);
        return Refuses([&] { AgeTracerHelper().InstallOnPairs(changed); }, text);
    };
    EXPECT_TRUE(refuses([](Broadcast& b) { b.senders.pop_back(); }, "lists each node once"));
    EXPECT_TRUE(refuses([](Broadcast& b) { b.nodes = {b.nodes.Get(0), b.nodes.Get(0)}; }, "once"));
    EXPECT_TRUE(refuses([](Broadcast& b) { std::swap(b.senders[0], b.senders[1]); }, "order"));
    EXPECT_TRUE(refuses([](Broadcast& b) { b.range = NAN; }, "range must be"));
    EXPECT_TRUE(refuses([](Broadcast& b) { b.weight = [](auto...) { return 0; }; }, "one pair"));
    EXPECT_TRUE(refuses([](Broadcast& b) { b.weight = [](auto...) { return -1; }; }, "weight"));
    EXPECT_TRUE(refuses(
        [](Broadcast& b) {
            b = {NodeContainer(2), {{}, {}}, {{}, {}}, 10};
        },
        "has no MobilityModel"));
}

} // namespace

} // namespace ns3::aoi::test
