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
    USERS_OWN, ///< They last, and so does what a model remembers of a pair
    POSITIONS  ///< Made for one query
};

/// Throws if a model would abort, or give nonsense, between a node and its base station.
using LinkCheck = std::function<void(const Ptr<MobilityModel>&, const Ptr<MobilityModel>&)>;

/// What a chain of loss models needs, as read from their source. Other types need nothing.
struct LossLimits
{
    std::vector<LinkCheck> checks; ///< For each link, in this order
    bool needsBuildings = false;   ///< Both ends must have a MobilityBuildingInfo
    bool settles = false;          ///< A pair's first answer is not the one that lasts
};

/// The limits of a chain. Throws if it can give no mean power for any link.
LossLimits FindLossLimits(const Ptr<PropagationLossModel>& chain, LinkEnds ends);

/// Adds the limits of a model that derives from ThreeGppPropagationLossModel.
void AddThreeGppLimits(const Ptr<PropagationLossModel>& model, LossLimits& limits);

/// ns-3 crashes on freeing a 3GPP model that has no condition model. This gives it a placeholder.
void KeepDisposable(const Ptr<PropagationLossModel>& model);

/// Throws unless a model of this type can work at this many hertz.
void CheckFrequency(TypeId type, double frequency);

/// Whether this release's matrix and 3GPP models may ask for a Node on every call.
bool LossModelsNeedNodes();

/// Both ends are aggregated to a Node. The remedy ends the message.
LinkCheck NeedNodes(const std::string& model, const std::string& remedy);

/// Both antennas are above the ground, once raised by this many metres.
LinkCheck NeedHeights(const std::string& model, double raisedBy = 0);

/// Both ends have a MobilityBuildingInfo.
LinkCheck NeedBuildingInfo(const std::string& model);

} // namespace ns3::aoi::detail

#endif // AOI_LOSS_LIMITS_H
