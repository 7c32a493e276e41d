// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Polling = BothScenarios;
AOI_IN_BOTH_SCENARIOS(Polling);

TEST_P(Polling, LosslessDeterministicAgesAreExact)
{
    const SourceTable sources({{"", 5, 0.001}, {"", 3, 0.002}, {"", 2, 0.003}}, 0.00025);
    const Pattern pattern{0, 1, 0, 0, 1, 2};
    const Analysis analysis = AnalyzeMgf(sources, pattern);
    const Measurement measured = Measure(Install(sources, pattern, GetParam()), 10.0037);
    for (uint32_t n = 0; n < 3; ++n)
    {
        EXPECT_NEAR(measured.sources[n].aoi.value().mean, analysis.sources[n].aoi, 1e-12);
        EXPECT_NEAR(measured.sources[n].peakAoi.value(), analysis.sources[n].peakAoi, 1e-12);
    }
    EXPECT_TRUE(HasVerdict(Validate(measured, analysis), Verdict::AGREE));
}

TEST_P(Polling, AgreesWithTheAnalysisForEveryDistribution)
{
    const SourceTable sources({{"", 1, 0.002, 0, 0.1},
                               {"", 2, 0.001, 1, 0.5},
                               {"", 3, 0.003, 0.4, 0},
                               {"", 1, 0.001, 2, 0.3, Distribution::LOGNORMAL},
                               {"", 5, 0.002, 0.3, 0.7, Distribution::UNIFORM},
                               {"", 1, 0.001, 5, 0.2, Distribution::HYPEREXPONENTIAL}},
                              0.0003);
    for (const char* scheduler : {"sams3", "pgaw"})
    {
        const Schedule schedule = Design(scheduler, sources);
        const Analysis analysis = Analyze(sources, schedule);
        PollingHelper polling(sources, schedule);
        const Measurement measured = Measure(Install(polling, 6, GetParam()), 600);
        EXPECT_TRUE(HasVerdict(Validate(measured, analysis), Verdict::AGREE));
        EXPECT_TRUE(Matches(measured.weightedAoi, analysis.weightedAoi));
        EXPECT_TRUE(IsClose(measured.weightedPeakAoi.value(), analysis.weightedPeakAoi, 0.01));
    }
}

TEST_P(Polling, SamplesAfterThePollAndDeliversInTheReceiversContext)
{
    const auto cell = Install(Alike(2, 0).WithPollTime(0.004), {1, 0}, GetParam());
    const Ptr<Application> receiver = cell.Get(GetParam() == Scenario::UPLINK ? 0 : 2);
    Recorder<uint32_t, Time> deliveries(receiver, "Delivery");
    Recorder<Ptr<const Packet>> bystander(PollingHelper::GetDevices(cell).Get(1), "Rx");
    RunFor(0.006);
    ASSERT_EQ(deliveries.calls.size(), 1U);
    EXPECT_EQ(deliveries.calls[0].arguments, std::tuple(1U, MilliSeconds(4)));
    EXPECT_EQ(deliveries.calls[0].time, MilliSeconds(5));
    EXPECT_EQ(deliveries.calls[0].context, receiver->GetNode()->GetId());
    EXPECT_TRUE(bystander.calls.empty());
}

TEST_P(Polling, ALostPacketFillsItsSlotAndChangesNoOrder)
{
    const auto cell = Install(Alike(3, 0.7), {0, 2, 1}, GetParam());
    Recorder<uint32_t> slots(cell.Get(0), "Slot");
    RunFor(0.0995);
    ASSERT_EQ(slots.calls.size(), 100U);
    for (uint32_t k = 0; k < 100; ++k)
    {
        EXPECT_EQ(slots.calls[k].time, MilliSeconds(k));
        EXPECT_EQ(std::get<0>(slots.calls[k].arguments), 2 * k % 3);
    }
}

TEST_P(Polling, ALossIsTracedToItsNode)
{
    const auto cell =
        Install(SourceTable({{"", 1, 0.001}, {"", 1, 0.001, 0, 0.5}}), {0, 1}, GetParam());
    const NetDeviceContainer devices = PollingHelper::GetDevices(cell);
    Recorder<Ptr<const Packet>> sound(devices.Get(1), "Loss");
    Recorder<Ptr<const Packet>> lossy(devices.Get(2), "Loss");
    Recorder<uint32_t> slots(cell.Get(0), "Loss");
    const uint64_t delivered = Measure(cell, 1.0005).sources[1].deliveredInAll;

    EXPECT_TRUE(sound.calls.empty());
    EXPECT_EQ(lossy.calls.size(), 500 - delivered);
    EXPECT_EQ(slots.calls.size(), 500 - delivered);
    EXPECT_EQ(std::get<0>(slots.calls.at(0).arguments), 1U);
}

TEST_P(Polling, AttemptsAreTheSlotsOfTheWindow)
{
    const SourceTable sources({{"", 1, 0.001, 1, 0}, {"", 1, 0.001, 1, 0.5}});
    const Measurement measured = Measure(Install(sources, {0, 0, 1}, GetParam()), 3);
    EXPECT_EQ(measured.sources[0].attempts, measured.sources[0].delivered);
    EXPECT_EQ(measured.sources[0].attempts, 2 * measured.cycles);
    EXPECT_EQ(measured.sources[1].attempts, measured.cycles);
    EXPECT_EQ(Combine({measured, measured}).sources[1].attempts, 2 * measured.cycles);
}

TEST_P(Polling, RefusesToLetPcapSecondsWrap)
{
    [[maybe_unused]] const AbandonsAnEvent exemption{};
    const Folder folder;
    PollingHelper polling(SourceTable({{"", 1, 1e9}}), Pattern{0});
    Install(polling, 1, GetParam());
    polling.EnablePcapAll(folder / "long");
    RunFor(4.2e9);
    EXPECT_TRUE(Refuses([] { RunFor(1e9); }, "time stamps end"));
}

TEST_P(Polling, StartsAndStopsWhenTold)
{
    ApplicationContainer cell = Install(Alike(2, 0), {0, 1}, GetParam());
    cell.Start(Seconds(1));
    cell.Stop(Seconds(2.0005));
    Recorder<uint32_t> slots(cell.Get(0), "Slot");
    const Measurement measured = Measure(cell, 50);
    EXPECT_EQ(slots.calls.front().time, Seconds(1));
    EXPECT_EQ(slots.calls.back().time, Seconds(2));
    EXPECT_TRUE(IsClose(measured.weightedAoi.value().mean, 0.002));
    EXPECT_TRUE(measured.caveats.empty());
}

TEST_P(Polling, ANodeThatStopsEarlyStallsNothingAndIsOutsideTheModel)
{
    const SourceTable sources = Alike(2, 0);
    const auto cell = Install(sources, {0, 1}, GetParam());
    cell.Get(1)->SetStopTime(Seconds(1));
    const Measurement measured = Measure(cell, 3);
    EXPECT_TRUE(IsClose(measured.sources[1].aoi.value().mean, 0.002));
    EXPECT_TRUE(HasVerdict(Validate(measured, AnalyzeMgf(sources, {0, 1})),
                           Verdict::OUTSIDE_MODEL,
                           "not running"));
}

TEST_P(Polling, TakesAnyRandomVariableAndErrorModel)
{
    const SourceTable sources({{"", 1, 0.002, 1.0 / 12, 1 - std::pow(0.99, 32)}, {"", 1, 0.001}});
    PollingHelper polling(sources, Pattern{0, 1});
    polling.SetServiceTime(0,
                           CreateObjectWithAttributes<UniformRandomVariable>("Min",
                                                                             DoubleValue(0.001),
                                                                             "Max",
                                                                             DoubleValue(0.003)));
    polling.SetErrorModel(
        0,
        CreateObjectWithAttributes<RateErrorModel>("ErrorRate", DoubleValue(0.01)));
    EXPECT_TRUE(
        Matches(Measure(Install(polling, 2, GetParam()), 200).weightedAoi, AgeOf(sources, {0, 1})));
}

TEST_P(Polling, NothingOutlivesTheSimulator)
{
    std::vector<Ptr<Object>> objects;
    {
        const SourceTable sources = Alike(2, 0.2, 1);
        PollingHelper polling(sources, CreateObject<WhittlePolicy>());
        polling.SetBaseStationAttribute("IdealFeedback", BooleanValue(true));
        const auto cell = Install(polling, 2, GetParam());
        const auto radio = RadioHelper().Install(cell).front();
        const auto energy = RadioEnergyHelper("cc2420").Install(cell).front();
        const Ptr<NetDevice> device = PollingHelper::GetDevices(cell).Get(1);
        objects = {AgeTracerHelper().Install(cell),
                   cell.Get(0),
                   cell.Get(1),
                   device,
                   device->GetChannel(),
                   radio,
                   energy->GetEnergySource(),
                   energy,
                   device->GetNode()};
        RunFor(0.1);
        Simulator::Destroy();
    }
    // Holders come before what they hold, so only a cycle keeps a count above one.
    for (Ptr<Object>& object : objects)
    {
        EXPECT_EQ(object->GetReferenceCount(), 1U) << object->GetInstanceTypeId();
        object = nullptr;
    }
}

TEST_P(Polling, RefusesWhatDoesNotFit)
{
    PollingHelper polling(Alike(2, 0), Pattern{0, 1});
    EXPECT_TRUE(Refuses([&] { Install(polling, 3, GetParam()); }, "3 nodes"));
    EXPECT_TRUE(Refuses([] { PollingHelper(Alike(2, 0), Pattern{0}); }, "missing"));
    EXPECT_TRUE(Refuses(
        [] {
            Install(SourceTable({{"", 1, 1e-10}}), {0}, GetParam());
        },
        "below the clock's tick"));
}

TEST_P(Polling, RefusesToRunPastTheClocksEnd)
{
    [[maybe_unused]] const AbandonsAnEvent exemption{};
    const auto cell = Install(SourceTable({{"", 1, 4e9}}), {0}, GetParam());
    EXPECT_TRUE(Refuses([] { Simulator::Run(); }, "clock's end"));
    Simulator::Destroy();
    EXPECT_TRUE(Refuses([&] { AgeTracerHelper().Install(cell); }, "install a new one"));
}

} // namespace

} // namespace ns3::aoi::test
