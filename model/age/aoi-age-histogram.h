// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_HISTOGRAM_H
#define AOI_AGE_HISTOGRAM_H

#include <cstdint>
#include <vector>

namespace ns3::aoi::detail
{

/**
 * Records how long one source's age has spent at each value, in bounded memory and O(1) a delivery.
 *
 * The age is a sawtooth. A tooth that rises from a to b spends max(b - x, 0) - max(a - x, 0) above
 * x. So the signed count and sum of the tooth ends in each bucket give the exact time above every
 * bucket edge. A bucket is at most 1/32 of its value wide, and quantiles are interpolated within
 * it.
 */
class AgeHistogram
{
  public:
    /// Adds a stretch in which the age rose between two values, in ticks.
    void AddTooth(double from, double to);

    /// The age that is not exceeded for this share of the time. Needs at least one tooth.
    double GetQuantile(double level) const;

  private:
    struct Bucket
    {
        double count = 0;
        double sum = 0;
    };

    void AddEnd(double age, double sign);

    std::vector<Bucket> m_buckets;
    int m_firstBucket = 0;
    double m_lowest = 0;
    double m_highest = 0;
    double m_time = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_AGE_HISTOGRAM_H
