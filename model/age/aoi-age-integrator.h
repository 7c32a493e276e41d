// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_INTEGRATOR_H
#define AOI_AGE_INTEGRATOR_H

#include "aoi-absence.h"
#include "aoi-measurement.h"

#include <map>
#include <vector>

namespace ns3::aoi::detail
{

/**
 * Integrates each source's age exactly, in at most 64 batches. Times are ticks. The caller cuts the
 * run into periods, such as cycles, and a delivery counts once Settle() has closed its period.
 */
class AgeIntegrator
{
  public:
    static constexpr int64_t NEVER = -1;

    /// The sample time of a source that is absent. No sample is newer, so a caller that skips stale
    /// samples needs no further test of presence.
    static constexpr int64_t ABSENT = INT64_MAX;

    /// Whether a source with this result of GetGenerated() has an age.
    static bool GivesAge(int64_t generated)
    {
        return generated != NEVER && generated != ABSENT;
    }

    /// A run shorter than this many mean ages has no interval. The limit is a choice: it leaves
    /// each of the four batches of a short run at least 16 mean ages.
    static constexpr double LEAST_AGES = 64;

    /// A choice that trades memory for each source against the degrees of freedom of an interval.
    static constexpr size_t MAX_BATCHES = 64;

    /// An age forgets its past within a few times its own mean, so batches of this many mean ages
    /// are nearly independent. The number is a choice, not derived.
    static constexpr double AGES_PER_BATCH = 32;

    explicit AgeIntegrator(size_t sources);

    /// When the source's newest delivered sample was taken, or NEVER, or ABSENT.
    int64_t GetGenerated(uint32_t source) const
    {
        return m_live[source].generated;
    }

    /// The source's count of fresh samples in the whole run.
    uint64_t GetDelivered(uint32_t source) const
    {
        return m_live[source].delivered;
    }

    /// Records a sample that is newer than the source's last. Returns the source's count of such
    /// samples. If the sample has arrived before now, `ago` says how long before.
    uint64_t Record(uint32_t source, int64_t generated, int64_t now, int64_t ago = 0)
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
        live.delaySum += static_cast<double>(now - ago - generated);
        live.generated = generated;
        live.integrated = now;
        return ++live.delivered;
    }

    /// Changes the age of a source that has delivered, as when another run is appended. This counts
    /// neither a delivery nor a peak.
    void Resume(uint32_t source, int64_t generated, int64_t now)
    {
        Live& live = m_live[source];
        live.area += AreaUpTo(live, now);
        live.generated = generated;
        live.integrated = now;
    }

    /// Stops the age of a source that is present.
    void Leave(uint32_t source, int64_t now);

    /// Lets an absent source join. Its age starts at zero, or else with its first delivery.
    void Join(uint32_t source, int64_t now, bool startsAtZero);

    /// Forgets all that was measured, but not the present ages, and opens the window anew.
    void Restart(int64_t at);

    /// Closes a period. Batches are whole numbers of periods.
    void Settle(int64_t at);

    /// The number of periods in a batch. It doubles whenever 64 batches are full.
    uint64_t GetPeriodsPerBatch() const
    {
        return m_periodsPerBatch;
    }

    /// Closes a batch at once, for callers whose periods grow with the batches.
    void SettleBatch(int64_t at);

    /// Measures the closed periods, and also the open period if `openUntil` gives its end.
    Measurement Measure(const std::vector<double>& weights,
                        bool warm,
                        std::optional<int64_t> openUntil,
                        double tick) const;

  private:
    /// The state of a source that each delivery updates.
    struct Live
    {
        int64_t generated = NEVER;
        int64_t integrated = 0; ///< The tick up to which the area is complete
        double area = 0;        ///< The area in the open period
        double peakSum = 0;     ///< The sum of the peak ages in the window
        double delaySum = 0;    ///< The sum of the delays in the window
        uint64_t delivered = 0; ///< Fresh deliveries in the whole run
    };

    /// The state of a source at the end of the last closed period.
    struct Settled
    {
        double area = 0; ///< The area in the open batch
        double peakSum = 0;
        double delaySum = 0;
        uint64_t delivered = 0;
        uint64_t deliveredBefore = 0; ///< Fresh deliveries before the window opened
        int64_t since = NEVER;        ///< When the source began to have an age in the window
        int64_t lastHeard = 0;        ///< When the source last delivered or joined
    };

    static double AreaUpTo(const Live& live, int64_t time)
    {
        const auto width = static_cast<double>(time - live.integrated);
        return width * (static_cast<double>(live.integrated - live.generated) + width / 2);
    }

    /// When the source last delivered or joined.
    int64_t GetLastHeard(size_t source) const
    {
        const Live& live = m_live[source];
        const Settled& settled = m_settled[source];
        return live.delivered == settled.delivered ? settled.lastHeard : live.integrated;
    }

    void ToggleAbsence(uint32_t source, int64_t now);
    void CloseBatch();

    /// Measures one source, and gives its area and its present time in each batch.
    MeasuredSource MeasureSource(uint32_t n,
                                 bool warm,
                                 std::optional<int64_t> openUntil,
                                 double tick,
                                 std::vector<Batch>& batches) const;

    /// Estimates the longest gap in seconds between a source's deliveries before this tick.
    double EstimateLongestGap(const std::vector<Batch>& batches, int64_t until) const;

    std::vector<Live> m_live;
    std::vector<Settled> m_settled;
    std::vector<bool> m_startedAtZero;      ///< Whether the first delivery had an age before it
    std::map<uint32_t, Absence> m_absences; ///< Only of the sources that were absent in the window
    std::vector<std::vector<double>> m_batchAreas; ///< By batch, then by source
    std::vector<int64_t> m_batchEnds;
    int64_t m_start = 0;
    int64_t m_settledUntil = 0;
    uint64_t m_periodsPerBatch = 1;
    uint64_t m_periodsInOpenBatch = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_AGE_INTEGRATOR_H
