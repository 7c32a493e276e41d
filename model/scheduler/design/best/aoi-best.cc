// SPDX-License-Identifier: GPL-2.0-only

// The order of the stages of "best", and their effort; see "best" in doc/schedulers.rst. The search
// first spreads slots without pauses, where the paper's schedulers compete too. With a budget,
// allowPauses or within, all of those patterns compete again with even pauses, so the full search
// never loses to another scheduler. The search then places further roundings in time.
//
// The constants are choices and are not derived: each trades the value against the time of the
// search or the length of the pattern.

#include "aoi-best.h"

#include "../../analysis/aoi-extras.h"
#include "../aoi-design-limits.h"
#include "../aoi-pauses.h"
#include "../deadlines/aoi-deadline-design.h"
#include "aoi-search.h"

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Insertion search takes cubic time, so it competes only on small tables.
constexpr uint32_t MOST_SOURCES_FOR_INSERTION = 16;

/// SAMS's patterns grow faster than the table, so above this the normal effort takes shortcuts.
constexpr uint32_t MOST_SOURCES_FOR_FULL_SEARCH = 2000;

/// The least reference size. With this many slots, rounding a count down loses little.
constexpr double LEAST_REFERENCE_SIZE = 262'144;

/// The share of the value that a pattern must save for each reference size that it adds in slots.
constexpr double LENGTH_PENALTY = 6e-4;

/// The margin that keeps a budget puts an ideal schedule about this far above the bound.
constexpr double AT_BOUND = 1e-8;

/// What a search leaves out to save time. The defaults are those of the full search.
struct Shortcuts
{
    bool admitsRivals = true;     ///< Whether the paper's schedulers compete
    uint32_t workDivisor = 1;     ///< Each stage does this many times less work
    bool spreadsOneWay = false;   ///< Whether a short candidate is spread in only one way
    double ampleSlots = HUGE_VAL; ///< A longer rounding is placed only to meet `tolerance`
    double tolerance = 0;         ///< The share of the value that a shorter rounding may lose
    double leastSlotPrice = 0;    ///< See Search::Settings::slotPrice
};

/// The values were fitted on seeded tables, so that the quick effort stays within 1% of the full
/// search in a tenth of its time, and the normal effort within 0.02%.
Shortcuts
ChooseShortcuts(const SourceTable& sources, DesignEffort effort)
{
    const double count = sources.GetN();
    Shortcuts shortcuts;
    if (effort == DesignEffort::QUICK)
    {
        shortcuts.admitsRivals = false;
        shortcuts.workDivisor = 60;
        shortcuts.spreadsOneWay = true;
        shortcuts.ampleSlots = std::max<double>(SHORT_PATTERN, 8 * count);
        shortcuts.tolerance = 2e-3;
        shortcuts.leastSlotPrice = 2e-5 / count;
    }
    else if (effort == DesignEffort::NORMAL && count > MOST_SOURCES_FOR_FULL_SEARCH)
    {
        shortcuts.admitsRivals = false;
        shortcuts.ampleSlots = 32 * count;
        shortcuts.tolerance = 1e-4;
    }
    return shortcuts;
}

/// The effort without pauses. A full stage takes about a tenth of a second.
Search::Effort
EffortOfSpreading(const Shortcuts& shortcuts)
{
    Search::Effort effort;
    effort.stageWork = 12'000'000 / shortcuts.workDivisor;
    effort.workPerSlot = 12;
    effort.sweepsToVary = 12;
    effort.nearFloor = shortcuts.tolerance / 4;
    effort.shortRounds = 3;
    effort.shortVariants = {1, 0, 2, Search::GROUPED};
    if (shortcuts.spreadsOneWay)
    {
        effort.shortVariants.resize(1);
    }
    effort.factors = {0.7, 0.9, 1.0, 1.1, 1.4};
    effort.vary = [](uint32_t count, double factor) {
        const auto scaled = static_cast<uint32_t>(std::lround(count * factor));
        return Counts{std::max(1U, scaled - 1), scaled + 1};
    };
    return effort;
}

/// The effort of placing slots in time. A full stage takes about a tenth of a second.
Search::Effort
EffortOfPlacing(const Objective& objective, const Shortcuts& shortcuts)
{
    Search::Effort effort;
    effort.stageWork = 16'000'000 / shortcuts.workDivisor;
    effort.workPerSlot = 16;
    effort.workPerSource = objective.IsEvaluateExact() ? 16 : 128;
    effort.sweepsToVary = 3 * ROUND_COST;
    // A large pattern without pauses is near its floor at once, and improving it takes long.
    const bool isLarge = objective.sources.GetN() > MOST_SOURCES_FOR_FULL_SEARCH;
    effort.nearFloor = isLarge && !objective.mayPause ? shortcuts.tolerance / 4 : 0;
    effort.shortRounds = 60;
    effort.shortVariants = {0, 1, 2};
    effort.factors = {0.7, 0.9, 0.999, 1.001, 1.1, 1.4};
    effort.vary = [](uint32_t count, double factor) {
        const auto scaled =
            static_cast<uint32_t>(factor > 1 ? std::ceil(count * factor) : count * factor);
        return scaled == 0 ? Counts{} : Counts{scaled};
    };
    return effort;
}

/// The effort of refining single slots. A full stage takes about a fifth of a second.
Search::Effort
EffortOfRefining(const Shortcuts& shortcuts)
{
    Search::Effort effort;
    effort.stageWork = 24'000'000 / shortcuts.workDivisor;
    return effort;
}

/// The slots for each source with which rounding the counts loses little. Rounding up wastes half a
/// slot for each source.
double
SlotsToRoundFinely(const Objective& objective)
{
    return objective.roundsUp ? 160 : 32;
}

/// The size of the shortest rounding that loses at most this share against the best of them. The
/// roundings must be in ascending size.
double
ShortestWithin(const std::vector<Roundings::Entry>& entries, double tolerance)
{
    double lowest = HUGE_VAL;
    for (const Roundings::Entry& entry : entries)
    {
        lowest = std::min(lowest, entry.floor);
    }
    const auto found = std::find_if(entries.begin(), entries.end(), [&](const auto& entry) {
        return entry.floor <= lowest * (1 + tolerance);
    });
    return found == entries.end() ? HUGE_VAL : static_cast<double>(found->size);
}

/// Lets the paper's schedulers compete.
void
AdmitRivals(const SourceTable& sources, const DesignOptions& options, Search& search)
{
    std::vector<decltype(&DesignSams)> rivals{DesignSams, DesignGroupedSams};
    if (sources.GetN() <= MOST_SOURCES_FOR_INSERTION)
    {
        rivals.push_back(DesignInsertionSearch);
    }
    if (sources.GetN() == 2)
    {
        rivals.push_back(DesignNots);
    }
    DesignOptions standard;
    standard.maxPatternSize = options.maxPatternSize;
    standard.progress = options.progress;
    for (const auto rival : rivals)
    {
        try
        {
            search.Admit(rival(sources, standard));
        }
        catch (const BeyondLimit&)
        {
            // This scheduler has no pattern for the table, so there is none to beat.
            continue;
        }
    }
}

/// The best pattern by the quick value of an objective without pauses.
Pattern
SpreadQuickly(const Objective& objective,
              const DesignOptions& options,
              const CandidateObserver& observer)
{
    const SourceTable& sources = objective.sources;
    const Shortcuts shortcuts = ChooseShortcuts(sources, options.effort);
    const Roundings roundings(objective);
    // Allow enough slots to round finely, and to give the rarest source its low rate.
    const double perSource = options.maxPatternSize == 0 ? SlotsToRoundFinely(objective) : 256;
    const double natural = 1 / roundings.GetRarestRate();
    // SAMS reaches three times the natural size. Where it stays out, the roundings go further.
    const double forSams =
        shortcuts.admitsRivals ? 0 : std::min(3 * natural, 96.0 * sources.GetN());
    const double useful =
        std::max({4096.0, perSource * sources.GetN(), std::min(2 * natural, 1e6), forSams});
    const auto limit = static_cast<uint32_t>(std::min<double>(useful, SizeLimit(sources, options)));
    const std::vector<Roundings::Entry> entries = roundings.ScanCoarsely(limit);
    const double enough =
        std::max(shortcuts.ampleSlots, ShortestWithin(entries, shortcuts.tolerance));
    Search::Settings settings{EffortOfSpreading(shortcuts),
                              static_cast<uint32_t>(std::min<double>(limit, enough))};
    settings.observer = observer;

    Search search(objective, std::move(settings), DesignRoundRobin(sources));
    search.TryRoundings(roundings, SortedBy(entries, [](const auto& entry) {
                            return entry.size <= SHORT_PATTERN ? 0 : entry.floor;
                        }));
    if (shortcuts.admitsRivals)
    {
        AdmitRivals(sources, options, search);
    }
    search.VaryCounts();
    return search.GetWinner().pattern;
}

/// The best pattern by the exact value, for a table without a budget.
Pattern
SpreadExactly(ObjectiveMaker make,
              const SourceTable& sources,
              const DesignOptions& options,
              const CandidateObserver& observer)
{
    const auto objective = make(sources, false);
    const bool isQuick = objective->IsEvaluateExact();
    if (isQuick && !HasMisses(sources))
    {
        return SpreadQuickly(*objective, options, observer);
    }
    // The pattern for the table without its extras competes too, so allowing for them never loses.
    const SourceTable plain = WithoutExtras(sources);
    Search exact(*objective,
                 {EffortOfRefining(ChooseShortcuts(sources, options.effort)),
                  SizeLimit(sources, options),
                  true},
                 SpreadQuickly(*make(plain, false), options, observer));
    exact.Offer(DesignRoundRobin(sources));
    const auto judgeToo = [&](const Pattern& pattern, double gainIfLonger) {
        exact.Offer(pattern, gainIfLonger);
        return objective->GetExactWork(pattern.size()) +
               (observer ? observer(pattern, gainIfLonger) : 0);
    };
    exact.Offer(SpreadQuickly(*objective, options, isQuick ? observer : judgeToo));
    if (!isQuick)
    {
        exact.RefineSlots();
    }
    Pattern best = exact.GetWinner().pattern;
    DropRepetitions(best);
    return best;
}

/// The best schedule by the exact value, with a budget, allowPauses or within.
Schedule
PlaceInTime(ObjectiveMaker make,
            const SourceTable& sources,
            const DesignOptions& options,
            bool mayPause)
{
    const auto objective = make(sources, mayPause);
    const Shortcuts shortcuts = ChooseShortcuts(sources, options.effort);
    Roundings roundings(*objective, shortcuts.workDivisor);
    // The reference size is enough for most tables.
    const double referenceSize = std::max({LEAST_REFERENCE_SIZE,
                                           SlotsToRoundFinely(*objective) * sources.GetN(),
                                           std::min(16 * roundings.GetNaturalSize(), 1e6)});
    const double slotPrice = std::max(LENGTH_PENALTY / referenceSize, shortcuts.leastSlotPrice);
    const uint32_t limit = SizeLimit(sources, options);
    Search::Settings settings{EffortOfPlacing(*objective, shortcuts), limit, true};
    settings.fixedPart = objective->GetFixedPart();
    settings.within = options.within;
    settings.slotPrice = slotPrice;

    const SourceTable unlimited = WithoutLimits(sources);
    Search search(*objective, std::move(settings), DesignRoundRobin(unlimited));
    if (search.GetLowestValue() <= objective->GetBound() * (1 + AT_BOUND))
    {
        return search.GetWinner();
    }
    search.Offer(SpreadExactly(make, unlimited, options, [&](const Pattern& pattern, double gain) {
        search.Offer(pattern, gain);
        return uint64_t{0};
    }));
    if (mayPause)
    {
        // If many sources each have their own cap, only large counts lose little by rounding.
        const double useful =
            std::max(referenceSize, std::min(1024.0 * sources.GetN(), 4 * LEAST_REFERENCE_SIZE));
        const auto longest = static_cast<uint64_t>(std::min<double>(useful, limit));
        const auto rank = [slotPrice](const Roundings::Entry& entry) {
            return entry.floor * (1 + slotPrice * static_cast<double>(entry.size));
        };
        search.TryRoundings(roundings, SortedBy(roundings.ScanFinely(longest), rank));
        search.VaryCounts();
        search.ImproveBest();
    }
    if (options.within > 0)
    {
        search.Shorten(roundings);
        search.VaryCounts(true);
    }
    return search.GetWinner();
}

/// Minimise() for another objective than the mean age, whose own schedule competes too.
Schedule
MinimiseAgainstMean(ObjectiveMaker make, const SourceTable& sources, const DesignOptions& options)
{
    Schedule own = Minimise(make, sources, options);
    Schedule forMean = Minimise(MakeMeanAge, sources, options);
    const auto objective = make(sources, HasLimits(sources));
    const double margin = forMean.pattern.size() > own.pattern.size() ? options.within : 0;
    return objective->EvaluateExactly(forMean) * (1 + margin) <= objective->EvaluateExactly(own)
               ? std::move(forMean)
               : std::move(own);
}

} // namespace

Schedule
detail::Minimise(ObjectiveMaker make, const SourceTable& sources, const DesignOptions& options)
{
    if (!(options.within >= 0 && std::isfinite(options.within)))
    {
        Fail("within must be finite and at least 0, not ", options.within);
    }
    const bool mayPause = HasLimits(sources) || options.allowPauses;
    Schedule schedule = mayPause || options.within > 0
                            ? PlaceInTime(make, sources, options, mayPause)
                            : Schedule{SpreadExactly(make, sources, options, {}), {}};
    RequireBudget(sources, schedule, "best found no schedule that keeps the budget");
    return schedule;
}

Schedule
detail::DesignBestSchedule(const SourceTable& sources, const DesignOptions& options)
{
    if (options.objective == DesignObjective::PEAK)
    {
        return MinimiseAgainstMean(MakePeakAge, sources, options);
    }
    if (options.objective == DesignObjective::MAX)
    {
        return MinimiseAgainstMean(MakeMaxAge, sources, options);
    }
    if (options.objective == DesignObjective::DEADLINE)
    {
        return DesignForDeadlines(sources, options);
    }
    return Minimise(MakeMeanAge, sources, options);
}

Pattern
DesignBest(const SourceTable& sources, const DesignOptions& options)
{
    RequireDeadlines(sources, options);
    const auto ofCell = [](const SourceTable& cell, const DesignOptions& own) {
        return DesignBestSchedule(cell, own).pattern;
    };
    DesignOptions unpaused = options;
    unpaused.allowPauses = false;
    return HasCellsOrLimits(sources) ? DesignPlainCells(ofCell, sources, unpaused)
                                     : ofCell(sources, unpaused);
}

} // namespace ns3::aoi
