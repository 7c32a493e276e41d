// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_INPUTS_H
#define AOI_INPUTS_H

#include "options.h"
#include "aoi-record.h"

namespace ns3::aoi::command
{

/// The table that the options name or describe, with its poll time.
SourceTable LoadSources(Options& options);

/// The table of --assume, or else the real one.
SourceTable LoadAssumed(const Options& options, const SourceTable& sources);

DesignOptions ReadDesignOptions(const Options& options);

/// The age-aware policies by name, with their types.
const std::map<std::string, std::string>& AgeAwarePolicies();

/// The schedulers, then those policies.
std::vector<std::string> SimulatedSchedulerNames();

/// Runs a scheduler, or names an age-aware policy, and analyses what can be analysed.
Plan MakePlan(const std::string& scheduler, const SourceTable& sources, DesignOptions options);

/// The plan of --pattern or --scheduler.
Plan LoadPlan(const Options& options, const SourceTable& sources);

/// The set-up that the options describe, sized for the plan.
Setup LoadSetup(const Options& options, const SourceTable& sources, const Plan& plan);

} // namespace ns3::aoi::command

#endif // AOI_INPUTS_H
