// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

#include "ns3/basic-energy-source.h"

namespace ns3::aoi::test
{

namespace
{

using Energy = BothScenarios;
AOI_IN_BOTH_SCENARIOS(Energy);

/// Two nodes with slots of 10 ms: a signal of 2 ms, a start-up of 1 ms, and 7 ms of service.
ApplicationContainer
InstallSleepers(Scenario scenario)
{
    auto cell = Install(SourceTable({{"", 1, 0.007}, {"", 1, 0.007}}, 0.003), {0, 1}, scenario);
    RadioHelper radios;
    radios.SetAttribute("SignalTime", TimeValue(MilliSeconds(2)));
    radios.SetAttribute("StartUpTime", TimeValue(MilliSeconds(1)));
    radios.Install(cell);
    return cell;
}

double
JoulesIn(const EnergyUse& use, RadioState state)
{
    return use.joules.at(static_cast<size_t>(state));
}

TEST_P(Energy, MatchesAHandCalculationWithTheOpenInterval)
{
    const auto model = RadioEnergyHelper("sx1276").Install(InstallSleepers(GetParam())).front();
    RunFor(1.005);

    // 50 cycles, then a signal, a start-up and 2 ms of service. The AS3932 adds 1.7 uA throughout.
    const bool uplink = GetParam() == Scenario::UPLINK;
    const double asleep = 3 * (0.2e-6 + 1.7e-6) * 0.602;
    const double starting = 3 * (9.9e-3 + 1.7e-6) * 0.051;
    const double working = 3 * ((uplink ? 29e-3 : 9.9e-3) + 1.7e-6) * 0.352;
    const double total = asleep + starting + working;
    EXPECT_NEAR(model->GetEnergySource()->GetRemainingEnergy(), 27000 - total, 1e-10);
    Simulator::Destroy();
    const EnergyUse use = model->GetUse();
    EXPECT_TRUE(IsClose(JoulesIn(use, RadioState::SLEEP), asleep));
    EXPECT_TRUE(IsClose(JoulesIn(use, RadioState::STARTING), starting));
    EXPECT_TRUE(IsClose(JoulesIn(use, uplink ? RadioState::TX : RadioState::RX), working));
    EXPECT_TRUE(IsClose(use.GetTotal(), total));
    EXPECT_TRUE(IsClose(use.GetBatteryLife().value(), 27000 / (total / 1.005)));
}

TEST_P(Energy, ANodeWithoutWakeUpListensAndItsAgeIsUnchanged)
{
    const SourceTable sources = Alike(4, 0.3);
    const double plain =
        Measure(Install(sources, {0, 1, 2, 3}, GetParam()), 2).weightedAoi.value().mean;
    const auto cell = Install(sources, {0, 1, 2, 3}, GetParam());
    const auto model = RadioEnergyHelper("cc2420").Install(cell).front();
    EXPECT_EQ(Measure(cell, 2).weightedAoi.value().mean, plain);
    EXPECT_TRUE(IsClose(JoulesIn(model->GetUse(), RadioState::LISTEN), 3 * 18.8e-3 * 1.5));
}

TEST_P(Energy, AnEmptyBatterySilencesItsNodeAlone)
{
    // 30 mW in every state empties 3.15 mJ at 105 ms, in the middle of the sixth packet.
    const auto cell = InstallSleepers(GetParam());
    RadioEnergyHelper energy("cc2420");
    for (const char* current : {"SleepCurrent", "StartUpCurrent", "RxCurrent", "TxCurrent"})
    {
        energy.SetAttribute(current, DoubleValue(0.01));
    }
    energy.SetAttribute("WakeUpCurrent", DoubleValue(0));
    const auto model = energy.Install(cell).front();
    model->GetEnergySource()->SetAttribute("InitialEnergy", DoubleValue(0.00315));
    const Measurement measured = Measure(cell, 1.0001);
    EXPECT_EQ(measured.sources[0].deliveredInAll, 5U);
    EXPECT_EQ(measured.sources[1].deliveredInAll, 50U);
    EXPECT_EQ(measured.caveats, std::vector<std::string>{"a node's battery ran out"});
    EXPECT_TRUE(IsClose(model->GetUse().emptyAt.value(), 0.105));
    EXPECT_TRUE(IsClose(model->GetUse().GetTotal(), 0.00315));
    EXPECT_TRUE(IsClose(model->GetUse().GetBatteryLife().value(), 0.105));
}

TEST_P(Energy, BillsAStockEnergySourceTheSame)
{
    using namespace ns3::energy;
    const auto cell = InstallSleepers(GetParam());
    const auto device = DynamicCast<PollingNetDevice>(PollingHelper::GetDevices(cell).Get(1));
    const auto source = CreateObject<BasicEnergySource>();
    source->SetNode(device->GetNode());
    const auto model = RadioEnergyHelper("cc2420").Install(device->GetRadio(), source);
    RunFor(1.005);
    EXPECT_GT(model->GetTotalEnergyConsumption(), 0.02);
    EXPECT_TRUE(IsClose(source->GetInitialEnergy() - source->GetRemainingEnergy(),
                        model->GetTotalEnergyConsumption(),
                        1e-6));
}

} // namespace

} // namespace ns3::aoi::test
