// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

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
        static TypeId tid = TypeId("ns3::aoi::test::Endpoint")
                                .SetParent<Object>()
                                .AddTraceSource("Tx",
                                                "Sent",
                                                MakeTraceSourceAccessor(&Endpoint::m_tx),
                                                "ns3::Packet::TracedCallback")
                                .AddTraceSource("Rx",
                                                "Received",
                                                MakeTraceSourceAccessor(&Endpoint::m_rx),
                                                "ns3::Packet::AddressTracedCallback");
        return tid;
    }

    /// Sends a packet, of which a copy reaches the receiver at each of the times.
    void Send(double at, const Ptr<Endpoint>& receiver, const std::vector<double>& arrivals)
    {
        const auto packet = Create<Packet>(10);
        Simulator::Schedule(Seconds(at), [this, packet] { m_tx(packet); });
        for (const double arrival : arrivals)
        {
            Simulator::Schedule(Seconds(arrival),
                                [receiver, packet] { receiver->m_rx(packet->Copy(), Address()); });
        }
    }

  private:
    TracedCallback<Ptr<const Packet>> m_tx;
    TracedCallback<Ptr<const Packet>, const Address&> m_rx;
};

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
}

TEST_F(Flows, AMissingTraceSourceIsNamed)
{
    const auto end = CreateObject<Endpoint>();
    EXPECT_TRUE(Refuses(
        [&] {
            AgeTracerHelper().InstallOnFlows({{end, end, 1, "MacTx"}});
        },
        "no trace source MacTx"));
}

} // namespace

} // namespace ns3::aoi::test
