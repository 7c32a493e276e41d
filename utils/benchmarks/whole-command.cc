// SPDX-License-Identifier: GPL-2.0-only

// Times the whole command as users run it: design, set-up, simulation, teardown and output.

#include <algorithm>
#include <benchmark/benchmark.h>
#include <chrono>
#include <cmath>
#include <fcntl.h>
#include <sstream>
#include <stdexcept>
#include <string>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace
{

/// What one run of the command took.
struct Cost
{
    double seconds = 0;
    double cpuSeconds = 0; ///< Including the worker processes
    double bytes = 0;      ///< The peak memory of the largest process
};

Cost
Simulate(std::vector<std::string> options, const std::string& preset = "ms4")
{
    options.insert(options.begin(), {AOI_COMMAND, "simulate", "--preset=" + preset});
    std::vector<char*> arguments;
    arguments.reserve(options.size() + 1);
    for (std::string& option : options)
    {
        arguments.push_back(option.data());
    }
    arguments.push_back(nullptr);
    const auto start = std::chrono::steady_clock::now();
    const pid_t child = fork();
    if (child == 0)
    {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execv(arguments[0], arguments.data());
        _exit(1);
    }
    int status = -1;
    rusage usage{};
    if (wait4(child, &status, 0, &usage) != child || status != 0)
    {
        throw std::runtime_error("aoi simulate failed");
    }
    const auto seconds = [](const timeval& time) {
        return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
    };
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
            seconds(usage.ru_utime) + seconds(usage.ru_stime),
            1024.0 * static_cast<double>(usage.ru_maxrss)};
}

void
WholeRun(benchmark::State& state)
{
    const std::string transmissions = "--transmissions=" + std::to_string(state.range(0));
    while (state.KeepRunning())
    {
        state.counters["bytes"] =
            Simulate({"--nodes=100000", "--maxPatternSize=800000", transmissions}).bytes;
    }
}

/// Measures the memory of a run with 100,000 nodes that writes its whole result as JSON.
void
WholeRunAsJson(benchmark::State& state)
{
    while (state.KeepRunning())
    {
        state.counters["bytes"] = Simulate({"--nodes=100000",
                                            "--maxPatternSize=800000",
                                            "--transmissions=4000000",
                                            "--format=json"})
                                      .bytes;
    }
}

/// Times a run of the default length. The command fails unless the verdict is agree.
void
DefaultVerdict(benchmark::State& state)
{
    while (state.KeepRunning())
    {
        Simulate({"--nodes=" + std::to_string(state.range(0)), "--check"}, "ms2-even");
    }
}

void
AMillionNodesInCells(benchmark::State& state)
{
    while (state.KeepRunning())
    {
        const Cost cost =
            Simulate({"--nodes=1000000", "--channels=1000", "--transmissions=4000000", "--jobs=2"});
        state.SetLabel(std::to_string(std::lround(cost.bytes / (1 << 20))) +
                       " MiB; target under 1024");
    }
}

/// Measures the gain from --jobs=2. A machine's speed drifts, so each such run is compared with the
/// runs with --jobs=1 before and after it.
void
TwoJobs(benchmark::State& state, const std::vector<std::string>& options)
{
    const auto run = [&](const char* jobs) {
        std::vector<std::string> all = options;
        all.emplace_back(jobs);
        return Simulate(all);
    };
    std::vector<double> gains;
    double cores = 0;
    Cost before = run("--jobs=1");
    while (state.KeepRunning())
    {
        const Cost two = run("--jobs=2");
        const Cost after = run("--jobs=1");
        gains.push_back((before.seconds + after.seconds) / 2 / two.seconds);
        cores += two.cpuSeconds / two.seconds / static_cast<double>(state.max_iterations);
        before = after;
    }
    std::sort(gains.begin(), gains.end());
    std::ostringstream label;
    label.precision(3);
    label << gains[gains.size() / 2] << " times the throughput (" << gains.front() << " to "
          << gains.back() << "), on " << cores << " cores; target at least 1.7";
    state.SetLabel(label.str());
}

BENCHMARK(WholeRun)->Arg(4'000'000)->Arg(16'000'000)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(WholeRunAsJson)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(DefaultVerdict)->Arg(10'000)->Arg(100'000)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(AMillionNodesInCells)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(TwoJobs, runs, {"--nodes=1024", "--transmissions=2000000", "--runs=4"})
    ->Iterations(5)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(
    TwoJobs,
    cells,
    {"--nodes=16000", "--channels=16", "--maxPatternSize=8000", "--transmissions=40000000"})
    ->Iterations(3)
    ->Unit(benchmark::kSecond);

} // namespace
