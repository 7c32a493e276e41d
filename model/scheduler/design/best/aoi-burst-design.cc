// SPDX-License-Identifier: GPL-2.0-only

// Design for bursty losses; see "best" in doc/schedulers.rst. The fast searches need independent
// losses, so each bursty link is replaced by an independent one whose age has the same slope.

#include "aoi-burst-design.h"

#include "../../analysis/aoi-bursts.h"
#include "../../analysis/aoi-extras.h"
#include "../../analysis/bounds/aoi-budget.h"
#include "aoi-best.h"

#include <algorithm>
#include <cstddef>

namespace ns3::aoi::detail
{

namespace
{

/// The rates and the equivalent links depend on each other only weakly, so a few rounds will do.
constexpr int EQUIVALENT_LINK_ROUNDS = 3;

// What an exact analysis costs, in visits to a slot.
constexpr uint64_t WORK_PER_SLOT = 12;
constexpr uint64_t WORK_PER_SOURCE = 60;

/// The slots that Refine() may visit. It is a choice, which takes about a fifth of a second.
constexpr uint64_t REFINING_WORK = 24'000'000;

/// With even gaps y, losses add y p / (u (1 - exp(-z))) to the age, where z is y times the
/// forgetting rate. This is the slope in y, over that of independent losses: from 1/2 to 1.
double
BurstSlope(double z)
{
    const double forgets = -std::expm1(-z);
    return z < 1e-4 ? 0.5 : (forgets - z * (1 - forgets)) / (forgets * forgets);
}

} // namespace

Links
EquivalentIndependentLinks(const SourceTable& sources)
{
    Links links = ToLinks(sources);
    for (int round = HasBursts(sources) ? EQUIVALENT_LINK_ROUNDS : 0; round > 0; --round)
    {
        const bool limited = HasLimits(sources);
        const std::vector<double> rates =
            limited ? SolveRates(links, RateLimits(sources)).rates : BoundRates(links);
        const double time = limited ? 1 : BusyTime(links, rates);
        for (uint32_t n = 0; n < links.size(); ++n)
        {
            const Source& source = sources[n];
            if (IsBursty(source))
            {
                const double m = source.missProbability;
                const double slope =
                    m + (1 - m) * BurstSlope(ForgettingRate(source) * time / rates[n]);
                const double odds = slope * source.dropProbability / (1 - source.dropProbability);
                links[n] =
                    links[n].WithDrop(std::min((m + odds) / (1 + odds), FailureChance(source)));
            }
        }
    }
    return links;
}

ExactSelector::ExactSelector(const SourceTable& sources, Pattern first)
    : m_sources(sources),
      m_links(ToLinks(sources)),
      m_pattern(std::move(first)),
      m_age(OnDemandAge(sources, m_links, m_pattern))
{
}

uint64_t
ExactSelector::WorkFor(const Pattern& pattern) const
{
    return WORK_PER_SLOT * pattern.size() + WORK_PER_SOURCE * m_links.size();
}

uint64_t
ExactSelector::Offer(const Pattern& pattern, double gainIfLonger)
{
    const uint64_t work = WorkFor(pattern);
    const double age = OnDemandAge(m_sources, m_links, pattern);
    if (IsBetterCandidate(age, pattern.size(), m_age, m_pattern.size(), gainIfLonger))
    {
        m_pattern = pattern;
        m_age = std::min(age, m_age);
    }
    return work;
}

void
ExactSelector::Refine(uint32_t sizeLimit, double gainIfLonger)
{
    if (m_pattern.size() * m_links.size() > REFINING_WORK / WorkFor(m_pattern))
    {
        return;
    }
    uint64_t work = 0;
    for (double before = HUGE_VAL; m_age < before;)
    {
        before = m_age;
        for (size_t k = 0; k < m_pattern.size() && work < REFINING_WORK; ++k)
        {
            const Pattern start = m_pattern;
            const auto place = static_cast<std::ptrdiff_t>(k);
            Pattern changed = start;
            std::swap(changed[k], changed[(k + 1) % changed.size()]);
            work += Offer(changed, gainIfLonger);
            if (std::count(start.begin(), start.end(), start[k]) > 1)
            {
                changed = start;
                changed.erase(changed.begin() + place);
                work += Offer(changed, gainIfLonger);
            }
            for (uint32_t n = 0; n < m_links.size() && start.size() < sizeLimit; ++n)
            {
                changed = start;
                changed.insert(changed.begin() + place, n);
                work += Offer(changed, gainIfLonger);
            }
        }
    }
}

} // namespace ns3::aoi::detail
