// SPDX-License-Identifier: GPL-2.0-only

// Rounds rates to whole counts, for a geometric series of cycle lengths. A count at a budget's cap
// must round down, which costs in proportion to what is cut off. So the cycle's length matters more
// with a budget, and the scan is finer. The constants are choices and are not derived: more
// roundings take longer, and may contain a better one.

#include "aoi-roundings.h"

namespace ns3::aoi::detail
{

namespace
{

/// The ratio of one cycle to the next longer one in a coarse scan. The second ratio applies below
/// half the longest cycle on tables of at least SHORT_PATTERN sources, where rounding is slow.
constexpr double CYCLE_RATIO = 0.985;
constexpr double SHORT_CYCLE_RATIO = 0.8;

/// Counts that a fine scan may round: about a twentieth of a second.
constexpr double SCAN_WORK = 3e6;

constexpr double FEWEST_CYCLES = 48;
constexpr double MOST_CYCLES = 6000;

} // namespace

Roundings::Roundings(const Objective& objective, uint32_t workDivisor)
    : m_objective(objective),
      m_workDivisor(workDivisor),
      m_rates{objective.GetRates()}
{
}

double
Roundings::GetRarestRate() const
{
    return *std::min_element(m_rates[0].begin(), m_rates[0].end());
}

double
Roundings::GetNaturalSize() const
{
    return std::accumulate(m_rates[0].begin(), m_rates[0].end(), 0.0) / GetRarestRate();
}

std::vector<Roundings::Entry>
Roundings::ScanCoarsely(uint64_t sizeLimit) const
{
    double longest = 0;
    double tooLong = 2.0 * static_cast<double>(sizeLimit);
    while (tooLong - longest > 1e-6 * tooLong)
    {
        const double middle = (longest + tooLong) / 2;
        (Total(CountsOf({0, middle})) <= sizeLimit ? longest : tooLong) = middle;
    }
    const size_t sources = m_rates[0].size();
    std::vector<Entry> entries;
    Counts previous;
    for (double cycle = longest; Total(previous) != sources;)
    {
        Add({0, cycle}, sizeLimit, previous, entries);
        cycle *= cycle > longest / 2 || sources < SHORT_PATTERN ? CYCLE_RATIO : SHORT_CYCLE_RATIO;
    }
    std::reverse(entries.begin(), entries.end());
    return entries;
}

std::vector<Roundings::Entry>
Roundings::ScanFinely(uint64_t sizeLimit)
{
    std::vector<Entry> entries;
    ScanRates(0, sizeLimit, SCAN_WORK, entries);
    if (m_objective.mayPause && 4 * GetNaturalSize() >= static_cast<double>(sizeLimit))
    {
        const std::vector<std::vector<double>> others = m_objective.GetRatesForFewSlots();
        for (const std::vector<double>& rates : others)
        {
            m_rates.push_back(rates);
            ScanRates(m_rates.size() - 1, sizeLimit, SCAN_WORK / others.size(), entries);
        }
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
        rarestCap = all[n] >= m_objective.limits.caps[n] ? std::min(rarestCap, all[n]) : rarestCap;
    }
    const double shortest = 1 / *std::max_element(all.begin(), all.end());
    const double longest =
        static_cast<double>(sizeLimit + all.size()) / std::accumulate(all.begin(), all.end(), 0.0);
    const double affordable = std::min(work / static_cast<double>(all.size()), MOST_CYCLES);
    const auto cycles = static_cast<int>(std::max(affordable / m_workDivisor, FEWEST_CYCLES));
    Counts previous;
    double wholeBefore = 0;
    for (int k = 0; k <= cycles; ++k)
    {
        // The rarest source at its cap loses most by rounding, so some cycles suit it exactly.
        const double cycle =
            shortest * std::pow(longest / shortest, static_cast<double>(k) / cycles);
        const double whole = std::isfinite(rarestCap) ? std::floor(cycle * rarestCap) : 0;
        const bool suits = whole > wholeBefore && k % 4 != 0;
        Add({rates, suits ? whole / rarestCap : cycle}, sizeLimit, previous, entries);
        wholeBefore = suits ? whole : wholeBefore;
    }
}

void
Roundings::Add(Entry entry, uint64_t sizeLimit, Counts& previous, std::vector<Entry>& entries) const
{
    Counts counts = CountsOf(entry);
    entry.size = Total(counts);
    if (counts != previous && entry.size <= sizeLimit)
    {
        entry.floor = m_objective.EstimateOf(counts).floor;
        entries.push_back(entry);
    }
    previous = std::move(counts);
}

Counts
Roundings::CountsOf(const Entry& entry) const
{
    Counts counts(m_rates[0].size());
    for (size_t n = 0; n < counts.size(); ++n)
    {
        const double ideal = entry.cycle * m_rates[entry.rates][n];
        const double most = entry.cycle * m_objective.limits.caps[n] * (1 + AGE_TIE);
        // In a sum, a source's cost falls as 1 / count, so the count rounds at the geometric mean.
        const double rounded =
            m_objective.roundsUp ? std::ceil(ideal) : std::sqrt(ideal * ideal + 0.25) + 0.5;
        counts[n] = std::max(1U, static_cast<uint32_t>(std::min(rounded, most)));
    }
    return counts;
}

} // namespace ns3::aoi::detail
