// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SAMS_H
#define AOI_SAMS_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/// Equations (43) to (45): each source's share of the slots, given the scovs of the gaps.
std::vector<double> SamsFrequencies(const Links& links, const std::vector<double>& gapScovs);

/// Algorithm 4's pattern size. A double, since skewed weights can ask for any number.
double SamsSize(const std::vector<double>& frequencies, double epsilon);

/// Algorithm 4's counts for that size.
Counts SamsCounts(const std::vector<double>& frequencies, uint32_t size);

/// The scov of the time from the end of a delivery to the start of the source's next.
std::vector<double> GapScovs(const Links& links, const std::vector<Interval>& intervals);

} // namespace ns3::aoi::detail

#endif // AOI_SAMS_H
