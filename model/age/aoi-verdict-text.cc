// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-verdict-text.h"

#include "aoi-criterion.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// The message mentions the allowance for the phase of a periodic source only from this share of
/// its age. The value is a choice, and does not affect the verdict.
constexpr double NOTABLE_PHASE_SHIFT = 0.01;

/// A message names at most this many sources, groups or ranges of rows, so that it stays short.
constexpr size_t SOURCES_NAMED = 5;

std::string
Percent(double share, bool sign = false)
{
    return Concat(sign && share >= 0 ? "+" : "",
                  std::abs(share) >= 10 ? std::setprecision(6) : std::setprecision(3),
                  100 * share,
                  "%");
}

/// The rows of some sources, such as "rows 1 to 60, 64".
std::string
DescribeRows(SourceGroup sources)
{
    std::sort(sources.begin(), sources.end());
    std::string text = sources.size() == 1 ? "row " : "rows ";
    size_t next = 0;
    for (size_t ranges = 0; ranges < SOURCES_NAMED && next < sources.size(); ++ranges)
    {
        const size_t first = next++;
        while (next < sources.size() && sources[next] == sources[next - 1] + 1)
        {
            ++next;
        }
        text += Concat(first == 0 ? "" : ", ",
                       sources[first] + 1,
                       next - first > 1 ? Concat(" to ", sources[next - 1] + 1) : "");
    }
    return next == sources.size() ? text : Concat(text, " and ", sources.size() - next, " more");
}

std::string
DescribeGroup(const SourceGroup& group, const Finding& finding)
{
    const auto subject = finding.subject;
    return Concat("the group of rare sources in ",
                  DescribeRows(group),
                  " is ",
                  Percent(finding.difference, true),
                  subject == Finding::Subject::DELIVERIES   ? " off in its deliveries"
                  : subject == Finding::Subject::EXCEEDANCE ? " of the time off in its exceedance"
                                                            : " off");
}

std::string
DescribeSource(uint32_t n,
               const Finding& finding,
               const MeasuredSource& measured,
               const Judge& judge)
{
    switch (finding.subject)
    {
    case Finding::Subject::DELIVERIES:
        return Concat("delivered ",
                      measured.delivered,
                      " updates of about ",
                      std::llround(judge.GetExpectedDeliveries(n)),
                      " expected");
    case Finding::Subject::PEAK:
        return Concat("is ", Percent(finding.difference, true), " off in its peak age");
    case Finding::Subject::EXCEEDANCE:
        return Concat("is above its deadline for ",
                      Percent(*measured.exceedance),
                      " of the time, not ",
                      Percent(std::max(0.0, *measured.exceedance - finding.difference)));
    default:
        return Concat("is ", Percent(finding.difference, true), " off");
    }
}

} // namespace

std::string
detail::DescribeDifferences(const Validation& result,
                            const Findings& findings,
                            const Measurement& measurement,
                            const Analysis& analysis,
                            const Judge& judge)
{
    const Finding& weighted = findings.weighted;
    std::string text;
    if (weighted.differs)
    {
        text = Concat("the weighted ",
                      weighted.subject == Finding::Subject::PEAK ? "peak " : "",
                      "age is ",
                      Percent(weighted.difference, true),
                      " off");
    }
    for (size_t k = 0; k < std::min(SOURCES_NAMED, result.differing.size()); ++k)
    {
        const uint32_t n = result.differing[k];
        text += Concat(text.empty() ? "" : "; ",
                       "source ",
                       analysis.sources[n].name,
                       " (row ",
                       n + 1,
                       ") ",
                       DescribeSource(n, findings.sources[n], measurement.sources[n], judge));
    }
    if (result.differing.size() > SOURCES_NAMED)
    {
        text += Concat("; so are ", result.differing.size() - SOURCES_NAMED, " more sources");
    }
    size_t groups = 0;
    for (size_t g = 0; g < findings.groups.size(); ++g)
    {
        if (findings.groups[g].differs && ++groups <= SOURCES_NAMED)
        {
            text += text.empty() ? "" : "; ";
            text += DescribeGroup(judge.GetGroups()[g], findings.groups[g]);
        }
    }
    return groups > SOURCES_NAMED
               ? Concat(text, "; so are ", groups - SOURCES_NAMED, " more groups")
               : text;
}

std::string
detail::DescribeAgreement(const Findings& findings, const std::vector<SourceGroup>& groups)
{
    double phaseShift = 0;
    const auto widen = [&](double& threshold, const Finding& finding) {
        threshold = std::max(threshold, finding.threshold + finding.phaseShift);
        phaseShift = std::max(phaseShift, finding.phaseShift);
    };
    double inSource = 0;
    SourceGroup rare;
    for (uint32_t n = 0; n < findings.sources.size(); ++n)
    {
        findings.isSingle[n] ? widen(inSource, findings.sources[n]) : rare.push_back(n);
    }
    double inGroup = 0;
    for (const Finding& finding : findings.groups)
    {
        widen(inGroup, finding);
    }
    return Concat("no age differs; this run could have detected an error of ",
                  Percent(findings.weighted.threshold + findings.weighted.phaseShift),
                  " in the weighted age, ",
                  groups.empty() ? Concat("and ", Percent(inSource), " in any source")
                                 : Concat(Percent(inSource),
                                          " in any source that was tested singly, and ",
                                          Percent(inGroup),
                                          " in any group; it tested ",
                                          findings.sources.size() - rare.size(),
                                          " singly, and the ",
                                          rare.size(),
                                          " rare ones (",
                                          DescribeRows(rare),
                                          ") in ",
                                          groups.size(),
                                          groups.size() == 1 ? " group" : " groups"),
                  phaseShift < NOTABLE_PHASE_SHIFT
                      ? ""
                      : Concat("; a periodic source keeps step with the schedule, and up to ",
                               Percent(phaseShift),
                               " of its age is put down to its phase"));
}

std::string
detail::DescribeDoubt(const Findings& findings,
                      const Measurement& measurement,
                      const Analysis& analysis)
{
    double furthest = SOURCE_RESOLUTION;
    std::string text;
    for (uint32_t n = 0; n < findings.sources.size(); ++n)
    {
        const Finding& finding = findings.sources[n];
        const std::optional<Estimate>& age = measurement.sources[n].aoi;
        const double difference = age ? age->mean / analysis.sources[n].aoi - 1 : 0;
        if (!finding.settled && !finding.differs && std::abs(difference) > furthest)
        {
            furthest = std::abs(difference);
            text = Concat("; source ",
                          analysis.sources[n].name,
                          " (row ",
                          n + 1,
                          ") is ",
                          Percent(difference, true),
                          " off, but its age varies too much to be sure");
        }
    }
    return text;
}

std::string
detail::AdviseLength(const Measurement& measurement,
                     const Analysis& analysis,
                     const VerdictPlan& plan)
{
    const auto silent = std::count_if(measurement.sources.begin(),
                                      measurement.sources.end(),
                                      [](const MeasuredSource& source) { return !source.aoi; });
    const double advised = std::max(plan.GetAdvisedDuration(), 2 * measurement.duration);
    return Concat(
        silent > 0
            ? Concat(silent, " of ", measurement.sources.size(), " sources never delivered; ")
            : "",
        "too short to tell: measure about ",
        std::fixed,
        std::setprecision(0),
        std::ceil(advised / analysis.meanSlot),
        " transmissions (",
        std::defaultfloat,
        std::setprecision(3),
        advised,
        " s) after the warm-up");
}

std::ostream&
operator<<(std::ostream& os, const Validation& validation)
{
    os << "analytic age   " << validation.analytic << " s\n";
    os << "simulated age  ";
    if (validation.simulated)
    {
        os << *validation.simulated << "\n";
        os << "difference     "
           << Percent(validation.simulated->mean / validation.analytic - 1, true) << "\n";
    }
    else
    {
        os << "none: a source never delivered\n";
    }
    os << "lower bound    " << validation.lowerBound << " s  ("
       << (validation.excess < -1e-9 ? BOUND_DOES_NOT_BIND
                                     : "the design is " + Percent(validation.excess) + " above it")
       << ")\n";
    return os << "verdict        " << ToString(validation.verdict) << ": " << validation.message
              << "\n";
}

} // namespace ns3::aoi
