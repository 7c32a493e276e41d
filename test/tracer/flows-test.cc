// SPDX-License-Identifier: GPL-2.0-only

#include "flows.h"

namespace ns3::aoi::test
{

namespace
{

using Flows = Simulation;

/// Stands in for an application or device: it fires its trace sources when told.
class Endpoint : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = [] {
            TypeId type = TypeId("ns3::aoi::test::Endpoint").SetParent<Object>();
            // For all but the first, the declared signature is false.
            const auto add = [&](const char* name, auto source) {
                type.AddTraceSource(name,
                                    "",
                                    MakeTraceSourceAccessor(source),
                                    "ns3::Packet::TracedCallback");
            };
            add("Tx", &Endpoint::tx);
            add("Rx", &Endpoint::rx);
            add("WithId", &Endpoint::withId);
            add("Mutable", &Endpoint::mutablePacket);
            add("WithText", &Endpoint::withText);
            add("Number", &Endpoint::number);
            type.AddTraceSource("Gone",
                                "",
                                MakeEmptyTraceSourceAccessor(),
                                "",
                                TypeId::SupportLevel::OBSOLETE,
                                "gone");
            return type;
        }();
        return tid;
    }

    /// Sends a packet, of which a copy reaches the receiver at each of the times.
    void Send(double at,
              const Ptr<Endpoint>& receiver,
              const std::vector<double>& arrivals,
              const Ptr<Packet>& packet = Create<Packet>(10))
    {
        Simulator::Schedule(Seconds(at), [this, at, receiver, arrivals, packet] {
            tx(packet);
            for (const double arrival : arrivals)
            {
                receiver->Receive(arrival - at, packet->Copy());
            }
        });
    }

    void Receive(double delay, const Ptr<Packet>& packet)
    {
        Simulator::Schedule(Seconds(delay), [this, packet] { rx(packet, Address()); });
    }

    TracedCallback<Ptr<const Packet>> tx;
    TracedCallback<Ptr<const Packet>, const Address&> rx;
    TracedCallback<Ptr<const Packet>, uint32_t> withId;
    TracedCallback<Ptr<Packet>> mutablePacket;
    TracedCallback<Ptr<const Packet>, std::string> withText;
    TracedValue<uint32_t> number;
};

/// Known for a radio by its name.
class EndpointPhy : public Endpoint
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::aoi::test::EndpointPhy").SetParent<Endpoint>();
        return tid;
    }
};

Delivery
At(uint32_t source, double generated, double received)
{
    return {source, Seconds(generated), Seconds(received)};
}

TEST_F(Flows, LostDuplicatedAndReorderedPacketsLeaveTheAgeAlone)
{
    const auto first = CreateObject<Endpoint>();
    const auto second = CreateObject<Endpoint>();
    const auto monitor = CreateObject<Endpoint>();
    AgeTracerHelper tracing;
    tracing.SetAttribute("WarmUp", TimeValue(Seconds(2)));
    const auto tracer = tracing.InstallOnFlows({{first, monitor, 3}, {second, monitor, 1}});
    first->Send(0, monitor, {1});
    first->Send(2, monitor, {5});
    first->Send(3, monitor, {4, 7});
    first->Send(5, monitor, {});
    first->Send(6, monitor, {8});
    second->Send(1, monitor, {1.5});
    const auto stranger = CreateObject<Endpoint>();
    stranger->Send(8.5, monitor, {9});
    RunFor(10);

    // From 2 s on, the first age runs 2 to 4, 1 to 5 and 2 to 4, and the second 1 to 9.
    const Measurement measured = tracer->Measure();
    EXPECT_EQ(measured.sources[0].stale, 2U);
    EXPECT_TRUE(IsClose(measured.sources[0].aoi.value().mean, 3));
    EXPECT_TRUE(IsClose(measured.weightedAoi.value().mean, 0.75 * 3 + 0.25 * 5));
    EXPECT_TRUE(HasCaveat(*tracer, "1 received packet matched no sample"));
}

TEST_F(Flows, AMissingTraceSourceIsNamed)
{
    const auto end = CreateObject<Endpoint>();
    EXPECT_TRUE(Refuses(
        [&] {
            AgeTracerHelper().InstallOnFlows({{end, end, 1, "MacTx"}});
        },
        "no trace source MacTx; it has Mutable, Number, Rx, Tx, WithId, WithText."));
}

TEST_F(Flows, ATraceSourceIsTakenForWhatItIsAndNotWhatItDeclares)
{
    const auto end = CreateObject<Endpoint>();
    const Traced traced({{end, end, 1, "WithId", "Mutable"}});
    const auto packet = Create<Packet>(10);
    Simulator::Schedule(Seconds(1), [&] { end->withId(packet, 7); });
    Simulator::Schedule(Seconds(3), [&] { end->mutablePacket(packet); });
    RunFor(4);
    EXPECT_TRUE(traced.Saw({At(0, 1, 3)}));

    const auto refuses = [&](const Flow& flow, const std::string& text) {
        return Refuses([&] { AgeTracerHelper().InstallOnFlows({flow}); }, text);
    };
    EXPECT_TRUE(refuses({end, end, 1, "WithText"}, "is a ns3::TracedCallback<"));
    EXPECT_TRUE(refuses({end, end, 1, "Tx", "Number"}, "is a ns3::TracedValue<unsigned int>, and"));
    EXPECT_TRUE(refuses({end, end, 1, "Gone"}, "no trace source Gone"));
    EXPECT_TRUE(refuses({end, end, 1, "Tx", "Rx", {Ptr<Object>()}}, "needs a sender and a"));
    EXPECT_TRUE(refuses({CreateObject<Node>(), end}, "needs a node with an IP stack"));
}

TEST_F(Flows, GatewaysDeliverToOneServer)
{
    const auto sensor = CreateObject<Endpoint>();
    const auto near = CreateObject<Endpoint>();
    const auto far = CreateObject<Endpoint>();
    const Traced traced({{sensor, near, 1, "Tx", "Rx", {far, near}}});
    for (int k = 0; k < 100; ++k)
    {
        sensor->Send(k, k % 2 ? near : far, {k + 0.25});
    }
    RunFor(100);
    const Measurement measured = traced.tracer->Measure();
    EXPECT_EQ(measured.sources.at(0).deliveredInAll, 100U);
    EXPECT_EQ(measured.sources[0].stale, 0U);
    EXPECT_TRUE(IsClose(measured.sources[0].peakAoi.value(), 1.25));
    EXPECT_TRUE(measured.caveats.empty());
}

TEST_F(Flows, OnePacketSentAgainAndAgainIsANewSampleAndDoesNotGrow)
{
    const auto sensor = CreateObject<Endpoint>();
    const auto monitor = CreateObject<Endpoint>();
    const Traced first({{sensor, monitor}});
    const Traced second({{sensor, monitor}});
    const auto packet = Create<Packet>(10);
    packet->AddByteTag(FlowIdTag(42), 2, 5);
    std::vector<Delivery> truth;
    for (int k = 0; k < 500; ++k)
    {
        sensor->Send(k, monitor, {k + 20.5}, packet);
        truth.push_back(At(0, k, k + 20.5));
    }
    RunFor(600);
    EXPECT_TRUE(first.Saw(truth));
    EXPECT_TRUE(second.Saw(truth));

    int tags = 0;
    for (auto all = packet->GetByteTagIterator(); all.HasNext(); all.Next())
    {
        ++tags;
    }
    EXPECT_LT(tags, 40);
    FlowIdTag own;
    EXPECT_TRUE(packet->CreateFragment(4, 6)->FindFirstMatchingByteTag(own));
    EXPECT_EQ(own.GetFlowId(), 42U);
    EXPECT_FALSE(packet->CreateFragment(5, 5)->FindFirstMatchingByteTag(own));
}

TEST_F(Flows, AnAggregateDeliversEachSampleAndAFragmentNone)
{
    const auto left = CreateObject<Endpoint>();
    const auto right = CreateObject<Endpoint>();
    const auto monitor = CreateObject<Endpoint>();
    const Traced traced({{left, monitor}, {right, monitor}});
    const auto all = Create<Packet>();
    for (int k = 1; k <= 3; ++k)
    {
        const auto packet = Create<Packet>(10);
        (k == 2 ? right : left)->Send(k, monitor, {}, packet);
        Simulator::Schedule(Seconds(k), [all, packet] { all->AddAtEnd(packet); });
    }
    Simulator::Schedule(Seconds(4), [&] {
        monitor->Receive(0, all->CreateFragment(0, 29));
        monitor->Receive(1, all->CreateFragment(29, 1));
    });
    RunFor(6);
    EXPECT_TRUE(traced.Saw({At(0, 1, 4), At(1, 2, 4), At(0, 3, 5)}));
}

TEST_F(Flows, UnmarkedPacketsGoByUidWithACaveatIfThatIsAGuess)
{
    const auto sensor = CreateObject<Endpoint>();
    const auto monitor = CreateObject<Endpoint>();
    const Traced traced({{sensor, monitor}});
    const auto packet = Create<Packet>(10);
    monitor->Receive(2, packet->Copy());
    monitor->Receive(5, packet->Copy());
    sensor->Send(1, monitor, {}, packet);
    sensor->Send(4, monitor, {}, packet);
    RunFor(3);
    EXPECT_TRUE(traced.Saw({At(0, 1, 2)}));
    RunFor(3);
    EXPECT_TRUE(HasCaveat(*traced.tracer, "1 received packet could be told only by a uid"));
}

TEST_F(Flows, ARadiosRetryKeepsTheFirstTime)
{
    const auto radio = CreateObject<EndpointPhy>();
    const auto monitor = CreateObject<Endpoint>();
    const Traced traced({{radio, monitor}});
    const auto packet = Create<Packet>(10);
    radio->Send(1, monitor, {}, packet);
    radio->Send(2, monitor, {3}, packet);
    RunFor(4);
    EXPECT_EQ(traced.deliveries, std::vector<Delivery>{At(0, 1, 3)});
    EXPECT_TRUE(HasCaveat(*traced.tracer, "1 frame repeated"));
}

TEST_F(Flows, ARadioWithoutStampsAlwaysGetsACaveatAndWithThemNone)
{
    const auto radio = CreateObject<EndpointPhy>();
    const auto monitor = CreateObject<Endpoint>();
    const Traced traced({{radio, monitor}});
    const auto reused = Create<Packet>(10);
    StampSample(reused);
    radio->Send(9, monitor, {10}, reused);
    Simulator::Schedule(Seconds(11), [&] { StampSample(reused); });
    radio->Send(12, monitor, {}, reused);
    radio->Send(13, monitor, {14}, reused);
    radio->Send(16, monitor, {17});
    RunFor(15);
    EXPECT_TRUE(traced.Saw({At(0, 0, 10), At(0, 11, 14)}));
    RunFor(3);
    EXPECT_TRUE(HasCaveat(*traced.tracer, "1 packet had no stamp"));
}

TEST_F(Flows, TheCountOfUnmatchedPacketsIsCurrentUntilTheTracerStops)
{
    const auto sensor = CreateObject<Endpoint>();
    const auto monitor = CreateObject<Endpoint>();
    const auto tracer = AgeTracerHelper().InstallOnFlows({{sensor, monitor}});
    for (int k = 0; k < 9; ++k)
    {
        monitor->Receive(k + 0.5, Create<Packet>(10));
    }
    RunFor(2);
    EXPECT_TRUE(HasCaveat(*tracer, "2 received packets"));
    RunFor(3);
    tracer->Stop();
    RunFor(9);
    Simulator::Destroy();
    EXPECT_TRUE(HasCaveat(*tracer, "5 received packets"));
    EXPECT_EQ(tracer->Measure().caveats.size(), 1U);
}

TEST_F(Flows, LongOutdatedSamplesAreForgotten)
{
    const auto sensor = CreateObject<Endpoint>();
    const auto busy = CreateObject<Endpoint>();
    const auto deaf = CreateObject<Endpoint>();
    const auto tracer = AgeTracerHelper().InstallOnFlows({{sensor, busy, 1, "Tx", "Rx", {deaf}}});
    sensor->Send(0, deaf, {6000});
    sensor->Send(4500.5, deaf, {6000});
    for (int k = 1; k < 5000; ++k)
    {
        sensor->Send(k, busy, {k + 0.25});
    }
    RunFor(6001);
    EXPECT_EQ(tracer->Measure().sources[0].stale, 1U);
    EXPECT_TRUE(HasCaveat(*tracer, "1 received packet matched no sample"));
}

} // namespace

} // namespace ns3::aoi::test
