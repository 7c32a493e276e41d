// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TEST_QUEUES_H
#define AOI_TEST_QUEUES_H

#include "../simulation.h"

namespace ns3::aoi::test
{

inline const std::string KEEP_NEWEST = "ns3::aoi::KeepNewestQueue";
inline const std::string LCFS = "ns3::aoi::LcfsQueue";

/// What a call prints on stderr.
inline std::string
WarningsOf(const std::function<void()>& call)
{
    testing::internal::CaptureStderr();
    call();
    return testing::internal::GetCapturedStderr();
}

} // namespace ns3::aoi::test

#endif // AOI_TEST_QUEUES_H
