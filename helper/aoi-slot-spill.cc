// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-slot-spill.h"

#include <algorithm>

namespace ns3::aoi::detail
{

void
SlotSpill::Add(uint32_t source, double length)
{
    if (m_lastLength >= 0)
    {
        Pair& pair = m_pairs[{m_lastSource, source}];
        ++pair.count;
        pair.lengths += length;
        pair.squares += length * length;
        pair.earlierLengths += m_lastLength;
        pair.products += m_lastLength * length;
    }
    m_lastSource = source;
    m_lastLength = length;
}

std::vector<double>
SlotSpill::FitSpill(uint32_t sources, double (*figure)(const Pair&)) const
{
    // Alternating least squares, starting from no spill. Time that the order of slots cannot
    // attribute stays with the later slot. The number of turns is a choice between time and
    // accuracy.
    constexpr int TURNS = 50;
    std::vector<double> own(sources);
    std::vector<double> spill(sources);
    for (int turn = 0; turn < 2 * TURNS; ++turn)
    {
        const bool ofLater = turn % 2 == 0;
        std::vector<double> sums(sources);
        std::vector<double> counts(sources);
        for (const auto& [key, pair] : m_pairs)
        {
            const auto [earlier, later] = key;
            const uint32_t n = ofLater ? later : earlier;
            sums[n] += pair.count * (figure(pair) - (ofLater ? spill[earlier] : own[later]));
            counts[n] += pair.count;
        }
        for (uint32_t n = 0; n < sources; ++n)
        {
            (ofLater ? own : spill)[n] = sums[n] / std::max(1.0, counts[n]);
        }
    }
    return spill;
}

std::vector<SlotSpill::Correction>
SlotSpill::Fit(uint32_t sources) const
{
    const std::vector<double> means =
        FitSpill(sources, [](const Pair& pair) { return pair.lengths / pair.count; });
    const std::vector<double> variances = FitSpill(sources, [](const Pair& pair) {
        return (pair.squares - pair.lengths * pair.lengths / pair.count) / pair.count;
    });

    struct Sums
    {
        double slots = 0;
        double inherited = 0;
        double inheritedSquares = 0;
        double covariance = 0; ///< The covariance with the next slot, summed over the slots
    };

    std::vector<Sums> sums(sources);
    for (const auto& [key, pair] : m_pairs)
    {
        const auto [earlier, later] = key;
        sums[later].slots += pair.count;
        sums[later].inherited += pair.count * means[earlier];
        sums[later].inheritedSquares +=
            pair.count * (variances[earlier] + means[earlier] * means[earlier]);
        sums[earlier].covariance += pair.products - pair.earlierLengths * pair.lengths / pair.count;
    }
    std::vector<Correction> corrections;
    for (uint32_t n = 0; n < sources; ++n)
    {
        const double slots = std::max(1.0, sums[n].slots);
        const double inherited = sums[n].inherited / slots;
        const double inheritedVariance = sums[n].inheritedSquares / slots - inherited * inherited;
        corrections.push_back({means[n] - inherited,
                               variances[n] - inheritedVariance + 2 * sums[n].covariance / slots});
    }
    return corrections;
}

} // namespace ns3::aoi::detail
