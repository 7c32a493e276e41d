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

/// Whether the model takes each packet's fate from where the link's two nodes are at the time.
bool FollowsPositions(Ptr<ErrorModel> model);

/**
 * Gives an object, and any error model that it holds, random variables and error models of its own
 * in place of those that a pointer attribute's default shares among all instances. ConfigStore
 * loads such defaults. Without them, or without an object, this does nothing.
 */
void UnshareDefaults(const Ptr<Object>& owner);

/// A model that drops each packet with this probability, whatever its size.
Ptr<ErrorModel> CreatePacketErrorModel(double dropProbability);

} // namespace ns3::aoi::detail

#endif // AOI_ERROR_MODELS_H
