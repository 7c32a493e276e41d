// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-links.h"

#include "../aoi-numerics.h"
#include "aoi-extras.h"

namespace ns3::aoi::detail
{

PauseTotals::PauseTotals(const std::vector<double>& pauses)
{
    Sum sum;
    for (const double pause : pauses)
    {
        sum += pause;
        count += pause > 0 ? 1 : 0;
    }
    total = sum.Get();
}

Links
ToLinks(const SourceTable& sources)
{
    Links links;
    links.reserve(sources.GetN());
    for (const Source& source : sources.GetSources())
    {
        const double timesOut =
            TimesOut(source, sources.GetScenario()) ? source.missProbability : 0;
        const double service = source.meanService;
        const double longer = source.timeout - service;
        const double mean = (1 - timesOut) * service + timesOut * source.timeout;
        links.push_back(
            {sources.GetWeights()[links.size()],
             mean,
             mean + sources.GetPollTimeOf(links.size()),
             (1 - timesOut) * (source.scov * service * service + timesOut * longer * longer),
             FailureChance(source),
             SuccessChance(source)});
    }
    return links;
}

double
WeightedAge(const Links& links, const std::vector<Interval>& intervals)
{
    Sum age;
    for (size_t n = 0; n < links.size(); ++n)
    {
        age += links[n].weight * intervals[n].Age(links[n]);
    }
    return age.Get();
}

double
WeightedAge(const Links& links, const Pattern& pattern)
{
    return WeightedAge(links, DeliveryIntervals(links, pattern));
}

std::vector<double>
SlotFrequencies(const Links& links, std::vector<double> timeShares)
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

} // namespace ns3::aoi::detail
