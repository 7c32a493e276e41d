// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SLOT_SPILL_H
#define AOI_SLOT_SPILL_H

#include <cstdint>
#include <map>
#include <vector>

namespace ns3::aoi::detail
{

/**
 * Finds the time that each source's slots add to the next slot, which is called spill. For example,
 * a MAC repeats an answer whose acknowledgement was lost. A measured table must charge that time to
 * the source that caused it, or the table would not hold for another pattern.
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

    /// Adds a slot. Calls must come in the order of the slots.
    void Add(uint32_t source, double length);

    /// Each source's correction. Means change only where a source has followed several others.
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

    /// Splits a figure of each pair between its two sources. Returns each source's part as the
    /// earlier one.
    std::vector<double> FitSpill(uint32_t sources, double (*figure)(const Pair&)) const;

    std::map<std::pair<uint32_t, uint32_t>, Pair>
        m_pairs; ///< By the earlier source, then the later
    uint32_t m_lastSource = 0;
    double m_lastLength = -1;
};

} // namespace ns3::aoi::detail

#endif // AOI_SLOT_SPILL_H
