// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_JUDGE_H
#define AOI_JUDGE_H

#include "aoi-measurement.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

/// The outcome of one test. Differences are relative to the analysis, but for an exceedance.
struct Finding
{
    enum class Subject
    {
        AGE,
        DELIVERIES,
        PEAK,
        EXCEEDANCE
    };

    Subject subject = Subject::AGE;
    double difference = 0;
    double threshold = 0;  ///< The least difference that counts, beyond the next
    double phaseShift = 0; ///< What the phase of a periodic sampler may add
    bool differs = false;
    bool settled = false;     ///< The age is known well enough to agree
    bool coarseClock = false; ///< Rounding to ticks could explain the difference
};

/// Tests what a run measured against what the analysis predicts.
class Judge
{
  public:
    /// The tails are by source, or empty.
    Judge(const Measurement& measurement,
          const Analysis& analysis,
          const std::vector<SourceTail>& tails);

    /// The finding on the mean age, unless only something else differs.
    Finding TestSource(uint32_t source) const;
    Finding TestWeighted() const;

    /// The fresh deliveries that the analysis expects of a source.
    double GetExpectedDeliveries(uint32_t source) const;

    /// The shortest run that can agree.
    static double GetLeastDuration(const Analysis& analysis);

    /// The run whose expected scatter would just show this relative difference in the weighted age.
    static double GetDurationToShow(const Analysis& analysis, double difference);

    /// The seconds by which periodic samplers may move the weighted age of runs of this length.
    static double GetWeightedPhaseShift(const Analysis& analysis,
                                        double runLength,
                                        uint64_t runs,
                                        double tick);

  private:
    struct Criterion;

    Finding TestAge(const std::optional<Estimate>& measured,
                    double age,
                    double varianceRate,
                    double phaseShift,
                    const Criterion& criterion) const;
    Finding TestPeak(std::optional<double> measured,
                     const Estimate& age,
                     double peak,
                     const PeakScatter& scatter,
                     double falseAlarms) const;
    Finding TestExceedance(uint32_t source, double phaseShift) const;
    double GetRounding(double age) const;

    const Measurement& m_measurement;
    const Analysis& m_analysis;
    const std::vector<SourceTail>& m_tails;
    double m_duration;
    double m_runLength;    ///< Of one replication
    double m_count;        ///< Of sources
    double m_shortestSlot; ///< The mean one of any cell
};

} // namespace ns3::aoi::detail

#endif // AOI_JUDGE_H
