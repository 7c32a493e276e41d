// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DISCHARGE_H
#define AOI_DISCHARGE_H

#include "aoi-ns3-compat.h"

#include <optional>

// How long ns-3's non-linear batteries last from full, by their published equations and their
// attributes. Currents are in amperes and positive; lives are in seconds.

namespace ns3::aoi::detail
{

/// A source's attribute of type double, if it has one of this name.
std::optional<double> FindNumber(const EnergySourceBase& source, const std::string& attribute);

/// For RvBatteryModel, after Rakhmatov and Vrudhula, down to this share of its charge.
std::optional<double> ProjectRvLife(const EnergySourceBase& source, double cutOff, double current);

/// A LiIonEnergySource's InitialCellVoltage, which it forgets, while it is full and has this load.
double RecoverLiIonFullVoltage(const EnergySourceBase& source, double current);

/// For LiIonEnergySource, after Tremblay, down to this share of its energy.
std::optional<double> ProjectLiIonLife(const EnergySourceBase& source,
                                       double cutOff,
                                       double fullVoltage,
                                       double current);

/// For GenericBatteryModel, after Tremblay, until a peak takes it down to its cut-off voltage.
std::optional<double> ProjectGenericLife(const EnergySourceBase& source,
                                         double current,
                                         double peakCurrent);

} // namespace ns3::aoi::detail

#endif // AOI_DISCHARGE_H
