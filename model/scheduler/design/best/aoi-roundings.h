// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ROUNDINGS_H
#define AOI_ROUNDINGS_H

#include "../../analysis/bounds/aoi-budget.h"

namespace ns3::aoi::detail
{

/// The lower bound's rates rounded to whole counts, for cycles of many lengths.
class Roundings
{
  public:
    /// What can be said about a set of counts before its slots are placed.
    struct Estimate
    {
        double paused; ///< The best sum of the pauses that keeps the limits
        double floor;  ///< The weighted age if all gaps were even
        uint64_t size;
    };

    struct Entry
    {
        Estimate estimate;
        size_t rates; ///< The index of the set of rates that was rounded
        double cycle; ///< The cycle length that the rates were rounded for
    };

    /**
     * The links and the limits must outlive this object.
     * @param mayPause If false, the limits must come from a table without a budget.
     */
    Roundings(const Links& links, const RateLimits& limits, bool mayPause);

    /// The slots in a cycle that is just long enough for the rarest source.
    double GetNaturalSize() const;

    /// Roundings of at most this many slots.
    std::vector<Entry> Scan(uint64_t sizeLimit);

    Counts CountsOf(const Entry& entry) const;

    Estimate EstimateOf(const Counts& counts) const;

  private:
    void ScanRates(size_t rates,
                   uint64_t sizeLimit,
                   double work,
                   std::vector<Entry>& entries) const;

    const Links& m_links;
    const RateLimits& m_limits;
    bool m_mayPause;
    /// The bound's rates, then sets that need fewer slots.
    std::vector<std::vector<double>> m_rates;
};

} // namespace ns3::aoi::detail

#endif // AOI_ROUNDINGS_H
