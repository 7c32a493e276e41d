// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BURST_DESIGN_H
#define AOI_BURST_DESIGN_H

#include "../../analysis/aoi-links.h"

namespace ns3::aoi::detail
{

/// Links with independent losses that gain as much from one more slot as the table's links do.
Links EquivalentIndependentLinks(const SourceTable& sources);

/// Keeps the pattern of lowest exact age among those that it is shown.
class ExactSelector
{
  public:
    /// The table must outlive the selector.
    ExactSelector(const SourceTable& sources, Pattern first);

    /**
     * Keeps the pattern if it is better than the best so far.
     * @param gainIfLonger The share of the age that a longer pattern must save.
     * @return The work done, in slots visited.
     */
    uint64_t Offer(const Pattern& pattern, double gainIfLonger);

    /// Removes, adds and swaps single slots while that helps, if the pattern is short.
    void Refine(uint32_t sizeLimit, double gainIfLonger);

    const Pattern& GetPattern() const
    {
        return m_pattern;
    }

  private:
    uint64_t WorkFor(const Pattern& pattern) const;

    const SourceTable& m_sources;
    Links m_links;
    Pattern m_pattern;
    double m_age;
};

} // namespace ns3::aoi::detail

#endif // AOI_BURST_DESIGN_H
