// SPDX-License-Identifier: GPL-2.0-only

// A device's queue gets whole frames, and does not know its device. So the IP header is looked for
// where ns-3's devices put it, and is read from its bytes, which needs no internet module.

#include "aoi-queue-flow.h"

#include "../cell/aoi-forwarder.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <array>
#include <boost/endian/conversion.hpp>
#include <iostream>
#include <set>

namespace ns3::aoi::detail
{

namespace
{

/// The lengths of the link headers of SimpleNetDevice, PPP, Ethernet, AlohaNoackNetDevice, and
/// Ethernet with LLC. All but the first end with the number of the protocol that follows.
constexpr std::array<uint32_t, 5> LINK_HEADERS{0, 2, 14, 20, 22};

/// The ports of DHCP, DSDV, RIP, RIPng, DHCPv6, AODV, OLSR and GTP. A message to one of them does
/// not outdate the one before it.
constexpr std::array<uint16_t, 11>
    CONTROL_PORTS{67, 68, 269, 520, 521, 546, 547, 654, 698, 2123, 2152};

constexpr uint8_t UDP_PROTOCOL = 17;
constexpr uint8_t IPV6_FRAGMENT_HEADER = 44;

/// What a queue needs of an IP header, and the numbers by which links announce such a header.
struct IpFields
{
    uint16_t etherType;
    uint16_t pppProtocol;
    uint32_t packetSize;
    uint32_t headerSize;
    bool isUdp;
    bool isFragment;
    const uint8_t* addresses; ///< The source, and the destination right after it
    uint32_t addressBytes;
};

/// Reads these bytes as an IPv6 header if they have its version, and otherwise as an IPv4 header.
IpFields
ReadIpFields(const uint8_t* ip)
{
    using boost::endian::load_big_u16;
    if (ip[0] >> 4 == 6)
    {
        const uint32_t size = 40U + load_big_u16(ip + 4);
        return {0x86DD,
                0x57,
                size,
                40,
                ip[6] == UDP_PROTOCOL,
                ip[6] == IPV6_FRAGMENT_HEADER,
                ip + 8,
                32};
    }
    // A fragment has an offset, or the flag that more fragments follow.
    const bool isFragment = (load_big_u16(ip + 6) & 0x3FFF) != 0;
    return {0x0800,
            0x21,
            load_big_u16(ip + 2),
            4U * (ip[0] & 15),
            ip[9] == UDP_PROTOCOL,
            isFragment,
            ip + 12,
            8};
}

QueueFlow
FlowOfIpPacket(const uint8_t* ip, const IpFields& fields)
{
    if (fields.isFragment)
    {
        WarnOfQueue("a queue got IP fragments, which it sends in order and never replaces; keep "
                    "each sample within the device's MTU");
        return {};
    }
    const uint8_t* ports = ip + fields.headerSize;
    const uint16_t port = boost::endian::load_big_u16(ports + 2);
    if (!fields.isUdp || std::count(CONTROL_PORTS.begin(), CONTROL_PORTS.end(), port) > 0)
    {
        return {};
    }
    return QueueFlow(fields.addresses, fields.addresses + fields.addressBytes)
        .append(ports, ports + 4);
}

std::set<std::string> g_queueWarnings; ///< The warnings of the present simulation

void
ForgetQueueWarnings()
{
    g_queueWarnings.clear();
}

} // namespace

QueueFlow
NumberedFlow(int32_t number)
{
    return number < 0 ? QueueFlow() : std::to_string(number);
}

QueueFlow
FindUdpFlow(const Packet& frame)
{
    // The longest link header, the longest IP header and two ports fit.
    std::array<uint8_t, LINK_HEADERS.back() + 60 + 4> bytes{};
    frame.CopyData(bytes.data(), bytes.size());
    for (const uint32_t start : LINK_HEADERS)
    {
        const uint8_t* ip = &bytes[start];
        if (ip[0] >> 4 != 4 && ip[0] >> 4 != 6)
        {
            continue;
        }
        const IpFields fields = ReadIpFields(ip);
        const uint16_t type = start == 0 ? 0 : boost::endian::load_big_u16(ip - 2);
        // Ethernet adds padding and a trailer, so only a bare IP packet has an exact length.
        if (start == 0 ? fields.packetSize == frame.GetSize()
                       : type == (start == 2 ? fields.pppProtocol : fields.etherType) &&
                             start + fields.packetSize <= frame.GetSize())
        {
            const QueueFlow flow = FlowOfIpPacket(ip, fields);
            const std::optional<uint64_t> source = FindForwardedSource(frame);
            return source && !flow.empty() ? flow + std::to_string(*source) : flow;
        }
    }
    return {};
}

void
WarnOfQueue(const std::string& warning)
{
    if (g_queueWarnings.insert(warning).second)
    {
        std::cerr << "aoi: " << warning << "\n";
        Simulator::ScheduleDestroy(&ForgetQueueWarnings);
    }
}

} // namespace ns3::aoi::detail
