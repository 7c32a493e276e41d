// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-comparison.h"

#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-text.h"
#include "../result/aoi-plan.h"
#include "../result/aoi-report.h"
#include "../result/aoi-score.h"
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

/// Spells the options that repeat a comparison, as the command takes them.
std::map<std::string, std::string>
SpellOptions(const StudyOptions& options, const SourceTable& sources, bool simulate)
{
    std::map<std::string, std::string> spelt = SpellSettings(options);
    // Always give this limit, since aoi compare has a different default for it.
    spelt["maxSeconds"] = FormatNumber(options.design.maxSeconds);
    // The stored table has the split made for best. Ignore it, so that each rival gets its own.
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
        // Any of these options would make the command simulate.
        for (const char* length : {"transmissions", "duration", "precision"})
        {
            spelt.erase(length);
        }
    }
    return spelt;
}

Comparison
CompareAll(const SourceTable& sources, StudyOptions options, bool simulate)
{
    options.scheduler = "best";
    options.schedule = {};
    Preparation preparation({sources, std::move(options)});
    return ConductComparison(preparation, simulate);
}

} // namespace

Comparison
detail::ConductComparison(Preparation& preparation, bool simulates)
{
    const StudyOptions& options = preparation.GetInput().options;
    Comparison comparison{0, simulates};
    comparison.quantiles = options.quantiles;
    comparison.objective = options.design.objective;
    comparison.leftOut = preparation.GetInput().leftOut;
    // aoi compare has no options for these settings, so it could not repeat such a comparison.
    if (!options.assumed && options.runs == 1 && !options.markovChain)
    {
        comparison.input = std::make_shared<ComparedInput>(
            ComparedInput{preparation.GetSetup(),
                          SpellOptions(options, preparation.GetAssumed(), simulates)});
    }
    for (const std::string& name : NameStrategies(
             [&](const Strategy& strategy) { return simulates || strategy.HasAnalysis(); }))
    {
        try
        {
            preparation.SplitFor(name);
            const Result result = ConductStudy(preparation, simulates);
            if (comparison.contenders.empty())
            {
                // Take the bounds from best, which comes first. They allow for any pauses it has.
                const Record& record = result.GetReport().record;
                comparison.lowerBound = LowerBoundOf(record.plan);
                comparison.tightBound = TightBoundOf(record.plan);
                comparison.objectiveBound = BoundOfScore(record);
                comparison.channels = CountChannels(record);
            }
            Contender& row =
                comparison.contenders.emplace_back(ToContender(name, result, simulates));
            if (row.aoi)
            {
                row.excess = ExcessOver(comparison.lowerBound, *row.aoi);
            }
            comparison.hasDeadlines = result.GetReport().tails.hasDeadlines;
        }
        catch (const Error& error)
        {
            // The scheduler best applies to every table, so its refusal means bad input.
            if (comparison.contenders.empty())
            {
                throw;
            }
            comparison.contenders.push_back({name, error.what()});
            Warn(options, DescribeRefusal(name, error.what()));
        }
    }
    if (comparison.objective != DesignObjective::MEAN)
    {
        RankContenders(comparison);
    }
    comparison.warnings = preparation.GetInput().warnings;
    return comparison;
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
