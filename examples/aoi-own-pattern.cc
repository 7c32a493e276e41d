// SPDX-License-Identifier: GPL-2.0-only

// Finds the age of a user's own pattern by two methods of analysis, and checks it by simulation.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    std::string rows = "1,2,1,2,3";
    CommandLine cmd(__FILE__);
    cmd.AddValue("pattern", "Row numbers from 1 to 3, separated by commas", rows);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);

    const aoi::SourceTable sources = aoi::ParseSourceTable("weight,mean_service,drop_probability\n"
                                                           "5,1ms,0.2\n"
                                                           "3,2ms,0.5\n"
                                                           "2,3ms,0.1\n");
    const aoi::Pattern pattern = aoi::ParsePattern(rows, sources);
    const aoi::Analysis analysis = aoi::AnalyzeMarkovChain(sources, pattern);
    std::cout << "MGF method     " << aoi::AnalyzeMgf(sources, pattern).weightedAoi << " s\n";

    NodeContainer nodes;
    nodes.Create(sources.GetN());
    const auto cell =
        aoi::PollingHelper(sources, pattern).InstallUplink(CreateObject<Node>(), nodes);
    const auto tracer = aoi::AgeTracerHelper().Install(cell);
    Simulator::Stop(Seconds(aoi::DurationForVerdict(analysis)));
    Simulator::Run();
    std::cout << aoi::Validate(*tracer, analysis);
    output.Save(aoi::Result(*tracer));
    Simulator::Destroy();
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
