// SPDX-License-Identifier: GPL-2.0-only

// Polling over ad hoc Wi-Fi with fading. The example measures the links, saves them as a source
// table, designs a pattern from that table, and simulates again.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/wifi-module.h"

#include <iostream>

using namespace ns3;

namespace
{

/// Simulates a pattern, and returns the result and the measured links.
std::pair<aoi::Result, aoi::SourceTable>
Run(const aoi::SourceTable& sources, const aoi::Pattern& pattern, double duration)
{
    const auto baseStation = CreateObject<Node>();
    NodeContainer sensors;
    sensors.Create(sources.GetN());
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(7),
                                  "GridWidth",
                                  UintegerValue(100));
    mobility.Install(NodeContainer(baseStation, sensors));

    YansWifiChannelHelper channel = YansWifiChannelHelper::Default();
    channel.AddPropagationLoss("ns3::NakagamiPropagationLossModel");
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate6Mbps"));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    const Ptr<NetDevice> baseDevice = wifi.Install(phy, mac, baseStation).Get(0);
    const NetDeviceContainer devices = wifi.Install(phy, mac, sensors);

    // Wi-Fi's retries sometimes outlast the timeout. Such an answer is late, but still counts.
    aoi::PollingHelper polling(sources, pattern);
    polling.SetBaseStationAttribute("Timeout", TimeValue(MilliSeconds(8)));
    polling.SetNodeAttribute("PacketSize", UintegerValue(500));
    const auto cell = polling.InstallUplink(baseDevice, devices);
    const auto tracer = aoi::AgeTracerHelper().Install(cell);
    const aoi::LinkMeter meter(cell);
    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    Simulator::Destroy();
    return {aoi::Result(*tracer), meter.GetSourceTable()};
}

void
Print(const char* name,
      const aoi::SourceTable& links,
      const aoi::Pattern& pattern,
      const aoi::Result& run)
{
    std::cout << name << "predicted " << aoi::AnalyzeMgf(links, pattern).weightedAoi
              << " s, measured " << run.GetAge() << "\n";
}

} // namespace

int
main(int argc, char* argv[])
try
{
    double duration = 20;
    std::string table = "aoi-wifi-sources.csv";
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds for each of the three runs", duration);
    cmd.AddValue("table", "Where to save the measured source table", table);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    // Only names and weights are known at first: the service times are placeholders.
    const aoi::SourceTable wishes(
        {{"arm", 20, 1}, {"belt", 1, 1}, {"crane", 8, 1}, {"door", 1, 1}, {"edge", 1, 1}});
    // In this pattern each node comes once after every other node, so the meter can tell whose
    // retries delay the next slot.
    const aoi::Pattern survey{0, 1, 2, 3, 4, 0, 2, 4, 1, 3, 0, 3, 1, 4, 2, 0, 4, 3, 2, 1};
    const aoi::SourceTable measuredLinks = Run(wishes, survey, duration).second;
    aoi::WriteSourceTable(table, measuredLinks);

    const aoi::SourceTable links =
        aoi::ReadSourceTable(table).WithPollTime(measuredLinks.GetPollTime());
    aoi::DesignOptions options;
    options.maxPatternSize = 40;
    const aoi::Pattern best = aoi::DesignBest(links, options);
    std::cout << "links saved in " << table << ", with a poll time of " << links.GetPollTime()
              << " s\n";
    const aoi::Pattern roundRobin = aoi::DesignRoundRobin(wishes);
    const aoi::Result roundRobinRun = Run(wishes, roundRobin, duration).first;
    Print("round robin: ", links, roundRobin, roundRobinRun);
    Print("best:        ", links, best, Run(links, best, duration).first);
    // Round robin is saved, since the designed pattern varies with RngRun. Runs with different
    // patterns cannot be merged.
    output.Save(roundRobinRun);
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
