// SPDX-License-Identifier: GPL-2.0-only

// Carries the sampling error of a survey into the predicted ages, to first order (the delta
// method). Each row's estimates are independent of the other rows', and act in three ways:
//
// - The chance f that a slot fails stretches the source's own age by (1 + f) / (1 - f).
// - The mean length of its slot stretches the cycle, and so every age.
// - The variance V of a cycle of length T adds V / (2 T) to every age, and timeouts make up V.

#include "aoi-survey-error.h"

#include "../scheduler/analysis/aoi-extras.h"
#include "../scheduler/analysis/bounds/aoi-budget.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// A survey that saw no failure has not shown that there are none. The Agresti-Coull interval adds
/// z^2 / 2 failures and as many successes, and the verdict tests at about z = 4.
constexpr double ADDED_FAILURES = 8;

/// The standard errors that one row causes.
struct RowError
{
    double own;    ///< In the source's own age, as a share of it
    double cycle;  ///< In every age, as a share of it
    double spread; ///< In every age, in seconds
};

RowError
ErrorOfRow(const Source& row, Scenario scenario, double deliveryInterval)
{
    const double slots = row.surveyedSlots + 2 * ADDED_FAILURES;
    // A survey sees the link alone. The monitor's loss would only make its error matter less.
    const double onLink = row.dropProbability + row.missProbability * (1 - row.dropProbability);
    const double fails = (onLink * row.surveyedSlots + ADDED_FAILURES) / slots;
    const double failsError = std::sqrt(fails * (1 - fails) / slots);
    const double longer =
        scenario == Scenario::UPLINK && row.timeout > 0 ? row.timeout - row.meanService : 0;
    const double slotError =
        std::hypot(failsError * longer, row.meanService * std::sqrt(row.scov / slots));
    const double rate = 1 / (deliveryInterval * (1 - FailureChance(row)));
    return {2 * failsError / (1 - fails * fails),
            rate * slotError,
            rate * failsError * longer * longer / 2};
}

void
Allow(std::optional<Estimate>& estimate, double error)
{
    if (estimate)
    {
        estimate->expected.surveyError = error;
    }
}

} // namespace

bool
IsSurveyed(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::all_of(rows.begin(), rows.end(), [](const Source& row) {
        return row.surveyedSlots > 0;
    });
}

std::string
SurveyKindOf(const SourceTable& sources)
{
    return sources.GetAccess() == Access::TIMED        ? "timed"
           : sources.GetScenario() == Scenario::UPLINK ? "uplink"
                                                       : "downlink";
}

void
CheckSurveyFits(const SourceTable& sources)
{
    const std::string kind = SurveyKindOf(sources);
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const std::string& surveyed = sources[n].surveyedAs;
        if (!surveyed.empty() && surveyed != kind)
        {
            Fail("row ",
                 n + 1,
                 ", column surveyed_as: this link was surveyed ",
                 surveyed == "timed"
                     ? "with timed access, so give --access=timed or call WithTimedAccess()"
                 : surveyed == "downlink"
                     ? "in the downlink, so give --scenario=downlink or call WithScenario()"
                     : "with polls in the uplink, so use it in that way",
                 "; for another use, survey it again");
        }
    }
}

void
AllowForSurvey(Measurement& measurement, const SourceTable& surveyed, const Schedule& schedule)
{
    if (schedule.pattern.empty() && schedule.probabilities.empty())
    {
        return;
    }
    const Analysis analysis = Analyze(WithoutLimits(WithoutBursts(surveyed)), schedule);
    std::vector<double> own;
    double cycle = 0;
    double spread = 0;
    double weighted = 0;
    for (uint32_t n = 0; n < surveyed.GetN(); ++n)
    {
        const SourceAge& age = analysis.sources[n];
        const RowError error =
            ErrorOfRow(surveyed[n], surveyed.GetScenario(), age.deliveryInterval);
        own.push_back(error.own);
        cycle = std::hypot(cycle, error.cycle);
        spread = std::hypot(spread, error.spread);
        // The three effects of one row move together, so they add in full.
        weighted = std::hypot(weighted,
                              error.cycle + (age.weight * age.aoi * error.own + error.spread) /
                                                analysis.weightedAoi);
    }
    for (uint32_t n = 0; n < surveyed.GetN(); ++n)
    {
        Allow(measurement.sources[n].aoi, own[n] + cycle + spread / analysis.sources[n].aoi);
    }
    Allow(measurement.weightedAoi, weighted);
}

} // namespace ns3::aoi::detail
