// SPDX-License-Identifier: GPL-2.0-only

// With floors on the rates, the rate problem gives each source the higher of its floor and a common
// multiple of its ideal rate. In whole slots, that is Huntington and Hill's apportionment, starting
// from the floors rounded up.

#include "aoi-deadline-counts.h"

#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../aoi-pauses.h"
#include "../best/aoi-roundings.h"

#include <functional>
#include <optional>
#include <queue>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// A number of slots or a time that is this share beyond a whole one is so only by rounding.
constexpr double COUNT_ROUNDING = 1e-11;

/// A fine rounding has at most this many slots, or 32 for each source if that is more.
constexpr double MOST_SLOTS_TO_ROUND = 1 << 19;

/// A fine rounding is the best of up to so many, which have up to so many slots together.
constexpr int MOST_ROUNDINGS = 24;
constexpr uint64_t MOST_SLOTS_OF_ROUNDINGS = 50'000;

} // namespace

Links
WeighByCounts(Links links, const Counts& counts)
{
    const auto weightOf = [&](size_t n) {
        return std::pow(counts[n], 2) * links[n].slot / links[n].LossFactor();
    };
    double total = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        total += weightOf(n);
    }
    for (size_t n = 0; n < links.size(); ++n)
    {
        links[n].weight = std::max(links[n].weight, weightOf(n) / total);
    }
    return links;
}

DeadlineCounts::DeadlineCounts(const Objective& meanAge, uint32_t sizeLimit)
    : m_meanAge(meanAge),
      m_sizeLimit(sizeLimit),
      m_ideal(meanAge.GetRates())
{
    const double time = meanAge.mayPause ? 1 : BusyTime(meanAge.links, m_ideal);
    // A source at its cap would take more slots if it could, so it is the last to give any up.
    RateLimits uncapped = meanAge.limits;
    uncapped.caps.assign(m_ideal.size(), HUGE_VAL);
    m_claims = SolveRates(meanAge.links, uncapped).rates;
    for (size_t n = 0; n < m_ideal.size(); ++n)
    {
        m_ideal[n] /= time;
        m_claims[n] = meanAge.mayPause ? std::max(m_claims[n], m_ideal[n]) : m_ideal[n];
    }
}

std::vector<double>
DeadlineCounts::GetLeastRates(double stretch) const
{
    std::vector<double> rates(m_ideal.size());
    for (uint32_t n = 0; n < rates.size(); ++n)
    {
        rates[n] = LeastRate(m_meanAge.sources, n, stretch);
    }
    return rates;
}

double
DeadlineCounts::GetUse(const std::vector<double>& rates) const
{
    double channel = 0;
    double base = 0;
    for (size_t n = 0; n < rates.size(); ++n)
    {
        const double slot = m_meanAge.links[n].slot;
        const double rate = std::min({rates[n], m_meanAge.limits.caps[n], 2 / slot});
        channel += rate * slot;
        base += rate * m_meanAge.limits.baseShares[n];
    }
    return std::max(channel, base);
}

double
DeadlineCounts::FindStretch(const std::vector<double>& factors) const
{
    const auto excess = [&](double stretch) {
        std::vector<double> rates = GetLeastRates(stretch);
        std::transform(rates.begin(),
                       rates.end(),
                       factors.begin(),
                       rates.begin(),
                       std::multiplies());
        return GetUse(rates) - (1 + COUNT_ROUNDING);
    };
    double high = 1;
    double atLow = 0;
    double atHigh = excess(high);
    while (atHigh > 0)
    {
        high *= 2;
        atLow = std::exchange(atHigh, excess(high));
    }
    return high == 1 ? 1 : FindCrossing(excess, high / 2, high, atLow, atHigh, 14);
}

CycleCounts
DeadlineCounts::Round(const std::vector<double>& rates,
                      const std::vector<double>& least,
                      double cycle) const
{
    const Links& links = m_meanAge.links;
    const RateLimits& limits = m_meanAge.limits;
    const double room = cycle * (1 + COUNT_ROUNDING);
    Counts counts(links.size());
    std::vector<double> most(links.size());
    std::priority_queue<std::pair<double, uint32_t>> claims;
    const auto claim = [&](uint32_t n) {
        if (counts[n] < most[n])
        {
            claims.emplace(m_claims[n] / std::sqrt(counts[n] * (counts[n] + 1.0)), n);
        }
    };
    double airtime = 0;
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        const double allowed =
            std::clamp<double>(std::floor(room * std::min(limits.caps[n], 1 / links[n].slot)),
                               1,
                               MAX_PATTERN_SIZE);
        counts[n] = static_cast<uint32_t>(
            std::clamp(std::ceil(rates[n] * cycle * (1 - COUNT_ROUNDING)), 1.0, allowed));
        most[n] = std::min(allowed, std::ceil(m_ideal[n] * cycle));
        airtime += counts[n] * limits.baseShares[n];
        claim(n);
    }
    double busy = BusyTime(links, counts);
    uint64_t size = Total(counts);
    while (!claims.empty() && size < m_sizeLimit)
    {
        const uint32_t n = claims.top().second;
        claims.pop();
        if (busy + links[n].slot <= room && airtime + limits.baseShares[n] <= room)
        {
            busy += links[n].slot;
            airtime += limits.baseShares[n];
            ++counts[n];
            ++size;
            claim(n);
        }
    }
    const double paused = std::max(LeastPause(links, limits, counts),
                                   std::min(m_meanAge.EstimateOf(counts).paused, cycle - busy));
    double shortfall = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        // No cycle helps a source beyond its cap.
        shortfall =
            std::max(shortfall, std::min(least[n], limits.caps[n]) * (busy + paused) / counts[n]);
    }
    const double age = EvenSpacing(links, counts).GetAge(paused);
    return {std::move(counts), size, paused, busy + paused, shortfall, age};
}

CycleCounts
DeadlineCounts::RoundFinely(const std::vector<double>& rates,
                            const std::vector<double>& least,
                            double slotsPerSource) const
{
    const Links& links = m_meanAge.links;
    const auto count = static_cast<double>(links.size());
    const double spare = std::max(0.0, 1 - GetUse(rates));
    double cycle = slotsPerSource * BusyTime(links, Counts(links.size(), 1));
    double perSecond = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        const double cap = std::min(m_meanAge.limits.caps[n], 1 / links[n].slot);
        perSecond += std::min(cap, rates[n] + spare * m_ideal[n]);
        // A whole number of slots should lie between a source's rate and its cap.
        cycle = std::max(cycle, 1 / std::max(cap - rates[n], cap / 256));
    }
    const double longest = std::min<double>(m_sizeLimit, std::max(MOST_SLOTS_TO_ROUND, 32 * count));
    cycle = std::min(std::max(cycle, slotsPerSource * count / perSecond), longest / perSecond);

    std::optional<CycleCounts> best;
    const auto rank = [](const CycleCounts& one) {
        return std::pair(std::max(one.shortfall, 1 + COUNT_ROUNDING), one.age);
    };
    uint64_t slots = 0;
    for (int tried = 0; !best || (tried < MOST_ROUNDINGS && slots < MOST_SLOTS_OF_ROUNDINGS);
         cycle *= 0.987)
    {
        CycleCounts rounded = Round(rates, least, cycle);
        if (rounded.size <= m_sizeLimit)
        {
            ++tried;
            slots += rounded.size;
            best = !best || rank(rounded) < rank(*best) ? std::move(rounded) : *best;
        }
    }
    return *best;
}

} // namespace ns3::aoi::detail
