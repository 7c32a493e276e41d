// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_VERDICT_TEXT_H
#define AOI_VERDICT_TEXT_H

#include "aoi-judge.h"
#include "aoi-verdict.h"

#include <string>

namespace ns3::aoi::detail
{

/// The message of a run that disagrees. It names the clearest differences.
std::string DescribeDifferences(const Validation& result,
                                const Findings& findings,
                                const Measurement& measurement,
                                const Analysis& analysis,
                                const Judge& judge);

/// The message of a run that agrees. It says what the run could have detected, and in which
/// sources.
std::string DescribeAgreement(const Findings& findings, const std::vector<SourceGroup>& groups);

/// An addition to a message that names the source which is furthest off, although its own test
/// could not decide. It is empty if there is none.
std::string DescribeDoubt(const Findings& findings,
                          const Measurement& measurement,
                          const Analysis& analysis);

/// The message of a run that is too short.
std::string AdviseLength(const Measurement& measurement,
                         const Analysis& analysis,
                         const VerdictPlan& plan);

} // namespace ns3::aoi::detail

#endif // AOI_VERDICT_TEXT_H
