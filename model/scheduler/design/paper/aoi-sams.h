// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SAMS_H
#define AOI_SAMS_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/// The paper's equations (43) to (45): each source's share of the slots, given its gaps' scov.
std::vector<double> SamsFrequencies(const Links& links, const std::vector<double>& gapScovs);

/// The pattern size of the paper's Algorithm 4. It is a double, since it can be arbitrarily large.
double SamsSize(const std::vector<double>& frequencies, double epsilon);

/// The counts of the paper's Algorithm 4, for a size from SamsSize().
Counts SamsCounts(const std::vector<double>& frequencies, uint32_t size);

/// The scov of the time from the end of a delivery to the start of the source's next.
std::vector<double> GapScovs(const Links& links, const std::vector<Interval>& intervals);

} // namespace ns3::aoi::detail

#endif // AOI_SAMS_H
