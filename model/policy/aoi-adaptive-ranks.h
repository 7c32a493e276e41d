// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ADAPTIVE_RANKS_H
#define AOI_ADAPTIVE_RANKS_H

#include "../scheduler/analysis/aoi-links.h"

#include "ns3/aoi-rank-tournament.h"

#include <random>

namespace ns3::aoi::detail
{

/// How AdaptivePolicy ranks the sources.
struct Ranking
{
    std::vector<RankCurve> curves; ///< Each source's rank as a function of its age
    double dither = 0;             ///< For DrawDither()
};

/**
 * The dither: a small random time to add to a source's age after a delivery that ended this gap.
 * Without it, many sources with regular slots bunch into waves. The engine is the policy's own, and
 * gives the same numbers in every run.
 */
inline double
DrawDither(double dither, double gap, std::minstd_rand& engine)
{
    return dither * gap * static_cast<double>(engine()) * 0x1p-31;
}

/// The ranking for these links. It depends on nothing but the arguments.
Ranking AdaptiveRanks(const Links& links, bool calibrate);

} // namespace ns3::aoi::detail

#endif // AOI_ADAPTIVE_RANKS_H
