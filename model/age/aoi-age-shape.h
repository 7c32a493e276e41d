// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_SHAPE_H
#define AOI_AGE_SHAPE_H

#include "aoi-age-histogram.h"
#include "aoi-measurement.h"

namespace ns3::aoi::detail
{

/// Measures how one source's age is distributed over time. Times are ticks.
class AgeShape
{
  public:
    /// A deadline of zero measures no exceedance.
    AgeShape(bool quantiles, double deadline);

    /// Forgets everything before this time.
    void Restart(int64_t at);

    /// Adds the time up to `until`, during which the newest delivered sample was from `generated`.
    /// If that is AgeIntegrator::NEVER or ABSENT, the time is skipped.
    void Extend(int64_t generated, int64_t until);

    /// Fills in the source's quantiles and exceedance. `tick` is the clock's resolution in seconds.
    void Describe(MeasuredSource& source, const std::vector<double>& levels, double tick) const;

  private:
    void AddToBatch(const Batch& tooth);

    bool m_quantiles;
    double m_deadline;
    AgeHistogram m_histogram;
    int64_t m_since = 0; ///< The tick up to which the age has been added
    Batch m_total;       ///< Here `area` is the time above the deadline
    std::vector<Batch> m_batches;
    uint64_t m_teethPerBatch = 1;
    uint64_t m_teeth = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_AGE_SHAPE_H
