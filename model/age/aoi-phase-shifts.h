// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PHASE_SHIFTS_H
#define AOI_PHASE_SHIFTS_H

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace ns3::aoi::detail
{

/// The sum of independent shifts, each spread evenly between minus and plus its limit.
class PhaseShifts
{
  public:
    static constexpr double INTERVAL_SIGMAS = 1.96;

    /// Adds the mean of so many shifts with this limit.
    void Add(double limit, uint64_t runs = 1)
    {
        m_sum += limit;
        m_squares += limit * limit / static_cast<double>(runs);
    }

    /// So many standard deviations of the sum, or the most that it can be.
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
