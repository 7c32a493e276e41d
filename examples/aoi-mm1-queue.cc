// SPDX-License-Identifier: GPL-2.0-only

// The tracer on ordinary traffic: UDP through a point-to-point queue. With Poisson arrivals and
// exponential packet sizes the link is an M/M/1 queue, whose age is known in closed form.

#include "ns3/aoi-module.h"
#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/network-module.h"
#include "ns3/point-to-point-module.h"

#include <algorithm>
#include <iostream>

using namespace ns3;

namespace
{

constexpr double SERVICE_RATE = 1000; // Packets a second: 4,000 bytes at 32 Mb/s
constexpr double MEAN_BYTES = 4000;
constexpr double HEADER_BYTES = 30; // PPP, IPv4 and UDP

void
SendNext(Ptr<Socket> socket, Ptr<ExponentialRandomVariable> unitMean, double load)
{
    const double payload =
        std::clamp(MEAN_BYTES * unitMean->GetValue() - HEADER_BYTES, 1.0, 65000.0);
    socket->Send(Create<Packet>(static_cast<uint32_t>(std::lround(payload))));
    Simulator::Schedule(Seconds(unitMean->GetValue() / (load * SERVICE_RATE)),
                        &SendNext,
                        socket,
                        unitMean,
                        load);
}

} // namespace

int
main(int argc, char* argv[])
try
{
    double load = 0.5;
    double duration = 400;
    CommandLine cmd(__FILE__);
    cmd.AddValue("load", "Arrival rate over service rate", load);
    cmd.AddValue("duration", "Simulated seconds", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }
    if (load <= 0 || load >= 1)
    {
        throw aoi::Error("the load must be between 0 and 1");
    }

    NodeContainer nodes;
    nodes.Create(2);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("32Mbps"));
    link.SetDeviceAttribute("Mtu", UintegerValue(UINT16_MAX));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("100000p"));
    const NetDeviceContainer devices = link.Install(nodes);
    InternetStackHelper().Install(nodes);
    const InetSocketAddress monitor(
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices).GetAddress(1),
        9);

    const ApplicationContainer sink =
        PacketSinkHelper("ns3::UdpSocketFactory", monitor).Install(nodes.Get(1));
    const Ptr<Socket> socket = Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId());
    socket->Connect(monitor);
    const auto unitMean = CreateObject<ExponentialRandomVariable>();
    unitMean->SetStream(0);
    Simulator::ScheduleWithContext(nodes.Get(0)->GetId(),
                                   MilliSeconds(1),
                                   &SendNext,
                                   socket,
                                   unitMean,
                                   load);

    aoi::AgeTracerHelper tracing;
    tracing.SetAttribute("WarmUp", TimeValue(Seconds(duration / 20)));
    const auto tracer = tracing.InstallOnFlows({{socket, sink.Get(0)}});

    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    std::cout << "M/M/1 formula  " << (1 + 1 / load + load * load / (1 - load)) / SERVICE_RATE
              << " s\n"
              << "simulated age  " << aoi::Result(*tracer).GetAge() << "\n";
    output.Save(aoi::Result(*tracer).WithParameters({{"load", load}}));
    Simulator::Destroy();
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
