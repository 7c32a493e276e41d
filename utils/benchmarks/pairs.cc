// SPDX-License-Identifier: GPL-2.0-only

// Measures the cost of tracing every pair among 100 nodes that each broadcast ten beacons a second.
// SimpleNetDevice is the cheapest device of ns-3, so the tracer's share is the largest there.

#include "heap-meter.h"

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/mobility-helper.h"
#include "ns3/network-module.h"

#include <benchmark/benchmark.h>

using namespace ns3;

namespace
{

enum class Tracing
{
    NONE,
    PAIRS,
    PAIRS_IN_RANGE,
    FLOWS
};

constexpr uint32_t VEHICLES = 100;

void
Trace(const aoi::Broadcast& broadcast, Tracing tracing)
{
    if (tracing == Tracing::FLOWS)
    {
        std::vector<aoi::Flow> flows;
        for (uint32_t k = 0; k < VEHICLES * VEHICLES; ++k)
        {
            if (k / VEHICLES != k % VEHICLES)
            {
                flows.push_back(
                    {broadcast.senders[k / VEHICLES], broadcast.receivers[k % VEHICLES]});
            }
        }
        aoi::AgeTracerHelper().InstallOnFlows(flows);
    }
    else if (tracing != Tracing::NONE)
    {
        aoi::AgeTracerHelper().InstallOnPairs(broadcast);
    }
}

void
Beacons(benchmark::State& state, Tracing tracing)
{
    aoi::Broadcast broadcast{NodeContainer(VEHICLES)};
    MobilityHelper().Install(broadcast.nodes);
    PacketSocketHelper().Install(broadcast.nodes);
    const NetDeviceContainer devices = SimpleNetDeviceHelper().Install(broadcast.nodes);
    PacketSocketAddress everyone;
    everyone.SetSingleDevice(0);
    everyone.SetPhysicalAddress(devices.Get(0)->GetBroadcast());
    everyone.SetProtocol(1);
    for (uint32_t k = 0; k < VEHICLES; ++k)
    {
        const auto client = CreateObject<PacketSocketClient>();
        client->SetAttribute("Interval", TimeValue(MilliSeconds(100)));
        client->SetAttribute("MaxPackets", UintegerValue(0));
        client->SetStartTime(MilliSeconds(k));
        client->SetRemote(everyone);
        const auto server = CreateObject<PacketSocketServer>();
        server->SetLocal(everyone);
        broadcast.nodes.Get(k)->AddApplication(client);
        broadcast.nodes.Get(k)->AddApplication(server);
        broadcast.senders.emplace_back(client);
        broadcast.receivers.emplace_back(server);
    }
    broadcast.range = tracing == Tracing::PAIRS_IN_RANGE ? 100 : 0;

    while (state.KeepRunning())
    {
        state.counters["bytes"] = static_cast<double>(PeakHeapOf([&] {
            Trace(broadcast, tracing);
            Simulator::Stop(Seconds(10));
            Simulator::Run();
        }));
    }
    Simulator::Destroy();
}

BENCHMARK_CAPTURE(Beacons, untraced, Tracing::NONE)->Iterations(1)->Repetitions(3);
BENCHMARK_CAPTURE(Beacons, pairs, Tracing::PAIRS)->Iterations(1)->Repetitions(3);
BENCHMARK_CAPTURE(Beacons, pairsInRange, Tracing::PAIRS_IN_RANGE)->Iterations(1)->Repetitions(3);
BENCHMARK_CAPTURE(Beacons, flows, Tracing::FLOWS)->Iterations(1)->Repetitions(3);

} // namespace
