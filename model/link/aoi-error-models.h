// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ERROR_MODELS_H
#define AOI_ERROR_MODELS_H

#include "ns3/error-model.h"

namespace ns3::aoi::detail
{

/// Fixes the streams of the error models known here, since ErrorModel has no call for it.
/// @return The streams reserved, which is the same number for any model or none.
int64_t AssignErrorStreams(Ptr<ErrorModel> model, int64_t stream);

/// Whether the model is of a type whose losses are known not to be independent.
bool HasDependentLosses(Ptr<ErrorModel> model);

/// Whether the model loses every packet in exponential outages, and none between them.
bool HasPlainOutages(Ptr<ErrorModel> model);

/// Whether the model's losses depend on where the link's two nodes are at the time.
bool FollowsPositions(Ptr<ErrorModel> model);

/**
 * Replaces shared random variables and error models by copies, in an object and in any error model
 * that it holds. A pointer attribute's default, as ConfigStore loads it, is shared by all
 * instances. Does nothing if there are no such defaults, or if the object is null.
 */
void UnshareDefaults(const Ptr<Object>& owner);

/// A model that drops each packet with this probability, whatever its size.
Ptr<ErrorModel> CreatePacketErrorModel(double dropProbability);

} // namespace ns3::aoi::detail

#endif // AOI_ERROR_MODELS_H
