// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-loss-limits.h"
#include "aoi-reflection.h"

#include "ns3/aoi-error.h"
#include "ns3/boolean.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/object-factory.h"
#include "ns3/three-gpp-propagation-loss-model.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

constexpr const char* FIXED_CONDITIONS =
    "ns3::AlwaysLosChannelConditionModel or ns3::NeverLosChannelConditionModel";

/// A placeholder for a missing condition model. The checks still treat it as missing.
class MissingConditionModel : public ChannelConditionModel
{
  public:
    Ptr<ChannelCondition> GetChannelCondition(Ptr<const MobilityModel> /* a */,
                                              Ptr<const MobilityModel> /* b */) const override
    {
        Fail("a 3GPP loss model has no ChannelConditionModel");
    }

    int64_t AssignStreams(int64_t /* stream */) override
    {
        return 0;
    }
};

/// Reads a boolean attribute. Returns false if this ns-3 release lacks the attribute.
bool
FlagOf(const Ptr<PropagationLossModel>& model, const std::string& attribute)
{
    BooleanValue value;
    return model->GetAttributeFailSafe(attribute, value) && value.Get();
}

/// Refuses the satellite models. It goes by name, because most ns-3 releases lack these types.
void
RefuseSatellites(TypeId type)
{
    if (type.GetName().rfind("ns3::ThreeGppNTN", 0) == 0)
    {
        Fail(type.GetName(), " is for satellites, which geometry does not cover; choose another");
    }
}

void
AddConditionLimits(const Ptr<ChannelConditionModel>& conditions, LossLimits& limits)
{
    const TypeId type = conditions->GetInstanceTypeId();
    const std::string name = type.GetName();
    RefuseSatellites(type);
    TimeValue period;
    if (conditions->GetAttributeFailSafe("UpdatePeriod", period) && !period.Get().IsZero())
    {
        Fail(name, " draws a new random line of sight as time passes; set its UpdatePeriod to 0");
    }
    const bool onStreets = IsKindOf(type, "ns3::ThreeGppV2vUrbanChannelConditionModel") ||
                           IsKindOf(type, "ns3::ThreeGppV2vHighwayChannelConditionModel");
    if (onStreets || IsKindOf(type, "ns3::BuildingsChannelConditionModel"))
    {
        limits.needsBuildings = true;
        limits.checks.push_back(NeedBuildingInfo(name));
    }
    if (onStreets)
    {
        const auto buildings =
            ObjectFactory("ns3::BuildingsChannelConditionModel").Create<ChannelConditionModel>();
        limits.checks.emplace_back([name, buildings](auto& node, auto& base) {
            if (!buildings->GetChannelCondition(node, base)->IsO2o())
            {
                Fail(name, " needs the node and the base station outside every Building");
            }
        });
    }
}

/// Refuses the heights at which the urban formulas have no finite value, or a random one.
LinkCheck
NeedUrbanHeights(const std::string& name, bool macro)
{
    return [=](const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) {
        const auto [low, high] = std::minmax({node->GetPosition().z, base->GetPosition().z});
        if (high <= 1)
        {
            Fail(name, " needs a mast higher than 1 m, as in --baseStation=0,0,25");
        }
        if (macro && low > 13)
        {
            Fail(name,
                 " gives a random power where both antennas are higher than 13 m; lower the node");
        }
    };
}

/// Throws outside the ranges that ns-3's 3GPP models enforce under EnforceParameterRanges.
void
CheckRanges(TypeId type, const Vector& node, const Vector& base, bool lineOfSight)
{
    const auto need = [type](const char* what, double value, double least, double most) {
        if (value < least || value > most)
        {
            Fail(type.GetName(),
                 " holds for ",
                 what,
                 " of ",
                 least,
                 " to ",
                 most,
                 " m, not ",
                 value,
                 " m; change that, or set EnforceParameterRanges to false");
        }
    };
    const auto [low, high] = std::minmax({node.z, base.z});
    const double ground = CalculateDistance(Vector(node.x, node.y, 0), Vector(base.x, base.y, 0));
    if (IsKindOf(type, "ns3::ThreeGppRmaPropagationLossModel"))
    {
        need("a node's height", low, 1, 10);
        need("a mast's height", high, 10, 150);
        need("a distance", ground, 10, lineOfSight ? 10e3 : 5e3);
    }
    else if (IsKindOf(type, "ns3::ThreeGppUmaPropagationLossModel"))
    {
        need("a node's height", low, 1.5, 22.5);
        need("a mast's height", high, 25, 25);
        need("a distance", ground, 10, 5e3);
    }
    else if (IsKindOf(type, "ns3::ThreeGppUmiStreetCanyonPropagationLossModel"))
    {
        need("a node's height", low, 1.5, 9.999);
        need("a mast's height", high, 10, 10);
        need("a distance", ground, 10, 5e3);
    }
    else if (IsKindOf(type, "ns3::ThreeGppIndoorOfficePropagationLossModel"))
    {
        need("a distance", CalculateDistance(node, base), 1, 150);
    }
}

/// Whether the condition gives the kind of wall. ns-3.37's BuildingsChannelConditionModel does not,
/// and the loss models then abort.
template <typename Condition>
auto
KnowsWallLoss(const Condition* condition)
    -> decltype(Condition::LH_O2I_ND == condition->GetO2iLowHighCondition())
{
    return condition->GetO2iLowHighCondition() != Condition::LH_O2I_ND;
}

/// The overload for ns-3 releases that have no loss through walls.
[[maybe_unused]] bool
KnowsWallLoss(const void* /* condition */)
{
    return true;
}

/// Checks that the model can handle a link's channel condition.
LinkCheck
NeedKnownCondition(const Ptr<ThreeGppPropagationLossModel>& model)
{
    const TypeId type = model->GetInstanceTypeId();
    const bool knowsVehicles = type.GetName().rfind("ns3::ThreeGpp", 0) != 0 ||
                               IsKindOf(type, "ns3::ThreeGppV2vUrbanPropagationLossModel");
    const bool enforces = FlagOf(model, "EnforceParameterRanges");
    const LinkCheck nodes = FlagOf(model, "BuildingPenetrationLossesEnabled")
                                ? NeedNodes(type.GetName(), "keep the positions outdoors")
                                : LinkCheck();
    return [=](const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) {
        const auto condition = model->GetChannelConditionModel()->GetChannelCondition(node, base);
        if (condition->IsNlosv() && !knowsVehicles)
        {
            Fail(type.GetName(),
                 " has no loss for a link that a vehicle blocks; give it another "
                 "ChannelConditionModel");
        }
        if (nodes && (condition->IsO2i() || (condition->IsI2i() && condition->IsNlos())))
        {
            if (condition->IsO2i() && !KnowsWallLoss(PeekPointer(condition)))
            {
                Fail(type.GetName(),
                     " gets no kind of wall from its ChannelConditionModel for a link into a "
                     "building; set BuildingPenetrationLossesEnabled to false");
            }
            nodes(node, base);
        }
        if (enforces)
        {
            CheckRanges(type, node->GetPosition(), base->GetPosition(), condition->IsLos());
        }
    };
}

} // namespace

void
KeepDisposable(const Ptr<PropagationLossModel>& model)
{
    const auto threeGpp = DynamicCast<ThreeGppPropagationLossModel>(model);
    if (threeGpp && !threeGpp->GetChannelConditionModel())
    {
        threeGpp->SetChannelConditionModel(CreateObject<MissingConditionModel>());
    }
}

void
AddThreeGppLimits(const Ptr<PropagationLossModel>& model, LossLimits& limits)
{
    const TypeId type = model->GetInstanceTypeId();
    const std::string name = type.GetName();
    RefuseSatellites(type);
    const auto threeGpp = DynamicCast<ThreeGppPropagationLossModel>(model);
    const Ptr<ChannelConditionModel> conditions = threeGpp->GetChannelConditionModel();
    if (DynamicCast<MissingConditionModel>(conditions))
    {
        Fail(name,
             " needs a condition model; set "
             "ns3::ThreeGppPropagationLossModel::ChannelConditionModel, such as to ",
             FIXED_CONDITIONS);
    }

    const bool shadows = FlagOf(model, "ShadowingEnabled");
    // ns-3 treats the second call for a pair as a move from the origin, and redraws the shadowing.
    limits.settles = limits.settles || shadows;
    if (LossModelsNeedNodes())
    {
        limits.checks.push_back(NeedNodes(name, "choose another model"));
    }
    else if (shadows || DynamicCast<ThreeGppChannelConditionModel>(conditions))
    {
        limits.checks.push_back(
            NeedNodes(name,
                      Concat("set ns3::ThreeGppPropagationLossModel::ShadowingEnabled to false and "
                             "its ChannelConditionModel to ",
                             FIXED_CONDITIONS)));
    }

    const bool macro = IsKindOf(type, "ns3::ThreeGppUmaPropagationLossModel");
    const bool urban = macro || IsKindOf(type, "ns3::ThreeGppUmiStreetCanyonPropagationLossModel");
    if (urban || IsKindOf(type, "ns3::ThreeGppRmaPropagationLossModel"))
    {
        limits.checks.push_back(NeedHeights(name));
    }
    if (urban)
    {
        limits.checks.push_back(NeedUrbanHeights(name, macro));
    }
    AddConditionLimits(conditions, limits);
    limits.checks.push_back(NeedKnownCondition(threeGpp));
}

} // namespace ns3::aoi::detail
