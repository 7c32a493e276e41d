// SPDX-License-Identifier: GPL-2.0-only

// Converts a result's tables, schedule and settings to and from JSON.

#include "../../files/aoi-build.h"

#if AOI_HAS_JSON

#include "../../files/aoi-source-table-file.h"
#include "../../files/pattern/aoi-result-pattern.h"
#include "../aoi-plan.h"
#include "aoi-result-json.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// Converts a setting to JSON. A setting that is not given, or an empty text, is null.
template <typename T>
Json
EncodeSetting(const T& value)
{
    if constexpr (std::is_same_v<T, std::optional<double>>)
    {
        return OrNull(value);
    }
    else if constexpr (std::is_same_v<T, std::string>)
    {
        return value.empty() ? Json() : Json(value);
    }
    else
    {
        return value;
    }
}

/// A visitor that reads stored settings. One that is null or absent keeps its default.
template <typename Holder>
auto
ReadInto(Holder& holder, const Json& json)
{
    return [&](const char* key, const char* /* option */, auto member) {
        using T = std::decay_t<decltype(holder.*member)>;
        using Stored = std::conditional_t<std::is_same_v<T, std::optional<double>>, double, T>;
        if (const Json& value = Member(json, key); !value.is_null())
        {
            holder.*member = value.get<Stored>();
        }
    };
}

Json
EncodeRow(const Source& source)
{
    Json row{{"name", source.name},
             {"weight", source.weight},
             {"mean_service", source.meanService},
             {"scov", source.scov},
             {"drop_probability", source.dropProbability},
             {"distribution", ToString(source.distribution)}};
    for (const OptionalColumn& column : OPTIONAL_COLUMNS)
    {
        if (source.*column.field != 0)
        {
            row[column.name] = source.*column.field;
        }
    }
    for (const OverridingColumn& column : OVERRIDING_COLUMNS)
    {
        if (const std::optional<double>& value = source.*column.field)
        {
            row[column.name] = *value;
        }
    }
    if (!source.surveyedAs.empty())
    {
        row["surveyed_as"] = source.surveyedAs;
    }
    if (!source.cell.empty())
    {
        row["cell"] = source.cell;
    }
    if (source.sampleInterval > 0)
    {
        row["sampling"] = ToString(source.sampling);
    }
    return row;
}

bool
HaveEqualRows(const SourceTable& first, const SourceTable& second)
{
    const std::vector<Source>& a = first.GetSources();
    const std::vector<Source>& b = second.GetSources();
    const auto isEqual = [](const Source& x, const Source& y) {
        return EncodeRow(x) == EncodeRow(y);
    };
    return &a == &b || std::equal(a.begin(), a.end(), b.begin(), b.end(), isEqual);
}

/// Reads rows, with the poll time and the access that `holder` states.
SourceTable
DecodeTable(const Json& rows, const Json& holder, Scenario scenario)
{
    std::vector<Source> sources;
    for (const Json& row : rows)
    {
        sources.push_back({Required<std::string>(row, "name"),
                           Required<double>(row, "weight"),
                           Required<double>(row, "mean_service"),
                           Required<double>(row, "scov"),
                           Required<double>(row, "drop_probability"),
                           ParseDistribution(Required<std::string>(row, "distribution"))});
        for (const OptionalColumn& column : OPTIONAL_COLUMNS)
        {
            sources.back().*column.field = row.value(column.name, 0.0);
        }
        for (const OverridingColumn& column : OVERRIDING_COLUMNS)
        {
            sources.back().*column.field = OptionalNumber(row.value(column.name, Json()));
        }
        sources.back().surveyedAs = row.value("surveyed_as", "");
        sources.back().cell = row.value("cell", "");
        sources.back().sampling = ParseSampling(row.value("sampling", "poisson"));
    }
    const SourceTable table =
        SourceTable(std::move(sources), holder.value("poll_time", 0.0)).WithScenario(scenario);
    return holder.value("access", "") == "timed" ? table.WithTimedAccess(table.GetPollTime())
                                                 : table;
}

void
EncodeBudget(const SourceTable& table, Json& configuration)
{
    const Budget& budget = table.GetBudget();
    Json limits;
    bool hasLimits = false;
    VisitStoredLimits([&](const char* key, const char* /* option */, double Budget::*limit) {
        limits[key] = budget.*limit;
        hasLimits = hasLimits || budget.*limit > 0;
    });
    if (budget.stationDutyCycle == 0)
    {
        limits.erase("station_duty_cycle"); // A stored result without this key is saved as it was
    }
    if (hasLimits)
    {
        configuration["budget"] = limits;
    }
    if (const auto& power = budget.power; power || budget.startUpTime > 0)
    {
        configuration["radio"] = {
            {"start_up_time", budget.startUpTime},
            {"power",
             power ? Json{power->capacity, power->idle, power->wakeUp, power->active} : Json()}};
    }
    if (table.GetChannels() > 0)
    {
        configuration["channels"] = table.GetChannels();
    }
}

void
EncodeSettings(const Setup& setup, Json& holder)
{
    holder["poll_time"] = setup.sources ? Json(setup.sources->GetPollTime()) : Json();
    if (setup.sources && setup.sources->GetAccess() == Access::TIMED)
    {
        holder["access"] = "timed";
    }
    VisitStoredSettings([&](const char* key, const char* /* option */, auto member) {
        holder[key] = EncodeSetting(setup.*member);
    });
    if (setup.objective != DesignObjective::MEAN)
    {
        holder["objective"] = NameOf(setup.objective);
    }
    holder["attributes"] = setup.attributes;
}

/// Reads the start-up time from the attributes, for files that have no "radio" key.
double
StartUpTimeAmong(const Json& attributes)
{
    const std::string sleeps = attributes.value("ns3::aoi::Radio::Sleeps", "true");
    return sleeps == "false" || sleeps == "0"
               ? 0
               : SecondsAmong(attributes.get<Defaults>(), "ns3::aoi::Radio::StartUpTime");
}

SourceTable
WithBudgetOf(const Json& configuration, const SourceTable& table)
{
    Budget budget;
    VisitStoredLimits(ReadInto(budget, Member(configuration, "budget")));
    if (const Json radio = configuration.value("radio", Json()); !radio.is_null())
    {
        radio.at("start_up_time").get_to(budget.startUpTime);
        if (const Json& power = radio.at("power"); !power.is_null())
        {
            budget.power = NodePower{power.at(0), power.at(1), power.at(2), power.at(3)};
        }
    }
    else if (configuration.value("cycles", Json(0)) != 0)
    {
        budget.startUpTime = StartUpTimeAmong(configuration.at("attributes"));
    }
    return table.WithBudget(budget).WithChannels(configuration.value("channels", 0U));
}

Plan
DecodeFlows(const Json& json)
{
    Plan::Flows flows{Required<std::vector<std::string>>(json, "names"),
                      Required<std::vector<double>>(json, "weights")};
    if (flows.names.size() != NormaliseWeights(flows.weights).size())
    {
        Fail("its flows' names and weights differ in number");
    }
    return {"", std::nullopt, std::move(flows)};
}

} // namespace

Json
EncodeConfiguration(JsonWriter& writer, const Record& record)
{
    const Setup& setup = record.setup;
    const std::optional<SourceTable>& assumed = record.plan.sources;
    Json configuration{{"scenario", NameOf(setup.scenario)},
                       {"rng_seed", setup.seed},
                       {"cycles", setup.cycles},
                       {"warm_up_cycles", setup.warmUpCycles}};
    EncodeSettings(setup, configuration);
    configuration["sources"] =
        setup.sources ? writer.ListOf(setup.sources->GetSources(), EncodeRow) : Json();
    configuration["assumed_sources"] =
        !assumed || (setup.sources && HaveEqualRows(*assumed, *setup.sources))
            ? Json()
            : writer.ListOf(assumed->GetSources(), EncodeRow);
    // Unused keys are left out, so that the result can be pooled with files that lack them.
    if (const auto* flows = record.plan.As<Plan::Flows>())
    {
        configuration["flows"] = {{"names", flows->names}, {"weights", flows->weights}};
    }
    else
    {
        EncodeBudget(*record.plan.sources, configuration);
    }
    if (setup.duration > 0)
    {
        configuration["duration"] = setup.duration;
    }
    if (setup.everySource)
    {
        configuration["every_source"] = *setup.everySource;
    }
    if (!setup.parameters.empty())
    {
        configuration["parameters"] = setup.parameters;
    }
    return configuration;
}

Json
EncodeDesignTable(JsonWriter& writer, const SourceTable& table, const Setup& setup)
{
    Json json{{"scenario", NameOf(table.GetScenario())}};
    json["sources"] = writer.ListOf(table.GetSources(), EncodeRow);
    EncodeBudget(table, json);
    EncodeSettings(setup, json);
    return json;
}

Setup
DecodeSetup(const Json& json)
{
    Setup setup;
    if (json.at("scenario") != "flows")
    {
        setup.scenario = json.at("scenario") == "uplink" ? Scenario::UPLINK : Scenario::DOWNLINK;
    }
    if (!json.at("sources").is_null())
    {
        setup.sources =
            DecodeTable(json.at("sources"), json, setup.scenario.value_or(Scenario::UPLINK));
    }
    setup.duration = json.value("duration", 0.0);
    setup.parameters = json.value("parameters", setup.parameters);
    setup.attributes = json.value("attributes", setup.attributes);
    VisitStoredSettings(ReadInto(setup, json));
    // Flows have no table, and so no bound for another objective.
    setup.objective = ParseObjective(setup.sources ? json.value("objective", "mean") : "mean");
    // A design has no runs, and so none of the following.
    if (json.contains("assumed_sources"))
    {
        json.at("rng_seed").get_to(setup.seed);
        json.at("cycles").get_to(setup.cycles);
        json.at("warm_up_cycles").get_to(setup.warmUpCycles);
        const Json& everySource = Member(json, "every_source");
        setup.everySource =
            everySource.is_null() ? std::nullopt : std::optional(everySource.get<bool>());
    }
    return setup;
}

std::optional<SourceTable>
DecodeAnalysedTable(const Json& document, const std::optional<SourceTable>& simulated)
{
    if (!simulated)
    {
        return std::nullopt;
    }
    const Json& assumed = Member(SetupOf(document), "assumed_sources");
    const double pollTime = document.value("poll_time", simulated->GetPollTime());
    const SourceTable sources = assumed.is_null()
                                    ? simulated->WithPollTime(pollTime)
                                    : DecodeTable(assumed, document, simulated->GetScenario());
    if (sources.GetN() != simulated->GetN())
    {
        Fail("its two tables differ in length");
    }
    return WithBudgetOf(SetupOf(document), sources);
}

Plan
DecodePlan(const Json& document, const std::optional<SourceTable>& simulated)
{
    const std::optional<SourceTable> table = DecodeAnalysedTable(document, simulated);
    if (!table)
    {
        return DecodeFlows(document.at("configuration").at("flows"));
    }
    const SourceTable& sources = *table;
    const auto name = Required<std::string>(document, "scheduler");
    Schedule schedule = ReadStoredSchedule(document, sources.GetN()).schedule;
    if (!IsEmpty(schedule))
    {
        return Analysed(PlanOfSchedule(name, sources, std::move(schedule)));
    }
    const Strategy* strategy = FindStrategy(name);
    if (strategy == nullptr || strategy->As<Strategy::RandomAccess>() == nullptr)
    {
        return {name, sources, Plan::Feedback{}};
    }
    Plan::RandomAccess random{{}, strategy->HasAnalysis()};
    for (uint32_t n = 0; random.isExact && n < sources.GetN(); ++n)
    {
        random.access.chances.push_back(
            Required<double>(document.at("sources").at(n), "attempt_probability"));
    }
    return Analysed({name, sources, std::move(random)});
}

} // namespace ns3::aoi::detail

#endif
