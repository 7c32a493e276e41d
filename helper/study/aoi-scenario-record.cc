// SPDX-License-Identifier: GPL-2.0-only

// Makes a result or a verdict from the tracer of a user's scenario. These parts need ns-3.

#include "../../model/policy/aoi-schedule-policy.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../aoi-cell-witness.h"
#include "../result/aoi-record.h"
#include "../result/aoi-warnings.h"
#include "aoi-defaults.h"
#include "aoi-planning.h"
#include "aoi-tasks.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-result.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Records the tracer's own attribute values, which may differ from the defaults.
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

/// The cells that a tracer is installed on, and the table that they make up.
struct Witnesses
{
    explicit Witnesses(const AgeTracer& tracer)
    {
        if (const CellWitness* cell = CellWitness::Of(tracer))
        {
            cells.push_back(cell);
            sources = cell->GetSources();
        }
        else if (const auto* traced = dynamic_cast<const TracedCells*>(tracer.GetSubject()))
        {
            for (const Ptr<AgeTracer>& part : traced->tracers)
            {
                cells.push_back(CellWitness::Of(*part));
            }
            sources = traced->sources.WithScenario(cells.front()->GetSources().GetScenario());
        }
    }

    /// Each source's energy use; empty unless every node was billed.
    std::vector<EnergyUse> GetEnergy(const SourceTable& table) const
    {
        std::vector<EnergyUse> whole;
        for (size_t c = 0; c < cells.size(); ++c)
        {
            const std::vector<EnergyUse> part = cells[c]->GetEnergy();
            if (part.empty())
            {
                return {};
            }
            PlaceEnergy(whole, table, c, part);
        }
        return whole;
    }

    Plan GetPlan(const SourceTable& table) const
    {
        std::vector<Schedule> parts;
        for (const CellWitness* cell : cells)
        {
            parts.push_back(ScheduleOf(*cell->GetPolicy()));
            if (IsEmpty(parts.back()))
            {
                return PlanOfPolicy(table, cell->GetPolicy());
            }
            if (!FindLeftOut(*cell->GetPolicy(), cell->GetSources().GetN()).empty())
            {
                return {"given", table, Plan::Feedback{}}; // No analysis leaves a source out
            }
            if (parts.back().pattern.empty() != parts.front().pattern.empty())
            {
                return {"mixed", table, Plan::Feedback{}};
            }
        }
        return Analysed(PlanOfSchedule("given", table, JoinSchedules(table, parts)));
    }

    std::vector<const CellWitness*> cells;
    std::optional<SourceTable> sources; ///< None for flows
};

/// Warns if the automatic warm-up took most of a run of flows, as when one flow starts late.
void
WarnOfLongWarmUp(Record& record, const Measurement& measurement)
{
    uint64_t measured = 0;
    uint64_t all = 0;
    for (const MeasuredSource& source : measurement.sources)
    {
        measured += source.delivered;
        all += source.deliveredInAll;
    }
    if (!record.setup.scenario && measurement.start > measurement.duration && 2 * measured < all &&
        SecondsAmong(record.setup.attributes, "ns3::aoi::AgeTracer::WarmUp") == 0)
    {
        record.warnings.emplace_back(
            "The window leaves out most of the run, since the warm-up waits for every source. Set "
            "the tracer's WarmUp, or call SetPresent() for a source that starts late.");
    }
}

Record
RecordRun(const AgeTracer& tracer, Plan plan, Measurement measurement)
{
    Record record{std::move(plan)};
    record.warnings = DescribeHardware(record.plan);
    Setup& setup = record.setup;
    setup.seed = RngSeedManager::GetSeed();
    setup.quantiles = tracer.GetQuantiles();
    setup.attributes = ChangedDefaults();
    AddTracerAttributes(setup.attributes, tracer);
    setup.sources = record.plan.sources;

    Replication run{RngSeedManager::GetRun(), false, std::move(measurement), {}};
    if (const Witnesses witnesses(tracer); witnesses.sources)
    {
        setup.sources = witnesses.sources;
        setup.scenario = witnesses.sources->GetScenario();
        setup.wakeUp =
            witnesses.sources->GetAccess() == Access::POLLED &&
            std::any_of(witnesses.cells.begin(),
                        witnesses.cells.end(),
                        [](const CellWitness* cell) { return cell->HasSleepingRadios(); });
        run.energy = witnesses.GetEnergy(*witnesses.sources);
    }
    WarnOfLongWarmUp(record, run.measurement);
    WarnOfSilentSources(record.warnings, run.measurement, [&](size_t n) {
        return record.plan.NameOf(n);
    });
    record.replications.push_back(std::move(run));
    return record;
}

/// Records a run of flows. A flow without a name gets its number as name.
Record
RecordFlows(const AgeTracer& tracer, std::vector<std::string> names)
{
    if (Witnesses(tracer).sources)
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
    Plan plan{"", std::nullopt, Plan::Flows{std::move(names), measurement.weights}};
    return RecordRun(tracer, std::move(plan), std::move(measurement));
}

Record
RecordScenario(const AgeTracer& tracer)
{
    const Witnesses witnesses(tracer);
    return witnesses.sources
               ? RecordRun(tracer, witnesses.GetPlan(*witnesses.sources), tracer.Measure())
               : RecordFlows(tracer, {});
}

Record
RecordScenario(const AgeTracer& tracer, const SourceTable& sources, const Schedule& schedule)
{
    const Scenario scenario = Witnesses(tracer).sources.value_or(sources).GetScenario();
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
                     Analysed(PlanOfSchedule("given", sources.WithScenario(scenario), schedule)),
                     std::move(measurement));
}

std::vector<Layout::Place>
ToPlaces(const std::vector<Vector>& positions)
{
    std::vector<Layout::Place> places;
    places.reserve(positions.size());
    for (const Vector& position : positions)
    {
        if (!std::isfinite(position.x) || !std::isfinite(position.y))
        {
            Fail("a position must be finite, not ", position);
        }
        places.push_back({position.x, position.y});
    }
    return places;
}

} // namespace

Validation
Validate(const AgeTracer& tracer, const Analysis& analysis)
{
    return Validate(tracer.Measure(), analysis);
}

Result::Result(const AgeTracer& tracer)
    : Result(RecordScenario(tracer))
{
}

Result::Result(const std::vector<std::string>& names, const AgeTracer& tracer)
    : Result(RecordFlows(tracer, names))
{
}

Result::Result(const SourceTable& sources, const Pattern& pattern, const AgeTracer& tracer)
    : Result(sources, Schedule{pattern, {}}, tracer)
{
}

Result::Result(const SourceTable& sources, const Schedule& schedule, const AgeTracer& tracer)
    : Result(RecordScenario(tracer, sources, schedule))
{
}

Result
Result::WithPositions(const std::vector<Vector>& nodes,
                      const std::vector<Vector>& baseStations) const
{
    return Amended([&](Record& record) {
        if (nodes.size() != record.plan.GetN())
        {
            Fail("there are ", nodes.size(), " positions for ", record.plan.GetN(), " sources");
        }
        record.layout = {ToPlaces(nodes), ToPlaces(baseStations)};
    });
}

} // namespace ns3::aoi
