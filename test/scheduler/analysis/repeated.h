// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REPEATED_H
#define AOI_REPEATED_H

#include "ns3/aoi-pattern.h"

namespace ns3::aoi::test
{

/// So many cycles of a schedule as one cycle, which has the same ages.
inline Schedule
Repeated(const Schedule& once, size_t times)
{
    Schedule whole;
    for (; times > 0; --times)
    {
        whole.pattern.insert(whole.pattern.end(), once.pattern.begin(), once.pattern.end());
        whole.pauses.insert(whole.pauses.end(), once.pauses.begin(), once.pauses.end());
    }
    return whole;
}

} // namespace ns3::aoi::test

#endif // AOI_REPEATED_H
