// SPDX-License-Identifier: GPL-2.0-only

// The parameters of three kinds of ALOHA; see "Random access" in doc/schedulers.rst. Slotted ALOHA
// is solved by bisection, pure ALOHA by a fixed-point iteration, and threshold ALOHA by a table.

#include "aoi-random-access.h"

#include "../analysis/aoi-extras.h"
#include "../analysis/bounds/aoi-budget.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// A node that waits out its duty cycle keeps this share of its time random. Otherwise two nodes
/// that collided once would collide for ever. The value is a choice: more would waste budget.
constexpr double LEAST_RANDOM_SHARE = 0.1;

/// Threshold ALOHA for N equal sources: the threshold in slots over N, and the sum of the chances.
struct ThresholdSetting
{
    double sources;
    double threshold;
    double load;
};

/// These settings are choices and are not derived. A higher load gives a lower age until the cell
/// congests for good, so they stay below the optimum for large N, a load of 4.69 (Yavascan and
/// Uysal, arXiv 2007.09197). Between rows they are interpolated in log N.
constexpr std::array<ThresholdSetting, 9> THRESHOLD_SETTINGS{{{1, 1, 1},
                                                              {2, 1.5, 1.4},
                                                              {3, 1.65, 1.6},
                                                              {5, 1.8, 1.9},
                                                              {10, 2, 2.4},
                                                              {30, 2.15, 3.1},
                                                              {100, 2.17, 3.7},
                                                              {300, 2.17, 4.05},
                                                              {1000, 2.17, 4.3}}};

ThresholdSetting
ThresholdSettingFor(double sources)
{
    for (size_t k = 1; k < THRESHOLD_SETTINGS.size(); ++k)
    {
        const ThresholdSetting& low = THRESHOLD_SETTINGS[k - 1];
        const ThresholdSetting& high = THRESHOLD_SETTINGS[k];
        if (sources < high.sources)
        {
            const double share =
                std::max(0.0,
                         std::log(sources / low.sources) / std::log(high.sources / low.sources));
            return {sources,
                    low.threshold + share * (high.threshold - low.threshold),
                    low.load + share * (high.load - low.load)};
        }
    }
    return THRESHOLD_SETTINGS.back();
}

void
CheckUplink(const SourceTable& sources, const char* name)
{
    if (sources.GetScenario() != Scenario::UPLINK)
    {
        Fail(name, " is for the uplink: in the downlink only the base station sends");
    }
}

void
CheckEqualSlots(const SourceTable& sources, const char* name)
{
    CheckUplink(sources, name);
    for (const Cell& cell : sources.GetCells())
    {
        for (const uint32_t n : cell.rows)
        {
            if (sources[n].scov > 0 ||
                sources[n].meanService != sources[cell.rows.front()].meanService)
            {
                Fail(name,
                     " needs equal slots, but the service time of row ",
                     n + 1,
                     sources[n].scov > 0
                         ? " is random"
                         : Concat(" differs from row ", cell.rows.front() + 1, "'s"),
                     "; pure-aloha takes any");
            }
        }
    }
}

/// With no polls there is nothing to miss, and nothing for the base station to send.
SourceTable
WithoutPolls(const SourceTable& sources)
{
    std::vector<Source> rows = sources.GetSources();
    for (Source& row : rows)
    {
        row.missProbability = 0;
        row.pollTime.reset();
    }
    return sources.WithSources(std::move(rows)).WithPollTime(sources.GetBudget().startUpTime);
}

/// The weighted age that a source adds for each second between its collision-free packets.
double
CostOfWaiting(const SourceTable& sources, uint32_t n)
{
    return sources.GetWeights()[n] / ArrivalChance(sources[n]);
}

/// With the odds x = a / (1 - a) of each chance a, the age is the product of all 1 + x times the
/// sum S of all cost / x. At the minimum x^2 S = cost (1 + x), which leaves one equation in S.
void
ChooseChances(const SourceTable& sources, const Cell& cell, std::vector<double>& chances)
{
    std::vector<double> caps;
    for (const uint32_t n : cell.rows)
    {
        caps.push_back(RateCap(sources, n) * SendingTime(sources, n));
    }
    double low = -200;
    double high = 200;
    for (int step = 0; step < 60; ++step)
    {
        const double middle = (low + high) / 2;
        const double assumed = std::exp(middle);
        double sum = 0;
        for (size_t k = 0; k < cell.rows.size(); ++k)
        {
            const double cost = CostOfWaiting(sources, cell.rows[k]);
            const double odds = (cost + std::sqrt(cost * (cost + 4 * assumed))) / (2 * assumed);
            const double chance = std::min(caps[k] * (1 - 1e-9), odds / (1 + odds));
            chances[cell.rows[k]] = chance;
            sum += cost * (chance < odds / (1 + odds) ? (1 - chance) / chance : 1 / odds);
        }
        (sum > assumed && cell.rows.size() > 1 ? low : high) = middle;
    }
}

/// A packet of length s avoids a collision with the chance exp(-G - R s), where the cell's packets
/// have the rate R and fill the share G of the time.
void
ChooseRates(const SourceTable& sources, const Cell& cell, AccessPlan& plan)
{
    const auto count = static_cast<double>(cell.rows.size());
    std::vector<double> caps;
    for (const uint32_t n : cell.rows)
    {
        caps.push_back((1 - LEAST_RANDOM_SHARE) *
                       std::min(RateCap(sources, n), 1 / SendingTime(sources, n)));
        plan.rates[n] = std::min(caps.back(), 0.1 / count / sources[n].meanService);
    }
    // Both values are choices. A smaller exponent damps the iteration more, and needs more steps.
    constexpr double STEP_EXPONENT = 0.15;
    constexpr int STEPS = 200;
    for (int step = 0; step <= STEPS; ++step)
    {
        double rate = 0;
        double load = 0;
        for (const uint32_t n : cell.rows)
        {
            rate += plan.rates[n];
            load += plan.rates[n] * sources[n].meanService;
        }
        double age = 0;
        double ageTimesLength = 0;
        for (const uint32_t n : cell.rows)
        {
            plan.clearRates[n] =
                plan.rates[n] * std::exp(-load - std::min(30.0, rate * sources[n].meanService));
            const double part = CostOfWaiting(sources, n) / plan.clearRates[n];
            age += part;
            ageTimesLength += part * sources[n].meanService;
        }
        for (size_t k = 0; step < STEPS && k < cell.rows.size(); ++k)
        {
            // At the optimum, a higher rate gains the source as much as it costs all sources.
            const uint32_t n = cell.rows[k];
            const double gain = CostOfWaiting(sources, n) / plan.clearRates[n] / plan.rates[n];
            const double cost = age * sources[n].meanService + ageTimesLength;
            plan.rates[n] = std::min(caps[k], plan.rates[n] * std::pow(gain / cost, STEP_EXPONENT));
        }
    }
}

} // namespace

double
SendingTime(const SourceTable& sources, uint32_t source)
{
    return sources.GetBudget().startUpTime + sources[source].meanService;
}

AccessPlan
AlohaWith(const SourceTable& sources, const std::vector<double>& chances)
{
    CheckEqualSlots(sources, "aloha");
    const uint32_t count = sources.GetN();
    if (chances.size() != count ||
        !std::all_of(chances.begin(), chances.end(), [](double a) { return a > 0 && a <= 1; }))
    {
        Fail("aloha needs a chance above 0 and at most 1 for each source");
    }
    AccessPlan plan{true,
                    chances,
                    std::vector(count, 1.0),
                    std::vector<double>(count),
                    std::vector<double>(count)};
    for (const Cell& cell : sources.GetCells())
    {
        double logSilent = 0;
        for (const uint32_t n : cell.rows)
        {
            logSilent += std::log1p(-chances[n]);
        }
        for (const uint32_t n : cell.rows)
        {
            plan.rates[n] = chances[n] / SendingTime(sources, n);
            plan.clearRates[n] =
                plan.rates[n] *
                (cell.rows.size() == 1 ? 1 : std::exp(logSilent - std::log1p(-chances[n])));
        }
    }
    return plan;
}

AccessPlan
DesignAloha(const SourceTable& sources)
{
    CheckEqualSlots(sources, "aloha");
    const SourceTable unpolled = WithoutPolls(sources);
    std::vector<double> chances(sources.GetN());
    for (const Cell& cell : sources.GetCells())
    {
        ChooseChances(unpolled, cell, chances);
    }
    return AlohaWith(sources, chances);
}

AccessPlan
DesignThresholdAloha(const SourceTable& sources)
{
    CheckEqualSlots(sources, "threshold-aloha");
    if (HasLimits(sources))
    {
        Fail(
            "threshold-aloha cannot keep a duty cycle or a battery life; aloha and pure-aloha can");
    }
    AccessPlan plan = DesignAloha(sources);
    for (const Cell& cell : sources.GetCells())
    {
        // Each source keeps the share of the packets that it has under slotted ALOHA.
        double squares = 0;
        for (const uint32_t n : cell.rows)
        {
            squares += plan.chances[n] * plan.chances[n];
        }
        const ThresholdSetting setting = ThresholdSettingFor(1 / squares);
        for (const uint32_t n : cell.rows)
        {
            const double share = plan.chances[n];
            plan.thresholds[n] = std::max(
                1.0,
                std::round(setting.threshold / (share * (1 - sources[n].dropProbability))));
            plan.chances[n] = std::min(setting.load * share, (1 + share) / 2);
        }
    }
    return plan;
}

AccessPlan
DesignPureAloha(const SourceTable& sources)
{
    CheckUplink(sources, "pure-aloha");
    const SourceTable unpolled = WithoutPolls(sources);
    AccessPlan plan{false,
                    {},
                    {},
                    std::vector<double>(sources.GetN()),
                    std::vector<double>(sources.GetN())};
    for (const Cell& cell : sources.GetCells())
    {
        ChooseRates(unpolled, cell, plan);
    }
    return plan;
}

PgawView
ViewAsPgaw(const SourceTable& sources, const AccessPlan& plan)
{
    const SourceTable unpolled = WithoutLimits(WithoutPolls(sources));
    std::vector<Source> rows = unpolled.GetSources();
    std::vector<double> chances(rows.size());
    for (const Cell& cell : sources.GetCells())
    {
        double clearRate = 0;
        double shortest = HUGE_VAL;
        for (const uint32_t n : cell.rows)
        {
            clearRate += plan.clearRates[n];
            shortest = std::min(shortest, rows[n].meanService);
        }
        const double clear = std::min(1.0, clearRate * (shortest + unpolled.GetPollTime()));
        for (const uint32_t n : cell.rows)
        {
            Source& row = rows[n];
            chances[n] = plan.clearRates[n] / clearRate;
            row.dropProbability = std::min(1 - 1e-15, 1 - (1 - row.dropProbability) * clear);
            row.meanService = shortest;
            row.scov = 0;
            row.distribution = Distribution::DETERMINISTIC;
        }
    }
    return {unpolled.WithSources(std::move(rows)), {{}, std::move(chances)}};
}

Analysis
AnalyzeAccess(const SourceTable& sources, const AccessPlan& plan)
{
    const PgawView view = ViewAsPgaw(sources, plan);
    Analysis analysis = AnalyzePgaw(view.sources, view.schedule.probabilities);
    analysis.lowerBound = LowerBound(sources);
    AddUsage(WithoutPolls(sources), plan.rates, 1, analysis);
    double rate = 0;
    for (size_t c = 0; c < sources.GetCells().size(); ++c)
    {
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        double inCell = 0;
        for (const uint32_t n : rows)
        {
            inCell += plan.rates[n];
        }
        analysis.detail.cells[c].cycleTime = static_cast<double>(rows.size()) / inCell;
        rate += inCell;
    }
    analysis.meanSlot = 1 / rate;
    return analysis;
}

} // namespace ns3::aoi::detail
