// SPDX-License-Identifier: GPL-2.0-only

// Runs the benchmarks in random order, and ends with ratios between them. Only the fastest
// repetition of each counts, since other load on a machine can only add time.

#include <algorithm>
#include <benchmark/benchmark.h>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

namespace
{

struct Ratio
{
    std::string numerator;
    std::string denominator;
    std::string counter; ///< The counter to compare; empty to compare times
    std::string target;
};

std::vector<Ratio>
Ratios()
{
    std::vector<Ratio> ratios{
        {"Uplink/1024", "BareLoop", "", "toward 1.15"},
        {"Downlink/1024", "BareLoop", "", "toward 1.15"},
        {"Uplink/10000", "BareLoop", "", "toward 1.15"},
        {"Downlink/10000", "BareLoop", "", "toward 1.15"},
        {"UplinkOnHeap/1024", "Uplink/1024", "", "at most 0.95"},
        {"Downlink/1024", "Uplink/1024", "", "at most 1"},
        {"OverSimpleChannel", "Uplink/1024", "", "at least 200"},
        {"Uplink/100000", "Uplink/1024", "", "at most 2.5"},
        {"Downlink/100000", "Downlink/1024", "", "at most 2.5"},
        {"Beacons/pairs", "Beacons/untraced", "", "at most 2.5"},
        {"Beacons/pairsInRange", "Beacons/untraced", "", "at most 2.5"},
        {"Beacons/flows", "Beacons/untraced", "", "above that of pairs"},
        {"SetUpAndTearDown/100000", "SetUpAndTearDown/10000", "", "about 10"},
        {"Slot/aloha/100000", "Slot/aloha/10000", "", "at most 2.5"},
        {"Mgf/100000", "Mgf/10000", "", "at most 15"},
        {"Mgf/100000", "Mgf/10000", "bytes", "at most 15"},
        {"GammaTails/1024", "GammaTails/256", "", "at most 8"},
        {"Best/100000", "Best/10000", "", "at most 15"},
        {"Best/100000", "Best/10000", "bytes", "at most 15"},
        {"BestWithEffort/normal/1000", "BestWithEffort/normal/100", "", "at most 12"},
        {"BestWithEffort/normal/10000", "BestWithEffort/normal/1000", "", "at most 12"},
        {"BestWithEffort/normal/100000", "BestWithEffort/normal/10000", "", "at most 12"},
        {"BestWithEffort/normal/10000", "BestWithEffort/full/10000", "age", "at most 1.0002"},
        {"PausedTails", "GammaTails/1024", "", "at most 10"},
        {"WholeRun/16000000", "WholeRun/4000000", "bytes", "about 1"},
        {"WholeRunAsJson", "WholeRun/4000000", "bytes", "at most 1.1"},
        {"Log/10000000", "Log/1000000", "", "at most 12"},
        {"Log/10000000", "Log/1000000", "bytes", "about 10"},
    };
    for (const std::string scenario : {"1", "2", "3", "4"})
    {
        ratios.push_back({"SamsAsPrinted/" + scenario, "Sams/" + scenario, "", "at least 30"});
    }
    for (const std::string sources : {"5", "10", "100"})
    {
        const std::string quick = "BestWithEffort/quick/" + sources;
        const std::string normal = "BestWithEffort/normal/" + sources;
        ratios.push_back({normal, quick, "", "at least 10"});
        ratios.push_back({quick, normal, "age", "at most 1.01"});
    }
    for (const std::string policy : {"Slot/maf", "Slot/maxWeight", "Slot/whittle", "Slot/adaptive"})
    {
        ratios.push_back({policy + "/10000", "Slot/best/10000", "", "at most 5"});
        ratios.push_back({policy + "/100000", "Slot/best/100000", "", "at most 8"});
    }
    return ratios;
}

class RatioReporter : public benchmark::ConsoleReporter
{
  public:
    RatioReporter()
        : ConsoleReporter(OO_None)
    {
    }

    void ReportRuns(const std::vector<Run>& runs) override
    {
        if (runs.empty() || runs.front().run_type != Run::RT_Iteration)
        {
            return;
        }
        const Run& run =
            *std::min_element(runs.begin(), runs.end(), [](const Run& a, const Run& b) {
                return a.GetAdjustedRealTime() < b.GetAdjustedRealTime();
            });
        const std::string name =
            run.run_name.function_name + (run.run_name.args.empty() ? "" : "/" + run.run_name.args);
        m_values[{name, ""}] =
            run.GetAdjustedRealTime() / benchmark::GetTimeUnitMultiplier(run.time_unit);
        for (const auto& [counter, value] : run.counters)
        {
            m_values[{name, counter}] = value;
        }
        ConsoleReporter::ReportRuns({run});
    }

    void Finalize() override
    {
        std::printf("\n%-60s %-6s %9s  %s\n", "ratio", "of", "measured", "target");
        for (const Ratio& ratio : Ratios())
        {
            const auto above = m_values.find({ratio.numerator, ratio.counter});
            const auto below = m_values.find({ratio.denominator, ratio.counter});
            if (above != m_values.end() && below != m_values.end())
            {
                std::printf("%-60s %-6s %9.*f  %s\n",
                            (ratio.numerator + " : " + ratio.denominator).c_str(),
                            ratio.counter.empty() ? "time" : ratio.counter.c_str(),
                            ratio.counter == "age" ? 5 : 2,
                            above->second / below->second,
                            ratio.target.c_str());
            }
        }
    }

  private:
    std::map<std::pair<std::string, std::string>, double> m_values;
};

} // namespace

int
main(int argc, char* argv[])
{
    std::string interleave = "--benchmark_enable_random_interleaving=true";
    std::vector<char*> arguments(argv, argv + argc);
    arguments.insert(arguments.begin() + 1, interleave.data());
    int count = argc + 1;
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data()))
    {
        return 2;
    }
    RatioReporter reporter;
    try
    {
        benchmark::RunSpecifiedBenchmarks(&reporter);
    }
    catch (const std::exception& error)
    {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}
