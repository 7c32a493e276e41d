// SPDX-License-Identifier: GPL-2.0-only

#include "energy-parts.h"

#include "ns3/wifi-radio-energy-model.h"

#include <numeric>
#include <random>

namespace ns3::aoi::test
{

namespace
{

using SharedBattery = Simulation;

/// Draws a constant power as the acoustic modem does: at first unannounced, then updating first.
struct Modem : DeviceEnergyModel
{
    void SetEnergySource(Ptr<EnergySource> source) override
    {
        battery = PeekPointer(source);
    }

    double GetTotalEnergyConsumption() const override
    {
        return 0;
    }

    void ChangeState(int newMilliwatts) override
    {
        battery->UpdateEnergySource();
        milliwatts = newMilliwatts;
    }

    void HandleEnergyDepletion() override
    {
        ++depletions;
        milliwatts = 0;
    }

    void HandleEnergyRecharged() override
    {
    }

    void HandleEnergyChanged() override
    {
    }

    double DoGetCurrentA() const override
    {
        return milliwatts / 1000.0 / battery->GetSupplyVoltage();
    }

    EnergySource* battery = nullptr;
    int milliwatts = 30;
    int depletions = 0;
};

Ptr<Modem>
AddModem(const Ptr<EnergySource>& source)
{
    const auto modem = CreateObject<Modem>();
    modem->SetEnergySource(source);
    source->AppendDeviceEnergyModel(modem);
    return modem;
}

/// A harvester that updates its source before it changes its power.
struct Panel : EnergyHarvester
{
    double DoGetPower() const override
    {
        return watts;
    }

    double watts = 0;
};

TEST_F(SharedBattery, BillsEveryKindOfConsumerAndHarvesterExactly)
{
    const auto battery = MakeBattery(1000);
    const Listener listener(battery, 0.02);
    const auto sensor = AddSensor(battery);
    const auto modem = AddModem(battery);
    const auto panel = CreateObject<Panel>();
    battery->ConnectEnergyHarvester(panel);
    const auto wifi = CreateObject<WifiRadioEnergyModel>();
    battery->AppendDeviceEnergyModel(wifi);
    wifi->SetEnergySource(battery);
    Recorder<double, double> harvest(
        AddHarvester(battery, "ns3::UniformRandomVariable[Min=0|Max=0.05]"),
        "HarvestedPower");

    // Changes at random, often several at one moment. Each holds from then on.
    std::mt19937 random(1);
    std::array<double, 5> watts{0.06, 0, 0.03, 0, 3 * wifi->GetIdleCurrentA()};
    double expected = 0;
    double now = 0;
    for (int step = 0; step < 500; ++step)
    {
        const double wait = 0.375 * static_cast<double>(random() % 3);
        expected += wait * std::accumulate(watts.begin(), watts.end(), 0.0);
        now += wait;
        const size_t who = random() % watts.size();
        const int size = static_cast<int>(random() % 10);
        const bool sends = size > 5;
        watts.at(who) = who == 4   ? 3 * (sends ? wifi->GetTxCurrentA() : wifi->GetSleepCurrentA())
                        : who == 3 ? -0.003 * size
                                   : 0.003 * size;
        const std::array<std::function<void()>, 5> changes{
            [=] { listener.model->SetAttribute("RxCurrent", DoubleValue(0.001 * size)); },
            [=] { sensor->SetCurrentA(0.001 * size); },
            [=] { modem->ChangeState(3 * size); },
            [=] {
                battery->UpdateEnergySource();
                panel->watts = 0.003 * size;
            },
            [=] {
                wifi->ChangeState(static_cast<int>(sends ? WifiPhyState::TX : WifiPhyState::SLEEP));
            }};
        After(now, changes.at(who));
    }
    RunFor(now);
    for (const auto& call : harvest.calls)
    {
        const auto [before, after] = call.arguments;
        expected -= (after - before) * (now - call.time.GetSeconds());
    }
    EXPECT_TRUE(IsClose(1000 - battery->GetRemainingEnergy(), expected));
    EXPECT_TRUE(IsClose(listener.model->GetUse().GetBatteryLife().value(), 1000 * now / expected));

    // A disposed Wi-Fi model does not survive an update of its source.
    RunFor(0.5);
    wifi->Dispose();
    Simulator::Destroy();
    EXPECT_TRUE(IsClose(listener.model->GetUse().poweredTime, now + 0.5));
}

TEST_F(SharedBattery, BillsAConsumerThatNeverUpdatesIt)
{
    const auto battery = MakeBattery(3);
    const auto modem = AddModem(battery);
    RunFor(50);
    EXPECT_TRUE(IsClose(battery->GetRemainingEnergy(), 1.5));
    for (int k = 0; k < 2; ++k)
    {
        RunFor(60);
        EXPECT_EQ(battery->GetRemainingEnergy(), 0);
        EXPECT_EQ(modem->depletions, 1);
    }
}

TEST_F(SharedBattery, HasNoPeriodicEvent)
{
    const Listener listener(MakeBattery(27000), 0.001);
    RunFor(1e6);
    EXPECT_LT(Simulator::GetEventCount(), 5U);
    EXPECT_TRUE(IsClose(listener.model->GetUse().GetTotal(), 3000));
    EXPECT_FALSE(listener.model->GetUse().drainRate);
}

TEST_F(SharedBattery, LastsByTheLoadLessTheHarvest)
{
    const auto battery = MakeBattery(1);
    const Listener listener(battery, 0.02);
    AddHarvester(battery, 0.02);
    RunFor(10.5);
    EXPECT_TRUE(IsClose(listener.model->GetUse().GetBatteryLife().value(), 25));

    // The harvest brings the radio back again and again, which does not lengthen the first life.
    RunFor(100);
    const EnergyUse use = listener.model->GetUse();
    EXPECT_TRUE(IsClose(use.emptyAt.value(), 25));
    EXPECT_TRUE(IsClose(use.GetBatteryLife().value(), 25));
    EXPECT_TRUE(IsClose(use.GetTotal() + battery->GetRemainingEnergy(), 1 + 0.02 * 110.5, 1e-8));
}

TEST_F(SharedBattery, HasNoEndOfLifeWhileTheHarvestCoversTheLoad)
{
    for (const double watts : {0.021, 0.1})
    {
        const auto battery = MakeBattery(1);
        const Listener listener(battery, 0.007);
        AddHarvester(battery, watts);
        if (watts > 0.05)
        {
            // A last burst leaves the battery below full.
            After(99, [sensor = AddSensor(battery)] { sensor->SetCurrentA(0.1); });
        }
        RunFor(100);
        EXPECT_FALSE(listener.model->GetUse().GetBatteryLife()) << watts;
        Simulator::Destroy();
    }
}

TEST_F(SharedBattery, ALateRadioPaysFromThenOnAndGetsTheLifeOfAFullBattery)
{
    const auto battery = MakeBattery(6);
    AddSensor(battery)->SetCurrentA(0.01);
    RunFor(100);
    const Listener late(battery, 0.01);
    RunFor(10);
    EXPECT_TRUE(IsClose(late.model->GetUse().GetTotal(), 0.3));
    EXPECT_TRUE(IsClose(late.model->GetUse().GetBatteryLife().value(), 100));
    RunFor(100);
    EXPECT_TRUE(IsClose(late.model->GetUse().emptyAt.value(), 150));
    EXPECT_TRUE(IsClose(late.model->GetUse().GetBatteryLife().value(), 100));

    const Listener tooLate(battery, 0.01);
    RunFor(10);
    EXPECT_EQ(tooLate.radio->GetState(), RadioState::OFF);
    EXPECT_EQ(tooLate.model->GetUse().GetTotal(), 0);
    EXPECT_FALSE(tooLate.model->GetUse().GetBatteryLife());
}

TEST_F(SharedBattery, AttributesChangedInMidRunHoldFromThenOn)
{
    const auto battery = MakeBattery(100);
    const Listener listener(battery, 0.01);
    listener.model->SetAttribute("SleepCurrent", DoubleValue(0.001));
    listener.model->SetAttribute("WakeUpCurrent", DoubleValue(0.002));
    After(10, [&] { listener.radio->SetAttribute("Sleeps", BooleanValue(true)); });
    After(20, [&] { listener.model->SetAttribute("WakeUpCurrent", DoubleValue(0.004)); });
    After(30, [&] { battery->SetAttribute("SupplyVoltage", DoubleValue(2)); });
    After(40, [&] { listener.radio->SetAttribute("Sleeps", BooleanValue(false)); });
    RunFor(50);
    const double joules = 10 * (3 * (0.01 + 0.003 + 0.005) + 2 * (0.005 + 0.01));
    EXPECT_TRUE(IsClose(listener.model->GetUse().GetTotal(), joules));
    EXPECT_TRUE(IsClose(battery->GetRemainingEnergy(), 100 - joules));
}

TEST_F(SharedBattery, ANewModelTakesOverARadioThatRanOut)
{
    const Listener listener(MakeBattery(0.3), 0.01);
    RunFor(20);
    EXPECT_TRUE(IsClose(listener.model->GetUse().emptyAt.value(), 10));
    const auto battery = MakeBattery(3);
    const auto model = CreateObjectWithAttributes<RadioEnergyModel>("RxCurrent", DoubleValue(0.01));
    EXPECT_THROW(listener.radio->SetEnergyModel(model), Error);
    EXPECT_THROW(listener.radio->SetEnergyModel(nullptr), Error);
    model->SetEnergySource(battery);
    battery->AppendDeviceEnergyModel(model);
    listener.radio->SetEnergyModel(model);
    EXPECT_THROW(model->SetEnergySource(MakeBattery(1)), Error);
    EXPECT_THROW(model->ChangeState(17), Error);
    RunFor(20);
    EXPECT_EQ(listener.radio->GetState(), RadioState::LISTEN);
    EXPECT_TRUE(IsClose(model->GetUse().GetTotal(), 0.6));
}

TEST(EnergyUse, FourFieldsGiveTheCapacityOverTheMeanPower)
{
    EnergyUse use{{1, 2, 0, 0, 3}, 60, 100, 30.0};
    EXPECT_EQ(use.GetBatteryLife(), 1000);
    use.drainRate = 0.25;
    EXPECT_EQ(use.GetBatteryLife(), 4);
    use.drainRate = 0;
    EXPECT_FALSE(use.GetBatteryLife());
}

} // namespace

} // namespace ns3::aoi::test
