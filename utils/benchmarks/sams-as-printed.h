// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SAMS_AS_PRINTED_H
#define AOI_SAMS_AS_PRINTED_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

/// SAMS-3, with Algorithm 5 and equation (17) exactly as in the paper. It is a baseline for speed.
ns3::aoi::Pattern DesignSamsAsPrinted(const ns3::aoi::SourceTable& sources);

#endif // AOI_SAMS_AS_PRINTED_H
