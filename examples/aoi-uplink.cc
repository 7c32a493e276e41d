// SPDX-License-Identifier: GPL-2.0-only

// The uplink (scenario A): a base station polls three sensors. The measured age is compared with
// the predicted one.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    double duration = 600;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    // Name, weight, mean service time in seconds, scov, drop probability. The scov is the variance
    // of the service time divided by its squared mean.
    const aoi::SourceTable sources(
        {{"boiler", 5, 0.002, 0, 0.1}, {"door", 1, 0.004, 1, 0.35}, {"pump", 2, 0.003, 0.5, 0.2}});
    const aoi::Pattern pattern = aoi::DesignBest(sources);

    NodeContainer sensors;
    sensors.Create(sources.GetN());
    aoi::PollingHelper polling(sources, pattern);
    const ApplicationContainer cell = polling.InstallUplink(CreateObject<Node>(), sensors);
    aoi::PollingHelper::AssignStreams(cell, 0);
    const Ptr<aoi::AgeTracer> tracer = aoi::AgeTracerHelper().Install(cell);

    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    std::cout << aoi::Validate(*tracer, aoi::AnalyzeMgf(sources, pattern));
    output.Save(aoi::Result(*tracer));
    Simulator::Destroy();
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
