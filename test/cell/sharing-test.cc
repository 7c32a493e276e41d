// SPDX-License-Identifier: GPL-2.0-only

// Cells that share their devices with other cells and protocols, at once or in turn.

#include "../simulation.h"

#include "ns3/csma-helper.h"
#include "ns3/lr-wpan-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/sixlowpan-helper.h"

namespace ns3::aoi::test
{
namespace
{

using Sharing = BothScenarios;
AOI_IN_BOTH_SCENARIOS(Sharing);
using Deliveries = Recorder<uint32_t, Time>;

/// A cell whose base station has the first device, and whose nodes have those listed.
ApplicationContainer
InstallOn(const NetDeviceContainer& all,
          const std::vector<uint32_t>& nodes,
          Scenario scenario,
          const Pattern& pattern = {0, 1})
{
    NetDeviceContainer devices;
    for (const uint32_t k : nodes)
    {
        devices.Add(all.Get(k));
    }
    PollingHelper polling(Alike(2, 0), pattern);
    return scenario == Scenario::UPLINK ? polling.InstallUplink(all.Get(0), devices)
                                        : polling.InstallDownlink(all.Get(0), devices);
}

NetDeviceContainer
StockDevices(uint32_t count, const Time& delay)
{
    NodeContainer nodes;
    nodes.Create(count);
    SimpleNetDeviceHelper link;
    link.SetChannelAttribute("Delay", TimeValue(delay));
    return link.Install(nodes);
}

NetDeviceContainer
WpanDevices(bool withAddresses)
{
    NodeContainer nodes;
    nodes.Create(3);
    MobilityHelper().Install(nodes);
    // The helper's destructor disposes of the channel.
    const auto wpan = std::make_shared<LrWpanHelper>();
    Simulator::ScheduleDestroy([wpan] {});
    NetDeviceContainer devices = wpan->Install(nodes);
    wpan->AssignStreams(devices, 0);
    for (uint32_t k = 0; withAddresses && k < 3; ++k)
    {
        devices.Get(k)->SetAddress(Mac16Address(detail::Concat("00:0", k + 1).c_str()));
    }
    return devices;
}

TEST_P(Sharing, ASecondCellOnAMediumWithoutContentionChangesNothing)
{
    const auto run = [](const std::vector<uint32_t>& others, Scenario other) {
        const NetDeviceContainer devices = StockDevices(5, MilliSeconds(1));
        const auto cell = InstallOn(devices, {1, 2}, GetParam());
        cell.Get(2)->SetStartTime(Seconds(1));
        if (!others.empty())
        {
            InstallOn(devices, others, other);
        }
        const Measurement measured = Measure(cell, 2);
        return std::tuple(measured.sources[0].deliveredInAll,
                          measured.sources[1].deliveredInAll,
                          measured.sources[0].stale,
                          measured.sources[0].aoi.value().mean);
    };
    const auto alone = run({}, GetParam());
    for (const Scenario other : {Scenario::UPLINK, Scenario::DOWNLINK})
    {
        for (const auto& others : std::vector<std::vector<uint32_t>>{{1, 2}, {2, 1}, {3, 4}})
        {
            EXPECT_EQ(run(others, other), alone);
        }
    }
}

TEST_P(Sharing, ABaseStationTakesOverWhenTheSlotInProgressEnds)
{
    ApplicationContainer first = Install(Alike(2, 0), {0, 1}, GetParam());
    ApplicationContainer second =
        InstallOn(PollingHelper::GetDevices(first), {2, 1}, GetParam(), {0, 0, 1});
    first.Stop(Seconds(1.0005));
    second.Start(Seconds(1.0005));
    Deliveries after(second.Get(GetParam() == Scenario::UPLINK ? 0 : 1), "Delivery");
    const auto before = AgeTracerHelper().Install(first);
    const Measurement measured = Measure(second, 3);

    EXPECT_EQ(after.calls.at(0).arguments, std::tuple(0U, MilliSeconds(1001)));
    EXPECT_TRUE(HasVerdict(Validate(*before, AnalyzeMgf(Alike(2, 0), {0, 1})), Verdict::AGREE));
    EXPECT_TRUE(HasVerdict(Validate(measured, AnalyzeMgf(Alike(2, 0), {0, 0, 1})), Verdict::AGREE));
}

TEST_P(Sharing, TheAgeIsFollowedThroughAHandoverToAnotherNode)
{
    NodeContainer nodes;
    nodes.Create(1);
    PollingHelper polling(SourceTable({{"", 1, 1}}), Pattern{0});
    std::vector<ApplicationContainer> cells;
    for (const double start : {0, 14})
    {
        const auto base = CreateObject<Node>();
        cells.push_back(GetParam() == Scenario::UPLINK ? polling.InstallUplink(base, nodes)
                                                       : polling.InstallDownlink(base, nodes));
        cells.back().Start(Seconds(start));
        cells.back().Stop(Seconds(start + 10.5));
    }
    AgeTracerHelper tracing;
    tracing.SetAttribute("WarmUp", TimeValue(Seconds(1)));
    const auto tracer = tracing.InstallAcross(cells);
    RunFor(100);

    // Eighteen teeth from 1 to 2 s, one from 1 to 6 s over the gap, and half a tooth at the end.
    EXPECT_TRUE(IsClose(tracer->Measure().weightedAoi.value().mean,
                        (18 * 1.5 + 5 * 3.5 + 0.5 * 1.25) / 23.5));
    EXPECT_EQ(tracer->Measure().caveats.size(), 1U);
}

TEST_P(Sharing, TwoBaseStationsOnOnePollingChannelTakeTurns)
{
    const auto first = Install(Alike(2, 0), {0, 1});
    const auto second = InstallOn(PollingHelper::GetDevices(first), {1, 2}, GetParam());
    const auto tracer = AgeTracerHelper().Install(first);
    for (const Measurement& measured : {Measure(second, 1), tracer->Measure()})
    {
        EXPECT_TRUE(IsClose(measured.weightedAoi.value().mean, 0.001 + 0.004 / 2));
        EXPECT_TRUE(HasVerdict(Validate(measured, AnalyzeMgf(Alike(2, 0), {0, 1})),
                               Verdict::OUTSIDE_MODEL,
                               "take turns"));
    }
}

TEST_P(Sharing, SixLowPanLeavesPollsAlone)
{
    const auto run = [](bool withSixLowPan) {
        const NetDeviceContainer radios = WpanDevices(true);
        if (withSixLowPan)
        {
            SixLowPanHelper().Install(radios);
        }
        ApplicationContainer cell = InstallOn(radios, {1, 2}, GetParam());
        // From here on, a byte of the time stamp reads as 6LoWPAN's broadcast dispatch.
        cell.Start(Seconds(343));
        return Measure(cell, 345).sources[1].deliveredInAll;
    };
    const uint64_t alone = run(false);
    EXPECT_GT(alone, 50U);
    EXPECT_EQ(run(true), alone);
}

TEST_P(Sharing, AnotherProtocolsPacketIsNoUpdate)
{
    const NetDeviceContainer devices = StockDevices(3, MilliSeconds(1));
    const auto cell = InstallOn(devices, {1, 2}, GetParam());
    for (uint32_t from = 0; from < 2; ++from)
    {
        const auto lookalike = Create<Packet>(16);
        lookalike->AddHeader(UpdateHeader(UpdateHeader::Kind::UPDATE, 0, 0, Hours(1)));
        Simulator::Schedule(Seconds(0.5),
                            &NetDevice::Send,
                            devices.Get(from),
                            lookalike,
                            devices.Get(1 - from)->GetAddress(),
                            0);
    }
    EXPECT_EQ(Measure(cell, 1).sources[0].stale, 0U);
}

TEST_P(Sharing, WorksOverEthernet)
{
    NodeContainer nodes;
    nodes.Create(3);
    CsmaHelper csma;
    csma.SetChannelAttribute("DataRate", StringValue("1Mbps"));
    EXPECT_GT(
        Measure(InstallOn(csma.Install(nodes), {1, 2}, GetParam()), 1).sources[1].deliveredInAll,
        45U);
}

TEST_P(Sharing, RefusesDevicesThatCannotCarryAPoll)
{
    EXPECT_TRUE(Refuses(
        [] {
            InstallOn(WpanDevices(false), {1, 2}, GetParam());
        },
        "row 1 has no short address"));
    EXPECT_TRUE(Refuses(
        [] {
            InstallOn(SixLowPanHelper().Install(WpanDevices(true)), {1, 2}, GetParam());
        },
        "only IP"));
    NetDeviceContainer loose = StockDevices(2, Time());
    loose.Add(CreateObject<SimpleNetDevice>());
    EXPECT_TRUE(Refuses([&] { InstallOn(loose, {1, 2}, GetParam()); }, "added to a node"));
}

TEST_F(Simulation, RefusesToPollInNoTime)
{
    [[maybe_unused]] const AbandonsAnEvent exemption{};
    InstallOn(StockDevices(3, Time()), {1, 2}, Scenario::UPLINK);
    EXPECT_TRUE(Refuses([] { RunFor(1); }, "clock never moves"));
}

} // namespace
} // namespace ns3::aoi::test
