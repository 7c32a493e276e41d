// SPDX-License-Identifier: GPL-2.0-only

// The tracer on ordinary traffic: sensors report by UDP over 6LoWPAN and IEEE 802.15.4. A long
// report travels in fragments, and counts once the sink has them all. The reports' own time stamps
// give the same age.

#include "ns3/aoi-module.h"
#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/lr-wpan-helper.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/sixlowpan-helper.h"

#include <array>
#include <iostream>

using namespace ns3;

namespace
{

void
ReadStamp(Ptr<aoi::AgeTracer> tracer,
          uint32_t sensor,
          Ptr<const Packet> report,
          const Address& /* from */,
          const Address& /* to */)
{
    SeqTsHeader header;
    report->PeekHeader(header);
    tracer->NotifyDelivery(sensor, header.GetTs());
}

/// Gives the radios short addresses, and returns the 6LoWPAN devices above them.
NetDeviceContainer
AddSixLowPan(const NetDeviceContainer& radios)
{
    for (uint32_t k = 0; k < radios.GetN(); ++k)
    {
        Mac16Address address;
        address.CopyFrom(std::array<uint8_t, 2>{0, static_cast<uint8_t>(k + 1)}.data());
        radios.Get(k)->SetAddress(address);
    }
    return SixLowPanHelper().Install(radios);
}

} // namespace

int
main(int argc, char* argv[])
try
{
    uint32_t sensors = 4;
    uint32_t size = 200;
    double period = 1;
    double duration = 300;
    CommandLine cmd(__FILE__);
    cmd.AddValue("sensors", "Number of sensors", sensors);
    cmd.AddValue("size", "Bytes in a report", size);
    cmd.AddValue("period", "Seconds between a sensor's reports", period);
    cmd.AddValue("duration", "Simulated seconds", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }
    if (sensors < 1 || sensors > 200 || size < 12 || size > 1200 || period < 1e-3 || period > 1e9)
    {
        throw aoi::Error("give 1 to 200 sensors, a size of 12 to 1200 bytes, and a period of 0.001 "
                         "to 1e9 seconds");
    }

    NodeContainer nodes;
    nodes.Create(1 + sensors);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "GridWidth", UintegerValue(10));
    mobility.Install(nodes);
    LrWpanHelper lrWpan;
    const NetDeviceContainer devices = AddSixLowPan(lrWpan.Install(nodes));
    InternetStackHelper().Install(nodes);
    const Ipv6Address sink =
        Ipv6AddressHelper("2001:db8::", Ipv6Prefix(64)).Assign(devices).GetAddress(0, 1);

    const auto stamps = CreateObject<aoi::AgeTracer>();
    stamps->SetWeights(std::vector<double>(sensors, 1));
    std::vector<aoi::Flow> flows;
    for (uint32_t n = 0; n < sensors; ++n)
    {
        const auto port = static_cast<uint16_t>(9000 + n);
        UdpClientHelper reporting(sink, port);
        reporting.SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
        reporting.SetAttribute("PacketSize", UintegerValue(size));
        reporting.SetAttribute("Interval", TimeValue(Seconds(period)));
        const Ptr<Application> client = reporting.Install(nodes.Get(1 + n)).Get(0);
        client->SetStartTime(Seconds(2 + period * n / sensors));
        const Ptr<Application> server = UdpServerHelper(port).Install(nodes.Get(0)).Get(0);
        server->TraceConnectWithoutContext("RxWithAddresses",
                                           MakeBoundCallback(&ReadStamp, stamps, n));
        flows.push_back({client, server});
    }
    const auto tracer = aoi::AgeTracerHelper().InstallOnFlows(flows);

    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    const aoi::Measurement measured = tracer->Measure();
    if (measured.weightedAoi)
    {
        std::cout << "traced age     " << *measured.weightedAoi << "\n"
                  << "by own stamps  " << stamps->Measure().weightedAoi.value() << "\n";
    }
    else
    {
        std::cout << "no age: a sensor has delivered nothing\n";
    }
    for (const std::string& caveat : measured.caveats)
    {
        std::cout << "caveat: " << caveat << "\n";
    }
    output.Save(aoi::Result(*tracer).WithParameters({{"size", size}, {"period", period}}));
    Simulator::Destroy();
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
