// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

#include "ns3/building.h"
#include "ns3/channel-condition-model.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/itu-r-1238-propagation-loss-model.h"
#include "ns3/mobility-building-info.h"

#include <set>

namespace ns3::aoi::test
{

namespace
{

class LossModels : public Simulation
{
    void TearDown() override
    {
        Simulation::TearDown();
        Config::Reset();
        unsetenv("NS_ATTRIBUTE_DEFAULT");
    }
};

using Links = std::vector<std::optional<GeometryHelper::Link>>;

GeometryHelper
Lora(const Ptr<PropagationLossModel>& loss)
{
    return {loss, LoraRates(32), 13};
}

GeometryHelper
Lora(const std::string& model)
{
    return Lora(CreateLoraLossModel("ns3::" + model + "PropagationLossModel"));
}

Ptr<Node>
NodeAt(const Vector& position, bool withBuildingInfo = true)
{
    const auto node = CreateObject<Node>();
    const auto place = CreateObject<ConstantPositionMobilityModel>();
    place->SetPosition(position);
    node->AggregateObject(place);
    if (withBuildingInfo)
    {
        node->AggregateObject(CreateObject<MobilityBuildingInfo>());
    }
    return node;
}

double
LossOver(const Ptr<PropagationLossModel>& model, double distance)
{
    return -model->CalcRxPower(0,
                               NodeAt({distance, 0, 1.5})->GetObject<MobilityModel>(),
                               NodeAt({0, 0, 30})->GetObject<MobilityModel>());
}

/// The types that can be created and have this in their name; if it is empty, the loss models.
std::vector<std::string>
RegisteredTypes(const std::string& part)
{
    std::vector<std::string> names;
    for (uint32_t k = 0; k < TypeId::GetRegisteredN(); ++k)
    {
        const TypeId type = TypeId::GetRegistered(k);
        const bool fits = part.empty() ? type.IsChildOf(PropagationLossModel::GetTypeId())
                                       : type.GetName().find(part) != std::string::npos;
        if (fits && type.HasConstructor())
        {
            names.push_back(type.GetName());
        }
    }
    return names;
}

/// Links over 0 m, 1 cm, 100 m and a million km of ground; none if refused.
/// The ends are plain positions (0), nodes (1), or nodes with a MobilityBuildingInfo (2).
std::optional<Links>
TryLinks(const Ptr<PropagationLossModel>& loss, double mast, double height, int ends)
{
    std::vector<Vector> positions;
    NodeContainer nodes;
    for (const double distance : {0.0, 0.01, 100.0, 1e9})
    {
        positions.emplace_back(distance, 0, height);
        nodes.Add(NodeAt(positions.back(), ends == 2));
    }
    const Ptr<Node> base = NodeAt({0, 0, mast}, ends == 2);
    const auto find = [&] {
        return ends == 0 ? Lora(loss).FindLinks(Vector(0, 0, mast), positions)
                         : Lora(loss).FindLinks(base, nodes);
    };
    Links links;
    try
    {
        links = find();
    }
    catch (const Error&)
    {
        return std::nullopt;
    }
    const Links again = find();
    for (size_t n = 0; n < links.size(); ++n)
    {
        const double drop = links[n] ? links[n]->dropProbability : 1;
        EXPECT_TRUE(drop > 0 && drop <= 1) << drop;
        EXPECT_EQ(again[n] ? again[n]->dropProbability : 1, drop);
    }
    return links;
}

TEST_F(LossModels, EachGivesSaneLinksOrAnErrorAloneAndInAChain)
{
    const std::set<std::string> ignoreDistance{"ns3::FixedRssLossModel",
                                               "ns3::MatrixPropagationLossModel",
                                               "ns3::RandomPropagationLossModel"};
    std::set<std::string> refused;
    for (const std::string& name : RegisteredTypes(""))
    {
        refused.insert(name);
        for (const auto& [mast, height] :
             {std::pair(30.0, 1.5), {0, 0}, {30, 0}, {0, 1.5}, {1, 1}, {30, -2}, {30, 30}})
        {
            for (int variant = 0; variant < 6; ++variant)
            {
                SCOPED_TRACE(detail::Concat(name, " ", mast, " ", height, " ", variant));
                auto loss = ObjectFactory(name).Create<PropagationLossModel>();
                if (variant >= 3)
                {
                    const auto first = CreateObject<RandomPropagationLossModel>();
                    first->SetNext(loss);
                    loss = first;
                }
                const auto links = TryLinks(loss, mast, height, variant % 3);
                if (links && ignoreDistance.count(name) == 0)
                {
                    EXPECT_TRUE(links->front());
                    EXPECT_FALSE(links->back());
                }
                if (links)
                {
                    refused.erase(name);
                }
            }
        }
    }
    for (const char* name : {"Jakes", "Nakagami", "ThreeGppV2vUrban", "ThreeGppV2vHighway"})
    {
        EXPECT_EQ(refused.erase(detail::Concat("ns3::", name, "PropagationLossModel")), 1U);
    }
    for (const std::string& name : refused)
    {
        EXPECT_NE(name.find("NTN"), std::string::npos) << name << " never gave a link";
    }
}

TEST_F(LossModels, NoThreeGppModelAbortsWithAnyConditionModel)
{
    CreateObject<Building>()->SetBoundaries({90, 110, -10, 10, 0, 10});
    int tables = 0;
    for (const std::string& name : RegisteredTypes(""))
    {
        for (const std::string& conditions : RegisteredTypes("ChannelConditionModel"))
        {
            for (int variant = 0; variant < 9 && name.find("ThreeGpp") == 5; ++variant)
            {
                SCOPED_TRACE(detail::Concat(name, " ", conditions, " ", variant));
                const auto loss = CreateLoraLossModel(name);
                loss->SetAttribute("ChannelConditionModel", StringValue(conditions));
                loss->SetAttribute("ShadowingEnabled", BooleanValue(variant < 3));
                loss->SetAttributeFailSafe("EnforceParameterRanges", BooleanValue(variant >= 6));
                tables += TryLinks(loss, 25, 1.5, variant % 3) ? 1 : 0;
            }
        }
    }
    EXPECT_GT(tables, 100);
}

TEST_F(LossModels, OkumuraHataGivesItsFormulasLossFromAMast)
{
    const std::vector<Vector> nodes{{1000, 0, 1.5}, {3000, 0, 1.5}, {1e6, 0, 1.5}};
    const Links links = Lora("OkumuraHata").FindLinks(Vector(0, 0, 30), nodes);
    EXPECT_NEAR(links[0].value().dropProbability, 0.0955, 5e-5);
    EXPECT_NEAR(links[1].value().dropProbability, 0.454, 5e-4);
    EXPECT_FALSE(links[2]);
    EXPECT_TRUE(Refuses([&] { Lora("OkumuraHata").MakeSourceTable(Vector(0, 0, 30), nodes); },
                        "row 3: out of range"));
}

TEST_F(LossModels, AnUnusableSetUpIsAnErrorThatSaysWhatToChange)
{
    const auto refuses = [](const std::string& model, double mast, double z, const char* text) {
        return Refuses([&] { Lora(model).FindLinks(Vector(0, 0, mast), {{500, 0, z}}); }, text);
    };
    for (const char* model :
         {"OkumuraHata", "TwoRayGround", "ItuR1411Los", "ItuR1411NlosOverRooftop"})
    {
        EXPECT_TRUE(refuses(model, 0, 1.5, "--baseStation"));
        EXPECT_TRUE(refuses(model, 30, 0, "give each node a z"));
    }
    EXPECT_TRUE(refuses("Jakes", 30, 1.5, "leave it out"));
    EXPECT_TRUE(refuses("Matrix", 30, 1.5, "SetLoss"));
    EXPECT_TRUE(refuses("ThreeGppRma", 30, 1.5, "pass nodes"));
    EXPECT_TRUE(refuses("ThreeGppV2vUrban", 30, 1.5, "ChannelConditionModel"));
    EXPECT_TRUE(refuses("HybridBuildings", 30, 1.5, "ShadowSigmaOutdoor"));
    EXPECT_TRUE(refuses("Friis", 30, NAN, "not a finite number"));
    EXPECT_TRUE(refuses("No", 30, 1.5, "is not a PropagationLossModel"));
    EXPECT_TRUE(Refuses([] { Lora("OhBuildings").FindLinks(NodeAt({}), NodeAt({}, false)); },
                        "BuildingsHelper"));

    const std::vector<std::tuple<std::string, std::string, double, const char*>> attributes{
        {"Friis", "Frequency", 868, "such as 868e6"},
        {"ItuR1411Los", "Frequency", 0, "such as 868e6"},
        {"TwoRayGround", "SystemLoss", 0, "at least 1"},
        {"LogDistance", "ReferenceDistance", 0, "above 0"},
        {"LogDistance", "Exponent", -3, "turns 13 dBm into"},
        {"Cost231", "BSAntennaHeight", 0, "above 0"}};
    for (const auto& [model, attribute, value, text] : attributes)
    {
        Config::Reset();
        Config::SetDefault(detail::Concat("ns3::", model, "PropagationLossModel::", attribute),
                           DoubleValue(value));
        EXPECT_TRUE(refuses(model, 30, 1.5, text));
    }
    Config::SetDefault("ns3::ThreeGppPropagationLossModel::Frequency", DoubleValue(433e6));
    EXPECT_TRUE(refuses("ThreeGppUma", 30, 1.5, "from 5e+08"));
}

TEST_F(LossModels, RefusesWhatTwoCallsAtOneMomentWouldMiss)
{
    const auto refuses = [](const Ptr<PropagationLossModel>& loss, const char* text) {
        return Refuses([&] { Lora(loss).FindLinks(NodeAt({0, 0, 25}), NodeAt({50, 0, 2})); }, text);
    };
    const auto rare = CreateObject<RandomPropagationLossModel>();
    rare->SetAttribute("Variable", StringValue("ns3::ZetaRandomVariable[Alpha=20]"));
    EXPECT_TRUE(refuses(rare, "random"));

    const auto urban = CreateLoraLossModel("ns3::ThreeGppUmaPropagationLossModel");
    urban->SetAttribute("ChannelConditionModel",
                        StringValue("ns3::ThreeGppUmaChannelConditionModel[UpdatePeriod=1s]"));
    EXPECT_TRUE(refuses(urban, "UpdatePeriod"));

    const auto loop = CreateLoraLossModel();
    loop->SetNext(loop);
    EXPECT_TRUE(refuses(loop, "no end"));
    loop->SetNext(nullptr);
}

TEST_F(LossModels, AShadowedLinkHasThePowerThatTheModelKeepsGiving)
{
    for (const char* name :
         {"ns3::ThreeGppRmaPropagationLossModel", "ns3::HybridBuildingsPropagationLossModel"})
    {
        const auto loss = CreateLoraLossModel(name);
        loss->AssignStreams(1);
        const auto node = NodeAt({300, 0, 1.5})->GetObject<MobilityModel>();
        const auto base = NodeAt({0, 0, 35})->GetObject<MobilityModel>();
        const GeometryHelper::Link link = Lora(loss).GetLink(node, base);
        const double margin = loss->CalcRxPower(13, node, base) - link.rate.sensitivity;
        EXPECT_TRUE(IsClose(-std::log1p(-link.dropProbability), std::pow(10, -margin / 10)));
    }
}

TEST_F(LossModels, TheIndoorModelNeedsOneBuilding)
{
    CreateObject<Building>()->SetBoundaries({0, 50, 0, 50, 0, 3});
    const GeometryHelper indoor = Lora(CreateObject<ItuR1238PropagationLossModel>());
    const double loss = 20 * std::log10(2160) + 28 - 28;
    EXPECT_TRUE(IsClose(indoor.MakeSourceTable(Vector(1, 1, 1), {{11, 1, 1}})[0].dropProbability,
                        std::pow(10, (loss - 13 - 123) / 10),
                        1e-6));
    EXPECT_TRUE(Refuses([&] { indoor.FindLinks(Vector(1, 1, 1), {{60, 1, 1}}); }, "one Building"));
}

TEST_F(LossModels, PlainPositionsTakeNoNodeIdStreamOrEvent)
{
    for (const char* sigma : {"Outdoor", "Indoor", "ExtWalls"})
    {
        Config::SetDefault(detail::Concat("ns3::BuildingsPropagationLossModel::ShadowSigma", sigma),
                           DoubleValue(0));
    }
    for (const char* model : {"LogDistance", "OhBuildings", "HybridBuildings"})
    {
        const GeometryHelper geometry = Lora(model);
        const uint64_t stream = RngSeedManager::GetNextStreamIndex();
        EXPECT_TRUE(geometry.FindLinks(Vector(0, 0, 30), {{100, 0, 1.5}})[0]);
        EXPECT_EQ(RngSeedManager::GetNextStreamIndex(), stream + 1);
    }
    EXPECT_EQ(NodeList::GetNNodes(), 0U);
    EXPECT_TRUE(Simulator::IsFinished());
}

TEST_F(LossModels, LoraModelsAreFor868Megahertz)
{
    const auto lossOf = [](const std::string& model, double distance) {
        return LossOver(CreateLoraLossModel("ns3::" + model + "PropagationLossModel"), distance);
    };
    const double decades = std::log10(std::hypot(100, 28.5));
    EXPECT_NEAR(LossOver(CreateLoraLossModel(), 100), 31.218 + 30 * decades, 1e-3);
    EXPECT_NEAR(lossOf("ThreeLogDistance", 100), 31.218 + 19 * decades, 1e-3);
    EXPECT_NEAR(lossOf("Friis", 100), 31.218 + 20 * decades, 1e-3);
    Config::SetDefault("ns3::BuildingsPropagationLossModel::ShadowSigmaOutdoor", DoubleValue(0));
    for (const char* model : {"OkumuraHata", "OhBuildings", "HybridBuildings"})
    {
        EXPECT_NEAR(lossOf(model, 3000), 142.82, 0.01) << model;
    }
    Config::SetDefault("ns3::LogDistancePropagationLossModel::ReferenceDistance", DoubleValue(10));
    EXPECT_NEAR(lossOf("LogDistance", 100), 51.218 + 30 * (decades - 1), 1e-3);
    // ns-3's own defaults are as they were.
    EXPECT_NEAR(LossOver(CreateObject<FriisPropagationLossModel>(), 100),
                46.684 + 20 * decades,
                1e-3);
}

TEST_F(LossModels, ADefaultThatTheUserHasSetStays)
{
    const auto valueOf = [](const std::string& type, const std::string& attribute) {
        DoubleValue value;
        CreateLoraLossModel(type)->GetAttribute(attribute, value);
        return value.Get();
    };
    const std::string logDistance = "ns3::LogDistancePropagationLossModel";
    Config::SetDefault(logDistance + "::ReferenceLoss", DoubleValue(46.6777));
    EXPECT_EQ(valueOf(logDistance, "ReferenceLoss"), 46.6777);
    Config::Reset();
    EXPECT_NEAR(valueOf(logDistance, "ReferenceLoss"), 31.218, 1e-3);

    const std::string rural = "ns3::ThreeGppRmaPropagationLossModel";
    EXPECT_EQ(valueOf(rural, "Frequency"), 868e6);
    setenv("NS_ATTRIBUTE_DEFAULT", "a=b;ns3::ThreeGppPropagationLossModel::Frequency=915e6", 1);
    EXPECT_EQ(valueOf(rural, "Frequency"), 915e6);
    setenv("NS_ATTRIBUTE_DEFAULT", "ns3::ThreeGppPropagationLossModel::Frequency=915MHz", 1);
    EXPECT_TRUE(Refuses([&] { CreateLoraLossModel(rural); }, "plain number"));
}

} // namespace

} // namespace ns3::aoi::test
