// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-analysis.h"

#include "../aoi-numerics.h"
#include "aoi-fluctuation.h"
#include "aoi-links.h"
#include "aoi-markov-chain.h"

#include <algorithm>

namespace ns3::aoi
{

using namespace detail;

namespace
{

Analysis
Summarise(const SourceTable& sources, const Links& links, const std::vector<Interval>& intervals)
{
    Analysis analysis;
    analysis.sources.resize(links.size());
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        SourceAge& source = analysis.sources[n];
        source.name = sources[n].name;
        source.weight = links[n].weight;
        source.aoi = intervals[n].Age(links[n]);
        source.peakAoi = links[n].service + intervals[n].mean;
        source.deliveryInterval = intervals[n].mean;
        analysis.weightedPeakAoi += source.weight * source.peakAoi;
    }
    analysis.weightedAoi = WeightedAge(links, intervals);
    analysis.lowerBound = EvenlySpacedAge(links, BoundRates(links));
    return analysis;
}

template <typename Method>
Analysis
AnalyzeCycle(const SourceTable& sources, const Pattern& pattern, Method method)
{
    const Counts counts = CountAppearances(pattern, sources.GetN());
    const Links links = ToLinks(sources);
    Analysis analysis = Summarise(sources, links, method(links, pattern));
    double cycle = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        analysis.sources[n].appearances = counts[n];
        cycle += counts[n] * links[n].slot;
    }
    analysis.meanSlot = cycle / static_cast<double>(pattern.size());
    AddCyclicFluctuation(sources, analysis);
    return analysis;
}

} // namespace

Links
detail::ToLinks(const SourceTable& sources)
{
    Links links;
    links.reserve(sources.GetN());
    for (const Source& source : sources.GetSources())
    {
        const double mean = source.meanService;
        links.push_back({sources.GetWeights()[links.size()],
                         mean,
                         mean + sources.GetPollTime(),
                         source.scov * mean * mean,
                         source.dropProbability});
    }
    return links;
}

double
detail::WeightedAge(const Links& links, const std::vector<Interval>& intervals)
{
    Sum age;
    for (size_t n = 0; n < links.size(); ++n)
    {
        age += links[n].weight * intervals[n].Age(links[n]);
    }
    return age.Get();
}

double
detail::WeightedAge(const Links& links, const Pattern& pattern)
{
    return WeightedAge(links, DeliveryIntervals(links, pattern));
}

std::vector<double>
detail::BoundRates(const Links& links)
{
    std::vector<double> linear(links.size());
    std::vector<double> inverse(links.size());
    for (size_t n = 0; n < links.size(); ++n)
    {
        linear[n] = links[n].variance / links[n].slot;
        inverse[n] = links[n].weight * links[n].LossFactor() * links[n].slot;
    }
    return SlotFrequencies(links, OptimalShares(std::move(linear), inverse));
}

std::vector<double>
detail::SlotFrequencies(const Links& links, std::vector<double> timeShares)
{
    Sum total;
    for (size_t n = 0; n < links.size(); ++n)
    {
        timeShares[n] /= links[n].slot;
        total += timeShares[n];
    }
    for (double& share : timeShares)
    {
        share /= total.Get();
    }
    return timeShares;
}

double
Analysis::GetExcess() const
{
    const double excess = weightedAoi / lowerBound - 1;
    return std::abs(excess) < AGE_TIE ? 0 : excess;
}

Analysis
AnalyzeMgf(const SourceTable& sources, const Pattern& pattern)
{
    return AnalyzeCycle(sources, pattern, DeliveryIntervals);
}

Analysis
AnalyzeMarkovChain(const SourceTable& sources, const Pattern& pattern)
{
    return AnalyzeCycle(sources, pattern, MarkovChainIntervals);
}

Analysis
AnalyzePgaw(const SourceTable& sources, const std::vector<double>& probabilities)
{
    const std::vector<double> chances = CheckProbabilities(probabilities, sources.GetN());
    const Links links = ToLinks(sources);
    double slot = 0;
    double slotSquare = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        slot += chances[n] * links[n].slot;
        slotSquare += chances[n] * (links[n].slot * links[n].slot + links[n].variance);
    }
    // An interval is one slot and, unless that slot delivered, a whole new interval.
    std::vector<Interval> intervals;
    intervals.reserve(links.size());
    for (size_t n = 0; n < links.size(); ++n)
    {
        const double delivers = chances[n] * links[n].Success();
        const double mean = slot / delivers;
        intervals.push_back(
            {mean, (slotSquare + 2 * (slot - delivers * links[n].slot) * mean) / delivers});
    }
    Analysis analysis = Summarise(sources, links, intervals);
    analysis.meanSlot = slot;
    AddRandomFluctuation(sources, chances, analysis);
    return analysis;
}

double
LowerBound(const SourceTable& sources)
{
    const Links links = ToLinks(sources);
    return EvenlySpacedAge(links, BoundRates(links));
}

} // namespace ns3::aoi
