// SPDX-License-Identifier: GPL-2.0-only

// A difference counts only if it is large against both the scatter that the run showed and the
// scatter that the analysis expects. Ages are skewed: a run that misses the rare long gaps is too
// low and looks too steady, which fools the first test, and a run that meets one fools the second.

#include "aoi-verdict.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <iomanip>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Spent once on the weighted age and once on all sources: together half of what is promised.
constexpr double FALSE_ALARMS = 2.5e-4;

/// The expected scatter is an approximation, and gets this much room.
constexpr double MODEL_MARGIN = 1.2;

// A run is long enough when it would show these relative differences.
constexpr double SOURCE_RESOLUTION = 0.2;
constexpr double WEIGHTED_RESOLUTION = 0.05;
constexpr double MIN_DELIVERIES = 200;
constexpr double MIN_CYCLES = 20;

/// The advised length over the least, so that chance rarely leaves a run inconclusive.
constexpr double ADVICE_MARGIN = 2;

/// The share of an age that may be put down to rounding times to ticks.
constexpr double MAX_ROUNDING = 0.005;

constexpr size_t SOURCES_NAMED = 5;

/// The test of one kind of age.
struct Criterion
{
    Criterion(double falseAlarms, double relativeResolution)
        : level(falseAlarms),
          resolution(relativeResolution),
          sigmas(MODEL_MARGIN * quantile(complement(boost::math::normal(), falseAlarms / 2)))
    {
    }

    double LeastDuration(double age, double varianceRate) const
    {
        return varianceRate * std::pow(sigmas / (resolution * age), 2);
    }

    double level;
    double resolution;
    double sigmas;
};

Criterion
ForWeightedAge()
{
    return {FALSE_ALARMS, WEIGHTED_RESOLUTION};
}

Criterion
ForSources(const Analysis& analysis)
{
    return {FALSE_ALARMS / static_cast<double>(analysis.sources.size()), SOURCE_RESOLUTION};
}

double
LeastDuration(const Analysis& analysis)
{
    const Criterion criterion = ForSources(analysis);
    double duration = ForWeightedAge().LeastDuration(analysis.weightedAoi, analysis.varianceRate);
    double cycleSlots = 0;
    for (const SourceAge& source : analysis.sources)
    {
        // A bunched source delivers often, but its age still changes slowly.
        duration = std::max({duration,
                             MIN_DELIVERIES * std::max(source.deliveryInterval, source.aoi),
                             criterion.LeastDuration(source.aoi, source.varianceRate)});
        cycleSlots += std::max(1U, source.appearances);
    }
    return std::max(duration, MIN_CYCLES * cycleSlots * analysis.meanSlot);
}

/// The outcome for one age. Differences are relative to the analysis.
struct Finding
{
    double difference = 0;
    double threshold = 0; ///< The least difference that counts
    bool differs = false;
    bool settled = false;     ///< The age is known well enough to agree
    bool coarseClock = false; ///< Rounding to ticks could explain the difference
};

class Judge
{
  public:
    Judge(const Measurement& measurement, const Analysis& analysis)
        : m_duration(measurement.duration),
          m_roundingPerSlot(2 * measurement.tick),
          m_meanSlot(analysis.meanSlot)
    {
    }

    Finding Test(const std::optional<Estimate>& measured,
                 double age,
                 double varianceRate,
                 double interval,
                 const Criterion& criterion) const
    {
        Finding finding;
        const bool testable = m_duration >= MIN_DELIVERIES * interval;
        if (!measured || measured->degreesOfFreedom == 0 || !testable)
        {
            return finding;
        }
        const double shown =
            StudentThreshold(measured->degreesOfFreedom, criterion.level) * measured->standardError;
        const double expected = criterion.sigmas * std::sqrt(varianceRate / m_duration);
        const double scatter = std::max(shown, expected) / age;
        const double rounding = m_roundingPerSlot * (1 / m_meanSlot + 1 / age) + 1e-9;
        finding.difference = measured->mean / age - 1;
        finding.threshold = scatter + std::min(rounding, MAX_ROUNDING);
        const double size = std::abs(finding.difference);
        finding.differs = size > finding.threshold;
        finding.coarseClock = finding.differs && size <= scatter + rounding;
        finding.settled =
            size <= criterion.resolution && finding.threshold <= 2 * criterion.resolution;
        return finding;
    }

  private:
    double m_duration;
    double m_roundingPerSlot;
    double m_meanSlot;
};

std::string
Percent(double share, bool sign = false)
{
    return Concat(sign && share >= 0 ? "+" : "",
                  std::abs(share) >= 10 ? std::setprecision(6) : std::setprecision(3),
                  100 * share,
                  "%");
}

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

std::vector<Finding>
TestSources(const Measurement& measurement, const Analysis& analysis)
{
    const Judge judge(measurement, analysis);
    const Criterion criterion = ForSources(analysis);
    std::vector<Finding> findings;
    for (size_t n = 0; n < analysis.sources.size(); ++n)
    {
        const SourceAge& source = analysis.sources[n];
        const double interval = std::max(source.deliveryInterval, source.aoi);
        Finding finding = judge.Test(measurement.sources[n].aoi,
                                     source.aoi,
                                     source.varianceRate,
                                     interval,
                                     criterion);
        // A link far worse than assumed has too few deliveries for an interval, or for an age.
        const double expected = measurement.duration / source.deliveryInterval;
        if (!finding.differs && measurement.duration >= MIN_DELIVERIES * interval &&
            static_cast<double>(measurement.sources[n].delivered) < expected / 4)
        {
            finding = {HUGE_VAL, 1, true, false, false};
        }
        findings.push_back(finding);
    }
    return findings;
}

std::string
DescribeDifferences(const Validation& result,
                    const std::vector<Finding>& findings,
                    const Finding& weighted,
                    const Measurement& measurement,
                    const Analysis& analysis)
{
    std::string text =
        weighted.differs
            ? Concat("the weighted age is ", Percent(weighted.difference, true), " off")
            : "";
    for (size_t k = 0; k < std::min(SOURCES_NAMED, result.differing.size()); ++k)
    {
        const uint32_t n = result.differing[k];
        text += Concat(text.empty() ? "" : "; ",
                       "source ",
                       analysis.sources[n].name,
                       " (row ",
                       n + 1,
                       ")");
        text +=
            std::isinf(findings[n].difference)
                ? Concat(" delivered ",
                         measurement.sources[n].delivered,
                         " updates of about ",
                         std::llround(measurement.duration / analysis.sources[n].deliveryInterval),
                         " expected")
                : Concat(" is ", Percent(findings[n].difference, true), " off");
    }
    if (result.differing.size() > SOURCES_NAMED)
    {
        text += Concat("; so are ", result.differing.size() - SOURCES_NAMED, " more sources");
    }
    return text;
}

std::string
AdviseLength(const Measurement& measurement, const Analysis& analysis)
{
    const auto silent = std::count_if(measurement.sources.begin(),
                                      measurement.sources.end(),
                                      [](const MeasuredSource& source) { return !source.aoi; });
    const double advised = std::max(DurationForVerdict(analysis), 2 * measurement.duration);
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
    return ADVICE_MARGIN * LeastDuration(analysis);
}

Validation
Validate(const Measurement& measurement, const Analysis& analysis)
{
    CheckSameSources(measurement, analysis);
    Validation result;
    result.analytic = analysis.weightedAoi;
    result.lowerBound = analysis.lowerBound;
    result.excess = analysis.GetExcess();
    result.simulated = measurement.weightedAoi;
    if (!measurement.caveats.empty())
    {
        result.verdict = Verdict::OUTSIDE_MODEL;
        result.message = JoinCaveats(measurement);
        return result;
    }

    const std::vector<Finding> findings = TestSources(measurement, analysis);
    const Finding weighted = Judge(measurement, analysis)
                                 .Test(measurement.weightedAoi,
                                       analysis.weightedAoi,
                                       analysis.varianceRate,
                                       analysis.weightedAoi,
                                       ForWeightedAge());
    bool settled = weighted.settled && measurement.duration >= LeastDuration(analysis);
    bool onlyRounding = !weighted.differs || weighted.coarseClock;
    double sourceThreshold = 0;
    for (uint32_t n = 0; n < findings.size(); ++n)
    {
        settled = settled && findings[n].settled;
        sourceThreshold = std::max(sourceThreshold, findings[n].threshold);
        if (findings[n].differs)
        {
            result.differing.push_back(n);
            onlyRounding = onlyRounding && findings[n].coarseClock;
        }
    }
    const auto clarity = [&](uint32_t n) {
        return std::abs(findings[n].difference) / findings[n].threshold;
    };
    std::stable_sort(result.differing.begin(), result.differing.end(), [&](uint32_t a, uint32_t b) {
        return clarity(a) > clarity(b);
    });

    if (weighted.differs || !result.differing.empty())
    {
        result.verdict = onlyRounding ? Verdict::OUTSIDE_MODEL : Verdict::DISAGREE;
        result.message =
            (onlyRounding ? "service times are too few ticks long for the clock: " : "") +
            DescribeDifferences(result, findings, weighted, measurement, analysis);
    }
    else if (settled)
    {
        result.verdict = Verdict::AGREE;
        result.message = Concat("no age differs; the run would show ",
                                Percent(weighted.threshold),
                                " in the weighted age, and ",
                                Percent(sourceThreshold),
                                " in any source");
    }
    else
    {
        result.message = AdviseLength(measurement, analysis);
    }
    return result;
}

Validation
Validate(const AgeTracer& tracer, const Analysis& analysis)
{
    return Validate(tracer.Measure(), analysis);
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
    os << "lower bound    " << validation.lowerBound << " s  (the design is "
       << Percent(validation.excess) << " above it)\n";
    return os << "verdict        " << ToString(validation.verdict) << ": " << validation.message
              << "\n";
}

} // namespace ns3::aoi
