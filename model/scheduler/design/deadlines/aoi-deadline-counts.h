// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_COUNTS_H
#define AOI_DEADLINE_COUNTS_H

#include "../best/aoi-objective.h"

namespace ns3::aoi::detail
{

/// The numbers of slots in one cycle, before the slots are put in order.
struct CycleCounts
{
    Counts counts;
    uint64_t size;    ///< The sum of the counts
    double paused;    ///< The seconds of pause in the cycle
    double time;      ///< The seconds that the cycle lasts
    double shortfall; ///< The highest ratio of a source's least rate to its rate
    double age;       ///< The weighted age at even gaps, without its fixed part
};

/// The links with each weight raised to that for which its count would be ideal. A source that
/// needs more slots than its weight earns also needs more even gaps.
Links WeighByCounts(Links links, const Counts& counts);

/// Shares out a cycle: the deadlines get their rates, and the rest goes to the weighted age.
class DeadlineCounts
{
  public:
    /// The objective is the mean age of one cell, and must outlive this object.
    DeadlineCounts(const Objective& meanAge, uint32_t sizeLimit);

    /// Each source's LeastRate() at a stretch.
    std::vector<double> GetLeastRates(double stretch) const;

    /// The higher of the shares of the channel and of the base station's airtime that rates take.
    double GetUse(const std::vector<double>& rates) const;

    /// The least stretch, from 1 up, at which these multiples of the least rates fit.
    double FindStretch(const std::vector<double>& factors) const;

    /// Counts for a cycle of about this many seconds. Each source gets at least its rate, if its
    /// budget allows that. The size exceeds the limit only if the rates need it.
    CycleCounts Round(const std::vector<double>& rates,
                      const std::vector<double>& least,
                      double cycle) const;

    /// Round() for a cycle in which each source has about so many slots, within the size limit.
    CycleCounts RoundFinely(const std::vector<double>& rates,
                            const std::vector<double>& least,
                            double slotsPerSource) const;

  private:
    const Objective& m_meanAge;
    uint32_t m_sizeLimit;
    std::vector<double> m_ideal;  ///< The slots per second that are best without deadlines
    std::vector<double> m_claims; ///< Spare slots are shared out in these proportions
};

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_COUNTS_H
