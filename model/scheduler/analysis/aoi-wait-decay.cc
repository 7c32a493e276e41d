// SPDX-License-Identifier: GPL-2.0-only

// Each source needs every slot's decay at its own rate, which would take O(N K). But a slot's decay
// over the rate is smooth in the rate. So one pass sums it at a few Chebyshev points, and serves
// all sources whose rates lie among them. A range of rates is split until that is accurate.

#include "aoi-wait-decay.h"

#include "aoi-extras.h"
#include "aoi-slot-decay.h"

#include <algorithm>
#include <array>
#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

constexpr size_t RATE_POINTS = 16;

/// After this much decay, a link's state cannot show in a double.
constexpr double FULL_DECAY = 40;

// The relative error allowed in a slot's decay.
constexpr double DECAY_TOLERANCE = 1e-11;
constexpr double LOGNORMAL_TOLERANCE = 1e-8;

using AtPoints = std::array<double, RATE_POINTS>;

double
Dot(const AtPoints& a, const AtPoints& b)
{
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

struct BurstyLink
{
    double rate;
    double leastWait;
    uint32_t source;
};

/// The rates at which to evaluate the slots, for links in ascending order of rate.
class RateGrid
{
  public:
    explicit RateGrid(const std::vector<BurstyLink>& group)
    {
        for (size_t k = 0; k < group.size() && m_rates.size() <= RATE_POINTS; ++k)
        {
            if (m_rates.empty() || group[k].rate != m_rates.back())
            {
                m_rates.push_back(group[k].rate);
            }
        }
        if (m_rates.size() <= RATE_POINTS)
        {
            return;
        }
        m_rates.resize(RATE_POINTS);
        const double low = group.front().rate;
        for (size_t k = 0; k < RATE_POINTS; ++k)
        {
            const double cosine = std::cos(boost::math::double_constants::pi *
                                           static_cast<double>(k) / (RATE_POINTS - 1));
            m_rates[k] = low + (group.back().rate - low) * (1 - cosine) / 2;
            m_signs[k] = (k % 2 == 0 ? 1 : -1) * (k == 0 || k + 1 == RATE_POINTS ? 0.5 : 1);
            m_nextSigns[k] = m_signs[k] * cosine;
        }
    }

    const std::vector<double>& GetRates() const
    {
        return m_rates;
    }

    /// The last two Chebyshev coefficients; 0 where the rates are the links' own.
    double ErrorOf(const AtPoints& values) const
    {
        return (std::abs(Dot(m_signs, values)) + 2 * std::abs(Dot(m_nextSigns, values))) /
               (RATE_POINTS - 1);
    }

    /// The factors of the values at the points in the value at this rate.
    AtPoints Blend(double rate) const
    {
        AtPoints factors{};
        const auto same = std::find(m_rates.begin(), m_rates.end(), rate);
        if (same != m_rates.end())
        {
            factors[same - m_rates.begin()] = 1;
            return factors;
        }
        for (size_t k = 0; k < RATE_POINTS; ++k)
        {
            factors[k] = m_signs[k] / (rate - m_rates[k]);
        }
        const double scale = 1 / std::accumulate(factors.begin(), factors.end(), 0.0);
        for (double& factor : factors)
        {
            factor *= scale;
        }
        return factors;
    }

  private:
    std::vector<double> m_rates;
    AtPoints m_signs{};
    AtPoints m_nextSigns{};
};

class DecayWalk
{
  public:
    DecayWalk(const SourceTable& sources,
              const Links& links,
              const Pattern& pattern,
              const CycleWaits& waits)
        : m_sources(sources),
          m_links(links),
          m_pattern(pattern),
          m_waits(waits),
          m_slots(links.size()),
          m_decays(pattern.size(), HUGE_VAL)
    {
    }

    /// The links must be in ascending order of rate.
    std::vector<double> Run(std::vector<BurstyLink> all)
    {
        std::vector<std::vector<BurstyLink>> groups;
        groups.push_back(std::move(all));
        while (!groups.empty())
        {
            std::vector<BurstyLink> group = std::move(groups.back());
            groups.pop_back();
            DropForgetful(group);
            if (group.empty())
            {
                continue;
            }
            const RateGrid grid(group);
            if (Tabulate(grid))
            {
                Walk(grid, group);
                continue;
            }
            const double middle = std::sqrt(group.front().rate * group.back().rate);
            const auto upper = std::partition_point(
                group.begin() + 1,
                group.end() - 1,
                [middle](const BurstyLink& link) { return link.rate < middle; });
            groups.emplace_back(group.begin(), upper);
            groups.emplace_back(upper, group.end());
        }
        return std::move(m_decays);
    }

  private:
    /// Leaves out the links that surely forget their state within each of their waits.
    void DropForgetful(std::vector<BurstyLink>& group) const
    {
        double perSecond = HUGE_VAL;
        for (uint32_t n = 0; n < m_links.size() && !group.empty(); ++n)
        {
            perSecond =
                std::min(perSecond, SlotDecay(m_sources, n, group.front().rate) / m_links[n].slot);
        }
        group.erase(std::remove_if(group.begin(),
                                   group.end(),
                                   [perSecond](const BurstyLink& link) {
                                       return link.leastWait * perSecond > FULL_DECAY;
                                   }),
                    group.end());
    }

    /// Evaluates every source's slot, unless one is not smooth enough for the grid.
    bool Tabulate(const RateGrid& grid)
    {
        const std::vector<double>& rates = grid.GetRates();
        for (uint32_t n = 0; n < m_slots.size(); ++n)
        {
            AtPoints& slot = m_slots[n];
            for (size_t k = 0; k < rates.size(); ++k)
            {
                slot[k] = SlotDecay(m_sources, n, rates[k]) / rates[k];
            }
            const double tolerance = m_sources[n].distribution == Distribution::LOGNORMAL
                                         ? LOGNORMAL_TOLERANCE
                                         : DECAY_TOLERANCE;
            // An error counts only as far as the slot leaves anything remembered.
            const double remembered = std::max(std::exp(-rates[0] * slot[0]), 1e-8);
            if (grid.ErrorOf(slot) * remembered > tolerance * slot[rates.size() - 1])
            {
                return false;
            }
        }
        return true;
    }

    void Walk(const RateGrid& grid, const std::vector<BurstyLink>& group)
    {
        // Plain sums would blur a short wait late in a long cycle.
        using Clock = std::array<Sum, RATE_POINTS>;

        struct Reader
        {
            AtPoints blend;
            Clock lastEnd;
            uint32_t entry;

            double WaitUntil(const Clock& clock) const
            {
                double wait = 0;
                for (size_t k = 0; k < RATE_POINTS; ++k)
                {
                    wait += blend[k] * clock[k].Since(lastEnd[k]);
                }
                return wait;
            }
        };

        constexpr uint32_t NONE = UINT32_MAX;
        std::vector<uint32_t> readerOf(m_slots.size(), NONE);
        std::vector<Reader> readers;
        readers.reserve(group.size());
        for (const BurstyLink& link : group)
        {
            readerOf[link.source] = static_cast<uint32_t>(readers.size());
            readers.push_back({grid.Blend(link.rate), {}, m_waits.begins[link.source]});
        }
        Clock clock{};
        for (const uint32_t source : m_pattern)
        {
            Reader* reader = readerOf[source] == NONE ? nullptr : &readers[readerOf[source]];
            if (reader != nullptr)
            {
                m_decays[reader->entry++] = reader->WaitUntil(clock);
            }
            for (size_t k = 0; k < RATE_POINTS; ++k)
            {
                clock[k] += m_slots[source][k];
            }
            if (reader != nullptr)
            {
                reader->lastEnd = clock;
            }
        }
        for (size_t k = 0; k < group.size(); ++k)
        {
            const uint32_t first = m_waits.begins[group[k].source];
            m_decays[first] += readers[k].WaitUntil(clock);
            for (uint32_t entry = first; entry < readers[k].entry; ++entry)
            {
                m_decays[entry] =
                    group[k].rate * (std::max(0.0, m_decays[entry]) + m_sources.GetPollTime());
            }
        }
    }

    const SourceTable& m_sources;
    const Links& m_links;
    const Pattern& m_pattern;
    const CycleWaits& m_waits;
    std::vector<AtPoints> m_slots; ///< Each source's slot's decay over the rate
    std::vector<double> m_decays;
};

} // namespace

std::vector<double>
WaitDecays(const SourceTable& sources,
           const Links& links,
           const Pattern& pattern,
           const CycleWaits& waits)
{
    std::vector<BurstyLink> bursty;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        if (IsBursty(sources[n]))
        {
            const auto least =
                std::min_element(waits.entries.begin() + waits.begins[n],
                                 waits.entries.begin() + waits.begins[n + 1],
                                 [](const Wait& a, const Wait& b) { return a.mean < b.mean; });
            bursty.push_back({ForgettingRate(sources[n]), least->mean, n});
        }
    }
    std::stable_sort(bursty.begin(), bursty.end(), [](const BurstyLink& a, const BurstyLink& b) {
        return a.rate < b.rate;
    });
    return DecayWalk(sources, links, pattern, waits).Run(std::move(bursty));
}

} // namespace ns3::aoi::detail
