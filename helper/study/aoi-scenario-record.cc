// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-scenario-record.h"

#include "../aoi-cell-witness.h"
#include "aoi-defaults.h"
#include "aoi-plan.h"

#include "ns3/aoi-error.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::aoi::detail
{
namespace
{

/// The tracer's own attributes, which a helper may have set apart from their defaults.
void
AddTracerAttributes(Defaults& attributes, const AgeTracer& tracer)
{
    const std::string prefix = "ns3::aoi::AgeTracer::";
    for (const char* name : {"WarmUp", "Threshold"})
    {
        TimeValue time;
        tracer.GetAttribute(name, time);
        attributes.erase(prefix + name);
        if (time.Get().IsStrictlyPositive())
        {
            attributes[prefix + name] = Concat(time.Get().GetNanoSeconds(), "ns");
        }
    }
    UintegerValue cycles;
    tracer.GetAttribute("WarmUpCycles", cycles);
    if (cycles.Get() > 0)
    {
        attributes[prefix + "WarmUpCycles"] = std::to_string(cycles.Get());
    }
}

Record
RecordRun(const AgeTracer& tracer, Plan plan, Measurement measurement)
{
    Record record{std::move(plan)};
    Setup& setup = record.setup;
    setup.seed = RngSeedManager::GetSeed();
    setup.quantiles = tracer.GetQuantiles();
    setup.attributes = ChangedDefaults();
    AddTracerAttributes(setup.attributes, tracer);
    setup.sources = record.plan.sources;

    Replication run{RngSeedManager::GetRun(), false, std::move(measurement), {}};
    if (const CellWitness* cell = CellWitness::Of(tracer))
    {
        setup.sources = cell->GetSources();
        setup.scenario = cell->GetScenario();
        setup.wakeUp = cell->HasSleepingRadios();
        run.energy = cell->GetEnergy();
    }
    record.replications.push_back(std::move(run));
    return record;
}

} // namespace

Record
RecordScenario(const AgeTracer& tracer)
{
    const CellWitness* cell = CellWitness::Of(tracer);
    return cell == nullptr ? RecordFlows(tracer, {})
                           : RecordRun(tracer,
                                       PlanOfPolicy(cell->GetSources(), cell->GetPolicy()),
                                       tracer.Measure());
}

Record
RecordScenario(const AgeTracer& tracer, const SourceTable& sources, const Schedule& schedule)
{
    const CellWitness* cell = CellWitness::Of(tracer);
    const Scenario scenario = cell != nullptr ? cell->GetScenario() : sources.GetScenario();
    Measurement measurement = tracer.Measure();
    if (measurement.sources.size() != sources.GetN())
    {
        Fail("the table has ",
             sources.GetN(),
             " sources, but ",
             measurement.sources.size(),
             " were measured");
    }
    return RecordRun(tracer,
                     MakeGivenPlan(sources.WithScenario(scenario), schedule),
                     std::move(measurement));
}

Record
RecordFlows(const AgeTracer& tracer, std::vector<std::string> names)
{
    if (CellWitness::Of(tracer) != nullptr)
    {
        Fail("this tracer is a cell's, whose sources have their names from its table");
    }
    Measurement measurement = tracer.Measure();
    const size_t count = measurement.weights.size();
    if (const auto* named = dynamic_cast<const NamedSources*>(tracer.GetSubject());
        named != nullptr && names.empty())
    {
        names = named->names;
    }
    if (!names.empty() && names.size() != count)
    {
        Fail("there are ", names.size(), " names for ", count, " flows");
    }
    names.resize(count);
    for (size_t n = 0; n < count; ++n)
    {
        names[n] = names[n].empty() ? std::to_string(n + 1) : names[n];
    }
    Plan plan{"", std::nullopt};
    plan.flows = {std::move(names), measurement.weights};
    return RecordRun(tracer, std::move(plan), std::move(measurement));
}

} // namespace ns3::aoi::detail
