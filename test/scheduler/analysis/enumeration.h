// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ENUMERATION_H
#define AOI_ENUMERATION_H

#include "../../support.h"

namespace ns3::aoi::test
{

/// Visits every pattern of up to this many slots that serves all sources and starts with the first.
inline void
ForEachPattern(uint32_t sources, uint32_t longest, const std::function<void(const Pattern&)>& visit)
{
    Pattern pattern{0};
    const std::function<void(uint32_t)> extend = [&](uint32_t served) {
        if (served + 1 == 1U << sources)
        {
            visit(pattern);
        }
        for (uint32_t n = 0; n < sources && pattern.size() < longest; ++n)
        {
            pattern.push_back(n);
            extend(served | 1U << n);
            pattern.pop_back();
        }
    };
    extend(1);
}

/// The lowest age of all patterns of up to this many slots.
inline double
LeastByEnumeration(const SourceTable& sources, uint32_t longest)
{
    double least = HUGE_VAL;
    ForEachPattern(sources.GetN(), longest, [&](const Pattern& pattern) {
        least = std::min(least, AgeOf(sources, pattern));
    });
    return least;
}

} // namespace ns3::aoi::test

#endif // AOI_ENUMERATION_H
