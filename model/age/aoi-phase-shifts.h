// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PHASE_SHIFTS_H
#define AOI_PHASE_SHIFTS_H

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace ns3::aoi::detail
{

/// A sum of independent shifts, each uniform between minus and plus its limit. The random phase of
/// a periodic sampler shifts a run's mean age in this way.
class PhaseShifts
{
  public:
    /// The half-width of a normal 95% interval, in standard deviations.
    static constexpr double INTERVAL_SIGMAS = 1.96;

    /// Adds the mean of `runs` independent shifts with this limit.
    void Add(double limit, uint64_t runs = 1)
    {
        m_sum += limit;
        m_squares += limit * limit / static_cast<double>(runs);
    }

    /// This many standard deviations of the sum, but no more than its largest possible value.
    double GetReach(double sigmas) const
    {
        return std::min(m_sum, sigmas * std::sqrt(m_squares / 3));
    }

  private:
    double m_sum = 0;
    double m_squares = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_PHASE_SHIFTS_H
