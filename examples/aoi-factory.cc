// SPDX-License-Identifier: GPL-2.0-only

// Finds the fewest channels on which a factory's sensors meet their deadlines, designs a schedule
// for them, and validates it by simulation.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"

#include <iostream>
#include <vector>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    uint32_t machines = 6;
    uint32_t vehicles = 6;
    double tolerance = 0.01;
    aoi::StudyOptions options;
    options.transmissions = 500'000;
    CommandLine cmd(__FILE__);
    cmd.AddValue("machines", "The number of machines, which have a deadline of 30 ms", machines);
    cmd.AddValue("vehicles", "The number of vehicles, which have a deadline of 100 ms", vehicles);
    cmd.AddValue("tolerance", "The share of time that a deadline may be missed", tolerance);
    cmd.AddValue("transmissions", "How many to measure", options.transmissions);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);

    aoi::Source machine;
    machine.meanService = 0.002;
    machine.dropProbability = 0.05;
    machine.deadline = 0.03;
    aoi::Source vehicle;
    vehicle.meanService = 0.004;
    vehicle.dropProbability = 0.25;
    vehicle.deadline = 0.1;
    std::vector<aoi::Source> rows(machines, machine);
    rows.insert(rows.end(), vehicles, vehicle);

    options.design.objective = aoi::DesignObjective::DEADLINE;
    options.tolerance = tolerance;
    options.channels = aoi::AUTO_CHANNELS;
    const aoi::Result result = aoi::RunStudy(aoi::SourceTable(rows), options);
    std::cout << result;
    output.Save(result);
    return result.GetDeadlines().value().answer == aoi::DeadlineAnswer::MET ? 0 : 1;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
