// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_VERDICT_PLAN_H
#define AOI_VERDICT_PLAN_H

#include "ns3/aoi-analysis.h"

#include <vector>

namespace ns3::aoi::detail
{

/// Rare sources of one cell, which are tested together.
using SourceGroup = std::vector<uint32_t>;

/// Says how long a run must be for a verdict, and which sources it tests in groups. Both follow
/// from the analysis alone, so that no measured value can choose its own test.
class VerdictPlan
{
  public:
    /// A table has no groups if the advised run for every single source takes at most `singlyUpTo`
    /// transmissions. The analysis must outlive the plan.
    VerdictPlan(const Analysis& analysis, double singlyUpTo);

    /// The seconds of the shortest run that can get the verdict agree.
    double GetLeastDuration() const
    {
        return m_least;
    }

    /// The seconds after which a run is rarely inconclusive.
    double GetAdvisedDuration() const;

    /// Whether a run is long enough only because it need not resolve every source finely.
    bool IsShortened(double duration) const;

    /// The groups of a shortened run, which hold the sources that it cannot test singly.
    std::vector<SourceGroup> GetGroups(double duration) const;

    /// The seconds that a run needs to detect this relative difference in the weighted age.
    static double GetDurationToShow(const Analysis& analysis, double difference);

  private:
    double FindLeastWithGroups(double floor) const;

    const Analysis& m_analysis;
    double m_leastSingly; ///< The least duration without groups
    double m_least;
    std::vector<double> m_needs;    ///< The seconds that each source needs for a test of its own
    std::vector<uint32_t> m_byNeed; ///< The sources, the rarest first; empty if there are no groups
};

/// The standard error of the mean of several sources' errors. A loss affects one source, so such
/// errors average out. A long slot delays all sources of a cell at once, so its error does not.
class GroupError
{
  public:
    /// Adds a source's variance, and the part of that variance which all sources share.
    void Add(double variance, double shared);

    double Get() const;

  private:
    double m_count = 0;
    double m_own = 0;
    double m_sharedError = 0;
};

/// The standard error that the analysis expects of the mean relative error of a group's ages.
double ExpectedAgeError(const Analysis& analysis, const SourceGroup& group, double duration);

} // namespace ns3::aoi::detail

#endif // AOI_VERDICT_PLAN_H
