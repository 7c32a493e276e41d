// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DISCHARGE_H
#define AOI_DISCHARGE_H

#include "aoi-ns3-compat.h"

#include <optional>

// Projects how long ns-3's non-linear batteries last from full, by solving their published
// equations with their attributes. Currents are in amperes and positive; lives are in seconds.

namespace ns3::aoi::detail
{

/// A source's attribute of type double, if it has one of this name.
std::optional<double> FindNumber(const EnergySourceBase& source, const std::string& attribute);

/// The life of an RvBatteryModel (Rakhmatov and Vrudhula), down to the share `cutOff` of its
/// charge.
std::optional<double> ProjectRvLife(const EnergySourceBase& source, double cutOff, double current);

/// Recovers the InitialCellVoltage of a full LiIonEnergySource under this load. The source does not
/// keep that attribute's value.
double RecoverLiIonFullVoltage(const EnergySourceBase& source, double current);

/// The life of a LiIonEnergySource (Tremblay), down to the share `cutOff` of its energy.
std::optional<double> ProjectLiIonLife(const EnergySourceBase& source,
                                       double cutOff,
                                       double fullVoltage,
                                       double current);

/// The life of a GenericBatteryModel (Tremblay), until the peak current takes it to its cut-off
/// voltage.
std::optional<double> ProjectGenericLife(const EnergySourceBase& source,
                                         double current,
                                         double peakCurrent);

} // namespace ns3::aoi::detail

#endif // AOI_DISCHARGE_H
