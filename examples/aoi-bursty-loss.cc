// SPDX-License-Identifier: GPL-2.0-only

// The same share of lost packets, in ever longer outages: the formula for independent losses
// falls ever further short.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    double loss = 0.3;
    double duration = 1000;
    CommandLine cmd(__FILE__);
    cmd.AddValue("loss", "The share of time that a link is down", loss);
    cmd.AddValue("duration", "Simulated seconds for each burst length", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    const aoi::SourceTable sources(std::vector<aoi::Source>(10, {"", 1, 0.001, 0, loss}));
    const aoi::Pattern pattern = aoi::DesignBest(sources);
    std::cout << "burst_ms,analytic,simulated,error_percent,verdict\n";
    for (const int milliseconds : {0, 3, 10, 30, 100, 300})
    {
        NodeContainer nodes;
        nodes.Create(sources.GetN());
        aoi::PollingHelper polling(sources, pattern);
        polling.SetBurstLength(MilliSeconds(milliseconds));
        const auto tracer =
            aoi::AgeTracerHelper().Install(polling.InstallUplink(CreateObject<Node>(), nodes));
        Simulator::Stop(Seconds(duration));
        Simulator::Run();
        Simulator::Destroy();

        const aoi::Validation result = aoi::Validate(*tracer, aoi::AnalyzeMgf(sources, pattern));
        const double simulated = aoi::Result(*tracer).GetAge().mean;
        std::cout << milliseconds << "," << result.analytic << "," << simulated << ","
                  << 100 * (simulated / result.analytic - 1) << "," << aoi::ToString(result.verdict)
                  << "\n";
        output.Save(aoi::Result(*tracer));
    }
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
