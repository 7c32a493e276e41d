// SPDX-License-Identifier: GPL-2.0-only

// Measures the CPU time of an uplink slot under a pattern, ALOHA and each age-aware policy. The
// weights all differ, service is exponential except for ALOHA, 20% is lost, and the tracer is on.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <benchmark/benchmark.h>
#include <ctime>

using namespace ns3;

namespace
{

constexpr double MEAN_SLOT = 0.001;

/// Slots for each node before timing starts. The value is a choice that lets the ages spread out.
constexpr double LEAD_IN = 4;

void
RunSlots(double slots)
{
    Simulator::Stop(Seconds(slots * MEAN_SLOT));
    Simulator::Run();
}

void
Slot(benchmark::State& state, const char* scheduler)
{
    const auto count = static_cast<uint32_t>(state.range(0));
    // Slotted ALOHA needs equal slots, and sends one packet in each on average.
    const double scov = scheduler == std::string("aloha") ? 0 : 1;
    std::vector<aoi::Source> rows;
    for (uint32_t n = 1; n <= count; ++n)
    {
        rows.push_back({"", static_cast<double>(n), MEAN_SLOT, scov, 0.2});
    }
    const aoi::SourceTable sources(std::move(rows));
    aoi::DesignOptions options;
    options.maxPatternSize = 8 * count;
    aoi::PollingHelper polling(sources, aoi::CreatePolicy(scheduler, sources, options));
    NodeContainer nodes;
    nodes.Create(count);
    const auto cell = polling.InstallUplink(CreateObject<Node>(), nodes);
    aoi::PollingHelper::AssignStreams(cell, 0);
    aoi::AgeTracerHelper().Install(cell);

    RunSlots(LEAD_IN * count);
    while (state.KeepRunningBatch(state.max_iterations))
    {
        const std::clock_t start = std::clock();
        RunSlots(static_cast<double>(state.max_iterations));
        state.SetIterationTime(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    Simulator::Destroy();
}

void
LargeCells(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Arg(10'000)->Arg(100'000)->Iterations(500'000)->Repetitions(3)->UseManualTime();
}

BENCHMARK_CAPTURE(Slot, best, "best")->Apply(LargeCells);
BENCHMARK_CAPTURE(Slot, aloha, "aloha")->Apply(LargeCells);
BENCHMARK_CAPTURE(Slot, maf, "maf")->Apply(LargeCells);
BENCHMARK_CAPTURE(Slot, maxWeight, "max-weight")->Apply(LargeCells);
BENCHMARK_CAPTURE(Slot, whittle, "whittle")->Apply(LargeCells);
BENCHMARK_CAPTURE(Slot, adaptive, "adaptive")->Apply(LargeCells);

} // namespace
