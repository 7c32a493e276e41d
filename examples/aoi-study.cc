// SPDX-License-Identifier: GPL-2.0-only

// RunStudy() builds the scenario itself. It designs a schedule, simulates several runs, and gives
// one verdict for them all.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    uint32_t count = 20;
    aoi::StudyOptions options;
    options.transmissions = 100'000;
    options.runs = 4;
    options.jobs = 2;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "The number of sources", count);
    cmd.AddValue("scheduler", "Such as best, sams3, pgaw or whittle", options.scheduler);
    cmd.AddValue("transmissions", "How many to measure in each run", options.transmissions);
    cmd.AddValue("runs", "The number of replications", options.runs);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);

    const aoi::Result result = aoi::RunStudy(aoi::MakePreset("ms2-even", count), options);
    std::cout << result;
    output.Save(result);
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
