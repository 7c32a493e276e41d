// SPDX-License-Identifier: GPL-2.0-only

// Links lose the same share of packets, but in longer and longer outages. The formula for
// independent losses underestimates the age more and more. The analysis that knows the burst length
// stays exact.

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
    double duration = 4000;
    CommandLine cmd(__FILE__);
    cmd.AddValue("loss", "The share of time that a link is down", loss);
    cmd.AddValue("duration", "Simulated seconds for each burst length", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    // Name, weight, mean service time, its squared coefficient of variation, drop probability.
    aoi::Source link{"", 1, 0.001, 0, loss};
    const aoi::SourceTable independent(std::vector<aoi::Source>(10, link));
    const aoi::Pattern pattern = aoi::DesignRoundRobin(independent);
    std::cout << "burst_ms,independent,analytic,simulated,verdict\n";
    for (const int milliseconds : {0, 3, 10, 30, 100, 300})
    {
        link.burstLength = milliseconds / 1000.0;
        const aoi::SourceTable sources(std::vector<aoi::Source>(10, link));
        NodeContainer nodes;
        nodes.Create(sources.GetN());
        aoi::PollingHelper polling(sources, pattern);
        const auto tracer =
            aoi::AgeTracerHelper().Install(polling.InstallUplink(CreateObject<Node>(), nodes));
        Simulator::Stop(Seconds(duration));
        Simulator::Run();
        Simulator::Destroy();

        const aoi::Result result(*tracer);
        std::cout << milliseconds << "," << aoi::AnalyzeMgf(independent, pattern).weightedAoi << ","
                  << result.GetValidation().analytic << "," << result.GetAge().mean << ","
                  << aoi::ToString(result.GetValidation().verdict) << "\n";
        output.Save(result);
    }
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
