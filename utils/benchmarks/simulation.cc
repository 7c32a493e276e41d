// SPDX-License-Identifier: GPL-2.0-only

// Measures the cost of one transmission, with exponential service, 20% loss and the tracer on.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <benchmark/benchmark.h>

using namespace ns3;

namespace
{

constexpr uint32_t NODES = 1024;
constexpr double SERVICE = 0.001;
constexpr double LOSS = 0.2;

aoi::SourceTable
MakeSources(uint32_t count)
{
    std::vector<aoi::Source> sources;
    for (uint32_t n = 1; n <= count; ++n)
    {
        sources.push_back({"", static_cast<double>(n), SERVICE, 1, LOSS});
    }
    return aoi::SourceTable(std::move(sources));
}

aoi::Pattern
MakePattern(const aoi::SourceTable& sources)
{
    aoi::DesignOptions options;
    options.maxPatternSize = 8 * sources.GetN();
    return aoi::DesignBest(sources, options);
}

/// Runs the simulation for about this many slots of the given mean length.
void
Advance(benchmark::IterationCount slots, double slot)
{
    Simulator::Stop(Seconds(static_cast<double>(slots) * slot));
    Simulator::Run();
}

/// Times slots, after a lead-in to start the applications and warm the caches.
void
TimeSlots(benchmark::State& state, double slot)
{
    Advance(state.max_iterations / 4, slot);
    while (state.KeepRunningBatch(state.max_iterations))
    {
        Advance(state.max_iterations, slot);
    }
    Simulator::Destroy();
}

/// The baseline: the least that any ns-3 model of one transmission has to do.
class Bare
{
  public:
    Bare()
    {
        m_service->SetAttribute("Mean", DoubleValue(SERVICE * 1e9));
        m_loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        m_loss->SetRate(LOSS);
    }

    void Poll()
    {
        m_node = m_node % NODES + 1;
        Simulator::ScheduleWithContext(m_node, TimeStep(0), &Bare::Answer, this);
    }

  private:
    void Answer()
    {
        Simulator::ScheduleWithContext(0,
                                       TimeStep(static_cast<uint64_t>(m_service->GetValue())),
                                       &Bare::Receive,
                                       this,
                                       Create<Packet>(32));
    }

    void Receive(Ptr<Packet> packet)
    {
        benchmark::DoNotOptimize(m_loss->IsCorrupt(packet));
        Poll();
    }

    Ptr<ExponentialRandomVariable> m_service = CreateObject<ExponentialRandomVariable>();
    Ptr<RateErrorModel> m_loss = CreateObject<RateErrorModel>();
    uint32_t m_node = 0;
};

void
BareLoop(benchmark::State& state)
{
    Bare bare;
    bare.Poll();
    TimeSlots(state, SERVICE);
}

void
BuildCell(const aoi::SourceTable& sources, const aoi::Pattern& pattern, aoi::Scenario scenario)
{
    NodeContainer nodes;
    nodes.Create(sources.GetN());
    aoi::PollingHelper polling(sources, pattern);
    const auto base = CreateObject<Node>();
    const auto cell = scenario == aoi::Scenario::UPLINK ? polling.InstallUplink(base, nodes)
                                                        : polling.InstallDownlink(base, nodes);
    aoi::PollingHelper::AssignStreams(cell, 0);
    aoi::AgeTracerHelper().Install(cell);
}

void
TimeCell(benchmark::State& state, aoi::Scenario scenario)
{
    const aoi::SourceTable sources = MakeSources(state.range(0));
    BuildCell(sources, MakePattern(sources), scenario);
    TimeSlots(state, SERVICE);
}

void
Uplink(benchmark::State& state)
{
    TimeCell(state, aoi::Scenario::UPLINK);
}

void
Downlink(benchmark::State& state)
{
    TimeCell(state, aoi::Scenario::DOWNLINK);
}

/// Times the uplink on the event queue that a study chooses, in place of ns-3's default.
void
UplinkOnHeap(benchmark::State& state)
{
    Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    Uplink(state);
}

/// Times the same applications on SimpleNetDevice. A slot is a poll and its answer, or a timeout.
void
OverSimpleChannel(benchmark::State& state)
{
    const aoi::SourceTable sources = MakeSources(NODES);
    NodeContainer nodes;
    nodes.Create(NODES);
    const auto channel =
        CreateObjectWithAttributes<SimpleChannel>("Delay", TimeValue(Seconds(SERVICE / 2)));
    const Ptr<NetDevice> base =
        SimpleNetDeviceHelper().Install(CreateObject<Node>(), channel).Get(0);
    base->SetAttribute("ReceiveErrorModel",
                       PointerValue(aoi::detail::CreatePacketErrorModel(LOSS)));
    aoi::PollingHelper polling(sources, MakePattern(sources));
    polling.SetBaseStationAttribute("Timeout", TimeValue(Seconds(SERVICE) + MicroSeconds(1)));
    aoi::AgeTracerHelper().Install(
        polling.InstallUplink(base, SimpleNetDeviceHelper().Install(nodes, channel)));
    TimeSlots(state, SERVICE);
}

void
SetUpAndTearDown(benchmark::State& state)
{
    const aoi::SourceTable sources = MakeSources(state.range(0));
    const aoi::Pattern pattern = MakePattern(sources);
    while (state.KeepRunning())
    {
        BuildCell(sources, pattern, aoi::Scenario::UPLINK);
        Advance(1, SERVICE);
        Simulator::Destroy();
    }
}

BENCHMARK(BareLoop)->Iterations(500'000)->Repetitions(40);
BENCHMARK(Uplink)->Arg(NODES)->Arg(10'000)->Iterations(500'000)->Repetitions(40);
BENCHMARK(Downlink)->Arg(NODES)->Arg(10'000)->Iterations(500'000)->Repetitions(40);
BENCHMARK(UplinkOnHeap)->Arg(NODES)->Iterations(500'000)->Repetitions(40);
BENCHMARK(Uplink)->Arg(100'000)->Iterations(4'000'000)->Repetitions(3);
BENCHMARK(Downlink)->Arg(100'000)->Iterations(4'000'000)->Repetitions(3);
BENCHMARK(OverSimpleChannel)->Iterations(1000)->Repetitions(3);
BENCHMARK(SetUpAndTearDown)
    ->Arg(10'000)
    ->Arg(100'000)
    ->Iterations(1)
    ->Repetitions(3)
    ->Unit(benchmark::kMillisecond);

} // namespace
