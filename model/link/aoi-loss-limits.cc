// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-loss-limits.h"

#include "aoi-reflection.h"

#include "ns3/aoi-error.h"
#include "ns3/channel-condition-model.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ns3::aoi::detail
{

namespace
{

std::vector<Ptr<PropagationLossModel>>
ModelsOf(const Ptr<PropagationLossModel>& chain)
{
    std::vector<Ptr<PropagationLossModel>> models;
    for (auto model = chain; model; model = model->GetNext())
    {
        if (std::find(models.begin(), models.end(), model) != models.end())
        {
            Fail("the chain of loss models has no end: SetNext() leads back to an earlier one");
        }
        KeepDisposable(model);
        models.push_back(model);
    }
    return models;
}

/// Refuses fading models by their type. Comparing two draws would not do: they can agree by chance,
/// and those of Jakes' model always agree at one moment.
void
RefuseFading(const Ptr<PropagationLossModel>& model)
{
    const TypeId type = model->GetInstanceTypeId();
    bool fades = IsKindOf(type, "ns3::JakesPropagationLossModel") ||
                 IsKindOf(type, "ns3::NakagamiPropagationLossModel");
    if (IsKindOf(type, "ns3::RandomPropagationLossModel"))
    {
        PointerValue variable;
        model->GetAttribute("Variable", variable);
        fades = !variable.Get<ConstantRandomVariable>();
    }
    if (fades)
    {
        Fail(type.GetName(),
             " gives a random power that changes from packet to packet; leave it out, and use a "
             "model that gives the mean, since Rayleigh fading is added here");
    }
}

/// ns-3 divides by these attributes or takes their logarithm, and checks none of them.
void
CheckLossAttributes(const Ptr<PropagationLossModel>& model)
{
    const TypeId type = model->GetInstanceTypeId();
    if (type.GetGroupName() != "Propagation" && type.GetGroupName() != "Buildings")
    {
        return;
    }
    DoubleValue value;
    for (const char* name : {"SystemLoss",
                             "ReferenceDistance",
                             "Distance0",
                             "Distance1",
                             "Distance2",
                             "BSAntennaHeight",
                             "StreetsWidth",
                             "BuildingSeparation"})
    {
        if (model->GetAttributeFailSafe(name, value) && !(value.Get() > 0))
        {
            Fail(type.GetName(), "::", name, " must be above 0, but is ", value.Get());
        }
    }
    if (model->GetAttributeFailSafe("Frequency", value))
    {
        CheckFrequency(type, value.Get());
    }
}

/// Whether both ends are in one building. Asks a condition model, as the buildings module is not
/// linked.
bool
InOneBuilding(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base)
{
    const auto condition = ObjectFactory("ns3::BuildingsChannelConditionModel")
                               .Create<ChannelConditionModel>()
                               ->GetChannelCondition(node, base);
    return condition->IsI2i() && condition->IsLos();
}

void
AddBuildingsLimits(const Ptr<PropagationLossModel>& model, LinkEnds ends, LossLimits& limits)
{
    const TypeId type = model->GetInstanceTypeId();
    const std::string name = type.GetName();
    for (const char* sigma : {"ShadowSigmaOutdoor", "ShadowSigmaIndoor", "ShadowSigmaExtWalls"})
    {
        if (ends == LinkEnds::POSITIONS && GetNumber(*model, sigma) != 0)
        {
            Fail(name,
                 " draws random shadowing for each pair of nodes, and plain positions have none; "
                 "pass nodes, or set ns3::BuildingsPropagationLossModel::ShadowSigmaOutdoor, "
                 "ShadowSigmaIndoor and ShadowSigmaExtWalls to 0");
        }
    }
    limits.needsBuildings = true;
    limits.checks.push_back(NeedBuildingInfo(name));
    if (IsKindOf(type, "ns3::OhBuildingsPropagationLossModel"))
    {
        limits.checks.push_back(NeedHeights(name));
    }
    else if (IsKindOf(type, "ns3::HybridBuildingsPropagationLossModel"))
    {
        limits.checks.emplace_back([heights = NeedHeights(name)](auto& node, auto& base) {
            // Only the hybrid model's indoor formula accepts a height of 0.
            if (std::min(node->GetPosition().z, base->GetPosition().z) != 0 ||
                !InOneBuilding(node, base))
            {
                heights(node, base);
            }
        });
    }
}

void
AddIndoorLimits(const std::string& name, LossLimits& limits)
{
    limits.needsBuildings = true;
    limits.checks.push_back(NeedBuildingInfo(name));
    limits.checks.emplace_back([name](auto& node, auto& base) {
        if (!InOneBuilding(node, base))
        {
            Fail(name, " needs the node and the base station inside one Building");
        }
    });
}

void
AddMatrixLimits(const Ptr<PropagationLossModel>& model, LinkEnds ends, LossLimits& limits)
{
    const std::string name = model->GetInstanceTypeId().GetName();
    if (ends == LinkEnds::POSITIONS &&
        GetNumber(*model, "DefaultLoss") == std::numeric_limits<double>::max())
    {
        Fail(name,
             " knows only the pairs of nodes given to SetLoss(), and no plain positions; pass "
             "those nodes, or choose another model");
    }
    if (LossModelsNeedNodes())
    {
        limits.checks.push_back(NeedNodes(name, "choose another model"));
    }
}

void
AddLimits(const Ptr<PropagationLossModel>& model, LinkEnds ends, LossLimits& limits)
{
    const TypeId type = model->GetInstanceTypeId();
    if (IsKindOf(type, "ns3::OkumuraHataPropagationLossModel") ||
        IsKindOf(type, "ns3::ItuR1411LosPropagationLossModel") ||
        IsKindOf(type, "ns3::ItuR1411NlosOverRooftopPropagationLossModel"))
    {
        limits.checks.push_back(NeedHeights(type.GetName()));
    }
    else if (IsKindOf(type, "ns3::TwoRayGroundPropagationLossModel"))
    {
        limits.checks.push_back(NeedHeights(type.GetName(), GetNumber(*model, "HeightAboveZ")));
    }
    else if (IsKindOf(type, "ns3::MatrixPropagationLossModel"))
    {
        AddMatrixLimits(model, ends, limits);
    }
    else if (IsKindOf(type, "ns3::ThreeGppPropagationLossModel"))
    {
        AddThreeGppLimits(model, limits);
    }
    else if (IsKindOf(type, "ns3::BuildingsPropagationLossModel"))
    {
        AddBuildingsLimits(model, ends, limits);
    }
    else if (IsKindOf(type, "ns3::ItuR1238PropagationLossModel"))
    {
        AddIndoorLimits(type.GetName(), limits);
    }
}

} // namespace

LossLimits
FindLossLimits(const Ptr<PropagationLossModel>& chain, LinkEnds ends)
{
    LossLimits limits;
    for (const auto& model : ModelsOf(chain))
    {
        RefuseFading(model);
        CheckLossAttributes(model);
        AddLimits(model, ends, limits);
    }
    return limits;
}

void
CheckFrequency(TypeId type, double frequency)
{
    // A lower value is probably in megahertz or gigahertz, and would make every link lossless.
    double lowest = 100e3;
    double highest = 10e12;
    if (IsKindOf(type, "ns3::ThreeGppPropagationLossModel"))
    {
        lowest = 500e6;
        highest = IsKindOf(type, "ns3::ThreeGppRmaPropagationLossModel") ? 30e9 : 100e9;
    }
    if (!(frequency >= lowest && frequency <= highest))
    {
        Fail(type.GetName(),
             " needs a Frequency from ",
             lowest,
             " to ",
             highest,
             " Hz, such as 868e6, but has ",
             frequency);
    }
}

bool
LossModelsNeedNodes()
{
    // The models need nodes in ns-3.48, but not in 3.37. ns-3 does not tell its version, so the
    // presence of a newer type stands for it.
    TypeId newer;
    return TypeId::LookupByNameFailSafe("ns3::GeocentricConstantPositionMobilityModel", &newer);
}

LinkCheck
NeedNodes(const std::string& model, const std::string& remedy)
{
    return [=](const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) {
        if (!node->GetObject<Node>() || !base->GetObject<Node>())
        {
            Fail(model,
                 " keeps its values by node, and a plain position has none; pass nodes, or ",
                 remedy);
        }
    };
}

LinkCheck
NeedHeights(const std::string& model, double raisedBy)
{
    return [=](const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) {
        if (!(base->GetPosition().z + raisedBy > 0))
        {
            Fail(model,
                 " needs antennas above the ground, but the base station's height is ",
                 base->GetPosition().z + raisedBy,
                 " m; give the mast's height as its z, as in --baseStation=0,0,30");
        }
        if (!(node->GetPosition().z + raisedBy > 0))
        {
            Fail(model,
                 " needs antennas above the ground, but the node's height is ",
                 node->GetPosition().z + raisedBy,
                 " m; give each node a z, such as 1.5, as in a column of --positions");
        }
    };
}

LinkCheck
NeedBuildingInfo(const std::string& model)
{
    const TypeId info = TypeId::LookupByName("ns3::MobilityBuildingInfo");
    return [=](const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) {
        if (!node->GetObject<Object>(info) || !base->GetObject<Object>(info))
        {
            Fail(model,
                 " needs a MobilityBuildingInfo at both ends; call BuildingsHelper::Install() on "
                 "the nodes and the base station");
        }
    };
}

} // namespace ns3::aoi::detail
