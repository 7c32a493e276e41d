// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-extras.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

SourceTable
WithZeros(const SourceTable& sources, std::initializer_list<double Source::*> columns)
{
    std::vector<Source> rows = sources.GetSources();
    for (Source& row : rows)
    {
        for (const auto column : columns)
        {
            row.*column = 0;
        }
    }
    return sources.WithSources(std::move(rows)).WithChannels(sources.GetChannels());
}

} // namespace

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
    return WithZeros(sources, {&Source::burstLength});
}

SourceTable
AtMeanPhase(const SourceTable& sources)
{
    if (std::none_of(sources.GetSources().begin(), sources.GetSources().end(), IsPeriodic))
    {
        return sources;
    }
    std::vector<Source> rows = sources.GetSources();
    for (Source& row : rows)
    {
        row.sampleInterval = HeldSampleAge(row);
        row.sampling = Sampling::POISSON;
    }
    return sources.WithSources(std::move(rows)).WithChannels(sources.GetChannels());
}

SourceTable
WithoutExtras(const SourceTable& sources)
{
    return WithZeros(sources,
                     {&Source::missProbability, &Source::burstLength, &Source::sampleInterval});
}

} // namespace ns3::aoi::detail
