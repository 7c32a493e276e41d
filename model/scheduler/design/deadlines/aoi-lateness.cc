// SPDX-License-Identifier: GPL-2.0-only

// The proofs that a schedule meets a deadline, and that none can; see doc/deadlines.rst.

#include "aoi-lateness.h"

#include "../../analysis/aoi-extras.h"
#include "../../analysis/aoi-links.h"
#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../../analysis/scatter/aoi-locking.h"
#include "../../aoi-cells.h"
#include "aoi-pinwheel.h"

#include "ns3/aoi-schedulers.h"

#include <algorithm>
#include <limits>

namespace ns3::aoi::detail
{

namespace
{

/// A sum of times is wrong by less than this share, which covers the distribution's own allowance.
constexpr double TIME_ROUNDING = 32 * std::numeric_limits<double>::epsilon();

/// The quantile that leaves out this share of the time stands for the highest age.
constexpr double LEAST_TAIL = 1e-14;

/// The analysed mean age is wrong by less than this share.
constexpr double MEAN_AGE_ERROR = 1e-6;

/// The exhaustive search takes at most so many sources of a cell, and about a fifth of a second.
constexpr size_t MOST_SOURCES_IN_PROOF = 12;
constexpr double WORK_OF_PROOF = 2e8;

/// The table in which every slot has its longest length, if it has one. An age that has an upper
/// limit reaches it in this table.
SourceTable
WithLongestSlots(const SourceTable& sources)
{
    return WithChangedRows(sources, [&](Source& row) {
        const double longest = LongestService(row, sources.GetScenario());
        row.meanService = std::isinf(longest) ? row.meanService : longest;
        row.scov = row.timeout = 0;
        row.distribution = Distribution::DETERMINISTIC;
    });
}

/// For each source that needs it, GetPhaseSpacing(). A tolerance of 0 concerns the highest age,
/// which already is that of the worst phase.
std::vector<double>
FindPhaseSpacings(const SourceTable& sources, const std::vector<Schedule>& parts)
{
    std::vector<double> spacings(sources.GetN());
    for (uint32_t c = 0; c < parts.size(); ++c)
    {
        const Schedule& part = parts[c];
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        const auto beatsOf = [&](const SourceTable& cell) {
            std::vector<double> slots = part.probabilities;
            slots.resize(rows.size());
            for (const uint32_t row : part.pattern)
            {
                ++slots[row];
            }
            return BeatsOf(cell, slots, !part.pattern.empty(), PauseTotals(part.pauses));
        };
        std::vector<Beat> beats;
        for (const uint32_t n : rows)
        {
            if (IsPeriodic(sources[n]) && sources[n].deadline > 0 && !IsStrict(sources[n]))
            {
                beats = beats.empty() ? InCell(sources, c, beatsOf) : beats;
                spacings[n] = GetPhaseSpacing(beats, sources[n].sampleInterval);
            }
        }
    }
    return spacings;
}

/// A distribution that, with a delay added, is at least a source's age at any phase.
struct AgeCeiling
{
    AgeDistribution ages;
    std::vector<double> delays; ///< A source with an infinite delay is left out
};

/// A held sample is at most one spacing older than over all phases, and never older than a period.
/// Either limit may be the lower one.
std::vector<AgeCeiling>
CeilingsOf(const SourceTable& sources, const Schedule& schedule, std::vector<double> spacings)
{
    std::vector<AgeCeiling> ceilings{{AgeDistribution::ForSchedule(sources, schedule), spacings}};
    if (*std::max_element(spacings.begin(), spacings.end()) > 0)
    {
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            spacings[n] = spacings[n] > 0 ? sources[n].sampleInterval : HUGE_VAL;
        }
        const SourceTable onDemand =
            WithChangedRows(sources, [](Source& row) { row.sampleInterval = 0; });
        ceilings.push_back({AgeDistribution::ForSchedule(onDemand, schedule), std::move(spacings)});
    }
    return ceilings;
}

/// Judges the sources that are not yet met, and keeps each one's lowest exceedance.
void
JudgeByCeiling(const SourceTable& sources,
               const AgeCeiling& ceiling,
               std::vector<double> thresholds,
               std::vector<Lateness>& all)
{
    std::vector<uint32_t> asked;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const bool isAsked = thresholds[n] > 0 && !all[n].isMet && std::isfinite(ceiling.delays[n]);
        asked.insert(asked.end(), isAsked ? 1 : 0, n);
        thresholds[n] = isAsked ? std::max(0.0, thresholds[n] - ceiling.delays[n]) : 0;
    }
    const std::string tooLong = ceiling.ages.WhyNotAll();
    const std::vector<SourceTail> tails = tooLong.empty() ? ceiling.ages.GetAll(thresholds, {})
                                                          : std::vector<SourceTail>(sources.GetN());
    const auto highest = [](const AgeExceedance& tail) { return tail.probability + tail.error; };
    for (const uint32_t n : asked)
    {
        const std::optional<AgeExceedance>& tail = tails[n].exceedance;
        const std::optional<AgeExceedance>& known = all[n].exceedance;
        const double tolerance = ToleranceOf(sources[n]);
        if (tail && (!known || highest(*tail) < highest(*known)))
        {
            all[n] = {highest(*tail) <= tolerance, tolerance > 0 ? tail : std::nullopt};
        }
        else if (!known)
        {
            all[n] = {false, {}, {}, tooLong.empty() ? ceiling.ages.WhyNotCovered(n) : tooLong};
        }
    }
}

/// Judges the sources that the distribution does not cover. By Markov's inequality, an exceedance
/// is at most the mean age over the deadline.
void
JudgeByMeanAge(const SourceTable& sources,
               const Schedule& schedule,
               const std::vector<double>& spacings,
               std::vector<Lateness>& all)
{
    std::optional<Analysis> analysis;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        if (!all[n].whyUnknown.empty() && !IsStrict(sources[n]) && all[n].stretchByMean == 0)
        {
            if (!analysis)
            {
                analysis = Analyze(sources, schedule);
            }
            const double age = (analysis->sources[n].aoi + spacings[n]) * (1 + MEAN_AGE_ERROR);
            all[n].stretchByMean = age / sources[n].deadline / ToleranceOf(sources[n]);
            all[n].isMet = all[n].stretchByMean <= 1;
            all[n].stretch = all[n].isMet ? std::optional(all[n].stretchByMean) : std::nullopt;
        }
    }
}

/// Judges the sources whose threshold is above 0.
void
JudgeAtThresholds(const SourceTable& sources,
                  const Schedule& schedule,
                  const std::vector<double>& thresholds,
                  const std::vector<double>& spacings,
                  StretchScope scope,
                  std::vector<Lateness>& all)
{
    if (*std::max_element(thresholds.begin(), thresholds.end()) == 0)
    {
        return;
    }
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        all[n].isMet = all[n].isMet && thresholds[n] == 0;
    }
    const std::vector<AgeCeiling> ceilings = CeilingsOf(sources, schedule, spacings);
    for (const AgeCeiling& ceiling : ceilings)
    {
        JudgeByCeiling(sources, ceiling, thresholds, all);
    }
    JudgeByMeanAge(sources, schedule, spacings, all);
    if (scope == StretchScope::NONE)
    {
        return;
    }
    const bool isAnyLate =
        std::any_of(all.begin(), all.end(), [](const Lateness& one) { return !one.isMet; });
    std::vector<double> levels(sources.GetN());
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        if (thresholds[n] > 0 && all[n].whyUnknown.empty() &&
            (!all[n].isMet || (scope == StretchScope::HIGHEST && !isAnyLate)))
        {
            const double tolerance = ToleranceOf(sources[n]);
            const bool isInReach = tolerance == 0 || tolerance >= LEAST_TAIL;
            levels[n] = isInReach ? 1 - std::max(tolerance, LEAST_TAIL) : 0;
            all[n].stretch.reset();
        }
    }
    for (const auto& [ages, delays] : ceilings)
    {
        std::vector<double> own = levels;
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            own[n] = std::isinf(delays[n]) ? 0 : own[n];
        }
        const std::vector<std::optional<double>> quantiles =
            ages.WhyNotAll().empty() ? ages.GetQuantiles(own)
                                     : std::vector<std::optional<double>>();
        for (uint32_t n = 0; n < quantiles.size(); ++n)
        {
            if (quantiles[n])
            {
                // The quantile has an error of its own, which must not contradict the exceedance.
                const double stretch = std::min((*quantiles[n] + delays[n]) / sources[n].deadline,
                                                all[n].stretch.value_or(HUGE_VAL));
                all[n].stretch = all[n].isMet ? std::min(stretch, 1.0)
                                              : std::max(stretch, std::nextafter(1.0, 2.0));
            }
        }
    }
}

/// How many of a cell's most urgent strict sources are too many for any schedule, or 0.
size_t
CountUnschedulable(const SourceTable& sources, const Cell& cell, double& work)
{
    std::vector<PinwheelTask> tasks;
    for (const uint32_t n : cell.rows)
    {
        if (IsStrict(sources[n]))
        {
            tasks.push_back(
                {sources.GetPollTimeOf(n) + LongestService(sources[n], sources.GetScenario()),
                 1 / LeastRate(sources, n) + TIME_ROUNDING * sources[n].deadline});
        }
    }
    std::stable_sort(tasks.begin(), tasks.end(), [](const auto& a, const auto& b) {
        return a.slot / a.gap > b.slot / b.gap;
    });
    for (size_t count = 2; count <= std::min(tasks.size(), MOST_SOURCES_IN_PROOF); ++count)
    {
        if (SearchPinwheel({tasks.begin(), tasks.begin() + count}, work).isImpossible)
        {
            return count;
        }
    }
    return 0;
}

} // namespace

std::vector<Lateness>
JudgeLateness(const SourceTable& sources, const Schedule& schedule, StretchScope scope)
{
    const std::vector<Schedule> parts = SplitSchedule(sources, schedule);
    std::vector<Lateness> all(sources.GetN());
    std::vector<double> tolerant(sources.GetN());
    std::vector<double> strict(sources.GetN());
    for (size_t c = 0; c < parts.size(); ++c)
    {
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        const auto longestSlot = [&](uint32_t n) {
            return sources.GetPollTimeOf(n) + LongestService(sources[n], sources.GetScenario());
        };
        // The longest cycle is infinite if slots are drawn, or if a service time has no limit.
        double cycle = parts[c].pattern.empty()
                           ? (rows.size() > 1 ? HUGE_VAL : longestSlot(rows[0]))
                           : PauseTotals(parts[c].pauses).total;
        for (const uint32_t row : parts[c].pattern)
        {
            cycle += longestSlot(rows[row]);
        }
        for (const uint32_t n : rows)
        {
            const double deadline = sources[n].deadline;
            if (!IsStrict(sources[n]))
            {
                tolerant[n] = deadline;
            }
            else if (std::isinf(cycle) || !CanBeCertain(sources[n]))
            {
                all[n] = {false, {}, HUGE_VAL};
            }
            else
            {
                // An age that touches its deadline meets it, however the sum of slots is rounded.
                strict[n] = deadline + TIME_ROUNDING * (deadline + cycle);
            }
        }
    }
    JudgeAtThresholds(sources, schedule, tolerant, FindPhaseSpacings(sources, parts), scope, all);
    const std::vector<double> noSpacings(sources.GetN());
    JudgeAtThresholds(WithLongestSlots(sources), schedule, strict, noSpacings, scope, all);
    return all;
}

SourceTable
WithAttainableDeadlines(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    const bool isEndless = std::any_of(rows.begin(), rows.end(), [&](const Source& row) {
        return std::isinf(LongestService(row, sources.GetScenario()));
    });
    return WithChangedRows(sources, [&](Source& row) {
        const bool isHopeless = ToleranceOf(row) == 0 && (isEndless || !CanBeCertain(row));
        row.deadline = isHopeless ? 0 : row.deadline;
    });
}

bool
MayGainFromPauses(const SourceTable& sources, const Cell& cell)
{
    const Links links = ToLinks(sources);
    return std::any_of(cell.rows.begin(), cell.rows.end(), [&](uint32_t n) {
        return (IsPeriodic(sources[n]) && sources[n].deadline > 0 && !IsStrict(sources[n])) ||
               links[n].variance > links[n].slot * links[n].slot;
    });
}

std::string
ProveImpossible(const SourceTable& sources)
{
    std::string reason = DeadlineLoad(sources).whyImpossible;
    // Another split into channels might separate the sources that conflict.
    double work = sources.GetChannels() > 1 ? 0 : WORK_OF_PROOF;
    for (auto cell = sources.GetCells().begin();
         cell != sources.GetCells().end() && reason.empty() && work > 0;
         ++cell)
    {
        if (const size_t count = CountUnschedulable(sources, *cell, work); count > 0)
        {
            reason = Concat("an exhaustive search finds no order for the ",
                            count,
                            " costliest sources with a tolerance of 0",
                            HasCells(sources) ? Concat(" in cell '", cell->name, "'") : "");
        }
    }
    return reason;
}

} // namespace ns3::aoi::detail
