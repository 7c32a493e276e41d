// SPDX-License-Identifier: GPL-2.0-only

#include "flows-network.h"

#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/lr-wpan-helper.h"
#include "ns3/lte-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/point-to-point-epc-helper.h"
#include "ns3/sixlowpan-helper.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::aoi::test
{

namespace
{

class FlowsOverRadios : public Network
{
  protected:
    void AddWifi(uint32_t amsdu, uint32_t ampdu, uint32_t fragment)
    {
        MobilityHelper().Install(nodes);
        YansWifiPhyHelper phy;
        phy.SetChannel(YansWifiChannelHelper::Default().Create());
        WifiHelper wifi;
        wifi.SetStandard(WIFI_STANDARD_80211n);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                     "DataMode",
                                     StringValue("HtMcs3"),
                                     "FragmentationThreshold",
                                     UintegerValue(fragment));
        WifiMacHelper mac;
        mac.SetType("ns3::StaWifiMac",
                    "BE_MaxAmsduSize",
                    UintegerValue(amsdu),
                    "BE_MaxAmpduSize",
                    UintegerValue(ampdu));
        devices = wifi.Install(phy, mac, nodes.Get(0));
        mac.SetType("ns3::ApWifiMac");
        devices.Add(wifi.Install(phy, mac, nodes.Get(1)));
        wifi.AssignStreams(devices, 0);
    }

    /// The first node is a handset and the second a host behind the core, or the other way round.
    void AddLte(bool isUplink)
    {
        const auto handset = nodes.Get(isUplink ? 0 : 1);
        const auto remote = nodes.Get(isUplink ? 1 : 0);
        m_lte = CreateObject<LteHelper>();
        const auto core = CreateObject<PointToPointEpcHelper>();
        m_lte->SetEpcHelper(core);
        InternetStackHelper().Install(nodes);
        PointToPointHelper wire;
        wire.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
        const auto wired = Ipv4AddressHelper("1.0.0.0", "255.0.0.0")
                               .Assign(wire.Install(core->GetPgwNode(), remote));
        const NodeContainer mast(1);
        MobilityHelper().Install(NodeContainer(mast, handset));
        const auto mastDevice = m_lte->InstallEnbDevice(mast);
        const auto handsetDevice = m_lte->InstallUeDevice(handset);
        const auto mobile = core->AssignUeIpv4Address(handsetDevice);
        const Ipv4StaticRoutingHelper routing;
        routing.GetStaticRouting(handset->GetObject<Ipv4>())
            ->SetDefaultRoute(core->GetUeDefaultGatewayAddress(), 1);
        routing.GetStaticRouting(remote->GetObject<Ipv4>())
            ->SetDefaultRoute(wired.GetAddress(0), 1);
        m_lte->Attach(handsetDevice, mastDevice.Get(0));
        host = isUplink ? wired.GetAddress(1) : mobile.GetAddress(0);
    }

  private:
    Ptr<LteHelper> m_lte;
};

TEST_F(FlowsOverRadios, SixLowPanFragments)
{
    MobilityHelper().Install(nodes);
    LrWpanHelper wpan;
    devices = wpan.Install(nodes);
    // The helper's function that gives out short addresses has another name in later releases.
    for (uint32_t k = 0; k < devices.GetN(); ++k)
    {
        Mac16Address address;
        address.CopyFrom(std::array<uint8_t, 2>{0, static_cast<uint8_t>(k + 1)}.data());
        devices.Get(k)->SetAddress(address);
    }
    wpan.AssignStreams(devices, 0);
    AddIp(SixLowPanHelper().Install(devices), true);
    const Traced traced(AddFlows(UDP, {30, 75, 400}, 0.2));
    RunFor(10);
    EXPECT_TRUE(traced.Saw(truth, 80));
}

TEST_F(FlowsOverRadios, WifiFragmentsAndAggregates)
{
    for (const auto& [amsdu, ampdu, fragment] : {std::array<uint32_t, 3>{0, 0, 400},
                                                 {3839, 0, 65534},
                                                 {0, 65535, 65534},
                                                 {3839, 65535, 65534}})
    {
        for (const std::string& protocol : {UDP, TCP})
        {
            Restart();
            AddWifi(amsdu, ampdu, fragment);
            AddIp(devices, false);
            const Traced traced(AddFlows(protocol, {50, 300, 1200}, 0.002));
            RunFor(2.2);
            EXPECT_TRUE(traced.Saw(truth, 100)) << amsdu << " " << ampdu << " " << protocol;
        }
    }
}

TEST_F(FlowsOverRadios, WifiWithoutIp)
{
    for (const uint32_t amsdu : {0, 3839})
    {
        Restart();
        AddWifi(amsdu, 0, amsdu ? 65534 : 400);
        PacketSocketHelper().Install(nodes);
        PacketSocketAddress to;
        to.SetSingleDevice(0);
        to.SetPhysicalAddress(devices.Get(1)->GetAddress());
        to.SetProtocol(1);
        const std::string protocol = "ns3::PacketSocketFactory";
        host = Ipv4Address::GetAny();
        const auto flows = AddFlows(protocol, {50, 300, 1200}, 0.002);
        for (const Flow& flow : flows)
        {
            flow.sender->SetAttribute("Remote", AddressValue(to));
            flow.receiver->SetAttribute("Local", AddressValue(to));
        }
        // PacketSink's own reading of stamps needs IP.
        flows[0].receiver->SetAttribute("EnableSeqTsSizeHeader", BooleanValue(false));
        flows[0].receiver->TraceConnectWithoutContext(
            "Rx",
            Callback<void, Ptr<const Packet>, const Address&>(
                [this](Ptr<const Packet> packet, const Address& from) {
                    SeqTsSizeHeader header;
                    packet->PeekHeader(header);
                    Stamp(packet, from, from, header);
                }));
        const Traced traced(flows);
        RunFor(2.2);
        EXPECT_TRUE(traced.Saw(truth, 100)) << amsdu;
    }
}

TEST_F(FlowsOverRadios, AWifiPhyIsASenderThatMissesTheWaitForTheChannel)
{
    AddWifi(3839, 65535, 65534);
    AddIp(devices, false);
    const auto sink = AddFlows(UDP, {50, 300, 1200}, 0.002)[0].receiver;
    const auto phy = DynamicCast<WifiNetDevice>(devices.Get(0))->GetPhy();
    const Traced traced({{phy, sink, 1, "PhyTxBegin"}});
    RunFor(2.2);
    ASSERT_EQ(traced.deliveries.size(), truth.size());
    for (size_t k = 0; k < truth.size(); ++k)
    {
        EXPECT_GE(std::get<1>(traced.deliveries[k]), std::get<1>(truth[k]));
        EXPECT_EQ(std::get<2>(traced.deliveries[k]), std::get<2>(truth[k]));
    }
    EXPECT_TRUE(HasCaveat(*traced.tracer, "waited above the sender"));
}

TEST_F(FlowsOverRadios, LteConcatenatesAndSegments)
{
    for (const bool isUplink : {true, false})
    {
        Restart();
        AddLte(isUplink);
        auto flows = AddFlows(UDP, {100, 101, 3000}, 0.004);
        for (const Flow& flow : flows)
        {
            flow.sender->SetAttribute("StartTime", TimeValue(Seconds(0.1)));
        }
        const Traced all(flows);
        const Traced first({flows[0]});
        RunFor(0.4);
        EXPECT_TRUE(all.Saw(truth, 100));

        // The others' datagrams come with the first flow's uids.
        const auto others = std::stable_partition(truth.begin(), truth.end(), [](const auto& one) {
            return std::get<0>(one) == 0;
        });
        EXPECT_EQ(first.deliveries, std::vector(truth.begin(), others));
        EXPECT_TRUE(HasCaveat(*first.tracer, std::to_string(truth.end() - others) + " received"));
    }
}

} // namespace

} // namespace ns3::aoi::test
