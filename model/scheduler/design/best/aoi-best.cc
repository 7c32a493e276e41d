// SPDX-License-Identifier: GPL-2.0-only

// The scheduler "best" without pauses; see "best" in doc/schedulers.rst. It rounds the lower
// bound's rates to whole counts at many scales, spreads each set of counts with staggered phases,
// improves the pattern by swaps, and varies the winner's counts. The paper's schedulers then
// compete too, so that it never loses to them. With bursts the search uses equivalent independent
// links, and the exact age picks the winner.
//
// Work is counted in slots, so the result does not depend on the machine's speed. The constants are
// choices and are not derived: each trades the time of the search against the age it finds.

#include "aoi-best.h"

#include "../../analysis/aoi-extras.h"
#include "../../aoi-numerics.h"
#include "../aoi-design-limits.h"
#include "../aoi-pauses.h"
#include "../aoi-spreading.h"
#include "../cells/aoi-cell-design.h"
#include "aoi-burst-design.h"
#include "aoi-polish.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Slots that each stage may visit: about a tenth of a second.
constexpr uint64_t STAGE_WORK = 12'000'000;

/// Spreading and analysing a pattern cost about as much as this many sweeps.
constexpr uint64_t SETUP_SWEEPS = 12;

constexpr uint32_t MAX_SWEEPS = 24;
constexpr uint32_t MOST_SOURCES_FOR_INSERTION = 16;

/// The ratio of one scale to the one before it. Nearer to 1, more roundings are tried. The coarse
/// ratio applies below half the largest scale, on tables of at least SHORT_PATTERN sources.
constexpr double FINE_SCALE_RATIO = 0.985;
constexpr double COARSE_SCALE_RATIO = 0.8;

class Search
{
  public:
    /// The observer and the selector, if given, are shown every candidate.
    Search(const SourceTable& sources,
           Links links,
           const DesignOptions& options,
           const CandidateObserver& observer,
           ExactSelector* selector)
        : m_links(std::move(links)),
          m_observer(observer),
          m_selector(selector),
          m_rates(BoundRates(m_links)),
          m_pattern(DesignRoundRobin(sources, options)),
          m_age(WeightedAge(m_links, m_pattern))
    {
        // Allow enough slots to round finely, and to give the rarest source its low rate.
        const double rarest = *std::min_element(m_rates.begin(), m_rates.end());
        const double perSource = options.maxPatternSize == 0 ? 32 : 256;
        const double useful =
            std::max({4096.0, perSource * sources.GetN(), std::min(2 / rarest, 1e6)});
        m_limit = static_cast<uint32_t>(std::min<double>(useful, SizeLimit(sources, options)));
    }

    /// Tries the bound's rates at many scales: short patterns first, then the most promising.
    void TryScales()
    {
        const double top = LargestScale();
        std::vector<std::pair<double, double>> floorAndScale;
        std::vector<double> shortScales;
        Counts previous;
        for (double scale = top; Total(previous) != m_links.size();
             scale *= scale > top / 2 || m_links.size() < SHORT_PATTERN ? FINE_SCALE_RATIO
                                                                        : COARSE_SCALE_RATIO)
        {
            Counts counts = CountsAt(scale);
            if (counts != previous && Total(counts) <= SHORT_PATTERN)
            {
                shortScales.push_back(scale);
            }
            else if (counts != previous)
            {
                floorAndScale.emplace_back(EvenlySpacedAge(m_links, counts), scale);
            }
            previous = std::move(counts);
        }

        std::for_each(shortScales.rbegin(), shortScales.rend(), [this](double scale) {
            TryCounts(CountsAt(scale));
        });
        std::sort(floorAndScale.begin(), floorAndScale.end());
        m_work = 0;
        for (size_t k = 0; k < floorAndScale.size() && m_work < STAGE_WORK; ++k)
        {
            TryCounts(CountsAt(floorAndScale[k].second));
        }
    }

    /// Changes one count at a time while that helps, since the bound's rates are not always best.
    void VaryCounts()
    {
        m_work = 0;
        if (m_pattern.size() * m_links.size() * SETUP_SWEEPS > STAGE_WORK)
        {
            return;
        }
        for (double before = std::numeric_limits<double>::infinity(); m_age < before;)
        {
            before = m_age;
            for (size_t n = 0; n < m_links.size() && m_work < STAGE_WORK; ++n)
            {
                for (const double factor : {0.7, 0.9, 1.0, 1.1, 1.4})
                {
                    TryNeighbours(n, factor);
                }
            }
        }
    }

    /// Takes another scheduler's pattern if it is better by any amount, and tries to improve it.
    void Admit(Pattern pattern)
    {
        Offer(pattern, AGE_TIE);
        if (pattern.size() * MAX_SWEEPS <= STAGE_WORK)
        {
            Polish(m_links, pattern, MAX_SWEEPS);
            Offer(std::move(pattern), LEAST_GAIN_IF_LONGER);
        }
    }

    const Pattern& GetPattern() const
    {
        return m_pattern;
    }

  private:
    /// A source's cost falls as 1 / count, so the count rounds at the geometric mean.
    Counts CountsAt(double scale) const
    {
        Counts counts(m_rates.size());
        for (size_t n = 0; n < counts.size(); ++n)
        {
            const double ideal = scale * m_rates[n];
            counts[n] =
                std::max(1U, static_cast<uint32_t>(std::lround(std::sqrt(ideal * ideal + 0.25))));
        }
        return counts;
    }

    double LargestScale() const
    {
        double fits = 0;
        double tooLarge = 2.0 * m_limit;
        while (tooLarge - fits > 1e-6 * tooLarge)
        {
            const double middle = (fits + tooLarge) / 2;
            (Total(CountsAt(middle)) <= m_limit ? fits : tooLarge) = middle;
        }
        return fits;
    }

    void TryNeighbours(size_t source, double factor)
    {
        Counts counts = CountAppearances(m_pattern, static_cast<uint32_t>(m_links.size()));
        const auto scaled = static_cast<uint32_t>(std::lround(counts[source] * factor));
        for (const uint32_t count : {scaled - 1, scaled + 1})
        {
            counts[source] = std::max(1U, count);
            TryCounts(counts);
        }
    }

    void TryCounts(const Counts& counts)
    {
        const uint64_t size = Total(counts);
        if (size > m_limit || !Wins(EvenlySpacedAge(m_links, counts), size, LEAST_GAIN_IF_LONGER))
        {
            return;
        }
        const auto finish = [&](Pattern pattern) {
            m_work += SETUP_SWEEPS * size + Polish(m_links, pattern, MAX_SWEEPS);
            Offer(std::move(pattern), LEAST_GAIN_IF_LONGER);
        };
        finish(SpreadStaggered(m_links, counts, 1));
        if (size <= SHORT_PATTERN)
        {
            finish(SpreadStaggered(m_links, counts, 0));
            finish(SpreadStaggered(m_links, counts, 2));
            finish(SpreadGrouped(counts));
        }
    }

    bool Wins(double age, uint64_t size, double gainIfLonger) const
    {
        return IsBetterCandidate(age, size, m_age, m_pattern.size(), gainIfLonger);
    }

    void Offer(Pattern pattern, double gainIfLonger)
    {
        DropRepetitions(pattern);
        if (m_observer)
        {
            m_observer(pattern, gainIfLonger);
        }
        if (m_selector != nullptr)
        {
            m_work += m_selector->Offer(pattern, gainIfLonger);
        }
        const double age = WeightedAge(m_links, pattern);
        if (Wins(age, pattern.size(), gainIfLonger))
        {
            m_pattern = std::move(pattern);
            m_age = std::min(age, m_age);
        }
    }

    Links m_links;
    const CandidateObserver& m_observer;
    ExactSelector* m_selector;
    std::vector<double> m_rates; ///< Shares of the slots at the bound
    Pattern m_pattern;
    double m_age;
    uint32_t m_limit;
    uint64_t m_work = 0;
};

Pattern
SearchLinks(const SourceTable& sources,
            Links links,
            const DesignOptions& options,
            const CandidateObserver& observer,
            ExactSelector* selector = nullptr)
{
    Search search(sources, std::move(links), options, observer, selector);
    search.TryScales();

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
    search.VaryCounts();
    return search.GetPattern();
}

} // namespace

void
detail::DropRepetitions(Pattern& pattern)
{
    size_t unfactored = pattern.size();
    for (size_t factor = 2; unfactored > 1; ++factor)
    {
        factor = factor * factor > unfactored ? unfactored : factor;
        for (; unfactored % factor == 0; unfactored /= factor)
        {
            const auto period = static_cast<ptrdiff_t>(pattern.size() / factor);
            if (std::equal(pattern.begin() + period, pattern.end(), pattern.begin()))
            {
                pattern.resize(period);
            }
        }
    }
}

Pattern
detail::SearchPatterns(const SourceTable& sources,
                       const DesignOptions& options,
                       const CandidateObserver& observer)
{
    if (!HasMisses(sources) && !HasBursts(sources))
    {
        // A held sample adds the same age under every pattern.
        return SearchLinks(sources, ToLinks(sources), options, observer);
    }
    const SourceTable plain = WithoutExtras(sources);
    ExactSelector selector(sources, SearchLinks(plain, ToLinks(plain), options, observer));
    selector.Offer(DesignRoundRobin(sources), AGE_TIE);
    const Pattern found = SearchLinks(sources,
                                      EquivalentIndependentLinks(sources),
                                      options,
                                      observer,
                                      HasBursts(sources) ? &selector : nullptr);
    selector.Offer(found, AGE_TIE);
    if (HasBursts(sources))
    {
        selector.Refine(SizeLimit(sources, options), LEAST_GAIN_IF_LONGER);
    }
    Pattern best = selector.GetPattern();
    DropRepetitions(best);
    return best;
}

Pattern
DesignBest(const SourceTable& sources, const DesignOptions& options)
{
    if (HasCells(sources))
    {
        return DesignCellPatterns(DesignBest, sources, options);
    }
    DesignOptions unpaused = options;
    unpaused.allowPauses = false;
    return HasLimits(sources) ? DesignWithoutPauses(DesignBest, sources, unpaused)
                              : DesignBestSchedule(sources, unpaused).pattern;
}

} // namespace ns3::aoi
