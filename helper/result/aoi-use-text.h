// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_USE_TEXT_H
#define AOI_USE_TEXT_H

#include "aoi-report.h"

namespace ns3::aoi::detail
{

/// The lines on duty cycles and battery life, where there is a budget, a pause or a battery.
void WriteUse(std::ostream& out, const Report& report);

/// Whether those lines have duty cycles.
bool ShowsDutyCycles(const Plan& plan);

/// Why a run with such lines has no busiest hour over all its cells; empty if it has one.
std::string WhyNoBusiestHour(const Report& report);

std::string DutyEntry(const std::optional<double>& share);

/// A table with a row for each cell, if there are several.
void WriteCells(std::ostream& out, const Report& report);

} // namespace ns3::aoi::detail

#endif // AOI_USE_TEXT_H
