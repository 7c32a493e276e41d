// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_MEASURE_H
#define AOI_MEASURE_H

#include "options.h"

#include "ns3/aoi-log-result.h"

namespace ns3::aoi::command
{

/// The options of aoi measure. Throws on a bad one.
LogOptions ParseLogOptions(const Options& options);

} // namespace ns3::aoi::command

#endif // AOI_MEASURE_H
