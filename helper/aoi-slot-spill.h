// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_SPILL_H
#define AOI_SLOT_SPILL_H

#include <cstdint>
#include <map>
#include <vector>

namespace ns3::aoi::detail
{

/**
 * Finds what each source's slots add to the next one, as when a MAC repeats an answer whose
 * acknowledgement was lost. A table must charge that to its cause to hold for another pattern.
 */
class SlotSpill
{
  public:
    /// What to add to the mean and the variance of a source's slots as they were seen.
    struct Correction
    {
        double mean = 0;
        double variance = 0;
    };

    /// Takes the slots in their order.
    void Add(uint32_t source, double length);

    /// By source. Means move only where sources have followed several others.
    std::vector<Correction> Fit(uint32_t sources) const;

  private:
    /// Sums over the slots of one source that followed one other.
    struct Pair
    {
        double count = 0;
        double lengths = 0;
        double squares = 0;
        double earlierLengths = 0;
        double products = 0;
    };

    /// Splits a figure of each pair into a part of each source; returns those of the earlier ones.
    std::vector<double> FitSpill(uint32_t sources, double (*figure)(const Pair&)) const;

    std::map<std::pair<uint32_t, uint32_t>, Pair>
        m_pairs; ///< By the earlier source, then the later
    uint32_t m_lastSource = 0;
    double m_lastLength = -1;
};

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_SPILL_H
