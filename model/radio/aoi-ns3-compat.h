// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_NS3_COMPAT_H
#define AOI_NS3_COMPAT_H

// Names for ns-3's energy classes that hold from ns-3.35 to ns-3.48.
//
// Other differences between releases are handled where they matter, mostly by looking up a type or
// an attribute at run time, as in aoi-stock-supply.cc, aoi-loss-limits.cc, aoi-loss-limits-3gpp.cc,
// aoi-other-devices.cc and aoi-flow-datagram-filter.cc.
//
// The module avoids these, which differ too: enum attributes, EventId::IsRunning(), the TestSuite
// enums, comparing a Ptr with nullptr, overriding Application::AssignStreams(), and the TypeId
// strings of the energy module.

#include "ns3/device-energy-model.h"
#include "ns3/energy-source-container.h"
#include "ns3/energy-source.h"
#include "ns3/simple-device-energy-model.h"

// The energy classes moved into this namespace in ns-3.42. Before that it is empty.
namespace ns3::energy
{
}

namespace ns3::aoi::detail::compat
{
using namespace ns3::energy;
using Source = EnergySource;
using SourceContainer = EnergySourceContainer;
using DeviceModel = DeviceEnergyModel;
using SimpleDeviceModel = SimpleDeviceEnergyModel;
} // namespace ns3::aoi::detail::compat

namespace ns3::aoi
{

/// @addtogroup aoi-radio
/// @{

/// ns-3's EnergySource, in whichever namespace the release has it.
using EnergySourceBase = detail::compat::Source;

/// ns-3's DeviceEnergyModel, in whichever namespace the release has it.
using DeviceEnergyModelBase = detail::compat::DeviceModel;

/// @}

} // namespace ns3::aoi

#endif // AOI_NS3_COMPAT_H
