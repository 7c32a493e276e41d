// SPDX-License-Identifier: GPL-2.0-only

// Records more than the mean age: quantiles, the time above a threshold, a plot of age over time,
// and pcap and ASCII traces. Afterwards, "gnuplot aoi-sawtooth.plt" draws aoi-sawtooth.png.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    double duration = 20;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    // Name, weight, mean service time, its squared coefficient of variation, drop probability.
    const aoi::SourceTable sources({{"boiler", 5, 0.002, 0, 0.1}, {"door", 1, 0.004, 1, 0.35}});
    NodeContainer nodes;
    nodes.Create(sources.GetN());
    aoi::PollingHelper polling(sources, aoi::DesignBest(sources));
    const auto cell = polling.InstallUplink(CreateObject<Node>(), nodes);

    aoi::AgeTracerHelper tracing;
    tracing.SetAttribute("Threshold", TimeValue(MilliSeconds(20)));
    const auto tracer = tracing.Install(cell);
    tracer->SetQuantiles({0.5, 0.99});
    const aoi::SawtoothPlot sawtooth(tracer, {{0, "boiler"}, {1, "door"}}, Seconds(1), 40);
    polling.EnablePcapAll("aoi");
    polling.EnableAsciiAll(AsciiTraceHelper().CreateFileStream("aoi.tr"));

    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    Simulator::Destroy();

    output.Save(aoi::Result(*tracer));
    sawtooth.Write("aoi-sawtooth.plt");
    const aoi::Measurement measured = tracer->Measure();
    if (!measured.weightedAoi || measured.sources[0].quantiles.empty() ||
        measured.sources[1].quantiles.empty())
    {
        throw aoi::Error("the run ended within its warm-up");
    }
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const aoi::MeasuredSource& source = measured.sources[n];
        std::cout << sources[n].name << ": median " << source.quantiles.at(0) << " s, 99% "
                  << source.quantiles.at(1) << " s, above 20 ms for "
                  << 100 * source.exceedance.value() << "% of the time\n";
    }
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
