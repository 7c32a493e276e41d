// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_IDENTITY_H
#define AOI_RESULT_IDENTITY_H

#include "../files/aoi-json.h"

namespace ns3::aoi::detail
{

/// All that stored results must share to be pooled.
Json IdentityOf(const Json& document);

/// The settings in which two identities differ, with their values; empty if there is none. What
/// only follows from a setting, as a pattern does from its table, is named only if no setting is.
std::string DescribeDifference(const Json& identity, const Json& other);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_IDENTITY_H
