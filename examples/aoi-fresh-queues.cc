// SPDX-License-Identifier: GPL-2.0-only

// Sensors report to a monitor over Wi-Fi: with first-come queues, with queues that keep only the
// newest sample, and polled. Afterwards, "gnuplot aoi-fresh-queues.plt" draws aoi-fresh-queues.png.

#include "ns3/aoi-module.h"
#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/gnuplot.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/wifi-module.h"

#include <algorithm>
#include <fstream>
#include <iostream>

using namespace ns3;

namespace
{

constexpr uint32_t SENSORS = 6;
constexpr uint32_t SAMPLE_BYTES = 500;

enum class Method
{
    FIRST_COME,
    KEEP_NEWEST,
    POLLED
};

/// Makes the monitor and then the sensors, within range of each other on 802.11a at 6 Mb/s.
NetDeviceContainer
InstallWifi()
{
    const NodeContainer nodes(1 + SENSORS);
    MobilityHelper().Install(nodes);
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate6Mbps"));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    return wifi.Install(phy, mac, nodes);
}

/// Tells a sensor the monitor's address, since one lost ARP request would cost it a second.
void
AddNeighbour(const Ptr<Node>& sensor, Ipv4Address address, const Address& macAddress)
{
    ArpCache::Entry* entry =
        sensor->GetObject<Ipv4L3Protocol>()->GetInterface(1)->GetArpCache()->Add(address);
    entry->SetMacAddress(macAddress);
    entry->MarkPermanent();
}

/// Lets each sensor send each of its samples by UDP. The sensors' clocks are evenly staggered.
std::vector<aoi::Flow>
InstallUdp(const NetDeviceContainer& devices, double rate, bool keepNewest)
{
    InternetStackHelper().InstallAll();
    for (uint32_t k = 1; keepNewest && k <= SENSORS; ++k)
    {
        const Ptr<NetDevice> device = devices.Get(k);
        TrafficControlHelper discs;
        discs.SetRootQueueDisc("ns3::aoi::KeepNewestQueueDisc");
        discs.Install(device);
        PointerValue txop;
        DynamicCast<WifiNetDevice>(device)->GetMac()->GetAttribute("Txop", txop);
        txop.Get<Txop>()->GetWifiMacQueue()->SetMaxSize(QueueSize("1p"));
    }
    const Ipv4Address monitor =
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices).GetAddress(0);
    const ApplicationContainer sink =
        PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(monitor, 9))
            .Install(devices.Get(0)->GetNode());

    UdpClientHelper client(monitor, 9);
    client.SetAttribute("Interval", TimeValue(Seconds(1 / rate)));
    client.SetAttribute("PacketSize", UintegerValue(SAMPLE_BYTES));
    client.SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
    std::vector<aoi::Flow> flows;
    for (uint32_t k = 1; k <= SENSORS; ++k)
    {
        const Ptr<Node> sensor = devices.Get(k)->GetNode();
        AddNeighbour(sensor, monitor, devices.Get(0)->GetAddress());
        ApplicationContainer sender = client.Install(sensor);
        sender.Start(Seconds(k / rate / SENSORS));
        flows.push_back({sender.Get(0), sink.Get(0)});
    }
    return flows;
}

/// Lets the monitor ask each sensor in turn for its newest sample.
ApplicationContainer
InstallPolling(const NetDeviceContainer& devices, double rate)
{
    aoi::Source row{"", 1, 0.001};
    row.sampleInterval = 1 / rate;
    row.sampling = aoi::Sampling::PERIODIC;
    NetDeviceContainer sensors;
    aoi::Pattern inTurn;
    for (uint32_t k = 0; k < SENSORS; ++k)
    {
        sensors.Add(devices.Get(k + 1));
        inTurn.push_back(k);
    }
    aoi::PollingHelper polling(aoi::SourceTable(std::vector(SENSORS, row)), inTurn);
    polling.SetNodeAttribute("PacketSize", UintegerValue(SAMPLE_BYTES));
    return polling.InstallUplink(devices.Get(0), sensors);
}

aoi::Result
Simulate(Method method, double rate, double duration)
{
    // A first-come queue needs seconds to grow until its packets reach the MAC's limit of 500 ms.
    // With fresh queues, rare long backoffs make up much of the age, so they need the longest run.
    const Time warmUp = Seconds(method == Method::FIRST_COME ? std::min(duration, 3.0) : 0.05);
    const Time measured = Seconds(method == Method::KEEP_NEWEST ? duration : duration / 5);
    aoi::AgeTracerHelper tracing;
    tracing.SetAttribute("WarmUp", TimeValue(warmUp));
    const NetDeviceContainer devices = InstallWifi();
    const auto tracer =
        method == Method::POLLED
            ? tracing.Install(InstallPolling(devices, rate))
            : tracing.InstallOnFlows(InstallUdp(devices, rate, method == Method::KEEP_NEWEST));
    Simulator::Stop(warmUp + measured);
    Simulator::Run();
    Simulator::Destroy();
    return aoi::Result(*tracer).WithParameters({{"rate", rate}});
}

} // namespace

int
main(int argc, char* argv[])
try
{
    double duration = 1;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds for each rate with fresh queues", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration < 0.1 || duration > 1e6)
    {
        throw aoi::Error("the duration must be from 0.1 to 1e6 seconds");
    }

    std::vector<Gnuplot2dDataset> curves{{"first come, first served"}, {"keep newest"}, {"polled"}};
    std::cout << "rate,first_come,keep_newest,polled\n";
    for (const double rate : {50, 160, 250, 500})
    {
        std::cout << rate;
        for (const Method method : {Method::FIRST_COME, Method::KEEP_NEWEST, Method::POLLED})
        {
            const aoi::Result result = Simulate(method, rate, duration);
            std::cout << "," << result.GetAge().mean;
            curves[static_cast<size_t>(method)].Add(rate, 1000 * result.GetAge().mean);
            if (method == Method::KEEP_NEWEST)
            {
                output.Save(result);
            }
        }
        std::cout << "\n";
    }

    Gnuplot plot("aoi-fresh-queues.png");
    plot.SetTerminal("pngcairo size 900,500");
    plot.SetLegend("samples per second of each sensor", "mean age (ms)");
    plot.AppendExtra("set key top left\nset grid\nset logscale y");
    for (Gnuplot2dDataset& curve : curves)
    {
        curve.SetStyle(Gnuplot2dDataset::LINES_POINTS);
        curve.SetExtra("pointtype 7");
        plot.AddDataset(curve);
    }
    std::ofstream script("aoi-fresh-queues.plt");
    plot.GenerateOutput(script);
    return script.flush() ? 0 : 1;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
