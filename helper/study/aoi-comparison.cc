// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-comparison.h"

#include "../../model/scheduler/aoi-cells.h"
#include "../files/aoi-text.h"
#include "../result/aoi-plan.h"
#include "../result/aoi-report.h"
#include "../result/aoi-text-table.h"
#include "../result/aoi-warnings.h"
#include "aoi-preparation.h"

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
    const DesignOptions& design = options.design;
    const DesignOptions usual;
    std::map<std::string, std::string> spelt{{"maxSeconds", FormatNumber(design.maxSeconds)}};
    const auto add = [&](const char* name, bool differs, const std::string& value) {
        if (differs)
        {
            spelt[name] = value;
        }
    };
    std::string epsilons;
    for (const double epsilon : design.epsilons)
    {
        epsilons += (epsilons.empty() ? "" : ",") + FormatNumber(epsilon);
    }
    add("maxPatternSize", design.maxPatternSize > 0, Concat(design.maxPatternSize));
    add("within", design.within > 0, FormatNumber(design.within));
    add("allowPauses", design.allowPauses, "true");
    add("epsilons", design.epsilons != usual.epsilons, epsilons);
    add("iterations", design.iterations != usual.iterations, Concat(design.iterations));
    add("tieSeed", design.tieSeed.has_value(), Concat(design.tieSeed.value_or(0)));
    add("alpha", design.alpha != usual.alpha, Concat(design.alpha));
    add("insertionSize", design.insertionSize > 0, Concat(design.insertionSize));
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
        add("transmissions", options.transmissions > 0, Concat(options.transmissions));
        add("duration", options.duration.has_value(), FormatNumber(options.duration.value_or(0)));
        add("precision",
            options.precision.has_value(),
            FormatNumber(options.precision.value_or(0)));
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
