// SPDX-License-Identifier: GPL-2.0-only

// The stages of the design for deadlines; see "The design" in doc/deadlines.rst. Each stage offers
// candidates, and only the exact distribution decides whether one meets the deadlines. Work is
// counted in units of roughly a nanosecond, so the result does not depend on the machine's speed.
// The constants are choices, which trade time against the load that the design can reach.

#include "aoi-deadline-design.h"

#include "../../analysis/aoi-extras.h"
#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../aoi-design-limits.h"
#include "../aoi-pauses.h"
#include "../best/aoi-best.h"
#include "../best/aoi-search.h"
#include "aoi-deadline-counts.h"
#include "aoi-deadline-schedules.h"
#include "aoi-deadline-value.h"
#include "aoi-pinwheel.h"

#include <set>

namespace ns3::aoi::detail
{

namespace
{

/// The work of a stage at the normal effort, and what the rounds may add for each source.
constexpr double DEADLINE_STAGE_WORK = 3e8;
constexpr double ROUNDS_WORK_PER_SOURCE = 8e6;
constexpr double MOST_ROUNDS_WORK = 2e10;

/// There are at least and at most so many rounds, whatever their work.
constexpr int FEWEST_ROUNDS = 4;
constexpr int MOST_ROUNDS = 24;

/// Cycles of up to this many slots are tried at many lengths.
constexpr uint64_t SHORT_CYCLE = 600;

/// A shorter schedule wins unless a longer one saves this share of the age.
constexpr double LEAST_GAIN_OF_LENGTH = 1e-4;

/// A further round or a doubled cycle must promise to save this share of the age or the stretch.
constexpr double LEAST_GAIN_OF_ROUND = 2e-3;

/// Rates are this share above the least ones, since the distribution's error counts against them.
constexpr double RATE_MARGIN = 1e-7;

/// A mean age falls less than its rate rises, so a rate that aims at one is this much higher.
constexpr double MEAN_AGE_MARGIN = 1.05;

class DeadlineSearch
{
  public:
    DeadlineSearch(const SourceTable& sources, const DesignOptions& options)
        : m_sources(sources),
          m_options(options),
          m_sizeLimit(SizeLimit(sources, options)),
          m_value(sources, HasLimits(sources) || options.allowPauses),
          m_counts(m_value.GetMeanAge(), m_sizeLimit),
          m_overheads(sources.GetN(), 1),
          m_leastStretch(m_counts.FindStretch(m_overheads))
    {
        const double effort = options.effort == DesignEffort::QUICK  ? 0.1
                              : options.effort == DesignEffort::FULL ? 4
                                                                     : 1;
        m_stageWork = effort * DEADLINE_STAGE_WORK;
        m_roundsWork = 2 * m_stageWork +
                       effort * std::min(MOST_ROUNDS_WORK, ROUNDS_WORK_PER_SOURCE * sources.GetN());
    }

    Schedule Run(Schedule plain)
    {
        const Pattern forMean = plain.pattern;
        Offer(std::move(plain));
        if (!IsMet())
        {
            CheckTime("best",
                      (m_roundsWork + (m_value.mayPause ? 8 : 6) * m_stageWork) / 1e9,
                      m_options);
            TryLongCycles();
            ReportProgress(m_options, 0.7);
            TryShortCycles(m_leastStretch, false);
            TryShortCycles(m_leastStretch, true);
            ReportProgress(m_options, 0.8);
            TryFolding();
            for (int pass = 0; pass < 2 && !IsMet(); ++pass)
            {
                TryShortCycles(AimAbove(m_leastStretch), false);
            }
            ReportProgress(m_options, 0.9);
            RefineSlots();
            const Pattern found = m_front.back().schedule.pattern;
            TryPauses(forMean);
            if (found != forMean)
            {
                TryPauses(found);
            }
        }
        const auto& [schedule, value] = m_front.front();
        return IsMet() ? schedule : TradeStretchForAge(m_value, m_counts, schedule, value);
    }

  private:
    struct Candidate
    {
        Schedule schedule;
        double value;
    };

    bool IsMet() const
    {
        return m_value.IsMet(m_front.back().value);
    }

    /// The highest value at which a shorter schedule wins.
    double NearEnough() const
    {
        const double margin = IsMet() ? std::max(m_options.within, LEAST_GAIN_OF_LENGTH) : AGE_TIE;
        return m_front.back().value * (1 + margin);
    }

    /// Judges a schedule, and keeps it unless one that is no longer is as good.
    std::vector<Lateness> Offer(Schedule schedule)
    {
        if (schedule.pauses.empty())
        {
            DropRepetitions(schedule.pattern);
        }
        const size_t size = schedule.pattern.size();
        m_work -= m_value.GetExactWork(size);
        std::vector<Lateness> all = m_value.Judge(schedule);
        const double value = m_value.ValueOf(schedule, all);
        const auto beatsIt = [&](const Candidate& other) {
            return other.schedule.pattern.size() <= size && !IsLower(value, other.value);
        };
        if (std::none_of(m_front.begin(), m_front.end(), beatsIt))
        {
            const auto longer =
                std::find_if(m_front.begin(), m_front.end(), [&](const auto& other) {
                    return other.schedule.pattern.size() >= size;
                });
            const auto better = std::find_if(longer, m_front.end(), [&](const auto& other) {
                return IsLower(other.value, value);
            });
            m_front.insert(m_front.erase(longer, better), {std::move(schedule), value});
            while (m_front.front().value > NearEnough())
            {
                m_front.erase(m_front.begin());
            }
            m_value.SetCeiling(NearEnough());
        }
        return all;
    }

    /// The least rates with their overheads.
    std::vector<double> RatesFor(std::vector<double> rates, bool ofRepairable = true) const
    {
        for (uint32_t n = 0; n < rates.size(); ++n)
        {
            rates[n] *= (ofRepairable || !IsRepairable(m_value, n) ? m_overheads[n] : 1) *
                        (ToleranceOf(m_sources[n]) > 0 ? 1 + RATE_MARGIN : 1);
        }
        return rates;
    }

    /// Designs long cycles, and learns from each how far above its least rate a source must be.
    void TryLongCycles()
    {
        std::vector<double> kicks(m_sources.GetN(), 5e-4);
        m_work = m_roundsWork;
        double done = 0;
        for (int round = 1;; ++round)
        {
            ReportProgress(m_options, 0.1 + 0.6 * done);
            const double stretch = m_counts.FindStretch(m_overheads);
            const std::optional<CycleCounts> cycle = ChooseLongCycle(stretch, done);
            if (!cycle)
            {
                return;
            }
            const std::vector<Lateness> all =
                Offer(PlaceForDeadlines(m_value, *cycle, stretch, round, m_work).first);
            bool hasLearnt = false;
            for (uint32_t n = 0; n < all.size(); ++n)
            {
                hasLearnt = hasLearnt || (!all[n].isMet && all[n].whyUnknown.empty());
                Learn(n, all[n], cycle->counts[n] / cycle->time, stretch, kicks[n]);
            }
            hasLearnt = AimAtMeanAges(all, *cycle) || hasLearnt;
            const bool isNearLeast =
                m_leastStretch > 1 &&
                AimAbove(m_leastStretch) < m_leastStretch * (1 + LEAST_GAIN_OF_ROUND);
            if (done == 1 || isNearLeast || (IsMet() ? m_work <= 0 : !hasLearnt))
            {
                return;
            }
            done = std::min(1.0,
                            std::clamp(1 - m_work / m_roundsWork,
                                       1.0 * round / MOST_ROUNDS,
                                       1.0 * round / FEWEST_ROUNDS));
        }
    }

    /// The counts for the next round, after this share of the rounds' work. There are none if the
    /// deadlines are met and no cycle promises a clearly lower age.
    std::optional<CycleCounts> ChooseLongCycle(double stretch, double done) const
    {
        const std::vector<double> least = m_counts.GetLeastRates(stretch);
        std::vector<double> rates = RatesFor(least);
        const double use = m_counts.GetUse(rates);
        // Rounding up wastes half a slot for each source, which should be a small part of the
        // spare time.
        double slots =
            std::clamp(2 / std::max(1 - use, 1e-9), 32.0, m_value.GetMostSlotsPerSource());
        if (!IsMet())
        {
            // As the work runs out, the spare time goes to the deadlines.
            for (double& rate : rates)
            {
                rate *= 1 + std::pow(done, 3) * std::clamp(1 / use - 1, 0.0, 1.0);
            }
            return m_counts.RoundFinely(rates, least, slots);
        }
        CycleCounts cycle = m_counts.RoundFinely(rates, least, slots);
        while (m_value.GetExactWork(2 * cycle.size) < m_work / 2)
        {
            CycleCounts finer = m_counts.RoundFinely(rates, least, slots *= 2);
            if (finer.age > cycle.age * (1 - LEAST_GAIN_OF_ROUND))
            {
                break;
            }
            cycle = std::move(finer);
        }
        const Schedule& best = m_front.back().schedule;
        const double toBeat =
            EvenSpacing(m_value.links, CountAppearances(best.pattern, m_sources.GetN()))
                .GetAge(PauseTotals(best.pauses).total);
        return stretch == 1 && cycle.age < toBeat * (1 - LEAST_GAIN_OF_ROUND)
                   ? std::optional(std::move(cycle))
                   : std::nullopt;
    }

    /// Adjusts a source's overhead after a cycle that gave it this rate and aimed at this stretch.
    void Learn(uint32_t source, const Lateness& lateness, double rate, double aim, double& kick)
    {
        double& overhead = m_overheads[source];
        if (lateness.isMet || !lateness.whyUnknown.empty())
        {
            overhead = aim > 1 ? std::pow(overhead, 0.8) : overhead;
            return;
        }
        // Once a schedule has met the deadlines, no stretches are computed.
        const double stretch = lateness.stretch > 0 ? *lateness.stretch : aim;
        const double measured = std::clamp(rate / LeastRate(m_sources, source, stretch), 1.0, 1e6);
        if (aim > 1)
        {
            overhead = std::sqrt(overhead * measured);
            return;
        }
        overhead = std::max(overhead, measured) * (1 + kick);
        kick = std::min(2 * kick, 0.05);
    }

    /// Raises the rates of the sources that only a lower mean age can prove, if there is room for
    /// that. Returns whether it has raised any.
    bool AimAtMeanAges(const std::vector<Lateness>& all, const CycleCounts& cycle)
    {
        std::vector<double> overheads = m_overheads;
        for (uint32_t n = 0; n < all.size(); ++n)
        {
            if (all[n].stretchByMean > 1)
            {
                const double rate = cycle.counts[n] / cycle.time * all[n].stretchByMean;
                overheads[n] =
                    std::clamp(MEAN_AGE_MARGIN * rate / LeastRate(m_sources, n), 1.0, 1e12);
            }
        }
        if (overheads == m_overheads || m_counts.FindStretch(overheads) > 1)
        {
            return false;
        }
        m_overheads = std::move(overheads);
        return true;
    }

    /// Tries cycles in ascending length. In a short one, the slots may fit together with no waste.
    void TryShortCycles(double stretch, bool withAllOverheads)
    {
        const Links& links = m_value.links;
        const double shortest = std::min_element(links.begin(), links.end(), [](auto& a, auto& b) {
                                    return a.slot < b.slot;
                                })->slot;
        const std::vector<double> least = m_counts.GetLeastRates(stretch);
        const std::vector<double> rates = RatesFor(least, withAllOverheads);
        const uint64_t longest = std::min<uint64_t>(
            m_sizeLimit,
            std::max(SHORT_CYCLE,
                     m_options.within > 0 ? m_front.back().schedule.pattern.size() : 0));
        m_work = m_options.within > 0 ? m_roundsWork : m_stageWork;
        for (double time = BusyTime(links, Counts(links.size(), 1)); m_work > 0;)
        {
            const CycleCounts cycle = m_counts.Round(rates, least, time);
            m_work -= 100.0 * cycle.size;
            if (cycle.size > longest)
            {
                return;
            }
            time +=
                shortest * std::ceil((cycle.size < SHORT_CYCLE ? 0.005 : 0.2) * time / shortest);
            const auto mayWin = [&] {
                const bool isShorter = cycle.size < m_front.front().schedule.pattern.size();
                const double toBeat =
                    isShorter ? NearEnough() : m_front.back().value * (1 - LEAST_GAIN_OF_LENGTH);
                return cycle.age + m_value.GetMeanAge().GetFixedPart() < toBeat;
            };
            if (cycle.shortfall > 1 + 1e-9 || !mayWin() || !m_tried.insert(cycle.counts).second)
            {
                continue;
            }
            auto [schedule, isRepaired] = PlaceForDeadlines(m_value, cycle, stretch, 1, m_work);
            if (isRepaired || !IsMet())
            {
                Offer(std::move(schedule));
            }
        }
    }

    /// A stretch between one that is too low and the lowest found.
    double AimAbove(double low) const
    {
        return std::sqrt(low * m_value.StretchOf(m_front.back().value));
    }

    /// Reads each rate as a limit on every gap, and solves that pinwheel instance. The rates take
    /// this part of the spare time. Returns whether there was a schedule to offer.
    bool Fold(double stretch, double ofSpare, double workOfEach)
    {
        const Links& links = m_value.links;
        const std::vector<double> least = m_counts.GetLeastRates(stretch);
        std::vector<double> rates = RatesFor(least, false);
        const CycleCounts full = m_counts.RoundFinely(rates, least, 32);
        std::vector<PinwheelTask> tasks;
        for (size_t n = 0; n < links.size(); ++n)
        {
            const double spare = std::max(0.0, (full.counts[n] - 1) / full.time - rates[n]);
            rates[n] = rates[n] > 0 ? rates[n] + ofSpare * spare
                                    : std::max(ofSpare, 0.1) * full.counts[n] / full.time;
            tasks.push_back({links[n].slot, 1 / rates[n]});
        }
        const EvenSpacing even(links, rates);
        if (even.service + even.waiting / 2 > m_front.back().value)
        {
            return false;
        }
        Pattern pattern = FoldPinwheel(tasks, std::min(m_sizeLimit, 1U << 20), workOfEach);
        if (pattern.empty())
        {
            return false;
        }
        Offer(WithEvenPauses(links, m_value.limits, std::move(pattern)));
        return true;
    }

    /// Folds with less and less time for the age, and then seeks the least stretch by bisection.
    void TryFolding()
    {
        constexpr int BISECTIONS = 6;
        for (const double ofSpare : {0.9, 0.75, 0.55, 0.3, 0.0})
        {
            if (m_leastStretch > 1 || Fold(1, ofSpare, m_stageWork / (ofSpare > 0 ? 30 : 4)))
            {
                break;
            }
        }
        double low = m_leastStretch;
        for (int step = 0; step < BISECTIONS && !IsMet(); ++step)
        {
            const double stretch = AimAbove(low);
            low = Fold(stretch, 0, m_stageWork / 60) ? low : stretch;
        }
    }

    void RefineSlots()
    {
        Search::Effort effort;
        effort.stageWork = static_cast<uint64_t>(m_stageWork);
        const Pattern& pattern = m_front.front().schedule.pattern;
        if (pattern.size() <= SHORT_CYCLE)
        {
            Search search(m_value, {effort, m_sizeLimit, true}, pattern);
            search.RefineSlots();
            Offer(search.GetWinner());
        }
    }

    void TryPauses(const Pattern& pattern)
    {
        if (m_value.mayPause && MayGainFromPauses(m_sources, m_sources.GetCells()[0]))
        {
            const double stretch = m_value.StretchOf(m_front.back().value);
            const auto offer = [this](const Schedule& schedule) {
                const bool mayWin = m_value.Evaluate(schedule) < NearEnough();
                return mayWin ? m_value.ValueOf(schedule, Offer(schedule)) : HUGE_VAL;
            };
            m_work = m_stageWork;
            TunePauses(m_value, pattern, m_counts.GetLeastRates(stretch), m_work, offer);
        }
    }

    const SourceTable& m_sources;
    const DesignOptions& m_options;
    uint32_t m_sizeLimit;
    DeadlineValue m_value;
    DeadlineCounts m_counts;
    std::vector<double> m_overheads; ///< The factor on its least rate that each source has needed
    double m_leastStretch;           ///< The load allows no lower stretch
    double m_stageWork;
    double m_roundsWork;
    double m_work = 0; ///< What is left of the present stage's work
    /// The best schedules so far, up to NearEnough(). Sizes rise, and values fall.
    std::vector<Candidate> m_front;
    std::set<Counts> m_tried; ///< The counts of the short cycles so far
};

} // namespace

void
RequireDeadlines(const SourceTable& sources, const DesignOptions& options)
{
    if (options.objective == DesignObjective::DEADLINE && !HasDeadlines(sources))
    {
        Fail("the objective deadline needs a source with a deadline; add the column deadline to "
             "the table");
    }
}

Schedule
DesignForDeadlines(const SourceTable& sources, const DesignOptions& options)
{
    DesignOptions first = options;
    first.progress = [&](double done) { ReportProgress(options, 0.1 * done); };
    Schedule plain = Minimise(MakeMeanAge, sources, first);
    const SourceTable attainable = WithAttainableDeadlines(sources);
    if (!HasDeadlines(attainable))
    {
        return plain;
    }
    Schedule schedule = DeadlineSearch(attainable, options).Run(std::move(plain));
    RequireBudget(sources, schedule, "best found no schedule that keeps the budget");
    return schedule;
}

} // namespace ns3::aoi::detail
