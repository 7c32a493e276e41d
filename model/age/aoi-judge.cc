// SPDX-License-Identifier: GPL-2.0-only

// Two-sided tests of a measurement against the analysis; see "The verdict" in doc/validation.rst.
// The rate of false alarms is divided among the tests and the sources (Bonferroni).
//
// A difference in mean age counts only if it is large against both the scatter that the run showed
// (Student's t) and the scatter that the analysis expects (a normal test). Both are needed because
// ages are skewed. A run that misses the rare long gaps is too low and looks too steady, which
// fools the first test. A run that meets such a gap fools the second.

#include "aoi-judge.h"

#include "../scheduler/analysis/scatter/aoi-locking.h"
#include "aoi-criterion.h"
#include "aoi-phase-shifts.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// The largest relative difference that is excused by rounding times to ticks. It is a choice,
/// which keeps a coarse clock from hiding a real difference.
constexpr double MAX_ROUNDING = 0.005;

double
PhaseShiftOf(const Analysis& analysis, uint32_t source, double runLength, double tick)
{
    return RunFiguresOf(analysis, source).samplePeriod > 0
               ? GetLockShift(analysis, source, runLength, tick)
               : 0;
}

/// Whether the measurement holds whole cycles after the warm-up, in each cell. A part of a cycle
/// favours some sources, and a group would add that bias up.
bool
HasWholeCycles(const Measurement& measurement, const Analysis& analysis)
{
    std::vector<bool> isWarm(analysis.detail.cells.size());
    for (uint32_t n = 0; n < analysis.sources.size(); ++n)
    {
        if (measurement.sources[n].warm)
        {
            isWarm.at(analysis.detail.sources[n].cell) = true;
        }
    }
    return measurement.cycles > 0 && std::count(isWarm.begin(), isWarm.end(), false) == 0;
}

} // namespace

void
Judge::Decide(Finding& finding, double scatter, double rounding)
{
    const double size = std::abs(finding.difference) - finding.phaseShift;
    finding.threshold = scatter + std::min(rounding, MAX_ROUNDING);
    finding.differs = size > finding.threshold;
    finding.coarseClock = finding.differs && size <= scatter + rounding;
}

void
Judge::DecideOnAge(Finding& finding,
                   double shown,
                   double expected,
                   double survey,
                   double rounding,
                   double resolution,
                   bool isCoarse)
{
    finding.surveyShortfall = std::pow(survey / resolution, 2);
    Decide(finding, std::hypot(std::max(shown, expected), survey), rounding);
    const double size = std::abs(finding.difference) - finding.phaseShift;
    // The coarse limit is as many standard errors as the fine one is in a run of the advised
    // length.
    finding.settled = isCoarse
                          ? size <= std::max(resolution, std::sqrt(ADVICE_MARGIN) * expected) &&
                                survey <= 2 * resolution
                          : size <= resolution && finding.threshold <= 2 * resolution;
}

double
Judge::SkewedThreshold(double z, double error, double thirdOverVariance)
{
    return MODEL_MARGIN * (z * error + thirdOverVariance * (z * z - 1) / 6);
}

Judge::Judge(const Measurement& measurement,
             const Analysis& analysis,
             const std::vector<SourceTail>& tails,
             const VerdictPlan& plan)
    : m_measurement(measurement),
      m_analysis(analysis),
      m_tails(tails),
      m_duration(measurement.duration),
      m_runLength(measurement.duration / static_cast<double>(measurement.runs)),
      m_count(static_cast<double>(analysis.sources.size())),
      m_shortestSlot(analysis.detail.cells.empty() ? analysis.meanSlot : HUGE_VAL),
      m_isShortened(plan.IsShortened(m_duration) && HasWholeCycles(measurement, analysis)),
      m_groups(m_isShortened ? plan.GetGroups(m_duration) : std::vector<SourceGroup>())
{
    for (const CellRun& cell : analysis.detail.cells)
    {
        m_shortestSlot = std::min(m_shortestSlot, cell.meanSlot);
    }
}

bool
Judge::HasOwnTest(uint32_t source) const
{
    return m_duration >= MIN_DELIVERIES * ObservationInterval(m_analysis, source);
}

double
Judge::GetPhaseShift(uint32_t source) const
{
    return PhaseShiftOf(m_analysis, source, m_runLength, m_measurement.tick);
}

double
Judge::GetExpectedDeliveries(uint32_t source) const
{
    return m_duration / FreshInterval(m_analysis, source);
}

double
Judge::GetRounding(double age) const
{
    return 2 * m_measurement.tick * (1 / m_shortestSlot + 1 / age) + 1e-9;
}

double
Judge::GetWeightedPhaseShift(const Analysis& analysis, double runLength, uint64_t runs, double tick)
{
    PhaseShifts shifts;
    for (uint32_t n = 0; n < analysis.sources.size(); ++n)
    {
        shifts.Add(analysis.sources[n].weight * PhaseShiftOf(analysis, n, runLength, tick), runs);
    }
    return shifts.GetReach(MODEL_MARGIN * NormalThreshold(AGE_ALARMS));
}

Finding
Judge::TestAge(const std::optional<Estimate>& measured,
               double age,
               double varianceRate,
               double phaseShift,
               const AgeCriterion& criterion,
               bool isCoarse) const
{
    Finding finding;
    if (!measured || measured->degreesOfFreedom == 0)
    {
        return finding;
    }
    const double shown =
        StudentThreshold(measured->degreesOfFreedom, criterion.level) * measured->standardError;
    const double expected = criterion.sigmas * std::sqrt(varianceRate / m_duration);
    finding.difference = measured->mean / age - 1;
    // The scatter among many runs already includes the effect of the samplers' phases.
    const double counted =
        m_measurement.runs >= MANY_REPLICATIONS ? std::max(0.0, shown - expected) : 0;
    finding.phaseShift = std::max(0.0, phaseShift - counted) / age;
    DecideOnAge(finding,
                shown / age,
                expected / age,
                criterion.sigmas * measured->expected.surveyError,
                GetRounding(age),
                criterion.resolution,
                isCoarse);
    return finding;
}

Finding
Judge::TestPeak(std::optional<double> measured,
                const Estimate& age,
                double peak,
                const PeakScatter& scatter,
                double falseAlarms) const
{
    Finding finding{Finding::Subject::PEAK};
    if (!measured || std::isnan(peak) || m_analysis.detail.sources.empty())
    {
        return finding;
    }
    // A mean peak age depends mainly on the count of deliveries, so its cumulants give its tail by
    // the Cornish-Fisher expansion. A rare long gap moves the mean peak by less than it adds to the
    // standard error of the age.
    const double z = NormalThreshold(falseAlarms);
    const double skew = scatter.varianceRate > 0
                            ? std::abs(scatter.thirdRate) / (scatter.varianceRate * m_duration)
                            : 0;
    const double expected = SkewedThreshold(z, std::sqrt(scatter.varianceRate / m_duration), skew);
    const double windowEnds = 2 * std::max(peak, age.mean) / std::sqrt(m_duration * m_runLength);
    finding.difference = *measured / peak - 1;
    // A survey's error moves the peak age by a smaller share than it moves the mean age.
    const double survey = MODEL_MARGIN * z * age.expected.surveyError;
    Decide(finding,
           std::hypot(expected / peak, survey) + age.standardError / age.mean + windowEnds,
           GetRounding(peak));
    return finding;
}

bool
Judge::HasExceedance(uint32_t source) const
{
    const MeasuredSource& measured = m_measurement.sources[source];
    return !m_tails.empty() && m_tails[source].exceedance && measured.exceedance &&
           measured.tail.degreesOfFreedom > 0;
}

Judge::ExceedanceTerms
Judge::GetExceedanceTerms(uint32_t source, double phaseShift) const
{
    const MeasuredSource& measured = m_measurement.sources[source];
    const SourceAge& age = m_analysis.sources[source];
    const auto [probability, error] = m_tails[source].exceedance.value();
    ExceedanceTerms terms;
    terms.difference = measured.exceedance.value() - probability;
    // Each second above an age adds at least that age to the area under the sawtooth. So the
    // scatter of the mean age bounds the scatter of the exceedance.
    terms.reach = std::max(measured.tail.deadline, age.aoi);
    // Unlike the mean age, the exceedance includes the time after the last whole cycle.
    const double cycles = static_cast<double>(m_measurement.cycles) * m_runLength / m_duration;
    terms.allowance = error + probability / std::max(1.0, cycles);
    if (phaseShift > 0)
    {
        // If slots meet a periodic sampler at q phases, the mean age can move by period / (2 q),
        // and a share of time by 1 / q.
        terms.phaseShift = 2 * phaseShift / RunFiguresOf(m_analysis, source).samplePeriod;
    }
    terms.rounding = GetRounding(terms.reach) * std::max(1.0, terms.reach / age.deliveryInterval);
    return terms;
}

Finding
Judge::TestExceedance(uint32_t source, double phaseShift) const
{
    Finding finding{Finding::Subject::EXCEEDANCE};
    if (!HasExceedance(source))
    {
        return finding;
    }
    const MeasuredSource& measured = m_measurement.sources[source];
    const ExceedanceTerms terms = GetExceedanceTerms(source, phaseShift);
    const double level = EXCEEDANCE_ALARMS / m_count;
    const double shown =
        StudentThreshold(measured.tail.degreesOfFreedom, level) * measured.tail.standardError;
    const double expected = MODEL_MARGIN * NormalThreshold(level) *
                            std::sqrt(m_analysis.sources[source].varianceRate / m_duration) /
                            terms.reach;
    // If all ages change by a small share, a share of time changes by at most about twice as much.
    const double survey =
        measured.aoi ? 2 * NormalThreshold(level) * measured.aoi->expected.surveyError : 0;
    finding.difference = terms.difference;
    finding.phaseShift = terms.phaseShift;
    Decide(finding,
           std::hypot(std::max(shown, expected), survey) + terms.allowance,
           terms.rounding);
    return finding;
}

Finding
Judge::TestSource(uint32_t source) const
{
    if (!HasOwnTest(source))
    {
        return {};
    }
    const SourceAge& predicted = m_analysis.sources[source];
    const MeasuredSource& measured = m_measurement.sources[source];
    const AgeCriterion criterion(AGE_ALARMS / m_count, SOURCE_RESOLUTION);
    PhaseShifts shifts;
    shifts.Add(GetPhaseShift(source), m_measurement.runs);
    const double phaseShift = shifts.GetReach(criterion.sigmas);
    const Finding age = TestAge(measured.aoi,
                                predicted.aoi,
                                predicted.varianceRate,
                                phaseShift,
                                criterion,
                                m_isShortened);
    if (age.differs)
    {
        return age;
    }
    // A link far worse than assumed has too few deliveries for an interval, or for an age. A
    // quarter is a choice, far below what chance does to the 200 or more that are expected.
    if (static_cast<double>(measured.delivered) < GetExpectedDeliveries(source) / 4)
    {
        return {Finding::Subject::DELIVERIES, HUGE_VAL, 1, 0, true};
    }
    if (!measured.aoi || measured.aoi->degreesOfFreedom == 0)
    {
        return age;
    }
    const Finding peak = TestPeak(measured.peakAoi,
                                  *measured.aoi,
                                  predicted.peakAoi,
                                  RunFiguresOf(m_analysis, source).peak,
                                  PEAK_ALARMS / m_count);
    const Finding exceedance = TestExceedance(source, phaseShift);
    return peak.differs ? peak : exceedance.differs ? exceedance : age;
}

Finding
Judge::TestWeighted() const
{
    const std::optional<Estimate>& measured = m_measurement.weightedAoi;
    if (m_duration < MIN_DELIVERIES * m_analysis.weightedAoi)
    {
        return {};
    }
    const AgeCriterion criterion(AGE_ALARMS, WEIGHTED_RESOLUTION);
    bool allTestable = true;
    for (uint32_t n = 0; n < m_analysis.sources.size(); ++n)
    {
        allTestable = allTestable && HasOwnTest(n);
    }
    const Finding age = TestAge(
        measured,
        m_analysis.weightedAoi,
        m_analysis.varianceRate,
        GetWeightedPhaseShift(m_analysis, m_runLength, m_measurement.runs, m_measurement.tick),
        criterion,
        false);
    if (age.differs || !allTestable || !measured || measured->degreesOfFreedom == 0)
    {
        return age;
    }
    const Finding peak = TestPeak(m_measurement.weightedPeakAoi,
                                  *measured,
                                  m_analysis.weightedPeakAoi,
                                  m_analysis.detail.peak,
                                  PEAK_ALARMS);
    return peak.differs ? peak : age;
}

Findings
Judge::TestAll() const
{
    Findings findings{TestWeighted()};
    for (uint32_t n = 0; n < m_analysis.sources.size(); ++n)
    {
        findings.sources.push_back(TestSource(n));
        findings.isSingle.push_back(HasOwnTest(n));
    }
    for (const SourceGroup& group : m_groups)
    {
        findings.groups.push_back(TestGroup(group));
        for (const uint32_t n : group)
        {
            // A rare source's own test may still find a gross error, but need not settle its age.
            findings.sources[n].settled = true;
            findings.isSingle[n] = false;
        }
    }
    return findings;
}

} // namespace ns3::aoi::detail
