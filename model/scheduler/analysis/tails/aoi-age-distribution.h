// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_DISTRIBUTION_H
#define AOI_AGE_DISTRIBUTION_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-analysis
/// @{

namespace detail
{
struct TailCells;
} // namespace detail

/// The share of time that an age spends above a threshold.
struct AgeExceedance
{
    double probability = 0; ///< P(age > threshold)
    double error = 1;       ///< A bound on the distance to the true probability

    /// Whether the error is at most 1e-4 and 1% of the probability. If not, report the error too.
    bool IsTrusted() const;
};

/// What AgeDistribution::GetAll() gives for one source. A source that is not covered has no values.
struct SourceTail
{
    std::optional<AgeExceedance> exceedance;      ///< Absent if no thresholds were given
    std::vector<std::optional<double>> quantiles; ///< Seconds, one for each level
};

/**
 * The distribution over time of every source's age.
 *
 * It is exact to rounding if every slot of a pattern has a fixed length. Otherwise it leaves out
 * the sources with bursty loss. For the others it is within 1e-4, unless a call runs into its limit
 * of work, which AgeExceedance::error then shows. Periodic sampling is averaged over its phase.
 *
 * Sources count from 0, and times are seconds. Construction is cheap, and calls share no work, so
 * use GetAll() to ask about many sources.
 */
class AgeDistribution
{
  public:
    /// For a cyclic pattern. Throws unless it has every source of the table, and no other.
    AgeDistribution(const SourceTable& sources, const Pattern& pattern);

    /// For any schedule: a pattern with its pauses, or probabilities.
    static AgeDistribution ForSchedule(const SourceTable& sources, const Schedule& schedule);

    /// For slots that each go to a source drawn with these probabilities (P-GAW).
    static AgeDistribution ForPgaw(const SourceTable& sources,
                                   const std::vector<double>& probabilities);

    /// A sentence on why this source is not covered; empty if it is.
    std::string WhyNotCovered(uint32_t source) const;

    /// A sentence on why GetAll() would refuse the table as too much work; empty if it would not.
    std::string WhyNotAll() const;

    /// P(age > threshold). Throws if the source is not covered.
    AgeExceedance GetExceedance(uint32_t source, double threshold) const;

    /**
     * The age that is not exceeded for this share of the time, above 0 and below 1.
     *
     * It is absent unless the true quantile is certain to be within 0.1% of it. Throws if the
     * source is not covered.
     */
    std::optional<double> GetQuantile(uint32_t source, double level) const;

    /**
     * Every source's exceedance and quantiles, with shared work. Throws what WhyNotAll() says.
     *
     * @param thresholds One for each source, or none at all. A threshold of 0 costs nothing.
     * @param levels The quantiles' levels, the same for all sources.
     * @return An entry for each source, in the order of the table.
     */
    std::vector<SourceTail> GetAll(const std::vector<double>& thresholds,
                                   const std::vector<double>& levels) const;

    /// @internal GetAll() for one level for each source. A level of 0 asks for no quantile.
    std::vector<std::optional<double>> GetQuantiles(const std::vector<double>& levels) const;

  private:
    /// Takes checked cells.
    explicit AgeDistribution(std::shared_ptr<const detail::TailCells> cells);

    std::shared_ptr<const detail::TailCells> m_cells; ///< Each cell's table and schedule
};

/// @}

} // namespace ns3::aoi

#endif // AOI_AGE_DISTRIBUTION_H
