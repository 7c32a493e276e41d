// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-comparison.h"

#include "aoi-preparation.h"
#include "aoi-report.h"

#include "ns3/aoi-error.h"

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
    for (const std::string& name : simulate ? GetPolicyNames() : GetSchedulerNames())
    {
        one.scheduler = name;
        try
        {
            comparison.contenders.push_back(
                ToContender(name,
                            simulate ? RunStudy(sources, one) : PlanStudy(sources, one),
                            simulate));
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
    comparison.lowerBound = LowerBound(Preparation(sources, one).GetAssumed());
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
