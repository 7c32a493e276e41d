// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-deadline-packing.h"

#include "../../analysis/bounds/aoi-budget.h"
#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../../aoi-cells.h"
#include "aoi-channel-split.h"

#include <algorithm>
#include <numeric>

namespace ns3::aoi::detail
{

DeadlineNeeds::DeadlineNeeds(const SourceTable& sources)
    : ofSource(sources.GetN())
{
    const Budget& budget = sources.GetBudget();
    const Links links = ToLinks(sources);
    double worstExcess = FULL_CHANNEL;
    for (const Cell& station : FindStations(sources))
    {
        double time = 0;
        double airtime = 0;
        for (const uint32_t n : station.rows)
        {
            DeadlineNeed& need = ofSource[n];
            need.slot = links[n].slot;
            need.isEndless = std::isinf(LongestService(sources[n], sources.GetScenario()));
            const double rate = LeastRate(sources, n);
            const double base = budget.baseDutyCycle > 0 ? budget.baseDutyCycle : 1;
            const double most = std::min(RateCap(sources, n),
                                         1 / std::max(need.slot, BaseAirtime(sources, n) / base));
            if (rate > most * worstExcess)
            {
                worstExcess = rate / most;
                whyUnservable = Concat("source ",
                                       sources[n].name,
                                       " misses its deadline even on its own channel");
            }
            // No channel helps a source whose rate is infinite, so it counts as having no deadline.
            if (rate > 0 && std::isfinite(rate))
            {
                need.time = std::min(rate, most) * need.slot;
                need.airtime = std::min(rate, most) * BaseAirtime(sources, n);
                time += need.time;
                airtime += need.airtime;
                need.room = 1 / rate - need.slot;
                need.isStrict = ToleranceOf(sources[n]) == 0;
            }
        }
        if (budget.stationDutyCycle > 0 && airtime > budget.stationDutyCycle * FULL_CHANNEL)
        {
            whyUnservable = "the polls need more airtime than --stationDutyCycle allows";
        }
        const double load =
            std::max(time, budget.baseDutyCycle > 0 ? airtime / budget.baseDutyCycle : 0);
        floor = std::max(floor, static_cast<uint32_t>(std::ceil(load / FULL_CHANNEL)));
        largestStation = std::max(largestStation, static_cast<uint32_t>(station.rows.size()));
    }
}

ChannelPacker::ChannelPacker(std::vector<DeadlineNeed> needs,
                             const PlacementProblem& problem,
                             double baseLimit)
    : m_needs(std::move(needs)),
      m_channels(problem.cells),
      m_perAirtime(baseLimit > 0 ? 1 / baseLimit : 0)
{
    double time = 0;
    double airtime = 0;
    double roots = 0;
    const auto rootOf = [&](size_t k) {
        return std::sqrt(problem.demands[k].wait * problem.demands[k].slot);
    };
    for (size_t k = 0; k < m_needs.size(); ++k)
    {
        time += m_needs[k].time;
        airtime += m_needs[k].airtime * m_perAirtime;
        roots += rootOf(k);
    }
    m_load = std::max(time, airtime) / m_channels;
    // A source without a deadline gets part of the spare time, by the rule for the mean age.
    const double spare = std::max(1 - m_load, 1e-3) * m_channels / 2;
    for (size_t k = 0; k < m_needs.size(); ++k)
    {
        const double size = time >= airtime ? m_needs[k].time : m_needs[k].airtime * m_perAirtime;
        m_sizes.push_back(m_needs[k].time > 0 ? std::min(1.0, size * m_needs[k].overhead)
                                              : spare * rootOf(k) / roots);
    }
}

std::vector<double>
ChannelPacker::LoadsOf(const Packing& packing) const
{
    std::vector<double> times(m_channels);
    std::vector<double> airtimes(m_channels);
    std::vector<double> loads(m_channels);
    for (size_t k = 0; k < packing.size(); ++k)
    {
        const uint32_t c = packing[k];
        times[c] += m_needs[k].time;
        airtimes[c] += m_needs[k].airtime * m_perAirtime;
        loads[c] = std::max(times[c], airtimes[c]);
    }
    return loads;
}

Packing
ChannelPacker::Mix() const
{
    return SplitByLoads(m_sizes, m_channels);
}

Packing
ChannelPacker::Separate() const
{
    std::vector<uint32_t> order(m_needs.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
        return std::pair(m_needs[a].slot, m_sizes[a]) > std::pair(m_needs[b].slot, m_sizes[b]);
    });
    double high = std::accumulate(m_sizes.begin(), m_sizes.end(), 0.0) * FULL_CHANNEL;
    double low = high / m_channels;
    Packing best = FitFirst(order, high);
    while (!best.empty() && high > low * (1 + 1e-4))
    {
        const double capacity = (low + high) / 2;
        Packing packing = FitFirst(order, capacity);
        (packing.empty() ? low : high) = capacity;
        if (!packing.empty())
        {
            best = std::move(packing);
        }
    }
    return best;
}

Packing
ChannelPacker::FitFirst(const std::vector<uint32_t>& order, double capacity) const
{
    // A channel's time is its sum, and its slot is the longest, since those come first.
    std::vector<DeadlineNeed> channels;
    Packing packing(order.size());
    size_t left = order.size();
    for (const uint32_t k : order)
    {
        const DeadlineNeed& need = m_needs[k];
        const auto fits = [&](const DeadlineNeed& channel) {
            return channel.time + m_sizes[k] <= capacity &&
                   channel.slot <= need.room * FULL_CHANNEL &&
                   need.slot <= channel.room * FULL_CHANNEL &&
                   !(need.isStrict && channel.isEndless) && !(need.isEndless && channel.isStrict);
        };
        // The last sources fill the channels that would otherwise stay empty.
        packing[k] = left-- > m_channels - channels.size()
                         ? std::find_if(channels.begin(), channels.end(), fits) - channels.begin()
                         : channels.size();
        if (packing[k] == m_channels)
        {
            return {};
        }
        DeadlineNeed& channel =
            packing[k] < channels.size() ? channels[packing[k]] : channels.emplace_back();
        channel.time += m_sizes[k];
        channel.slot = std::max(channel.slot, need.slot);
        channel.room = std::min(channel.room, need.room);
        channel.isStrict = channel.isStrict || need.isStrict;
        channel.isEndless = channel.isEndless || need.isEndless;
    }
    return packing;
}

} // namespace ns3::aoi::detail
