// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FORWARDING_H
#define AOI_FORWARDING_H

#include "ns3/aoi-age-tracer.h"
#include "ns3/aoi-source-table.h"
#include "ns3/application-container.h"

#include <vector>

namespace ns3::aoi::detail
{

/// Tells the tracer of each update that the table's cells forward and that the receiver gets.
void ConnectForwarded(const Ptr<AgeTracer>& tracer,
                      const SourceTable& sources,
                      const std::vector<ApplicationContainer>& cells,
                      Application& receiver,
                      const std::string& trace);

} // namespace ns3::aoi::detail

#endif // AOI_FORWARDING_H
