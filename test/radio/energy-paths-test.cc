// SPDX-License-Identifier: GPL-2.0-only

#include "energy-parts.h"

#include <set>

namespace ns3::aoi::test
{

namespace
{

using EnergyPaths = Simulation;

template <typename Value>
void
NotePath(std::set<std::string>* paths, std::string path, Value /* before */, Value /* after */)
{
    paths->insert(std::move(path));
}

TEST_F(EnergyPaths, ReachEveryRadioModelAndBatteryOfNodesInTwoCells)
{
    const NodeContainer nodes(2);
    BasicEnergySourceHelper().Install(nodes.Get(0));
    for (int k = 0; k < 2; ++k)
    {
        PollingHelper polling(Alike(2, 0), Pattern{0, 1});
        RadioEnergyHelper("cc2420").Install(polling.InstallUplink(CreateObject<Node>(), nodes));
    }
    BasicEnergySourceHelper().Install(nodes.Get(1));
    for (uint32_t n = 0; n < 2; ++n)
    {
        const auto sources = nodes.Get(n)->GetObject<EnergySourceContainer>();
        ASSERT_EQ(sources->GetN(), 3U);
        EXPECT_TRUE(DynamicCast<Battery>(sources->Get(1)));
    }

    std::set<std::string> paths;
    const std::string radio = "/NodeList/*/DeviceList/*/$ns3::aoi::PollingNetDevice/Radio/";
    Config::Connect(radio + "State", MakeBoundCallback(&NotePath<RadioState>, &paths));
    Config::Connect(radio + "EnergyModel/TotalEnergyConsumption",
                    MakeBoundCallback(&NotePath<double>, &paths));
    Config::Connect(radio + "EnergyModel/EnergySource/RemainingEnergy",
                    MakeBoundCallback(&NotePath<double>, &paths));
    Config::Set(radio + "EnergyModel/EnergySource/InitialEnergy", DoubleValue(5));
    RunFor(0.1);
    EXPECT_EQ(paths.size(), 12U);
    EXPECT_EQ(nodes.Get(0)->GetObject<EnergySourceContainer>()->Get(2)->GetInitialEnergy(), 5);
}

TEST_F(EnergyPaths, AHelperRefusesWhatCannotBeSet)
{
    RadioEnergyHelper energy("cc2420");
    EXPECT_TRUE(Refuses([&] { energy.SetAttribute("EnergySource", PointerValue()); }, "be set"));
    EXPECT_TRUE(Refuses([&] { energy.SetAttribute("TxCurrent", DoubleValue(-1)); }, "TxCurrent"));
    EXPECT_TRUE(Refuses([&] { energy.SetBatteryAttribute("Volts", DoubleValue(3)); }, "'Volts'"));
    EXPECT_TRUE(Refuses([] { RadioHelper().SetAttribute("Sleeps", DoubleValue(3)); }, "Sleeps"));
}

TEST_F(EnergyPaths, TheTracedTotalIsTheUse)
{
    const auto model = RadioEnergyHelper("cc2420").Install(Install(Alike(1, 0), {0})).front();
    Recorder<double, double> totals(model, "TotalEnergyConsumption");
    RunFor(0.0105);
    EXPECT_TRUE(IsClose(std::get<1>(totals.calls.back().arguments), 3 * 17.4e-3 * 0.01));
}

} // namespace

} // namespace ns3::aoi::test
