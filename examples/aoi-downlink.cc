// SPDX-License-Identifier: GPL-2.0-only

// The downlink (scenario B): a base station sends updates to its users, and gets no feedback.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    double duration = 300;
    double farLoss = 0.6;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds of sending", duration);
    cmd.AddValue("farLoss", "The far user's drop probability", farLoss);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    // Name, weight, mean service time, its squared coefficient of variation, drop probability.
    const aoi::SourceTable sources({{"near", 1, 0.001, 0, 0.05}, {"far", 1, 0.003, 0, farLoss}});
    const aoi::Pattern pattern = aoi::DesignNots(sources);

    NodeContainer users;
    users.Create(sources.GetN());
    ApplicationContainer cell =
        aoi::PollingHelper(sources, pattern).InstallDownlink(CreateObject<Node>(), users);
    cell.Start(Seconds(1));
    cell.Stop(Seconds(1 + duration));
    const Ptr<aoi::AgeTracer> tracer = aoi::AgeTracerHelper().Install(cell);
    Simulator::Run();
    Simulator::Destroy();

    const aoi::Analysis analysis = aoi::AnalyzeMgf(sources, pattern);
    const aoi::Measurement measured = tracer->Measure();
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        if (const auto& age = measured.sources[n].aoi)
        {
            std::cout << sources[n].name << ": " << analysis.sources[n].aoi
                      << " s predicted, measured " << *age << "\n";
        }
    }
    std::cout << aoi::Validate(measured, analysis);
    output.Save(aoi::Result(*tracer));

    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
