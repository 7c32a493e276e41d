// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ROUNDINGS_H
#define AOI_ROUNDINGS_H

#include "../../analysis/bounds/aoi-budget.h"

namespace ns3::aoi::detail
{

/// The bound's rates as whole counts, for cycles of many lengths.
class Roundings
{
  public:
    /// What some counts promise.
    struct Promise
    {
        double paused; ///< The best sum of the pauses that keeps the limits
        double floor;  ///< The weighted age if all gaps were even
        uint64_t size;
    };

    struct Entry
    {
        Promise promise;
        size_t rates; ///< Which set of them
        double cycle; ///< That they were rounded for
    };

    /**
     * The links and the limits must outlive this.
     * @param mayPause If not, the limits must be those of a table that has none.
     */
    Roundings(const Links& links, const RateLimits& limits, bool mayPause);

    /// The slots in a cycle that is just long enough for the rarest source.
    double GetNaturalSize() const;

    /// Roundings of at most this many slots.
    std::vector<Entry> Scan(uint64_t sizeLimit);

    Counts CountsOf(const Entry& entry) const;

    Promise PromiseOf(const Counts& counts) const;

  private:
    void ScanRates(size_t rates,
                   uint64_t sizeLimit,
                   double work,
                   std::vector<Entry>& entries) const;

    const Links& m_links;
    const RateLimits& m_limits;
    bool m_mayPause;
    std::vector<std::vector<double>> m_rates; ///< The bound's, then some that spare slots
};

} // namespace ns3::aoi::detail

#endif // AOI_ROUNDINGS_H
