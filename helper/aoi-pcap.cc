// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-pcap.h"

#include "ns3/aoi-error.h"
#include "ns3/simulator.h"

namespace ns3::aoi::detail
{
namespace
{

void
WriteFrame(Ptr<PcapFileWrapper> file, Ptr<const Packet> frame)
{
    if (Simulator::Now().ToInteger(Time::S) > UINT32_MAX)
    {
        Fail("a pcap file's time stamps end at ",
             UINT32_MAX,
             " s (136 years), and the run goes on "
             "beyond that; shorten it, or take the ASCII trace");
    }
    file->Write(Simulator::Now(), frame);
}

} // namespace

void
RecordPcap(Ptr<NetDevice> device, Ptr<PcapFileWrapper> file)
{
    device->TraceConnectWithoutContext("Sniffer", MakeBoundCallback(&WriteFrame, file));
}

} // namespace ns3::aoi::detail
