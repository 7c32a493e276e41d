// SPDX-License-Identifier: GPL-2.0-only

// Compares nodes that have wake-up radios with nodes that always listen, in age and battery life.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <cmath>
#include <iostream>

using namespace ns3;

namespace
{

aoi::Result
Run(bool sleeps, uint32_t count, const std::string& transceiver, double duration)
{
    aoi::RadioHelper radios("802.11ba");
    radios.SetAttribute("Sleeps", BooleanValue(sleeps));
    const aoi::SourceTable sources(std::vector<aoi::Source>(count, {"", 1, 0.0032, 0, 0.1}),
                                   radios.GetPollTime());
    const aoi::Pattern pattern = aoi::DesignBest(sources);

    NodeContainer nodes;
    nodes.Create(count);
    const auto cell =
        aoi::PollingHelper(sources, pattern).InstallUplink(CreateObject<Node>(), nodes);
    radios.Install(cell);
    const auto energy = aoi::RadioEnergyHelper(transceiver).Install(cell);
    aoi::PollingHelper::AssignStreams(cell, 0);
    const auto tracer = aoi::AgeTracerHelper().Install(cell);
    Simulator::Stop(Seconds(duration));
    Simulator::Run();

    const aoi::Measurement measured = tracer->Measure();
    const aoi::EnergyUse use = energy.front()->GetUse();
    std::cout << (sleeps ? "Wake-up radio\n" : "Always listening\n")
              << aoi::Validate(measured, aoi::AnalyzeMgf(sources, pattern)) << "per update     "
              << use.GetTotal() / static_cast<double>(measured.sources[0].deliveredInAll) << " J\n"
              << "battery life   " << use.GetBatteryLife().value_or(NAN) / 86400 << " days\n\n";
    Simulator::Destroy();
    return aoi::Result(*tracer);
}

} // namespace

int
main(int argc, char* argv[])
try
{
    uint32_t count = 100;
    std::string transceiver = "cc2420";
    double duration = 1200;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "The number of sensors", count);
    cmd.AddValue("transceiver", "cc2420 or sx1276", transceiver);
    cmd.AddValue("duration", "Simulated seconds", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    output.Save(Run(true, count, transceiver, duration));
    Run(false, count, transceiver, duration);
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
