// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GROUPS_H
#define AOI_GROUPS_H

// The groups of the API reference, one for each folder. In a source tree, ns-3's own Doxygen build
// reads this file too.

/**
 * @defgroup aoi Age of information
 * Designs, analyses and simulates cyclic polling, and measures the age of any traffic.
 * @{
 */

/// @defgroup aoi-scheduler Tables and patterns
/// @defgroup aoi-analysis Exact ages and bounds
/// @defgroup aoi-design Schedulers
/// @defgroup aoi-link Service times and losses
/// @defgroup aoi-radio Radios, energy and batteries
/// @defgroup aoi-cell Devices, applications and policies
/// @defgroup aoi-age The tracer and the verdict
/// @defgroup aoi-files Reading and writing files
/// @defgroup aoi-helper Building scenarios
/// @defgroup aoi-study Studies and results

/// @}

/// @namespace ns3::aoi
/// Everything in this module.

#endif // AOI_GROUPS_H
