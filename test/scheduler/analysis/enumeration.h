// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ENUMERATION_H
#define AOI_ENUMERATION_H

#include "../../support.h"

namespace ns3::aoi::test
{

/// The lowest age of all patterns of up to this many slots.
inline double
LeastByEnumeration(const SourceTable& sources, uint32_t longest)
{
    double least = HUGE_VAL;
    Pattern pattern{0};
    const std::function<void(uint32_t)> extend = [&](uint32_t served) {
        if (served + 1 == 1U << sources.GetN())
        {
            least = std::min(least, AgeOf(sources, pattern));
        }
        for (uint32_t n = 0; n < sources.GetN() && pattern.size() < longest; ++n)
        {
            pattern.push_back(n);
            extend(served | 1U << n);
            pattern.pop_back();
        }
    };
    extend(1);
    return least;
}

} // namespace ns3::aoi::test

#endif // AOI_ENUMERATION_H
