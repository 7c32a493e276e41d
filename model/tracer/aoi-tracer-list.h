// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TRACER_LIST_H
#define AOI_TRACER_LIST_H

#include "aoi-age-tracer.h"

namespace ns3::aoi::detail
{

/// Gives a tracer the next Config path below /AgeTracerList, until Simulator::Destroy().
void AddToTracerList(Ptr<AgeTracer> tracer);

} // namespace ns3::aoi::detail

#endif // AOI_TRACER_LIST_H
