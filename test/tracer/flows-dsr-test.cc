// SPDX-License-Identifier: GPL-2.0-only

#include "flows-network.h"

#include "ns3/dsr-helper.h"
#include "ns3/dsr-main-helper.h"
#include "ns3/seq-ts-header.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/simple-net-device.h"
#include "ns3/udp-server.h"

namespace ns3::aoi::test
{

namespace
{

/// The two nodes reach each other only through a relay between them. They have no Wi-Fi, on which
/// the DSR of ns-3.37 can abort when it is disposed of.
class FlowsUnderDsr : public Network
{
  protected:
    void AddChain()
    {
        Restart();
        nodes.Create(1);
        const auto channel = CreateObjectWithAttributes<SimpleChannel>("Delay", StringValue("1ms"));
        devices = SimpleNetDeviceHelper().Install(nodes, channel);
        for (const uint32_t end : {0, 1})
        {
            channel->BlackList(DynamicCast<SimpleNetDevice>(devices.Get(end)),
                               DynamicCast<SimpleNetDevice>(devices.Get(1 - end)));
        }
        AddIp(devices, false);
        DsrHelper dsr;
        DsrMainHelper().Install(dsr, nodes);
    }

    Ptr<Application> AddClient(const std::string& type) const
    {
        const auto client = ObjectFactory(type).Create<Application>();
        if (!client->SetAttributeFailSafe("Remote", AddressValue(To())))
        {
            client->SetAttribute("RemoteAddress", AddressValue(To()));
            client->SetAttribute("RemotePort", UintegerValue(9));
        }
        client->SetAttributeFailSafe("Interval", TimeValue(MilliSeconds(100)));
        client->SetStartTime(Seconds(2));
        nodes.Get(0)->AddApplication(client);
        return client;
    }

    /// A server that adds to the truth.
    Ptr<Application> AddServer()
    {
        const auto server = CreateObjectWithAttributes<UdpServer>("Port", UintegerValue(9));
        nodes.Get(1)->AddApplication(server);
        server->TraceConnectWithoutContext(
            "RxWithAddresses",
            Callback<void, Ptr<const Packet>, const Address&, const Address&>(
                [this](Ptr<const Packet> packet, const Address&, const Address&) {
                    SeqTsHeader header;
                    packet->PeekHeader(header);
                    truth.emplace_back(0, header.GetTs(), Simulator::Now());
                }));
        return server;
    }

  private:
    [[maybe_unused]] IgnoresLeaks m_ignoresLeaks; ///< ns-3 never frees a node that has DSR
};

TEST_F(FlowsUnderDsr, SamplesCountFromBeforeTheRouteIsFound)
{
    for (const std::string sender : {"client", "trace client", "node"})
    {
        AddChain();
        const Ptr<Object> client =
            AddClient(sender == "trace client" ? "ns3::UdpTraceClient" : "ns3::UdpClient");
        const Traced traced({{sender == "node" ? Ptr<Object>(nodes.Get(0)) : client, AddServer()}});
        RunFor(5);
        EXPECT_TRUE(traced.Saw(truth, 20)) << sender;
    }
}

TEST_F(FlowsUnderDsr, ApplicationsAreTracedOverUdpAndTcp)
{
    for (const std::string& protocol : {UDP, TCP})
    {
        AddChain();
        const Traced traced(AddFlows(protocol, {50, 700}, 0.1));
        RunFor(6);
        EXPECT_TRUE(traced.Saw(truth, 30)) << protocol;
    }
}

} // namespace

} // namespace ns3::aoi::test
