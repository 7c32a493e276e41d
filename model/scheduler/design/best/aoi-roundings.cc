// SPDX-License-Identifier: GPL-2.0-only

// Rounds the lower bound's rates to whole counts. A count at its cap must round down, which costs
// in proportion to what is cut off. So the cycle's length matters more than without a budget, and
// many lengths are tried. The constants are choices, which trade time against age.

#include "aoi-roundings.h"

#include "../aoi-pauses.h"
#include "aoi-best.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// Counts that one scan may round: about a twentieth of a second.
constexpr double SCAN_WORK = 3e6;

constexpr double FEWEST_CYCLES = 48;
constexpr double MOST_CYCLES = 6000;

/// How many prices per slot to try, if the size limit is tight.
constexpr int SLOT_PRICES = 8;

} // namespace

Roundings::Roundings(const Links& links, const RateLimits& limits, bool mayPause)
    : m_links(links),
      m_limits(limits),
      m_mayPause(mayPause),
      m_rates{mayPause ? SolveRates(links, limits).rates : BoundRates(links)}
{
}

double
Roundings::GetNaturalSize() const
{
    const std::vector<double>& rates = m_rates.front();
    return std::accumulate(rates.begin(), rates.end(), 0.0) /
           *std::min_element(rates.begin(), rates.end());
}

std::vector<Roundings::Entry>
Roundings::Scan(uint64_t sizeLimit)
{
    std::vector<Entry> entries;
    ScanRates(0, sizeLimit, SCAN_WORK, entries);
    if (!m_mayPause || 4 * GetNaturalSize() < static_cast<double>(sizeLimit))
    {
        return entries;
    }

    // The size limit makes slots scarce. A price on a slot acts like more variance in its length.
    double least = HUGE_VAL;
    double most = 0;
    for (size_t n = 0; n < m_links.size(); ++n)
    {
        const double worth =
            m_links[n].weight * m_links[n].LossFactor() / std::pow(m_rates[0][n], 2);
        least = std::min(least, worth);
        most = std::max(most, worth);
    }
    for (int step = 1; step <= SLOT_PRICES && most > 2 * least; ++step)
    {
        Links priced = m_links;
        for (Link& link : priced)
        {
            link.variance += least * std::pow(most / least, step / double{SLOT_PRICES});
        }
        m_rates.push_back(SolveRates(priced, m_limits).rates);
        ScanRates(m_rates.size() - 1, sizeLimit, SCAN_WORK / SLOT_PRICES, entries);
    }
    return entries;
}

void
Roundings::ScanRates(size_t rates,
                     uint64_t sizeLimit,
                     double work,
                     std::vector<Entry>& entries) const
{
    const std::vector<double>& all = m_rates[rates];
    double rarestCap = HUGE_VAL;
    for (size_t n = 0; n < all.size(); ++n)
    {
        rarestCap = all[n] >= m_limits.caps[n] ? std::min(rarestCap, all[n]) : rarestCap;
    }
    const double shortest = 1 / *std::max_element(all.begin(), all.end());
    const double longest =
        static_cast<double>(sizeLimit + all.size()) / std::accumulate(all.begin(), all.end(), 0.0);
    const auto cycles = static_cast<int>(
        std::clamp(work / static_cast<double>(all.size()), FEWEST_CYCLES, MOST_CYCLES));
    Counts previous;
    const auto add = [&](double cycle) {
        Entry entry{{}, rates, cycle};
        Counts counts = CountsOf(entry);
        if (counts != previous && Total(counts) <= sizeLimit)
        {
            entry.estimate = EstimateOf(counts);
            entries.push_back(entry);
        }
        previous = std::move(counts);
    };
    double wholeBefore = 0;
    for (int k = 0; k <= cycles; ++k)
    {
        // The rarest source at its cap loses most by rounding, so some cycles suit it exactly.
        const double cycle =
            shortest * std::pow(longest / shortest, static_cast<double>(k) / cycles);
        const double whole = std::isfinite(rarestCap) ? std::floor(cycle * rarestCap) : 0;
        const bool suits = whole > wholeBefore && k % 4 != 0;
        add(suits ? whole / rarestCap : cycle);
        wholeBefore = suits ? whole : wholeBefore;
    }
}

Counts
Roundings::CountsOf(const Entry& entry) const
{
    Counts counts(m_links.size());
    for (size_t n = 0; n < counts.size(); ++n)
    {
        // A source's cost falls as 1 / count, so the count rounds at the geometric mean.
        const double ideal = entry.cycle * m_rates[entry.rates][n];
        const double most = entry.cycle * m_limits.caps[n] * (1 + AGE_TIE);
        counts[n] =
            std::max(1U,
                     static_cast<uint32_t>(std::min(std::sqrt(ideal * ideal + 0.25) + 0.5, most)));
    }
    return counts;
}

Roundings::Estimate
Roundings::EstimateOf(const Counts& counts) const
{
    double service = 0;
    double variance = 0;
    double waiting = 0;
    for (size_t n = 0; n < m_links.size(); ++n)
    {
        service += m_links[n].weight * m_links[n].service;
        variance += counts[n] * m_links[n].variance;
        waiting += m_links[n].weight * m_links[n].LossFactor() / counts[n];
    }
    const double busy = BusyTime(m_links, counts);
    // A longer cycle spreads the variance over more time, which can gain more than it costs.
    const double paused = m_mayPause ? std::max(LeastPause(m_links, m_limits, counts),
                                                std::sqrt(variance / waiting) - busy)
                                     : 0;
    const double cycle = busy + paused;
    return {paused, service + variance / (2 * cycle) + cycle * waiting / 2, Total(counts)};
}

} // namespace ns3::aoi::detail
