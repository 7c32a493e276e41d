// SPDX-License-Identifier: GPL-2.0-only

#include "energy-parts.h"

namespace ns3::aoi::test
{

namespace
{

/// One of ns-3's sources, which 20 mA empty in 10 to 60 minutes. Null if the release lacks it.
Ptr<EnergySource>
MakeSource(const std::string& name)
{
    TypeId type;
    if (!TypeId::LookupByNameFailSafe("ns3::" + name, &type))
    {
        return nullptr;
    }
    const auto source = ObjectFactory(type.GetName()).Create<EnergySource>();
    const std::map<std::string, double> small{{"InitialEnergy", 100},
                                              {"BasicEnergySourceInitialEnergyJ", 100},
                                              {"BasicEnergyLowBatteryThreshold", 0.3},
                                              {"BasicEnergyHighBatteryThreshold", 0.4},
                                              {"LiIonEnergySourceInitialEnergyJ", 130},
                                              {"RatedCapacity", 0.01},
                                              {"NomCapacity", 0.0045},
                                              {"ExpCapacity", 0.005},
                                              {"RvBatteryModelAlphaValue", 600},
                                              {"MaxCapacity", 0.01},
                                              {"NominalCapacity", 0.005},
                                              {"ExponentialCapacity", 0.002}};
    for (const auto& [attribute, value] : small)
    {
        source->SetAttributeFailSafe(attribute, DoubleValue(value));
    }
    const auto node = CreateObject<Node>();
    source->SetNode(node);
    const auto container = CreateObject<EnergySourceContainer>();
    container->Add(source);
    node->AggregateObject(container);
    return source;
}

class AnySource : public Simulation, public testing::WithParamInterface<std::string>
{
  protected:
    void SetUp() override
    {
        Simulation::SetUp();
        m_source = MakeSource(GetParam());
        if (!m_source)
        {
            GTEST_SKIP() << "this release of ns-3 has no " << GetParam();
        }
    }

    Ptr<EnergySource> m_source;
};

INSTANTIATE_TEST_SUITE_P(Of,
                         AnySource,
                         testing::Values("aoi::Battery",
                                         "BasicEnergySource",
                                         "LiIonEnergySource",
                                         "RvBatteryModel",
                                         "GenericBatteryModel"));

TEST_P(AnySource, AnEarlyProjectionComesTrueBesideAnotherConsumer)
{
    const SourceTable sources({{"", 1, 5}, {"", 1, 5}});
    const auto radio = RadioHelper().Install(Install(sources, {0, 1})).front();
    RadioEnergyHelper energy("sx1276");
    energy.SetAttribute("TxCurrent", DoubleValue(0.008));
    const auto model = energy.Install(radio, m_source);
    AddSensor(m_source)->SetCurrentA(0.016);
    RunFor(100.001);
    const double projected = model->GetUse().GetBatteryLife().value();
    RunFor(projected);
    const EnergyUse use = model->GetUse();
    EXPECT_TRUE(IsClose(projected, use.emptyAt.value(), 0.015));
    EXPECT_TRUE(IsClose(use.GetBatteryLife().value(), *use.emptyAt));
    EXPECT_TRUE(IsClose(use.poweredTime, *use.emptyAt));
    EXPECT_EQ(radio->GetState(), RadioState::OFF);
    // The radio draws a fifth of the current, and at least a third of the capacity is usable.
    EXPECT_GT(use.capacity, 4.9 * use.GetTotal());
    EXPECT_LT(use.capacity, 15 * use.GetTotal());
}

TEST_P(AnySource, WithAHarvesterTheLifeIsRightOrAbsent)
{
    const Listener listener(m_source, 0.03);
    AddHarvester(m_source, 0.04);
    RunFor(100);
    const std::optional<double> projected = listener.model->GetUse().GetBatteryLife();
    RunFor(2500);
    const EnergyUse use = listener.model->GetUse();
    const bool sags = GetParam() == "LiIonEnergySource" || GetParam() == "GenericBatteryModel";
    EXPECT_EQ(projected.has_value(), !sags);
    EXPECT_TRUE(IsClose(projected.value_or(use.emptyAt.value()), *use.emptyAt, 0.015));
    EXPECT_TRUE(IsClose(use.GetBatteryLife().value(), *use.emptyAt));
}

TEST_P(AnySource, ASurplusOfHarvestGivesNoLife)
{
    const Listener listener(m_source, 0.01);
    AddHarvester(m_source, 0.05);
    RunFor(100);
    EXPECT_FALSE(listener.model->GetUse().GetBatteryLife());
}

TEST_P(AnySource, ARadioAttachedBetweenRunsDoesNotPayForThePast)
{
    RunFor(5000);
    const Listener listener(m_source, 0.02);
    RunFor(100);
    const double projected = listener.model->GetUse().GetBatteryLife().value();
    RunFor(2500);
    EXPECT_TRUE(IsClose(listener.model->GetUse().emptyAt.value() - 5000, projected, 0.015));
}

TEST_P(AnySource, ARadioAttachedToAnEmptySourceIsOff)
{
    const Listener first(m_source, 0.001);
    // This keeps a battery that would recover at rest below its cut-off.
    AddSensor(m_source)->SetCurrentA(0.2);
    while (!first.model->GetUse().emptyAt)
    {
        RunFor(0.25);
    }
    const Listener second(m_source, 0.2);
    RunFor(1.5);
    EXPECT_EQ(second.radio->GetState(), RadioState::OFF);
}

TEST_P(AnySource, TheUseSurvivesDisposalInAnyOrder)
{
    std::optional<EnergyUse> first;
    std::array<size_t, 4> order{0, 1, 2, 3};
    do
    {
        const auto source = first ? MakeSource(GetParam()) : m_source;
        const Listener listener(source, 0.02);
        RunFor(20.5);
        first = first ? first : listener.model->GetUse();
        const std::array<Ptr<Object>, 3> parts{source, listener.model, listener.radio};
        for (const size_t k : order)
        {
            k < parts.size() ? parts.at(k)->Dispose() : Simulator::Destroy();
        }
        const EnergyUse use = listener.model->GetUse();
        EXPECT_TRUE(IsClose(use.poweredTime, 20.5));
        EXPECT_TRUE(IsClose(use.GetTotal(), first->GetTotal()));
        EXPECT_TRUE(IsClose(use.GetBatteryLife().value(), first->GetBatteryLife().value(), 1e-6));
    } while (std::next_permutation(order.begin(), order.end()));
}

using StockSource = Simulation;

TEST_F(StockSource, JoulesFollowASaggingVoltage)
{
    const auto source = MakeSource("LiIonEnergySource");
    if (!source)
    {
        GTEST_SKIP() << "this release of ns-3 has no LiIonEnergySource";
    }
    const Listener listener(source, 0.02);
    RunFor(1200.000001);
    EXPECT_LT(source->GetSupplyVoltage(), 3.9);
    EXPECT_TRUE(IsClose(listener.model->GetUse().GetTotal(),
                        source->GetInitialEnergy() - source->GetRemainingEnergy(),
                        1e-8));
}

TEST_F(StockSource, BurstsThatSwingAnRvBatteryLeaveItsLifeAbsent)
{
    const auto source = MakeSource("RvBatteryModel");
    const Listener listener(source, 0.1);
    After(10, [&] { listener.radio->SetAttribute("Sleeps", BooleanValue(true)); });
    RunFor(100);
    EXPECT_FALSE(listener.model->GetUse().GetBatteryLife());
}

TEST_F(StockSource, APartDrainedOneGivesTheLifeOfAFullOne)
{
    // 70 of its 100 J are usable, and 30 are gone when the radio doubles the load.
    const auto source = MakeSource("BasicEnergySource");
    const Listener first(source, 0.01);
    RunFor(1000);
    const Listener second(source, 0.01);
    for (const double seconds : {100, 1000})
    {
        RunFor(seconds);
        EXPECT_TRUE(IsClose(second.model->GetUse().GetBatteryLife().value(), 70 / 0.06, 1e-3));
    }
    EXPECT_NEAR(second.model->GetUse().emptyAt.value(), 1000 + 40 / 0.06, 1);
}

/// A source of a user's own, which sends notices on demand.
struct Mains : EnergySource
{
    using EnergySource::NotifyEnergyDrained;
    using EnergySource::NotifyEnergyRecharged;

    double GetSupplyVoltage() const override
    {
        return 3;
    }

    double GetInitialEnergy() const override
    {
        return 1;
    }

    double GetRemainingEnergy() override
    {
        return 1;
    }

    double GetEnergyFraction() override
    {
        return 1;
    }

    void UpdateEnergySource() override
    {
    }
};

/// GenericBatteryModel's attributes, trace and percentage, for the releases before it.
struct GenericLookalike : Mains
{
    static TypeId GetTypeId()
    {
        static const TypeId tid = [] {
            TypeId type = TypeId("ns3::aoi::test::GenericLookalike").SetParent<EnergySource>();
            const auto add = [&](const char* name, double value, double GenericLookalike::*member) {
                type.AddAttribute(name,
                                  "",
                                  DoubleValue(value),
                                  MakeDoubleAccessor(member),
                                  MakeDoubleChecker<double>());
            };
            add("FullVoltage", 4.18, &GenericLookalike::fullVolts);
            add("ExponentialVoltage", 3.75, &GenericLookalike::kneeVolts);
            add("NominalVoltage", 3.59, &GenericLookalike::nominalVolts);
            add("CutoffVoltage", 3.3, &GenericLookalike::cutOffVolts);
            add("MaxCapacity", 2.45, &GenericLookalike::fullCharge);
            add("ExponentialCapacity", 0.39, &GenericLookalike::kneeCharge);
            add("NominalCapacity", 1.3, &GenericLookalike::nominalCharge);
            add("InternalResistance", 0.083, &GenericLookalike::ohms);
            add("TypicalDischargeCurrent", 2.33, &GenericLookalike::typicalAmperes);
            return type.AddTraceSource("RemainingEnergy",
                                       "",
                                       MakeTraceSourceAccessor(&GenericLookalike::remaining),
                                       "ns3::TracedValueCallback::Double");
        }();
        return tid;
    }

    double GetEnergyFraction() override
    {
        return 100;
    }

    void UpdateEnergySource() override
    {
        remaining -= 1;
    }

    double fullVolts = 0;
    double kneeVolts = 0;
    double nominalVolts = 0;
    double cutOffVolts = 0;
    double fullCharge = 0;
    double kneeCharge = 0;
    double nominalCharge = 0;
    double ohms = 0;
    double typicalAmperes = 0;
    TracedValue<double> remaining;
};

TEST_F(StockSource, AGenericBatteryIsProjectedToTheCutOffAtItsPeakCurrent)
{
    // In ns-3.48, the default cell runs out after 9,102 s of 2 A for 4 s in every 10.
    const Listener listener(CreateObject<GenericLookalike>(), 2);
    After(4, [&] { listener.model->SetAttribute("RxCurrent", DoubleValue(0)); });
    After(10, [&] {
        EXPECT_TRUE(IsClose(listener.model->GetUse().GetBatteryLife().value(), 9102, 1e-3));
    });
    RunFor(11);
}

using Notices = BothScenarios;
AOI_IN_BOTH_SCENARIOS(Notices);

/// One node with slots of 1 s: a signal of 0.1 s, a start-up of 0.1 s, and 0.8 s of service.
struct MainsCell
{
    explicit MainsCell(Scenario scenario)
        : cell(Install(SourceTable({{"", 1, 0.8}}, 0.2), {0}, scenario))
    {
        RadioHelper radios;
        radios.SetAttribute("SignalTime", TimeValue(Seconds(0.1)));
        radios.SetAttribute("StartUpTime", TimeValue(Seconds(0.1)));
        model = RadioEnergyHelper("sx1276").Install(radios.Install(cell).front(), mains);
    }

    ApplicationContainer cell;
    Ptr<Mains> mains = CreateObject<Mains>();
    Ptr<RadioEnergyModel> model;
};

TEST_P(Notices, ARechargeWithoutADepletionChangesNothing)
{
    const MainsCell quiet(GetParam());
    const MainsCell noisy(GetParam());
    for (int k = 0; k < 100; ++k)
    {
        After(0.07 * k, [&] { noisy.mains->NotifyEnergyRecharged(); });
    }
    EXPECT_EQ(Measure(noisy.cell, 10.05).sources[0].deliveredInAll, 10U);
    EXPECT_EQ(noisy.model->GetUse().joules, quiet.model->GetUse().joules);
    // Nothing is known of this source's units or cut-off.
    EXPECT_FALSE(noisy.model->GetUse().GetBatteryLife());
}

TEST_P(Notices, AnOutageWithinASlotLosesItsPacketAlone)
{
    const MainsCell node(GetParam());
    for (const double start : {2.12, 5.5})
    {
        After(start, [&] { node.mains->NotifyEnergyDrained(); });
        After(start + 0.01, [&] { node.mains->NotifyEnergyDrained(); });
        After(start + 0.02, [&] { node.mains->NotifyEnergyRecharged(); });
    }
    const Measurement measured = Measure(node.cell, 10.05);
    EXPECT_EQ(measured.sources[0].deliveredInAll, 8U);
    EXPECT_EQ(measured.caveats, std::vector<std::string>{"a node's battery ran out"});
    const EnergyUse use = node.model->GetUse();
    EXPECT_TRUE(IsClose(use.poweredTime, 10.01));
    EXPECT_TRUE(IsClose(use.emptyAt.value(), 2.12));
    EXPECT_TRUE(IsClose(use.GetBatteryLife().value(), 2.12));
}

} // namespace

} // namespace ns3::aoi::test
