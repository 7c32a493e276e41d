// SPDX-License-Identifier: GPL-2.0-only

// Ages and bounds for a table of several cells; see "Several cells" in doc/mathematics.rst. Cells
// are independent, so the cumulants of their weighted ages add.

#include "aoi-cell-analysis.h"

#include "aoi-extras.h"
#include "bounds/aoi-channel-load.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// Rounds of choosing each bursty source's bound. Any number is valid; later rounds seldom gain.
constexpr int SPLIT_FLOOR_ROUNDS = 3;

/// A lower bound on these rows' part of the weighted age, however they share the channels.
double
BoundOfAnySplit(const SourceTable& sources, const Links& links, const std::vector<uint32_t>& rows)
{
    // A given pattern may spend all of a station's duty cycle on one channel.
    const SourceTable oneChannel = WithChannelBudget(sources, 1);
    // The split is unknown, so only the source's own variance is certain to be in its channel.
    const auto floorOf = [&](uint32_t n) {
        Demand demand = ToDemand(sources, n, links[n]);
        demand.variance *= demand.weight;
        demand.cap = ToDemand(oneChannel, n, links[n]).cap;
        // A periodic source with deterministic service may lock at its best phase, and add no age.
        const bool mayLock = IsPeriodic(sources[n]) && sources[n].scov == 0;
        demand.fixed += demand.weight * (mayLock ? MonitorDelay(sources[n]) : FixedAge(sources[n]));
        return demand;
    };
    std::vector<Demand> floors;
    floors.reserve(rows.size());
    Sum withoutWaiting;
    bool bursts = false;
    for (const uint32_t n : rows)
    {
        floors.push_back(floorOf(n));
        withoutWaiting += links[n].weight * (sources[n].meanService + FixedAge(sources[n]));
        bursts = bursts || IsBursty(sources[n]);
    }
    const Capacity capacity{static_cast<double>(sources.GetChannels()), 1, true};
    Prices prices = SolvePrices(floors, capacity);
    double bound = std::max(prices.age, withoutWaiting.Get());
    for (int round = bursts ? SPLIT_FLOOR_ROUNDS : 0; round > 0; --round)
    {
        for (size_t k = 0; k < rows.size(); ++k)
        {
            const Source& source = sources[rows[k]];
            if (!IsBursty(source))
            {
                continue;
            }
            const Link& link = links[rows[k]];
            const Demand plain = floorOf(rows[k]);
            Demand outage = plain;
            outage.fixed += link.weight * (source.meanService - link.service +
                                           source.dropProbability * source.burstLength);
            outage.wait = link.weight / (2 * link.Success());
            outage.variance = 0;
            floors[k] = prices.CostOf(outage) > prices.CostOf(plain) ? outage : plain;
        }
        prices = SolvePrices(floors, capacity);
        bound = std::max(bound, prices.age);
    }
    return bound;
}

} // namespace

Analysis
AnalyzeCells(const SourceTable& sources,
             const Schedule& schedule,
             const std::function<Analysis(const SourceTable&, const Schedule&)>& analyze)
{
    std::vector<Schedule> parts = SplitSchedule(sources, schedule);
    Analysis whole;
    whole.sources.resize(sources.GetN());
    whole.detail.sources.resize(sources.GetN());
    Sum age;
    Sum bound;
    Sum slotRate;
    std::vector<double> airtimes;
    for (uint32_t c = 0; c < sources.GetCells().size(); ++c)
    {
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        const Schedule own = std::move(parts[c]);
        Analysis part =
            InCell(sources, c, [&](const SourceTable& cell) { return analyze(cell, own); });
        for (size_t k = 0; k < rows.size(); ++k)
        {
            whole.sources[rows[k]] = std::move(part.sources[k]);
            whole.sources[rows[k]].weight = sources.GetWeights()[rows[k]];
            whole.detail.sources[rows[k]] = part.detail.sources[k];
            whole.detail.sources[rows[k]].cell = c;
        }
        const double w = WeightOfCell(sources, c);
        age += w * part.weightedAoi;
        bound += w * part.lowerBound;
        slotRate += 1 / part.meanSlot;
        whole.weightedPeakAoi += w * part.weightedPeakAoi;
        whole.varianceRate += w * w * part.varianceRate;
        whole.baseDutyCycle = std::max(whole.baseDutyCycle, part.baseDutyCycle);
        airtimes.push_back(part.baseDutyCycle);
        whole.detail.peak.varianceRate += w * w * part.detail.peak.varianceRate;
        whole.detail.peak.thirdRate += w * w * w * part.detail.peak.thirdRate;
        whole.detail.cells.push_back(std::move(part.detail.cells[0]));
    }
    whole.stationDutyCycle = HighestOfStations(sources, airtimes);
    whole.weightedAoi = age.Get();
    whole.lowerBound = sources.GetChannels() > 0 ? BoundOfCells(AtMeanPhase(sources)) : bound.Get();
    whole.meanSlot = 1 / slotRate.Get();
    return whole;
}

double
BoundOfCells(const SourceTable& sources)
{
    Sum bound;
    if (sources.GetChannels() > 0)
    {
        const Links links = ToLinks(sources);
        for (const Cell& station : FindStations(sources))
        {
            bound += BoundOfAnySplit(sources, links, station.rows);
        }
        return bound.Get();
    }
    for (size_t c = 0; c < sources.GetCells().size(); ++c)
    {
        bound += WeightOfCell(sources, c) * InCell(sources, c, LowerBound);
    }
    return bound.Get();
}

} // namespace ns3::aoi::detail
