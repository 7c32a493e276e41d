// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

class SavedDefaults : public Simulation
{
    void TearDown() override
    {
        Simulation::TearDown();
        Config::Reset();
    }
};

/// The lines that ConfigStore saves for the error models' random variables.
void
LoadSavedDefaults()
{
    const StringValue uniform("ns3::UniformRandomVariable[Min=0.0|Max=1.0]");
    Config::SetDefault("ns3::RateErrorModel::RanVar", uniform);
    Config::SetDefault("ns3::BurstErrorModel::BurstStart", uniform);
    Config::SetDefault("ns3::BurstErrorModel::BurstSize",
                       StringValue("ns3::UniformRandomVariable[Min=1|Max=4]"));
}

Ptr<Object>
Pointee(const Ptr<Object>& owner, const std::string& attribute)
{
    PointerValue value;
    owner->GetAttribute(attribute, value);
    return value.GetObject();
}

/// Two links each with the table's loss, the user's own, and bursts; all miss wake-up signals.
double
AgeOfMixedLinks()
{
    PollingHelper polling(Alike(6, 0.3), Pattern{0, 1, 2, 3, 4, 5});
    for (uint32_t n = 2; n < 6; ++n)
    {
        ObjectFactory factory(n < 4 ? "ns3::RateErrorModel" : "ns3::BurstErrorModel");
        factory.Set("ErrorRate", DoubleValue(0.02));
        polling.SetErrorModel(n, factory.Create<ErrorModel>());
    }
    const auto cell = Install(polling, 6);
    RadioHelper radios;
    radios.SetMissProbability(0.1);
    radios.Install(cell);
    return Measure(cell, 10).weightedAoi.value().mean;
}

TEST_F(SavedDefaults, ChangeNoResult)
{
    const double age = AgeOfMixedLinks();
    LoadSavedDefaults();
    EXPECT_EQ(AgeOfMixedLinks(), age);
}

TEST_F(SavedDefaults, EachLinkTakesOneAutomaticStreamWithThemOrWithout)
{
    for (int round = 0; round < 2; ++round)
    {
        const uint64_t stream = RngSeedManager::GetNextStreamIndex();
        const Ptr<ErrorModel> first = detail::CreatePacketErrorModel(0.5);
        const Ptr<ErrorModel> second = detail::CreatePacketErrorModel(0.5);
        detail::UnshareDefaults(first);
        EXPECT_EQ(RngSeedManager::GetNextStreamIndex(), stream + 3);
        EXPECT_NE(Pointee(first, "RanVar"), Pointee(second, "RanVar"));
        LoadSavedDefaults();
    }
}

TEST_F(SavedDefaults, ALaterAntitheticDefaultStillReachesTheLinks)
{
    LoadSavedDefaults();
    Config::SetDefault("ns3::RandomVariableStream::Antithetic", BooleanValue(true));
    const auto variable = Pointee(detail::CreatePacketErrorModel(0.5), "RanVar");
    EXPECT_TRUE(DynamicCast<RandomVariableStream>(variable)->IsAntithetic());
}

TEST_F(SavedDefaults, AVariableThatTheUserGaveIsKept)
{
    LoadSavedDefaults();
    const auto own = CreateObject<UniformRandomVariable>();
    const auto model = CreateObject<RateErrorModel>();
    model->SetRandomVariable(own);
    detail::UnshareDefaults(model);
    EXPECT_EQ(Pointee(model, "RanVar"), own);
}

TEST_F(SavedDefaults, AnErrorModelGivenAsADefaultIsRebuiltForEachOwner)
{
    LoadSavedDefaults();
    Config::SetDefault("ns3::aoi::Radio::WakeUpErrorModel",
                       StringValue("ns3::BurstErrorModel[ErrorRate=0.25]"));
    std::vector<Ptr<BurstErrorModel>> models;
    for (int k = 0; k < 2; ++k)
    {
        const auto radio = CreateObject<Radio>();
        detail::UnshareDefaults(radio);
        models.push_back(DynamicCast<BurstErrorModel>(Pointee(radio, "WakeUpErrorModel")));
        EXPECT_EQ(models.back()->GetBurstRate(), 0.25);
    }
    EXPECT_NE(Pointee(models[0], "BurstStart"), Pointee(models[1], "BurstStart"));
    EXPECT_NE(Pointee(models[0], "BurstSize"), Pointee(models[1], "BurstSize"));
    EXPECT_EQ(DynamicCast<UniformRandomVariable>(Pointee(models[1], "BurstSize"))->GetMax(), 4);
}

} // namespace

} // namespace ns3::aoi::test
