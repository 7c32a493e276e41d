// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PCAP_H
#define AOI_PCAP_H

#include "ns3/net-device.h"
#include "ns3/pcap-file-wrapper.h"

namespace ns3::aoi::detail
{

/// Writes a PollingNetDevice's frames to the file. The run throws if pcap's seconds would overflow.
void RecordPcap(Ptr<NetDevice> device, Ptr<PcapFileWrapper> file);

} // namespace ns3::aoi::detail

#endif // AOI_PCAP_H
