// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_DECAY_H
#define AOI_SLOT_DECAY_H

#include "ns3/aoi-source-table.h"

// The decay of a time Z at a rate is -log E[exp(-rate Z)]. It says how much a link that forgets at
// this rate has forgotten after Z, and the decays of independent times add up.

namespace ns3::aoi::detail
{

double ServiceDecay(const Source& source, double rate);

/// Of a whole slot: the poll time, and then the service time or the timeout.
double SlotDecay(const SourceTable& sources, uint32_t source, double rate);

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_DECAY_H
