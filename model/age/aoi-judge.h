// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_JUDGE_H
#define AOI_JUDGE_H

#include "aoi-measurement.h"
#include "aoi-verdict-plan.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

struct AgeCriterion;

/// The outcome of one test. Differences are relative to the analysis, but absolute for an
/// exceedance.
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
    double threshold = 0;  ///< The least difference that counts, on top of phaseShift
    double phaseShift = 0; ///< The difference that a periodic sampler's phase may cause
    bool differs = false;
    bool settled = false;     ///< Whether the age is known well enough to agree
    bool coarseClock = false; ///< Whether rounding to ticks could explain the difference
    /// The factor by which a survey must be longer to show the least error that a verdict needs.
    double surveyShortfall = 0;
};

/// The outcomes of all tests of a run.
struct Findings
{
    Finding weighted;
    std::vector<Finding> sources{};
    std::vector<Finding> groups{}; ///< In the order of Judge::GetGroups()
    std::vector<bool> isSingle{};  ///< Whether each source is tested singly
};

/// Tests what a run measured against what the analysis predicts.
class Judge
{
  public:
    /// `tails` has each source's predicted exceedance, or is empty.
    Judge(const Measurement& measurement,
          const Analysis& analysis,
          const std::vector<SourceTail>& tails,
          const VerdictPlan& plan);

    Findings TestAll() const;

    /// The sources whose agreement rests on a group's test.
    const std::vector<SourceGroup>& GetGroups() const
    {
        return m_groups;
    }

    /// The fresh deliveries that the analysis expects of a source.
    double GetExpectedDeliveries(uint32_t source) const;

    /// The seconds by which periodic samplers may move the weighted age of runs of this length.
    static double GetWeightedPhaseShift(const Analysis& analysis,
                                        double runLength,
                                        uint64_t runs,
                                        double tick);

  private:
    /// What one source contributes to a test of the exceedance.
    struct ExceedanceTerms
    {
        double difference = 0;
        double reach = 0; ///< An error of the mean age, divided by this, bounds that of the share
        double allowance = 0; ///< The difference that the analysis and the last cycle may cause
        double phaseShift = 0;
        double rounding = 0;
    };

    static void Decide(Finding& finding, double scatter, double rounding);

    /// Decides on a mean age. The thresholds and the resolution are shares of that age. A coarse
    /// test can be settled by a run that is too short for the resolution.
    static void DecideOnAge(Finding& finding,
                            double shown,
                            double expected,
                            double survey,
                            double rounding,
                            double resolution,
                            bool isCoarse);

    /// The difference that is as unlikely as z standard errors, by the Cornish-Fisher expansion.
    static double SkewedThreshold(double z, double error, double thirdOverVariance);

    /// Tests one source. Returns the finding on its mean age, unless only another figure differs.
    Finding TestSource(uint32_t source) const;
    Finding TestWeighted() const;

    /// Tests one of GetGroups(). Returns the finding on its ages, unless only another figure
    /// differs.
    Finding TestGroup(const SourceGroup& group) const;

    /// Whether the run has enough of a source's deliveries for TestSource() to test anything.
    bool HasOwnTest(uint32_t source) const;

    Finding TestAge(const std::optional<Estimate>& measured,
                    double age,
                    double varianceRate,
                    double phaseShift,
                    const AgeCriterion& criterion,
                    bool isCoarse) const;
    Finding TestPeak(std::optional<double> measured,
                     const Estimate& age,
                     double peak,
                     const PeakScatter& scatter,
                     double falseAlarms) const;
    Finding TestExceedance(uint32_t source, double phaseShift) const;
    bool HasExceedance(uint32_t source) const;
    ExceedanceTerms GetExceedanceTerms(uint32_t source, double phaseShift) const;
    double GetPhaseShift(uint32_t source) const;
    double GetRounding(double age) const;

    Finding TestGroupAge(const SourceGroup& group, const AgeCriterion& criterion) const;
    Finding TestGroupDeliveries(const SourceGroup& all, double falseAlarms) const;
    Finding TestGroupExceedance(const SourceGroup& all, double falseAlarms) const;
    double GetSurveyError(const SourceGroup& group) const;

    /// The relative error that the run shows for all sources at once, as after a very long slot.
    double GetSharedError() const;

    const Measurement& m_measurement;
    const Analysis& m_analysis;
    const std::vector<SourceTail>& m_tails;
    double m_duration;
    double m_runLength;    ///< The seconds of one replication
    double m_count;        ///< The number of sources
    double m_shortestSlot; ///< The shortest mean slot of any cell, in seconds
    bool m_isShortened;    ///< Whether the run may agree without resolving every source finely
    std::vector<SourceGroup> m_groups;
};

} // namespace ns3::aoi::detail

#endif // AOI_JUDGE_H
