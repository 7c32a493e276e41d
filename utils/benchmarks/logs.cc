// SPDX-License-Identifier: GPL-2.0-only

// Times MeasureLog() on a file with unsorted rows, whose times are microseconds since 1970.

#include "heap-meter.h"

#include "ns3/aoi-log-result.h"

#include <benchmark/benchmark.h>
#include <filesystem>
#include <fstream>
#include <random>
#include <unistd.h>

namespace
{

void
WriteShuffledLog(const std::string& path, int64_t rows)
{
    std::mt19937_64 random(1);
    std::ofstream file(path);
    file << "source,generated,received,rssi\n";
    for (int64_t row = 0; row < rows; ++row)
    {
        const uint64_t generated = 1'700'000'000'000'000 + random() % (1000 * rows);
        file << "node-" << random() % 1000 << ',' << generated << ','
             << generated + random() % 50'000 << ",-71\n";
    }
}

void
Log(benchmark::State& state)
{
    const std::string path =
        std::filesystem::temp_directory_path() / ("aoi-log-" + std::to_string(getpid()));
    WriteShuffledLog(path, state.range(0));
    ns3::aoi::LogOptions options;
    options.timeUnit = "us";
    while (state.KeepRunning())
    {
        state.counters["bytes"] = static_cast<double>(
            PeakHeapOf([&] { benchmark::DoNotOptimize(ns3::aoi::MeasureLog(path, options)); }));
    }
    std::filesystem::remove(path);
}

BENCHMARK(Log)
    ->Arg(1'000'000)
    ->Arg(10'000'000)
    ->Iterations(1)
    ->Repetitions(2)
    ->Unit(benchmark::kSecond);

} // namespace
