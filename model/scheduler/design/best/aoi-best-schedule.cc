// SPDX-License-Identifier: GPL-2.0-only

// The scheduler "best" with a budget, allowPauses or within; see "Within a budget" and "Shorter
// patterns" in doc/schedulers.rst. Every pattern of the search in aoi-best.cc competes, with even
// pauses, so it never loses to another scheduler. Then roundings of the lower bound's rates are
// placed in time.
//
// Work is counted in slots, so the result is repeatable. The constants are choices and are not
// derived: each trades the age against the time of the search or the length of the pattern.

#include "../../analysis/aoi-bursts.h"
#include "../../analysis/aoi-extras.h"
#include "../aoi-design-limits.h"
#include "../aoi-pauses.h"
#include "aoi-best.h"
#include "aoi-burst-design.h"
#include "aoi-placing.h"
#include "aoi-roundings.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// Slots that each stage may visit: about a tenth of a second.
constexpr uint64_t PLACING_WORK = 16'000'000;

/// The cost in sweeps of placing and analysing a pattern, and of one round of ImproveSchedule().
constexpr uint64_t PLACING_SWEEPS = 16;
constexpr uint64_t ROUND_SWEEPS = 36;

/// Rounds of ImproveSchedule() for a long candidate, and for a short candidate or the winner.
constexpr uint32_t FIRST_ROUNDS = 3;
constexpr uint32_t LAST_ROUNDS = 60;

/// The least reference size. With this many slots, rounding a count down loses little.
constexpr double LEAST_REFERENCE_SIZE = 262'144;

/// The share of the age that a pattern must save for each reference size that it adds in slots.
constexpr double LENGTH_PENALTY = 6e-4;

/// The margin that keeps a budget puts an ideal schedule about this far above the bound.
constexpr double AT_BOUND = 1e-8;

class ScheduleSearch
{
  public:
    ScheduleSearch(const SourceTable& sources, const DesignOptions& options)
        : m_sources(sources),
          m_limits(sources),
          m_exactLinks(ToLinks(sources)),
          m_links(EquivalentIndependentLinks(sources)),
          m_roundings(m_links, m_limits, HasLimits(sources) || options.allowPauses),
          m_within(options.within),
          m_bursty(HasBursts(sources)),
          m_referenceSize(std::max({LEAST_REFERENCE_SIZE,
                                    32.0 * sources.GetN(),
                                    std::min(16 * m_roundings.GetNaturalSize(), 1e6)})),
          m_sizeLimit(SizeLimit(sources, options))
    {
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            m_held += m_links[n].weight * HeldSampleAge(sources[n]);
        }
    }

    /// Offers a pattern that was designed without the budget, after adding even pauses.
    void Admit(const Pattern& pattern, double gainIfLonger)
    {
        Offer(WithEvenPauses(m_exactLinks, m_limits, pattern), gainIfLonger);
    }

    /// Places the most promising roundings, short ones first.
    void TryRoundings()
    {
        // If many sources each have their own cap, only large counts lose little by rounding.
        const double useful =
            std::max(m_referenceSize,
                     std::min(1024.0 * m_sources.GetN(), 4 * LEAST_REFERENCE_SIZE));
        std::vector<Roundings::Entry> entries =
            m_roundings.Scan(static_cast<uint64_t>(std::min<double>(useful, m_sizeLimit)));
        const auto rank = [this](const Roundings::Entry& entry) {
            const auto size = static_cast<double>(entry.estimate.size);
            return entry.estimate.floor * (1 + LENGTH_PENALTY * size / m_referenceSize);
        };
        std::stable_sort(entries.begin(), entries.end(), [&](const auto& a, const auto& b) {
            return rank(a) < rank(b);
        });
        for (const bool shortOnes : {true, false})
        {
            m_work = 0;
            for (size_t k = 0; k < entries.size() && m_work < PLACING_WORK; ++k)
            {
                const Roundings::Estimate& estimate = entries[k].estimate;
                if ((estimate.size <= SHORT_PATTERN) == shortOnes && MayBeBest(estimate))
                {
                    TryCounts(m_roundings.CountsOf(entries[k]));
                }
            }
        }
    }

    /// Changes one count at a time while that helps, since the bound's rates are not always best.
    void VaryCounts(bool ofShortest)
    {
        const auto current = [&]() -> const Candidate& {
            return ofShortest ? m_front.front() : m_front.back();
        };
        if (current().Size() * m_links.size() * ROUND_SWEEPS * FIRST_ROUNDS > PLACING_WORK)
        {
            return;
        }
        m_work = 0;
        for (double before = HUGE_VAL; current().age != before && m_work < PLACING_WORK;)
        {
            before = current().age;
            for (size_t n = 0; n < m_links.size() && m_work < PLACING_WORK; ++n)
            {
                for (const double factor : {0.7, 0.9, 0.999, 1.001, 1.1, 1.4})
                {
                    Counts counts = CountAppearances(current().schedule.pattern, m_sources.GetN());
                    const double count = counts[n] * factor;
                    counts[n] = static_cast<uint32_t>(factor > 1 ? std::ceil(count) : count);
                    counts[n] = std::max(1U, counts[n]);
                    const Roundings::Estimate estimate = m_roundings.EstimateOf(counts);
                    if (estimate.size != current().Size() &&
                        (ofShortest ? MayBeShortest(estimate) : MayBeBest(estimate)))
                    {
                        TryCounts(counts);
                    }
                }
            }
        }
    }

    /// Spends more work on the schedule of lowest age.
    void ImproveBest()
    {
        Schedule schedule = m_front.back().schedule;
        const uint64_t rounds = 2 * PLACING_WORK / (ROUND_SWEEPS * schedule.pattern.size());
        const double paused = PauseTotals(schedule.pauses).total;
        if (rounds > 0)
        {
            ImproveSchedule(m_links,
                            schedule,
                            static_cast<uint32_t>(std::min<uint64_t>(rounds, LAST_ROUNDS)));
            RoundPauses(m_links, paused, schedule);
            Offer(std::move(schedule), AGE_TIE);
        }
    }

    /// Looks for the shortest rounding whose age is within the option `within` of the lowest.
    void Shorten()
    {
        std::vector<Roundings::Entry> entries = m_roundings.Scan(m_front.front().Size());
        std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
            return a.estimate.size < b.estimate.size;
        });
        m_work = 0;
        double highestFloor = HUGE_VAL;
        for (const Roundings::Entry& entry : entries)
        {
            const Roundings::Estimate& estimate = entry.estimate;
            if (MayBeShortest(estimate) && estimate.floor < highestFloor)
            {
                const double over = TryCounts(m_roundings.CountsOf(entry)) - NearEnough();
                // Once the work is used up, a failure also rules out similar roundings.
                if (m_work > PLACING_WORK)
                {
                    highestFloor =
                        estimate.floor - over * (1 - PLACING_WORK / static_cast<double>(m_work));
                }
            }
        }
    }

    double GetLowestAge() const
    {
        return m_front.back().age;
    }

    const Schedule& GetShortest() const
    {
        return m_front.front().schedule;
    }

  private:
    struct Candidate
    {
        Schedule schedule;
        double age;       ///< The exact weighted age
        double overLinks; ///< The exact age minus the age on m_links

        size_t Size() const
        {
            return schedule.pattern.size();
        }
    };

    double NearEnough() const
    {
        return GetLowestAge() * (1 + m_within + AGE_TIE);
    }

    /// The share of the age that a rounding must save if it is longer than the best so far.
    double GainFor(uint64_t size) const
    {
        const double more = static_cast<double>(size) - static_cast<double>(m_front.back().Size());
        return std::max(LEAST_GAIN_IF_LONGER, LENGTH_PENALTY * more / m_referenceSize);
    }

    bool MayBeBest(const Roundings::Estimate& estimate) const
    {
        const double gain =
            estimate.size < m_front.back().Size() ? -AGE_TIE : GainFor(estimate.size);
        return estimate.size <= m_sizeLimit &&
               estimate.floor + m_front.back().overLinks < GetLowestAge() * (1 - gain);
    }

    bool MayBeShortest(const Roundings::Estimate& estimate) const
    {
        return estimate.size < m_front.front().Size() &&
               estimate.floor + m_front.back().overLinks <= NearEnough();
    }

    /// Makes schedules with these counts, offers them, and returns their lowest age.
    double TryCounts(const Counts& counts)
    {
        const Roundings::Estimate estimate = m_roundings.EstimateOf(counts);
        const bool isShort = estimate.size <= SHORT_PATTERN;
        const uint64_t affordable = PLACING_WORK / (ROUND_SWEEPS * estimate.size);
        const auto rounds = static_cast<uint32_t>(
            isShort ? LAST_ROUNDS
                    : std::clamp<uint64_t>(affordable,
                                           estimate.paused > 0 ? 1 : FIRST_ROUNDS,
                                           FIRST_ROUNDS));
        double lowest = HUGE_VAL;
        for (uint32_t variant = isShort ? 0 : 1; variant <= (isShort ? 2 : 1); ++variant)
        {
            Schedule schedule = PlaceStaggered(m_links, counts, estimate.paused, variant);
            m_work += PLACING_SWEEPS * (estimate.size + (m_bursty ? 8 : 1) * m_links.size()) +
                      ImproveSchedule(m_links, schedule, rounds);
            RoundPauses(m_links, estimate.paused, schedule);
            if (schedule.pauses.empty())
            {
                DropRepetitions(schedule.pattern);
            }
            lowest = std::min(lowest, Offer(std::move(schedule), GainFor(estimate.size)));
        }
        return lowest;
    }

    /// Adds a schedule to m_front unless one there beats it, and returns its age.
    double Offer(Schedule schedule, double gainIfLonger)
    {
        const Pattern& pattern = schedule.pattern;
        const double onLinks =
            WeightedAge(m_links, DeliveryIntervals(m_links, pattern, schedule.pauses));
        const double age =
            m_held +
            (m_bursty ? OnDemandAge(m_sources, m_exactLinks, pattern, schedule.pauses) : onLinks);
        const size_t size = pattern.size();
        const auto beatsIt = [&](const Candidate& other) {
            const double gain =
                other.Size() < size && &other == &m_front.back() ? gainIfLonger : AGE_TIE;
            return other.Size() <= size && !(age < other.age * (1 - gain));
        };
        if (std::any_of(m_front.begin(), m_front.end(), beatsIt))
        {
            return age;
        }
        const auto dropIf = [this](auto isBeaten) {
            m_front.erase(std::remove_if(m_front.begin(), m_front.end(), isBeaten), m_front.end());
        };
        dropIf([&](const Candidate& other) {
            return other.Size() >= size && !IsLower(other.age, age);
        });
        m_front.insert(std::find_if(m_front.begin(),
                                    m_front.end(),
                                    [=](const Candidate& other) { return other.Size() > size; }),
                       {std::move(schedule), age, age - onLinks});
        dropIf([most = NearEnough()](const Candidate& other) { return other.age > most; });
        return age;
    }

    const SourceTable& m_sources;
    RateLimits m_limits;
    Links m_exactLinks;
    Links m_links; ///< The links that steer the search: see EquivalentIndependentLinks()
    Roundings m_roundings;
    double m_within;
    bool m_bursty;
    double m_referenceSize; ///< A pattern size that is enough for most tables
    uint32_t m_sizeLimit;
    double m_held = 0; ///< What held samples add to every weighted age
    /// The Pareto front of size and age, up to NearEnough(). Sizes rise, and ages fall.
    std::vector<Candidate> m_front;
    uint64_t m_work = 0;
};

} // namespace

Schedule
DesignBestSchedule(const SourceTable& sources, const DesignOptions& options)
{
    if (!(options.within >= 0 && std::isfinite(options.within)))
    {
        Fail("within must be finite and at least 0, not ", options.within);
    }
    const bool mayPause = HasLimits(sources) || options.allowPauses;
    if (!mayPause && options.within == 0)
    {
        return {SearchPatterns(sources, options), {}};
    }

    const SourceTable unlimited = WithoutLimits(sources);
    ScheduleSearch search(sources, options);
    search.Admit(DesignRoundRobin(unlimited), AGE_TIE);
    const double bound = mayPause ? BoundWithPauses(sources) : LowerBound(sources);
    if (search.GetLowestAge() > bound * (1 + AT_BOUND))
    {
        const auto admit = [&search](const Pattern& pattern, double gainIfLonger) {
            search.Admit(pattern, gainIfLonger);
        };
        admit(SearchPatterns(unlimited, options, admit), AGE_TIE);
        if (mayPause)
        {
            search.TryRoundings();
            search.VaryCounts(false);
            search.ImproveBest();
        }
        if (options.within > 0)
        {
            search.Shorten();
            search.VaryCounts(true);
        }
    }
    RequireBudget(sources, search.GetShortest(), "best found no schedule that keeps the budget");
    return search.GetShortest();
}

} // namespace ns3::aoi::detail
