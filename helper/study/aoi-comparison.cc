// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-comparison.h"

#include "aoi-preparation.h"
#include "aoi-report.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-tight-bound.h"

#include <set>

namespace ns3::aoi
{

using namespace detail;

namespace
{

Comparison
CompareAll(const SourceTable& sources, const StudyOptions& options, bool simulate)
{
    // Each scheduler would otherwise repeat a warning about the table.
    StudyOptions one = options;
    one.schedule = {};
    one.warn = [&, given = std::set<std::string>()](const std::string& warning) mutable {
        if (given.insert(warning).second)
        {
            Warn(options, warning);
        }
    };
    Comparison comparison{0, simulate};
    std::vector<std::string> analysable = GetSchedulerNames();
    analysable.emplace_back("aloha");
    for (const std::string& name : simulate ? GetPolicyNames() : analysable)
    {
        one.scheduler = name;
        try
        {
            const Result result = simulate ? RunStudy(sources, one) : PlanStudy(sources, one);
            comparison.contenders.push_back(ToContender(name, result, simulate));
            comparison.hasDeadlines = result.GetReport().tails.hasDeadlines;
        }
        catch (const Error& error)
        {
            // best applies to every table, so its refusal is a fault of the input.
            if (comparison.contenders.empty())
            {
                throw;
            }
            comparison.contenders.push_back({name, error.what()});
            Warn(options, name + " is left out: " + error.what());
        }
    }
    const SourceTable planned = Preparation(sources, one).GetAssumed();
    comparison.lowerBound = LowerBound(planned);
    comparison.tightBound = TightBound(planned);
    comparison.quantiles = options.quantiles;
    return comparison;
}

} // namespace

Contender
detail::ToContender(const std::string& scheduler, const Result& result, bool simulated)
{
    Contender contender{scheduler};
    if (!result.GetSchedule().pattern.empty())
    {
        contender.patternSize = result.GetSchedule().pattern.size();
    }
    if (const auto& analysis = result.GetAnalysis())
    {
        contender.aoi = analysis->weightedAoi;
        contender.excess = analysis->GetExcess();
    }
    const Tails& tails = result.GetReport().tails;
    if (const auto latest = FindLatest(tails))
    {
        contender.highestExceedance = tails.sources[*latest].exceedance;
    }
    for (size_t k = 0; k < result.GetReport().record.setup.quantiles.size(); ++k)
    {
        const auto oldest = FindOldest(tails, k);
        contender.highestQuantiles.push_back(oldest ? tails.sources[*oldest].quantiles[k]
                                                    : std::nullopt);
    }
    if (simulated)
    {
        contender.simulated = result.GetMeasurement().weightedAoi;
        contender.verdict = result.GetValidation().verdict;
    }
    return contender;
}

void
Comparison::Write(std::ostream& os, Format format) const
{
    WriteAs(os, format, *this);
}

Comparison
ComparePlans(const SourceTable& sources, const StudyOptions& options)
{
    return CompareAll(sources, options, false);
}

Comparison
CompareRuns(const SourceTable& sources, const StudyOptions& options)
{
    return CompareAll(sources, options, true);
}

} // namespace ns3::aoi
