// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOSS_LIMITS_H
#define AOI_LOSS_LIMITS_H

#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::aoi::detail
{

/// What the two ends of a link are.
enum class LinkEnds
{
    USERS_OWN, ///< The user's mobility models, which last, so a model may remember the pair
    POSITIONS  ///< Temporary mobility models, made for one query
};

/// Throws if a model would abort, or give nonsense, between a node and its base station.
using LinkCheck = std::function<void(const Ptr<MobilityModel>&, const Ptr<MobilityModel>&)>;

/// What a chain of loss models needs, according to ns-3's source code. Unknown types need nothing.
struct LossLimits
{
    std::vector<LinkCheck> checks; ///< Run for each link, in this order
    bool needsBuildings = false;   ///< Whether both ends need a MobilityBuildingInfo
    bool settles = false;          ///< Whether the first result for a pair must be discarded
};

/// The limits of a chain of loss models. Throws if the chain cannot give a mean power at all.
LossLimits FindLossLimits(const Ptr<PropagationLossModel>& chain, LinkEnds ends);

/// Adds the limits of a model that derives from ThreeGppPropagationLossModel.
void AddThreeGppLimits(const Ptr<PropagationLossModel>& model, LossLimits& limits);

/// ns-3 crashes on freeing a 3GPP model that has no condition model. This gives it a placeholder.
void KeepDisposable(const Ptr<PropagationLossModel>& model);

/// Throws unless a model of this type can work at this many hertz.
void CheckFrequency(TypeId type, double frequency);

/// Whether this release's matrix and 3GPP models may ask for a Node on every call.
bool LossModelsNeedNodes();

/// Checks that both ends are aggregated to a Node. `remedy` ends the error message.
LinkCheck NeedNodes(const std::string& model, const std::string& remedy);

/// Checks that both antennas are above the ground, once raised by this many metres.
LinkCheck NeedHeights(const std::string& model, double raisedBy = 0);

/// Checks that both ends have a MobilityBuildingInfo.
LinkCheck NeedBuildingInfo(const std::string& model);

} // namespace ns3::aoi::detail

#endif // AOI_LOSS_LIMITS_H
