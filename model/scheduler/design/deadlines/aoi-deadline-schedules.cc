// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-deadline-schedules.h"

#include "../../analysis/aoi-extras.h"
#include "../aoi-pauses.h"
#include "aoi-deadline-repair.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// The repair leaves out a source that fails more often, since its gaps hardly matter.
constexpr double MOST_FAILURE_TO_REPAIR = 0.9;

/// So many lengths of pause are tried, each this share of the one before. Further steps then close
/// in on the best of them.
constexpr int PAUSE_LENGTHS = 16;
constexpr double PAUSE_RATIO = 0.7;
constexpr int PAUSE_REFINEMENTS = 6;

/// A late schedule may give up this share of its stretch, if that saves this share of its age.
constexpr double STRETCH_TO_TRADE = 0.01;
constexpr double LEAST_GAIN_OF_TRADE = 0.1;

} // namespace

bool
IsRepairable(const DeadlineValue& value, uint32_t source)
{
    const Source& row = value.sources[source];
    return row.deadline > 0 && value.HasFixedSlots() && !IsBursty(row) &&
           FailureChance(row) <= MOST_FAILURE_TO_REPAIR &&
           (row.sampleInterval == 0 || ToleranceOf(row) == 0);
}

std::pair<Schedule, bool>
PlaceForDeadlines(const DeadlineValue& value,
                  const CycleCounts& cycle,
                  double stretch,
                  uint32_t variant,
                  double& work)
{
    std::vector<DeliveryWindow> windows(value.sources.GetN());
    for (uint32_t n = 0; n < windows.size(); ++n)
    {
        const Source& row = value.sources[n];
        const double youngest = row.meanService + row.sampleInterval + MonitorDelay(row);
        const double length = IsRepairable(value, n) ? stretch * row.deadline - youngest : 0;
        windows[n] = {std::max(0.0, length), FailureChance(row), ToleranceOf(row)};
    }
    const Links links = WeighByCounts(value.links, cycle.counts);
    Schedule schedule = PlaceStaggered(links, cycle.counts, cycle.paused, variant);
    work -= 200.0 * cycle.size + 15.0 * ImproveSchedule(links, schedule, 3);
    RoundPauses(links, cycle.paused, schedule);
    const bool isRepaired = RepairLateness(links, windows, schedule, work);
    return {std::move(schedule), isRepaired};
}

void
TunePauses(const DeadlineValue& value,
           const Pattern& pattern,
           const std::vector<double>& least,
           const double& work,
           const std::function<double(const Schedule&)>& offer)
{
    const Links& links = value.links;
    const Counts counts = CountAppearances(pattern, value.sources.GetN());
    double longest = HUGE_VAL;
    for (size_t n = 0; n < least.size(); ++n)
    {
        longest = least[n] > 0 ? std::min(longest, counts[n] / least[n]) : longest;
    }
    const double needed = LeastPause(links, value.limits, counts);
    const double room = longest - BusyTime(links, counts) - needed;
    if (std::isinf(room) || room <= 0)
    {
        return;
    }
    std::pair best(HUGE_VAL, room);
    const auto tryExtra = [&](double extra) {
        const double each = (needed + extra) / pattern.size();
        Schedule schedule{pattern, {}, std::vector<double>(pattern.size(), each)};
        RoundPauses(links, needed + extra, schedule);
        best = std::min(best, {offer(schedule), extra});
    };
    for (int step = 1; step <= PAUSE_LENGTHS && work > 0; ++step)
    {
        tryExtra(room * std::pow(PAUSE_RATIO, step));
    }
    for (int step = 1; step <= PAUSE_REFINEMENTS && work > 0; ++step)
    {
        const double middle = best.second;
        const double ratio = std::pow(PAUSE_RATIO, std::ldexp(1, -step));
        tryExtra(middle * ratio);
        tryExtra(middle / ratio);
    }
}

Schedule
TradeStretchForAge(const DeadlineValue& value,
                   const DeadlineCounts& rounding,
                   const Schedule& late,
                   double itsValue)
{
    const Counts counts = CountAppearances(late.pattern, value.sources.GetN());
    const double paused = PauseTotals(late.pauses).total;
    const double time = BusyTime(value.links, counts) + paused;
    const double toBeat = (1 - LEAST_GAIN_OF_TRADE) * value.Evaluate(late);
    const double highest = itsValue * (1 + STRETCH_TO_TRADE);
    // The repair stops once it reaches its aim, so the aim must be safely within the limit.
    const double aim = value.StretchOf(itsValue) * (1 + 0.9 * STRETCH_TO_TRADE);
    for (double share = STRETCH_TO_TRADE; share > STRETCH_TO_TRADE / 10; share *= 0.7)
    {
        std::vector<double> rates(counts.size());
        for (uint32_t n = 0; n < rates.size(); ++n)
        {
            rates[n] = value.sources[n].deadline > 0 ? (1 - share) * counts[n] / time : 0;
        }
        const CycleCounts cycle = rounding.RoundFinely(rates, rates, value.GetMostSlotsPerSource());
        if (cycle.age + value.GetMeanAge().GetFixedPart() > toBeat)
        {
            break;
        }
        double work = 0;
        Schedule schedule = PlaceForDeadlines(value, cycle, aim, 1, work).first;
        if (value.Evaluate(schedule) < toBeat &&
            value.ValueOf(schedule, value.Judge(schedule)) <= highest)
        {
            return schedule;
        }
    }
    return late;
}

} // namespace ns3::aoi::detail
