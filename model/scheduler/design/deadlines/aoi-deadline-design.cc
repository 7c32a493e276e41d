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
#include "aoi-deadline-repair.h"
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

/// Rates are this share above the least ones, since the distribution's error counts against them.
constexpr double RATE_MARGIN = 1e-7;

/// The repair leaves out a source that fails more often, since its gaps hardly matter.
constexpr double MOST_FAILURE_TO_REPAIR = 0.9;

/// The table without the deadlines that no stretch can meet.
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
        Offer(std::move(plain));
        if (!IsMet())
        {
            CheckTime("best", (m_roundsWork + 6 * m_stageWork) / 1e9, m_options);
            RaiseRatesOfLateSources();
            ReportProgress(m_options, 0.7);
            TryShortCycles(m_leastStretch, false);
            TryShortCycles(m_leastStretch, true);
            ReportProgress(m_options, 0.8);
            Fold();
            for (int pass = 0; pass < 2 && !IsMet(); ++pass)
            {
                TryShortCycles(AimAbove(m_leastStretch), false);
            }
            ReportProgress(m_options, 0.9);
            RefineSlots();
        }
        return m_front.front().schedule;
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

    /// Whether the order of the slots alone decides how late a source is, as the repair assumes.
    bool IsRepairable(uint32_t source) const
    {
        const Source& row = m_sources[source];
        return row.deadline > 0 && m_value.HasFixedSlots() && !IsBursty(row) &&
               FailureChance(row) <= MOST_FAILURE_TO_REPAIR &&
               (row.sampleInterval == 0 || ToleranceOf(row) == 0);
    }

    /// The least rates with their overheads.
    std::vector<double> RatesFor(std::vector<double> rates, bool ofRepairable = true) const
    {
        for (uint32_t n = 0; n < rates.size(); ++n)
        {
            rates[n] *= (ofRepairable || !IsRepairable(n) ? m_overheads[n] : 1) *
                        (ToleranceOf(m_sources[n]) > 0 ? 1 + RATE_MARGIN : 1);
        }
        return rates;
    }

    /// Puts slots in order for the deadlines at a stretch. Also says whether the repair succeeded.
    std::pair<Schedule, bool> Place(const CycleCounts& cycle, double stretch, uint32_t variant)
    {
        // A source that needs more slots than its weight earns also needs more even gaps.
        Links links = m_value.links;
        const auto weightOfCount = [&](size_t n) {
            return std::pow(cycle.counts[n], 2) * links[n].slot / links[n].LossFactor();
        };
        double total = 0;
        for (size_t n = 0; n < links.size(); ++n)
        {
            total += weightOfCount(n);
        }
        std::vector<DeliveryWindow> windows(links.size());
        for (uint32_t n = 0; n < links.size(); ++n)
        {
            const Source& row = m_sources[n];
            links[n].weight = std::max(links[n].weight, weightOfCount(n) / total);
            if (IsRepairable(n))
            {
                const double youngest = row.meanService + row.sampleInterval + MonitorDelay(row);
                windows[n] = {std::max(0.0, stretch * row.deadline - youngest),
                              FailureChance(row),
                              ToleranceOf(row)};
            }
        }
        Schedule schedule = PlaceStaggered(links, cycle.counts, cycle.paused, variant);
        m_work -= 200.0 * cycle.size + 15.0 * ImproveSchedule(links, schedule, 3);
        RoundPauses(links, cycle.paused, schedule);
        const auto sweeps =
            static_cast<uint32_t>(std::clamp<uint64_t>(400'000 / cycle.size, 12, 60));
        const bool isRepaired = RepairLateness(links, windows, schedule, sweeps, m_work);
        return {std::move(schedule), isRepaired};
    }

    /// Designs long cycles, and learns from each how far above its least rate a source must be.
    void RaiseRatesOfLateSources()
    {
        std::vector<double> kicks(m_sources.GetN(), 5e-4);
        m_work = m_roundsWork;
        double done = 0;
        for (int round = 0; done <= 1 && !IsMet(); ++round)
        {
            ReportProgress(m_options, 0.1 + 0.6 * done);
            const double stretch = m_counts.FindStretch(m_overheads);
            const std::vector<double> least = m_counts.GetLeastRates(stretch);
            std::vector<double> rates = RatesFor(least);
            const double use = m_counts.GetUse(rates);
            // As the work runs out, the spare time goes to the deadlines.
            for (double& rate : rates)
            {
                rate *= 1 + std::pow(done, 3) * std::clamp(1 / use - 1, 0.0, 1.0);
            }
            // Rounding up wastes half a slot for each source, which should be a small part of the
            // spare time.
            const double slots = std::clamp(2 / std::max(1 - use, 1e-9),
                                            32.0,
                                            m_value.HasFixedSlots() ? 200.0 : 48.0);
            const CycleCounts cycle = m_counts.RoundFinely(rates, least, slots);
            const double time = BusyTime(m_value.links, cycle.counts) + cycle.paused;
            const std::vector<Lateness> all = Offer(Place(cycle, stretch, 1 + round).first);
            bool hasLearnt = false;
            for (uint32_t n = 0; n < all.size(); ++n)
            {
                hasLearnt = hasLearnt || (!all[n].isMet && all[n].whyUnknown.empty());
                Learn(n, all[n], cycle.counts[n] / time, stretch, kicks[n]);
            }
            const double byWork =
                std::min(1 - m_work / m_roundsWork, (round + 1.0) / FEWEST_ROUNDS);
            done = done == 1 || !hasLearnt
                       ? 2
                       : std::min(1.0, std::max(byWork, (round + 1.0) / MOST_ROUNDS));
        }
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
        const double stretch = lateness.stretch.value_or(aim * (1 + kick));
        const double measured = std::clamp(rate / LeastRate(m_sources, source, stretch), 1.0, 1e6);
        if (aim > 1)
        {
            overhead = std::sqrt(overhead * measured);
            return;
        }
        overhead = std::max(overhead, measured) * (1 + kick);
        kick = std::min(2 * kick, 0.05);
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
            auto [schedule, isRepaired] = Place(cycle, stretch, 1);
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

    /// Reads each rate as a limit on every gap, and solves that pinwheel instance. If that fails,
    /// it seeks the least stretch by bisection.
    void Fold()
    {
        constexpr int BISECTIONS = 6;
        double low = m_leastStretch;
        double stretch = low;
        for (int step = 0; step <= BISECTIONS && !IsMet(); ++step)
        {
            const std::vector<double> rates = RatesFor(m_counts.GetLeastRates(stretch), false);
            const Links& links = m_value.links;
            // The sources without a deadline get an eighth of the spare time.
            double free = 0;
            for (size_t n = 0; n < links.size(); ++n)
            {
                free += rates[n] == 0 ? 8 * links[n].slot : 0;
            }
            free /= std::max(1e-3, 1 - m_counts.GetUse(rates));
            std::vector<PinwheelTask> tasks;
            for (size_t n = 0; n < links.size(); ++n)
            {
                tasks.push_back({links[n].slot, rates[n] > 0 ? 1 / rates[n] : free});
            }
            Pattern pattern = FoldPinwheel(tasks,
                                           std::min(m_sizeLimit, 1U << 20),
                                           m_stageWork / (step == 0 ? 4 : 60));
            if (pattern.empty())
            {
                low = stretch;
            }
            else
            {
                Offer(WithEvenPauses(links, m_value.limits, std::move(pattern)));
            }
            stretch = AimAbove(low);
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
