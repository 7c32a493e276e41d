// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-pattern.h"

#include "aoi-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::aoi
{

using detail::Fail;

std::vector<uint32_t>
CountAppearances(const Pattern& pattern, uint32_t sources)
{
    if (pattern.empty() || pattern.size() > MAX_PATTERN_SIZE)
    {
        Fail("a pattern needs 1 to ", MAX_PATTERN_SIZE, " slots, not ", pattern.size());
    }
    std::vector<uint32_t> counts(sources);
    for (const uint32_t source : pattern)
    {
        if (source >= sources)
        {
            Fail("the pattern names row ",
                 source + 1ULL,
                 " (index ",
                 source,
                 "), but the table has only ",
                 sources,
                 " sources");
        }
        ++counts[source];
    }
    const auto missing = std::find(counts.begin(), counts.end(), 0U);
    if (missing != counts.end())
    {
        Fail("the source in row ",
             missing - counts.begin() + 1,
             " is missing from the pattern, so its age would grow without bound");
    }
    return counts;
}

std::vector<double>
detail::CheckProbabilities(const std::vector<double>& probabilities, uint32_t sources)
{
    if (probabilities.size() != sources)
    {
        Fail("there are ", probabilities.size(), " probabilities for ", sources, " sources");
    }
    const double total = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
    if (!(std::abs(total - 1) < 1e-6) ||
        *std::min_element(probabilities.begin(), probabilities.end()) <= 0)
    {
        Fail("selection probabilities must be positive and sum to 1");
    }
    std::vector<double> scaled = probabilities;
    for (double& probability : scaled)
    {
        probability /= total;
    }
    return scaled;
}

void
detail::CheckPauses(const std::vector<double>& pauses, size_t slots)
{
    if (!pauses.empty() && pauses.size() != slots)
    {
        Fail("the pattern has ", slots, " slots, but there are ", pauses.size(), " pauses");
    }
    for (size_t k = 0; k < pauses.size(); ++k)
    {
        if (!(pauses[k] >= 0 && pauses[k] <= 1e30))
        {
            Fail("the pause after slot ", k + 1, " must be from 0 to 1e30 s, not ", pauses[k]);
        }
    }
}

} // namespace ns3::aoi
