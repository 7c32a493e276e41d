// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_INTEGRATOR_H
#define AOI_AGE_INTEGRATOR_H

#include "aoi-measurement.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * The exact area under each source's sawtooth, in at most 64 batches of equal length.
 * Times are ticks. What is recorded counts once Settle() has closed its period.
 */
class AgeIntegrator
{
  public:
    static constexpr int64_t NEVER = -1;

    /// A run of fewer mean ages than this has no interval.
    static constexpr double LEAST_AGES = 64;

    explicit AgeIntegrator(size_t sources);

    /// When the source's newest delivered sample was taken, or NEVER.
    int64_t GetGenerated(uint32_t source) const
    {
        return m_live[source].generated;
    }

    /// Takes a sample that is newer than the source's last, and returns its fresh ones so far.
    uint64_t Record(uint32_t source, int64_t generated, int64_t now)
    {
        Live& live = m_live[source];
        if (live.generated == NEVER)
        {
            m_settled[source].since = now;
        }
        else
        {
            live.area += AreaUpTo(live, now);
            live.peakSum += static_cast<double>(now - live.generated);
        }
        live.generated = generated;
        live.integrated = now;
        return ++live.delivered;
    }

    /// Gives a source that has delivered another age, as when a further run is joined on. It counts
    /// no delivery and no peak.
    void Resume(uint32_t source, int64_t generated, int64_t now)
    {
        Live& live = m_live[source];
        live.area += AreaUpTo(live, now);
        live.generated = generated;
        live.integrated = now;
    }

    /// Forgets all that was measured, but not the present ages, and opens the window anew.
    void Restart(int64_t at);

    /// Closes a period. Batches are whole numbers of periods.
    void Settle(int64_t at);

    /// The periods in a batch. It doubles whenever 64 batches are full.
    uint64_t GetPeriodsPerBatch() const
    {
        return m_periodsPerBatch;
    }

    /// Closes a batch at once, for callers whose periods grow with the batches.
    void SettleBatch(int64_t at);

    /// The settled periods, and the open one too if there is a time to end it at.
    Measurement Measure(const std::vector<double>& weights,
                        bool warm,
                        std::optional<int64_t> openUntil,
                        double tick) const;

  private:
    /// What a delivery touches.
    struct Live
    {
        int64_t generated = NEVER;
        int64_t integrated = 0; ///< The area is complete up to here
        double area = 0;        ///< In the open period
        double peakSum = 0;     ///< In the window
        uint64_t delivered = 0; ///< In the whole run
    };

    struct Settled
    {
        double area = 0; ///< In the open batch
        double peakSum = 0;
        uint64_t delivered = 0;
        uint64_t deliveredBefore = 0; ///< When the window opened
        int64_t since = NEVER;        ///< When the source began to have an age in the window
    };

    static double AreaUpTo(const Live& live, int64_t time)
    {
        const auto width = static_cast<double>(time - live.integrated);
        return width * (static_cast<double>(live.integrated - live.generated) + width / 2);
    }

    void CloseBatch();

    std::vector<Live> m_live;
    std::vector<Settled> m_settled;
    std::vector<std::vector<double>> m_batchAreas; ///< By batch, then by source
    std::vector<int64_t> m_batchEnds;
    int64_t m_start = 0;
    int64_t m_settledUntil = 0;
    uint64_t m_periodsPerBatch = 1;
    uint64_t m_periodsInOpenBatch = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_AGE_INTEGRATOR_H
