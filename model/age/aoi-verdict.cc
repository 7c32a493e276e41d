// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-verdict.h"

#include "aoi-judge.h"
#include "aoi-verdict-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// The advised duration divided by the one that is expected to reach a given precision. A run may
/// scatter more than expected. The value is a choice between longer runs and missed precisions.
constexpr double PRECISION_MARGIN = 1.7;

void
CheckSameSources(const Measurement& measurement, const Analysis& analysis)
{
    if (measurement.sources.size() != analysis.sources.size() ||
        measurement.weights.size() != analysis.sources.size() || analysis.sources.empty())
    {
        Fail("the analysis has ",
             analysis.sources.size(),
             " sources, but ",
             measurement.sources.size(),
             " were measured");
    }
    for (size_t n = 0; n < analysis.sources.size(); ++n)
    {
        if (std::abs(measurement.weights[n] / analysis.sources[n].weight - 1) > 1e-9)
        {
            Fail("row ", n + 1, " has different weights in the analysis and in the measurement");
        }
    }
}

/// Gives each cell a verdict from the tests of its sources and groups. The significance levels of
/// these tests are set for all cells together.
std::vector<Verdict>
JudgeCells(const Measurement& measurement,
           const Analysis& analysis,
           const Findings& findings,
           const std::vector<SourceGroup>& groups)
{
    std::vector<Verdict> verdicts(analysis.detail.cells.size(), Verdict::AGREE);
    const auto count = [&](uint32_t source, const Finding& finding) {
        const size_t cell = analysis.detail.sources.at(source).cell;
        Verdict& verdict = verdicts.at(cell);
        if (cell < measurement.cells.size() && measurement.cells[cell].outsideModel)
        {
            verdict = Verdict::OUTSIDE_MODEL;
        }
        else if (finding.differs && verdict != Verdict::DISAGREE)
        {
            verdict = finding.coarseClock ? Verdict::OUTSIDE_MODEL : Verdict::DISAGREE;
        }
        else if (!finding.settled && verdict == Verdict::AGREE)
        {
            verdict = Verdict::INCONCLUSIVE;
        }
    };
    for (uint32_t n = 0; n < analysis.sources.size(); ++n)
    {
        count(n, findings.sources[n]);
    }
    for (size_t g = 0; g < groups.size(); ++g)
    {
        count(groups[g].front(), findings.groups[g]);
    }
    return verdicts;
}

} // namespace

std::string
ToString(Verdict verdict)
{
    constexpr std::array NAMES{"agree", "disagree", "inconclusive", "outside-model"};
    return NAMES.at(static_cast<size_t>(verdict));
}

double
DurationForVerdict(const Analysis& analysis)
{
    return VerdictPlan(analysis, SinglyUpTo(true)).GetAdvisedDuration();
}

double
DurationForVerdictInGroups(const Analysis& analysis)
{
    return VerdictPlan(analysis, SINGLY_UP_TO).GetAdvisedDuration();
}

double
detail::DurationToDetect(const Analysis& analysis, double precision)
{
    if (!(precision > 0 && precision < 1))
    {
        Fail("a precision must be above 0 and below 1, such as 0.5%, not ", precision);
    }
    return PRECISION_MARGIN * VerdictPlan::GetDurationToShow(analysis, precision);
}

double
DurationForPrecision(const Analysis& analysis, double precision)
{
    return std::max(DurationForVerdict(analysis), DurationToDetect(analysis, precision));
}

Validation
detail::ValidateWithTails(const Measurement& measurement,
                          const Analysis& analysis,
                          const std::vector<SourceTail>& tails,
                          double singlyUpTo)
{
    CheckSameSources(measurement, analysis);
    Validation result;
    result.analytic = analysis.weightedAoi;
    result.lowerBound = analysis.lowerBound;
    result.excess = analysis.GetExcess();
    result.simulated = measurement.weightedAoi;
    const VerdictPlan plan(analysis, singlyUpTo);
    const Judge judge(measurement, analysis, tails, plan);
    const Findings findings = judge.TestAll();
    if (analysis.detail.cells.size() > 1)
    {
        result.cells = JudgeCells(measurement, analysis, findings, judge.GetGroups());
    }
    if (!measurement.caveats.empty())
    {
        result.verdict = Verdict::OUTSIDE_MODEL;
        result.message = JoinCaveats(measurement);
        return result;
    }

    const bool isLongEnough = measurement.duration >= plan.GetLeastDuration();
    bool settled = isLongEnough;
    bool differs = false;
    bool onlyRounding = true;
    double surveyShortfall = 0;
    const auto count = [&](const Finding& finding) {
        settled = settled && finding.settled;
        differs = differs || finding.differs;
        onlyRounding = onlyRounding && (!finding.differs || finding.coarseClock);
        surveyShortfall = std::max(surveyShortfall, finding.surveyShortfall);
    };
    count(findings.weighted);
    std::for_each(findings.groups.begin(), findings.groups.end(), count);
    for (uint32_t n = 0; n < analysis.sources.size(); ++n)
    {
        count(findings.sources[n]);
        result.testedSingly += findings.isSingle[n] ? 1 : 0;
        if (findings.sources[n].differs)
        {
            result.differing.push_back(n);
        }
    }
    const auto clarity = [&](uint32_t n) {
        const Finding& finding = findings.sources[n];
        return (std::abs(finding.difference) - finding.phaseShift) / finding.threshold;
    };
    std::stable_sort(result.differing.begin(), result.differing.end(), [&](uint32_t a, uint32_t b) {
        return clarity(a) > clarity(b);
    });

    // In a run that is too short, every source varies too much.
    const std::string doubt = isLongEnough ? DescribeDoubt(findings, measurement, analysis) : "";
    if (differs)
    {
        result.verdict = onlyRounding ? Verdict::OUTSIDE_MODEL : Verdict::DISAGREE;
        result.message =
            (onlyRounding ? "service times are too few ticks long for the clock: " : "") +
            DescribeDifferences(result, findings, measurement, analysis, judge) + doubt +
            (surveyShortfall > 0 ? ". The links have changed since the survey, or a table cannot "
                                   "describe the retries and contention of these devices"
                                 : "");
    }
    else if (settled)
    {
        result.verdict = Verdict::AGREE;
        result.message = DescribeAgreement(findings, judge.GetGroups()) +
                         (surveyShortfall > 0 ? "; this includes the error of the survey" : "");
    }
    else if (surveyShortfall > 1 && isLongEnough)
    {
        result.message = Concat("the survey was too short to tell: survey about ",
                                std::ceil(surveyShortfall),
                                " times as long");
    }
    else
    {
        result.message = AdviseLength(measurement, analysis, plan) + doubt;
    }
    return result;
}

Validation
Validate(const Measurement& measurement, const Analysis& analysis)
{
    return ValidateWithTails(measurement, analysis, {});
}

} // namespace ns3::aoi
