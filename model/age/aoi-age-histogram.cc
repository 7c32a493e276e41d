// SPDX-License-Identifier: GPL-2.0-only

// Time-weighted quantiles of an age, from a histogram with logarithmic buckets. The time above each
// bucket's edge is exact (see the header), and a quantile is interpolated linearly between two
// edges.

#include "aoi-age-histogram.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// A choice that trades memory against precision: a bucket is at most about 3% of its age wide.
constexpr int BUCKETS_PER_OCTAVE = 32;

/// The bucket of an age in ticks. Bucket 0 also holds an age of zero.
int
BucketOf(double age)
{
    int exponent = 0;
    const double mantissa = 2 * std::frexp(std::max(age, 1.0), &exponent);
    return (exponent - 1) * BUCKETS_PER_OCTAVE +
           static_cast<int>((mantissa - 1) * BUCKETS_PER_OCTAVE);
}

double
LowerEdge(int bucket)
{
    return bucket == 0 ? 0
                       : std::ldexp(1 + static_cast<double>(bucket % BUCKETS_PER_OCTAVE) /
                                            BUCKETS_PER_OCTAVE,
                                    bucket / BUCKETS_PER_OCTAVE);
}

} // namespace

void
AgeHistogram::AddTooth(double from, double to)
{
    if (m_buckets.empty())
    {
        m_firstBucket = BucketOf(from);
        m_lowest = from;
    }
    m_lowest = std::min(m_lowest, from);
    m_highest = std::max(m_highest, to);
    m_time += to - from;
    AddEnd(from, -1);
    AddEnd(to, 1);
}

void
AgeHistogram::AddEnd(double age, double sign)
{
    const int bucket = BucketOf(age);
    if (bucket < m_firstBucket)
    {
        m_buckets.insert(m_buckets.begin(), m_firstBucket - bucket, {});
        m_firstBucket = bucket;
    }
    const size_t index = bucket - m_firstBucket;
    m_buckets.resize(std::max(m_buckets.size(), index + 1));
    m_buckets[index].count += sign;
    m_buckets[index].sum += sign * age;
}

double
AgeHistogram::GetQuantile(double level) const
{
    const double wanted = (1 - level) * m_time;
    Bucket beyond;
    double upper = m_highest;
    double aboveUpper = 0;
    for (int index = static_cast<int>(m_buckets.size()) - 1; index >= 0; --index)
    {
        beyond.count += m_buckets[index].count;
        beyond.sum += m_buckets[index].sum;
        const double lower = std::max(m_lowest, LowerEdge(m_firstBucket + index));
        const double aboveLower = beyond.sum - beyond.count * lower;
        if (aboveLower >= wanted && aboveLower > aboveUpper)
        {
            return upper - (upper - lower) * (wanted - aboveUpper) / (aboveLower - aboveUpper);
        }
        upper = lower;
        aboveUpper = aboveLower;
    }
    return m_lowest;
}

} // namespace ns3::aoi::detail
