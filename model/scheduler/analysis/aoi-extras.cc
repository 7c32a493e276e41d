// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-extras.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

SourceTable
WithChangedRows(const SourceTable& sources, const std::function<void(Source&)>& change)
{
    std::vector<Source> rows = sources.GetSources();
    std::for_each(rows.begin(), rows.end(), change);
    return sources.WithSources(std::move(rows)).WithChannels(sources.GetChannels());
}

bool
HasMonitorLoss(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return MonitorLoss(row) > 0;
    });
}

bool
HasMisses(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return row.missProbability > 0;
    });
}

bool
HasTimeouts(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), [&](const Source& row) {
        return TimesOut(row, sources.GetScenario());
    });
}

bool
HasOwnPollTimes(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return row.pollTime.has_value();
    });
}

std::pair<double, double>
RangeOfPollTimes(const SourceTable& sources)
{
    double shortest = sources.GetPollTimeOf(0);
    double longest = shortest;
    for (uint32_t n = 1; n < sources.GetN(); ++n)
    {
        shortest = std::min(shortest, sources.GetPollTimeOf(n));
        longest = std::max(longest, sources.GetPollTimeOf(n));
    }
    return {shortest, longest};
}

bool
HasBursts(const SourceTable& sources)
{
    return std::any_of(sources.GetSources().begin(), sources.GetSources().end(), IsBursty);
}

bool
HasExtras(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return row.missProbability > 0 || IsBursty(row) || row.sampleInterval > 0;
    });
}

void
RefuseBursts(const SourceTable& sources, const char* method, const char* advice)
{
    const std::vector<Source>& rows = sources.GetSources();
    const auto bursty = std::find_if(rows.begin(), rows.end(), IsBursty);
    if (bursty != rows.end())
    {
        Fail(method,
             " does not cover bursty loss, and row ",
             bursty - rows.begin() + 1,
             " has a burst length; ",
             advice);
    }
}

SourceTable
WithoutBursts(const SourceTable& sources)
{
    return WithChangedRows(sources, [](Source& row) { row.burstLength = 0; });
}

SourceTable
AtMeanPhase(const SourceTable& sources)
{
    if (std::none_of(sources.GetSources().begin(), sources.GetSources().end(), IsPeriodic))
    {
        return sources;
    }
    return WithChangedRows(sources, [](Source& row) {
        row.sampleInterval = HeldSampleAge(row);
        row.sampling = Sampling::POISSON;
    });
}

SourceTable
WithoutExtras(const SourceTable& sources)
{
    return WithChangedRows(sources, [](Source& row) {
        row.missProbability = row.burstLength = row.sampleInterval = 0;
    });
}

} // namespace ns3::aoi::detail
