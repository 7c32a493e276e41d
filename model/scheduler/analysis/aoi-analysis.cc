// SPDX-License-Identifier: GPL-2.0-only

// Turns the moments of each source's time between deliveries into an Analysis, by the
// renewal-reward theorem; see "The age of a pattern" in doc/mathematics.rst.

#include "aoi-analysis.h"

#include "../aoi-numerics.h"
#include "aoi-bursts.h"
#include "aoi-cell-analysis.h"
#include "aoi-extras.h"
#include "aoi-links.h"
#include "bounds/aoi-budget.h"
#include "scatter/aoi-cumulants.h"
#include "scatter/aoi-locking.h"
#include "scatter/aoi-scatter.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// `slots` has each source's slots in a cycle or, without a cycle, its chance of each slot.
Analysis
Summarise(const SourceTable& sources,
          const Links& links,
          const std::vector<Interval>& intervals,
          const std::vector<BurstEffect>& bursts,
          const std::vector<double>& slots,
          bool cyclic,
          const PauseTotals& paused)
{
    Analysis analysis;
    analysis.sources.resize(links.size());
    analysis.detail.sources.resize(links.size());
    double time = paused.total;
    Sum weightedAge;
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        const Source& row = sources[n];
        const bool sampled = row.sampleInterval > 0;
        const double onDemand = intervals[n].Age(links[n]) + bursts[n].age;
        SourceAge& source = analysis.sources[n];
        source.name = row.name;
        source.weight = links[n].weight;
        source.appearances = cyclic ? static_cast<uint32_t>(slots[n]) : 0;
        source.aoi = onDemand + FixedAge(row);
        source.peakAoi = sampled ? std::numeric_limits<double>::quiet_NaN()
                                 : row.meanService + intervals[n].mean + MonitorDelay(row);
        source.deliveryInterval = intervals[n].mean;
        time += slots[n] * links[n].slot;
        weightedAge += source.weight * source.aoi;
        analysis.weightedPeakAoi += source.weight * source.peakAoi;

        SourceRun& run = analysis.detail.sources[n];
        // The next fresh delivery needs a new sample, and then the delivery that follows it.
        run.freshInterval =
            sampled ? row.sampleInterval + 2 * (onDemand - row.meanService) : intervals[n].mean;
        run.outage = IsBursty(row) ? row.burstLength : 0;
        run.samplePeriod = IsPeriodic(row) ? row.sampleInterval : 0;
    }
    analysis.weightedAoi = weightedAge.Get();
    const SourceTable unlocked = AtMeanPhase(sources);
    analysis.lowerBound = paused.count > 0 ? BoundWithPauses(unlocked) : LowerBound(unlocked);
    analysis.meanSlot = cyclic ? time / std::accumulate(slots.begin(), slots.end(), 0.0) : time;
    AddUsage(sources, slots, time, analysis);

    const Orders step = StepCumulants(sources, slots, cyclic, paused.total);
    AddPeakScatter(sources, slots, cyclic, step, bursts, analysis);
    if (!HasExtras(sources))
    {
        AddFluctuation(sources, slots, cyclic, step, analysis);
    }
    CellRun& cell = analysis.detail.cells.emplace_back();
    cell.meanSlot = analysis.meanSlot;
    cell.cycleTime = cyclic ? time : sources.GetN() * time;
    cell.baseDutyCycle = analysis.baseDutyCycle;
    cell.weightedAoi = analysis.weightedAoi;
    if (std::any_of(sources.GetSources().begin(), sources.GetSources().end(), IsPeriodic))
    {
        cell.beats = BeatsOf(sources, slots, cyclic, paused);
    }
    return analysis;
}

/// Sets the variance rates of a table with extras, which Summarise() leaves out.
void
TakeVarianceRates(const Scatters& scatters, Analysis& analysis)
{
    for (size_t n = 0; n < analysis.sources.size(); ++n)
    {
        analysis.sources[n].varianceRate = scatters.sources[n].varianceRate;
        analysis.detail.sources[n].sharedRate = scatters.sources[n].sharedRate;
    }
    analysis.varianceRate = scatters.weighted.varianceRate;
}

template <typename Method>
Analysis
AnalyzeCycle(const SourceTable& sources,
             const Pattern& pattern,
             const std::vector<double>& pauses,
             Method method)
{
    if (HasCells(sources))
    {
        return AnalyzeCells(sources,
                            {pattern, {}, pauses},
                            [&](const auto& cell, const auto& part) {
                                return AnalyzeCycle(cell, part.pattern, part.pauses, method);
                            });
    }
    const Counts counts = CountAppearances(pattern, sources.GetN());
    CheckPauses(pauses, pattern.size());
    const PauseTotals paused(pauses);
    const Links links = ToLinks(sources);
    std::optional<CycleWaits> waits;
    if (HasExtras(sources))
    {
        waits.emplace(sources, links, pattern, pauses);
    }
    const std::vector<BurstEffect> bursts = waits ? BurstEffects(sources, links, pattern, *waits)
                                                  : std::vector<BurstEffect>(links.size());
    const std::vector<double> slots(counts.begin(), counts.end());
    Analysis analysis =
        Summarise(sources, links, method(links, pattern, pauses), bursts, slots, true, paused);
    if (waits)
    {
        TakeVarianceRates(CyclicScatter(sources, *waits, bursts), analysis);
    }
    return analysis;
}

} // namespace

double
Analysis::GetExcess() const
{
    const double excess = weightedAoi / lowerBound - 1;
    return std::abs(excess) < AGE_TIE ? 0 : excess;
}

Analysis
AnalyzeMgf(const SourceTable& sources, const Pattern& pattern)
{
    return AnalyzeByMgf(sources, pattern, {});
}

Analysis
detail::AnalyzeByMgf(const SourceTable& sources,
                     const Pattern& pattern,
                     const std::vector<double>& pauses)
{
    return AnalyzeCycle(sources, pattern, pauses, DeliveryIntervals);
}

Analysis
AnalyzeMarkovChain(const SourceTable& sources, const Pattern& pattern)
{
    return AnalyzeByMarkovChain(sources, pattern, {});
}

Analysis
detail::AnalyzeByMarkovChain(const SourceTable& sources,
                             const Pattern& pattern,
                             const std::vector<double>& pauses)
{
    RefuseBursts(sources, "the Markov chain method", "the MGF method covers it");
    return AnalyzeCycle(sources, pattern, pauses, MarkovChainIntervals);
}

Analysis
AnalyzePgaw(const SourceTable& sources, const std::vector<double>& probabilities)
{
    RefuseBursts(sources, "the analysis of P-GAW", "that of a pattern covers it");
    if (HasCells(sources) && !probabilities.empty())
    {
        return AnalyzeCells(sources, {{}, probabilities}, [](const auto& cell, const auto& part) {
            return AnalyzePgaw(cell, part.probabilities);
        });
    }
    const std::vector<double> chances = CheckProbabilities(probabilities, sources.GetN());
    const Links links = ToLinks(sources);
    double slot = 0;
    double slotSquare = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        slot += chances[n] * links[n].slot;
        slotSquare += chances[n] * (links[n].slot * links[n].slot + links[n].variance);
    }
    // An interval between deliveries is one slot and, if that slot fails, a whole new interval.
    std::vector<Interval> intervals;
    intervals.reserve(links.size());
    for (size_t n = 0; n < links.size(); ++n)
    {
        const double delivers = chances[n] * links[n].Success();
        const double mean = slot / delivers;
        intervals.push_back(
            {mean, (slotSquare + 2 * (slot - delivers * links[n].slot) * mean) / delivers});
    }
    Analysis analysis = Summarise(sources,
                                  links,
                                  intervals,
                                  std::vector<BurstEffect>(links.size()),
                                  chances,
                                  false,
                                  {});
    if (HasExtras(sources))
    {
        TakeVarianceRates(RandomScatter(sources, chances), analysis);
    }
    return analysis;
}

} // namespace ns3::aoi
