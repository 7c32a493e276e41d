// SPDX-License-Identifier: GPL-2.0-only

// The tests of a group of rare sources; see "Rare sources" in doc/validation.rst. Each test takes
// the mean of the sources' differences from the analysis.
//
// A small bias of each source does not average out, so only unbiased figures are used. Means over
// whole cycles are unbiased once a source has delivered. The mean of a few peak ages is not, since
// it divides by a random count. The count of deliveries stands in for it.

#include "aoi-criterion.h"
#include "aoi-judge.h"
#include "aoi-phase-shifts.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace ns3::aoi::detail
{

namespace
{

/// From this size on, a group's scatter is taken around its own mean, and not around the analysis.
/// The number is a choice: fewer sources may all be off by the same amount by chance.
constexpr size_t MANY_SOURCES = 30;

} // namespace

double
Judge::GetSharedError() const
{
    const std::optional<Estimate>& weighted = m_measurement.weightedAoi;
    return weighted ? weighted->standardError / weighted->mean : 0;
}

double
Judge::GetSurveyError(const SourceGroup& group) const
{
    double sum = 0;
    for (const uint32_t n : group)
    {
        const std::optional<Estimate>& age = m_measurement.sources[n].aoi;
        sum += age ? age->expected.surveyError : 0;
    }
    return sum / static_cast<double>(group.size());
}

Finding
Judge::TestGroupAge(const SourceGroup& group, const AgeCriterion& criterion) const
{
    const auto size = static_cast<double>(group.size());
    Finding finding;
    for (const uint32_t n : group)
    {
        const double measured = m_measurement.sources[n].aoi.value().mean;
        finding.difference += (measured / m_analysis.sources[n].aoi - 1) / size;
    }
    const double centre = group.size() >= MANY_SOURCES ? finding.difference : 0;
    PhaseShifts shifts;
    double shown = GetSharedError();
    double rounding = 0;
    for (const uint32_t n : group)
    {
        const double age = m_analysis.sources[n].aoi;
        const Estimate& measured = m_measurement.sources[n].aoi.value();
        // A source without batches shows its scatter only by how far it is from the others. Either
        // way, a few long gaps raise the error as much as they raise the mean.
        const double own = measured.degreesOfFreedom > 0 ? measured.standardError / age
                                                         : measured.mean / age - 1 - centre;
        shown = std::hypot(shown, own / size);
        shifts.Add(GetPhaseShift(n) / age / size, m_measurement.runs);
        rounding += GetRounding(age) / size;
    }
    finding.phaseShift = shifts.GetReach(criterion.sigmas);
    DecideOnAge(finding,
                criterion.sigmas / MODEL_MARGIN * shown,
                criterion.sigmas * ExpectedAgeError(m_analysis, group, m_duration),
                criterion.sigmas * GetSurveyError(group),
                rounding,
                criterion.resolution,
                true);
    return finding;
}

Finding
Judge::TestGroupDeliveries(const SourceGroup& all, double falseAlarms) const
{
    Finding finding{Finding::Subject::DELIVERIES};
    // The analysis gives no exact count of a source's fresh samples.
    SourceGroup group;
    std::copy_if(all.begin(), all.end(), std::back_inserter(group), [&](uint32_t n) {
        const SourceAge& source = m_analysis.sources[n];
        return !std::isnan(source.peakAoi) &&
               FreshInterval(m_analysis, n) <= source.deliveryInterval;
    });
    // Each cell measures until the end of its own cycle.
    const size_t cell = m_analysis.detail.sources[all.front()].cell;
    const bool hasCells = m_analysis.detail.cells.size() > 1;
    if (group.empty() || (hasCells && cell >= m_measurement.cells.size()))
    {
        return finding;
    }
    const double duration = hasCells ? m_measurement.cells[cell].duration : m_duration;
    const auto size = static_cast<double>(group.size());
    GroupError error;
    double third = 0;
    double oneDelivery = 0;
    double coldStart = 0;
    for (const uint32_t n : group)
    {
        // The count scatters by no larger a share than the mean peak age does of the interval.
        const double interval = m_analysis.sources[n].deliveryInterval;
        const PeakScatter& peak = m_analysis.detail.sources[n].peak;
        const double scale = interval * interval * duration;
        const auto delivered = static_cast<double>(m_measurement.sources[n].delivered);
        finding.difference += (delivered * interval / duration - 1) / size;
        error.Add(peak.varianceRate / scale, peak.sharedRate / scale);
        third += std::abs(peak.thirdRate) / (scale * interval * duration * std::pow(size, 3));
        oneDelivery = std::max(oneDelivery, interval / duration / size);
        // After too short a warm-up, a source's first updates may still be on their way.
        coldStart +=
            m_measurement.sources[n].warm ? 0 : m_analysis.sources[n].aoi / duration / size;
    }
    const double z = NormalThreshold(falseAlarms);
    const double sigma = error.Get();
    const double expected = SkewedThreshold(z, sigma, sigma > 0 ? third / (sigma * sigma) : 0);
    const double survey = MODEL_MARGIN * z * GetSurveyError(group);
    // A delivery may fall on either side of a window's end.
    const double windowEnds = 2 * oneDelivery * std::sqrt(m_duration / m_runLength);
    Decide(finding,
           std::hypot(std::max(expected, z * GetSharedError()), survey) + windowEnds + coldStart,
           GetRounding(HUGE_VAL));
    return finding;
}

Finding
Judge::TestGroupExceedance(const SourceGroup& all, double falseAlarms) const
{
    Finding finding{Finding::Subject::EXCEEDANCE};
    SourceGroup group;
    std::copy_if(all.begin(), all.end(), std::back_inserter(group), [&](uint32_t n) {
        return HasExceedance(n);
    });
    if (group.empty())
    {
        return finding;
    }
    const auto size = static_cast<double>(group.size());
    GroupError error;
    double shown = GetSharedError();
    double allowance = 0;
    double rounding = 0;
    for (const uint32_t n : group)
    {
        const ExceedanceTerms terms = GetExceedanceTerms(n, GetPhaseShift(n));
        const double scale = terms.reach * terms.reach * m_duration;
        finding.difference += terms.difference / size;
        finding.phaseShift += terms.phaseShift / size;
        error.Add(m_analysis.sources[n].varianceRate / scale,
                  m_analysis.detail.sources[n].sharedRate / scale);
        shown = std::hypot(shown, m_measurement.sources[n].tail.standardError / size);
        allowance += terms.allowance / size;
        rounding += terms.rounding / size;
    }
    const double z = NormalThreshold(falseAlarms);
    const double scatter = z * std::max(shown, MODEL_MARGIN * error.Get());
    Decide(finding, std::hypot(scatter, 2 * z * GetSurveyError(group)) + allowance, rounding);
    return finding;
}

Finding
Judge::TestGroup(const SourceGroup& group) const
{
    const double level = GROUP_ALARMS / static_cast<double>(m_groups.size());
    const Finding deliveries = TestGroupDeliveries(group, level);
    // A source that was silent for the whole warm-up lacks its oldest ages, but not its count.
    const bool isWarm = std::all_of(group.begin(), group.end(), [&](uint32_t n) {
        return m_measurement.sources[n].warm && m_measurement.sources[n].aoi;
    });
    if (!isWarm)
    {
        return deliveries;
    }
    const Finding age = TestGroupAge(group, AgeCriterion(level, SOURCE_RESOLUTION));
    const Finding exceedance = TestGroupExceedance(group, level);
    return age.differs          ? age
           : deliveries.differs ? deliveries
           : exceedance.differs ? exceedance
                                : age;
}

} // namespace ns3::aoi::detail
