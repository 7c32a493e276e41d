// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCENARIO_RECORD_H
#define AOI_SCENARIO_RECORD_H

#include "aoi-record.h"

#include "ns3/aoi-age-tracer.h"

namespace ns3::aoi::detail
{

/// The one run of a user's scenario: a cell with its own plan, or else flows.
Record RecordScenario(const AgeTracer& tracer);

/// The same with the plan that the user states.
Record RecordScenario(const AgeTracer& tracer,
                      const SourceTable& sources,
                      const Schedule& schedule);

/// The same for flows. Without names they go by their numbers.
Record RecordFlows(const AgeTracer& tracer, std::vector<std::string> names);

} // namespace ns3::aoi::detail

#endif // AOI_SCENARIO_RECORD_H
