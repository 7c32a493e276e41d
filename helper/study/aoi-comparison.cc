// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-comparison.h"

#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-text.h"
#include "../result/aoi-plan.h"
#include "../result/aoi-report.h"
#include "../result/aoi-text-table.h"
#include "../result/aoi-warnings.h"
#include "aoi-preparation.h"
#include "aoi-settings.h"

#include "ns3/aoi-error.h"
#include "ns3/rng-seed-manager.h"

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// The schedulers' parameters and the runs' length, as the command takes them.
std::map<std::string, std::string>
SpellOptions(const StudyOptions& options, const SourceTable& sources, bool simulate)
{
    std::map<std::string, std::string> spelt = SpellSettings(options);
    // The command's comparison has a default of its own for this limit.
    spelt["maxSeconds"] = FormatNumber(options.design.maxSeconds);
    // The stored table has best's split, and each rival needs its own again.
    if (sources.GetChannels() > 1 && FindStations(sources).size() == 1)
    {
        spelt["channels"] = Concat(sources.GetChannels());
        spelt["ignoreColumns"] = "cell";
    }
    if (simulate)
    {
        spelt["simulate"] = "true";
        spelt["RngRun"] = Concat(RngSeedManager::GetRun());
        spelt["RngSeed"] = Concat(RngSeedManager::GetSeed());
    }
    else
    {
        // With a run's length, the command would simulate.
        for (const char* length : {"transmissions", "duration", "precision"})
        {
            spelt.erase(length);
        }
    }
    return spelt;
}

Comparison
CompareAll(const SourceTable& sources, const StudyOptions& options, bool simulate)
{
    Comparison comparison{0, simulate};
    StudyOptions one = KeepingWarnings(options, comparison.warnings);
    one.schedule = {};
    one.ownSplit = true;
    for (const std::string& name : NameStrategies(
             [&](const Strategy& strategy) { return simulate || strategy.HasAnalysis(); }))
    {
        one.scheduler = name;
        try
        {
            const Result result = simulate ? RunStudy(sources, one) : PlanStudy(sources, one);
            if (comparison.contenders.empty())
            {
                // best comes first. It may have pauses, and then has the bounds that bind those
                // too.
                const Plan& plan = result.GetReport().record.plan;
                comparison.lowerBound = LowerBoundOf(plan);
                comparison.tightBound = TightBoundOf(plan);
            }
            Contender& row =
                comparison.contenders.emplace_back(ToContender(name, result, simulate));
            if (row.aoi)
            {
                row.excess = ExcessOver(comparison.lowerBound, *row.aoi);
            }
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
            Warn(one, DescribeRefusal(name, error.what()));
        }
    }
    one.scheduler = "best";
    const Preparation preparation(sources, one);
    comparison.quantiles = options.quantiles;
    // The command compares with none of these.
    if (!options.assumed && options.runs == 1 && !options.markovChain)
    {
        comparison.input = std::make_shared<ComparedInput>(
            ComparedInput{preparation.GetSetup(),
                          SpellOptions(options, preparation.GetAssumed(), simulate)});
    }
    return comparison;
}

} // namespace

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
