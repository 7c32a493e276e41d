// SPDX-License-Identifier: GPL-2.0-only

// Polling over IEEE 802.15.4. The farthest nodes are at the edge of the range, so polls time out
// and answers come late.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/lr-wpan-helper.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"

#include <array>
#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    double spacing = 23;
    double timeout = 0.012;
    double duration = 100;
    CommandLine cmd(__FILE__);
    cmd.AddValue("spacing", "Metres between neighbours in the row of nodes", spacing);
    cmd.AddValue("timeout", "Seconds that the base station waits for an answer", timeout);
    cmd.AddValue("duration", "Simulated seconds", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    // Round robin needs no knowledge of the links, so the service time is a placeholder.
    const aoi::SourceTable sources(std::vector<aoi::Source>(5, {"", 1, 1}));
    const aoi::Pattern pattern = aoi::DesignRoundRobin(sources);
    NodeContainer nodes;
    nodes.Create(1 + sources.GetN());
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(spacing),
                                  "GridWidth",
                                  UintegerValue(100));
    mobility.Install(nodes);

    LrWpanHelper lrWpan;
    const NetDeviceContainer all = lrWpan.Install(nodes);
    NetDeviceContainer sensors;
    for (uint32_t k = 0; k < all.GetN(); ++k)
    {
        Mac16Address address;
        address.CopyFrom(std::array<uint8_t, 2>{0, static_cast<uint8_t>(k + 1)}.data());
        all.Get(k)->SetAddress(address);
        if (k > 0)
        {
            sensors.Add(all.Get(k));
        }
    }

    aoi::PollingHelper polling(sources, pattern);
    polling.SetBaseStationAttribute("Timeout", TimeValue(Seconds(timeout)));
    const auto cell = polling.InstallUplink(all.Get(0), sensors);
    const auto tracer = aoi::AgeTracerHelper().Install(cell);
    const aoi::LinkMeter meter(cell);
    Simulator::Stop(Seconds(duration));
    Simulator::Run();

    const aoi::SourceTable links = meter.GetSourceTable();
    for (const aoi::Source& link : links.GetSources())
    {
        std::cout << "node " << link.name << ": service " << link.meanService << " s, scov "
                  << link.scov << ", misses " << link.missProbability << "\n";
    }
    std::cout << aoi::Validate(*tracer, aoi::AnalyzeMgf(links, pattern));
    output.Save(aoi::Result(*tracer).WithParameters({{"spacing", spacing}, {"timeout", timeout}}));
    Simulator::Destroy();
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
