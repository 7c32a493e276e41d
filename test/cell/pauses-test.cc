// SPDX-License-Identifier: GPL-2.0-only

// Pauses between slots, and the airtime that a cell measures.

#include "../simulation.h"

#include "ns3/aoi-hour-log.h"

namespace ns3::aoi::test
{

namespace
{

using PausedCell = Simulation;
using PausesInBoth = BothScenarios;
AOI_IN_BOTH_SCENARIOS(PausesInBoth);

TEST_P(PausesInBoth, LengthenTheGapsAndLowerTheDutyCycles)
{
    // Slots of 1 + 2 s, and a cycle of 20 s in which source 0 has gaps of 4 and 16 s.
    const SourceTable sources({{"", 1, 2}, {"", 1, 2}}, 1);
    PollingHelper polling(sources, Schedule{{0, 0, 1}, {}, {1, 0, 10}});
    const Measurement measured = Measure(Install(polling, 2, GetParam()), 5000);
    EXPECT_TRUE(IsClose(measured.sources[0].aoi.value().mean, 2 + (4 * 4 + 16 * 16) / 40.0));
    EXPECT_TRUE(IsClose(measured.sources[1].aoi.value().mean, 2 + 10));

    const bool uplink = GetParam() == Scenario::UPLINK;
    EXPECT_NEAR(measured.sources[0].dutyCycle.value(), uplink ? 0.2 : 0, 1e-12);
    EXPECT_NEAR(measured.sources[1].busiestHour.value(), uplink ? 0.1 : 0, 1e-12);
    EXPECT_NEAR(measured.cells.at(0).baseDutyCycle.value(), uplink ? 0.15 : 0.45, 1e-12);
    EXPECT_NEAR(measured.cells.at(0).baseBusiestHour.value(), uplink ? 0.15 : 0.45, 1e-12);
}

TEST_F(PausedCell, PausesAfterAnAnswerOrATimeoutOnOtherDevices)
{
    // An answer takes 2 ms. The late one arrives in the pause, which it must not prolong.
    for (const auto& [timeout, cycle] : {std::pair(0.005, 0.012), std::pair(0.0015, 0.0115)})
    {
        NodeContainer nodes;
        nodes.Create(2);
        SimpleNetDeviceHelper link;
        link.SetChannelAttribute("Delay", TimeValue(MilliSeconds(1)));
        const NetDeviceContainer all = link.Install(nodes);
        PollingHelper polling(Alike(1, 0), Schedule{{0}, {}, {0.01}});
        polling.SetBaseStationAttribute("Timeout", TimeValue(Seconds(timeout)));
        const auto cell = polling.InstallUplink(all.Get(0), NetDeviceContainer(all.Get(1)));
        const LinkMeter meter(cell);
        const Measurement measured = Measure(cell, 2);
        EXPECT_TRUE(IsClose(measured.weightedAoi.value().mean, 0.001 + cycle / 2));
        EXPECT_FALSE(measured.sources[0].dutyCycle);
        const SourceTable links = meter.GetSourceTable();
        EXPECT_TRUE(IsClose(links[0].meanService + links.GetPollTime(), cycle - 0.01, 1e-2));
    }
}

TEST_F(PausedCell, EndsWithTheBaseStation)
{
    PollingHelper polling(Alike(1, 0), Schedule{{0}, {}, {1}});
    const auto cell = Install(polling, 1);
    cell.Get(0)->SetStopTime(Seconds(2.5));
    Recorder<uint32_t> slots(cell.Get(0), "Slot");
    RunFor(10);
    EXPECT_EQ(slots.calls.size(), 3U);
    EXPECT_TRUE(Refuses([] { PollingHelper(Alike(1, 0), Schedule{{0}, {}, {-1}}); }, "pause"));
}

TEST(BusiestHour, IsThatOfAPlainSearch)
{
    constexpr int64_t SECOND = 2;
    std::mt19937 random(5);
    for (int trial = 0; trial < 20; ++trial)
    {
        detail::HourLog log;
        std::vector<int64_t> sent{0};
        while (sent.size() < 40'000)
        {
            sent.resize(sent.size() + 2 + random() % 900, sent.back());
            const auto start = static_cast<int64_t>(sent.size()) - 1;
            for (size_t ticks = 1 + random() % 200; ticks > 0; --ticks)
            {
                sent.push_back(sent.back() + 1);
            }
            log.Add(start, static_cast<int64_t>(sent.size()) - 1, SECOND);
        }
        int64_t busiest = 0;
        for (size_t end = 3600 * SECOND; end < sent.size(); ++end)
        {
            busiest = std::max(busiest, sent[end] - sent[end - 3600 * SECOND]);
        }
        EXPECT_EQ(log.GetBusiest(), busiest);
    }
}

} // namespace

} // namespace ns3::aoi::test
