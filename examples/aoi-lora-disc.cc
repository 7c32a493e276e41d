// SPDX-License-Identifier: GPL-2.0-only

// LoRa sensors in a disc: age against distance, for round robin and for best.
// Afterwards, "gnuplot aoi-lora-disc.plt" draws aoi-lora-disc.png.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/gnuplot.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"

#include <fstream>
#include <iostream>

using namespace ns3;

namespace
{

aoi::Result
Run(const std::string& scheduler,
    const std::vector<Vector>& positions,
    double duration,
    Gnuplot& plot)
{
    NodeContainer sensors;
    sensors.Create(positions.size());
    const auto gateway = CreateObject<Node>();
    MobilityHelper().Install(NodeContainer(gateway, sensors));
    gateway->GetObject<MobilityModel>()->SetPosition({0, 0, 0});
    for (uint32_t n = 0; n < sensors.GetN(); ++n)
    {
        sensors.Get(n)->GetObject<MobilityModel>()->SetPosition(positions[n]);
    }

    // Free-space loss over the first metre at 868 MHz, then an exponent of 3.
    const aoi::GeometryHelper geometry(aoi::CreateLoraLossModel(), aoi::LoraRates(32), 13);
    const aoi::SourceTable sources = geometry.MakeSourceTable(gateway, sensors);
    const aoi::Schedule schedule = aoi::Design(scheduler, sources);
    const aoi::Analysis analysis = aoi::Analyze(sources, schedule);

    const auto cell = aoi::PollingHelper(sources, schedule).InstallUplink(gateway, sensors);
    const auto tracer = aoi::AgeTracerHelper().Install(cell);
    Simulator::Stop(Seconds(duration > 0 ? duration : aoi::DurationForVerdict(analysis)));
    Simulator::Run();
    Simulator::Destroy();
    const aoi::Measurement measured = tracer->Measure();
    std::cout << scheduler << "\n" << aoi::Validate(measured, analysis) << "\n";

    Gnuplot2dDataset simulated(scheduler + ", ns-3");
    Gnuplot2dDataset analytic(scheduler + ", analysis");
    simulated.SetStyle(Gnuplot2dDataset::POINTS);
    simulated.SetExtra("pointtype 7 pointsize 0.3");
    analytic.SetExtra("linewidth 2");
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        analytic.Add(positions[n].GetLength(), analysis.sources[n].aoi);
        if (const auto& age = measured.sources[n].aoi)
        {
            simulated.Add(positions[n].GetLength(), age->mean);
        }
    }
    plot.AddDataset(simulated);
    plot.AddDataset(analytic);
    return aoi::Result(*tracer);
}

} // namespace

int
main(int argc, char* argv[])
try
{
    uint32_t count = 2000;
    double radius = 6000;
    double duration = 0;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "The number of sensors", count);
    cmd.AddValue("radius", "The disc's radius in metres", radius);
    cmd.AddValue("duration", "Simulated seconds; 0 runs until there is a verdict", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration < 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be from 0 to 1e9 seconds");
    }

    Gnuplot plot("aoi-lora-disc.png");
    plot.SetTerminal("pngcairo size 900,500");
    plot.SetLegend("distance (m)", "mean age (s)");
    plot.AppendExtra("set key top left\nset grid");
    const std::vector<Vector> positions = aoi::PlaceInDisc(count, radius);
    Run("rr", positions, duration, plot);
    output.Save(Run("best", positions, duration, plot));
    std::ofstream script("aoi-lora-disc.plt");
    plot.GenerateOutput(script);
    return script.flush() ? 0 : 1;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
