// SPDX-License-Identifier: GPL-2.0-only

// Simulates one of the paper's scenarios with very many sources, for long enough to get a verdict.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    uint32_t count = 1024;
    std::string preset = "ms2";
    std::string scheduler = "best";
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "The number of sources", count);
    cmd.AddValue("preset", "ms1, ms2, ms2-even, ms3 or ms4", preset);
    cmd.AddValue("scheduler", "Such as best, sams3, rr or pgaw", scheduler);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);

    const aoi::SourceTable sources = aoi::MakePreset(preset, count);
    aoi::DesignOptions options;
    options.maxPatternSize = 80 * count;
    const aoi::Schedule schedule = aoi::Design(scheduler, sources, options);
    const aoi::Analysis analysis = aoi::Analyze(sources, schedule);

    NodeContainer nodes;
    nodes.Create(count);
    const auto cell =
        aoi::PollingHelper(sources, schedule).InstallUplink(CreateObject<Node>(), nodes);
    aoi::PollingHelper::AssignStreams(cell, 0);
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
