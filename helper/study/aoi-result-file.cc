// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-build.h"

#if AOI_HAS_JSON

#include "../files/aoi-source-table-file.h"
#include "../files/aoi-text-file.h"
#include "aoi-json.h"
#include "aoi-plan.h"
#include "aoi-result-file.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

constexpr uint64_t MAX_RESULT_BYTES = uint64_t{4} << 30;
constexpr int MAX_DEPTH = 16;

template <typename T>
T
Field(const Json& object, const char* key)
{
    return object.at(key).get<T>();
}

std::optional<double>
OptionalNumber(const Json& value)
{
    return value.is_null() ? std::nullopt : std::optional(value.get<double>());
}

Json
Encode(const SourceTable& table)
{
    Json rows = Json::array();
    for (const Source& source : table.GetSources())
    {
        rows.push_back({{"name", source.name},
                        {"weight", source.weight},
                        {"mean_service", source.meanService},
                        {"scov", source.scov},
                        {"drop_probability", source.dropProbability},
                        {"distribution", ToString(source.distribution)}});
        for (const OptionalColumn& column : OPTIONAL_COLUMNS)
        {
            if (source.*column.field != 0)
            {
                rows.back()[column.name] = source.*column.field;
            }
        }
        if (source.sampleInterval > 0)
        {
            rows.back()["sampling"] = ToString(source.sampling);
        }
    }
    return rows;
}

SourceTable
DecodeTable(const Json& rows, double pollTime, Scenario scenario)
{
    std::vector<Source> sources;
    for (const Json& row : rows)
    {
        sources.push_back({Field<std::string>(row, "name"),
                           Field<double>(row, "weight"),
                           Field<double>(row, "mean_service"),
                           Field<double>(row, "scov"),
                           Field<double>(row, "drop_probability"),
                           ParseDistribution(Field<std::string>(row, "distribution"))});
        for (const OptionalColumn& column : OPTIONAL_COLUMNS)
        {
            sources.back().*column.field = row.value(column.name, 0.0);
        }
        sources.back().sampling = ParseSampling(row.value("sampling", "poisson"));
    }
    return SourceTable(std::move(sources), pollTime).WithScenario(scenario);
}

Json
EncodeConfiguration(const Record& record)
{
    const Setup& setup = record.setup;
    const Json sources = setup.sources ? Encode(*setup.sources) : Json();
    const Json assumed = record.plan.sources ? Encode(*record.plan.sources) : Json();
    Json configuration{{"scenario",
                        !setup.scenario                      ? "flows"
                        : setup.scenario == Scenario::UPLINK ? "uplink"
                                                             : "downlink"},
                       {"rng_seed", setup.seed},
                       {"cycles", setup.cycles},
                       {"warm_up_cycles", setup.warmUpCycles},
                       {"poll_time", setup.sources ? Json(setup.sources->GetPollTime()) : Json()},
                       {"wake_up", setup.wakeUp},
                       {"wake_up_miss", setup.wakeUpMiss},
                       {"burst_length", OrNull(setup.burstLength)},
                       {"energy", setup.transceiver.empty() ? Json() : Json(setup.transceiver)},
                       {"quantiles", setup.quantiles},
                       {"attributes", setup.attributes},
                       {"sources", sources},
                       {"assumed_sources", assumed == sources ? Json() : assumed}};
    // Only where they are used, so that a result of an earlier release is of the same
    // configuration.
    if (!record.plan.sources)
    {
        configuration["flows"] = {{"names", record.plan.flows.names},
                                  {"weights", record.plan.flows.weights}};
    }
    if (setup.duration > 0)
    {
        configuration["duration"] = setup.duration;
    }
    if (!setup.parameters.empty())
    {
        configuration["parameters"] = setup.parameters;
    }
    return configuration;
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
        setup.sources = DecodeTable(json.at("sources"),
                                    Field<double>(json, "poll_time"),
                                    setup.scenario.value_or(Scenario::UPLINK));
    }
    setup.duration = json.value("duration", 0.0);
    setup.parameters = json.value("parameters", setup.parameters);
    json.at("rng_seed").get_to(setup.seed);
    json.at("cycles").get_to(setup.cycles);
    json.at("warm_up_cycles").get_to(setup.warmUpCycles);
    json.at("wake_up").get_to(setup.wakeUp);
    json.at("wake_up_miss").get_to(setup.wakeUpMiss);
    setup.burstLength = OptionalNumber(json.at("burst_length"));
    setup.transceiver = json.at("energy").is_null() ? "" : Field<std::string>(json, "energy");
    json.at("quantiles").get_to(setup.quantiles);
    json.at("attributes").get_to(setup.attributes);
    return setup;
}

Plan
DecodeFlows(const Json& json)
{
    Plan plan{"", std::nullopt};
    json.at("names").get_to(plan.flows.names);
    json.at("weights").get_to(plan.flows.weights);
    if (plan.flows.names.size() != NormaliseWeights(plan.flows.weights).size())
    {
        Fail("its flows' names and weights differ in number");
    }
    return plan;
}

Plan
DecodePlan(const Json& document, const std::optional<SourceTable>& simulated)
{
    const Json& configuration = document.at("configuration");
    if (!simulated)
    {
        return DecodeFlows(configuration.at("flows"));
    }
    const Json& assumed = configuration.at("assumed_sources");
    const auto pollTime = Field<double>(document, "poll_time");
    Plan plan{Field<std::string>(document, "scheduler"),
              assumed.is_null() ? simulated->WithPollTime(pollTime)
                                : DecodeTable(assumed, pollTime, simulated->GetScenario())};
    if (plan.GetN() != simulated->GetN())
    {
        Fail("its two tables differ in length");
    }
    for (const Json& row : document.at("pattern"))
    {
        plan.schedule.pattern.push_back(row.get<uint32_t>() - 1);
    }
    for (const Json& probability : document.at("probabilities"))
    {
        plan.schedule.probabilities.push_back(probability.get<double>());
    }
    plan.analysis = AnalyzeIfCovered(*plan.sources, plan.schedule);
    return plan;
}

// A campaign holds one of these for each source and run, so they are lists and not objects.
// What earlier releases did not write comes last, and is left out where it is absent.

Json
Encode(const std::optional<Estimate>& estimate)
{
    if (!estimate)
    {
        return nullptr;
    }
    Json list{estimate->mean, estimate->standardError, estimate->degreesOfFreedom};
    if (const Expectation& expected = estimate->expected; expected.mean > 0)
    {
        list.push_back(Json{expected.mean, expected.error, expected.skewness, expected.tooShort});
        if (expected.phaseShift > 0)
        {
            list.back().push_back(expected.phaseShift);
        }
    }
    return list;
}

std::optional<Estimate>
DecodeEstimate(const Json& list)
{
    if (list.is_null())
    {
        return std::nullopt;
    }
    Estimate estimate{list.at(0).get<double>(),
                      list.at(1).get<double>(),
                      list.at(2).get<uint32_t>()};
    if (list.size() > 3)
    {
        const Json& expected = list.at(3);
        estimate.expected = {expected.at(0).get<double>(),
                             expected.at(1).get<double>(),
                             expected.at(2).get<double>(),
                             expected.at(3).get<bool>(),
                             expected.size() > 4 ? expected.at(4).get<double>() : 0};
    }
    return estimate;
}

Json
Encode(const MeasuredSource& source)
{
    Json list = Json::array({Encode(source.aoi),
                             OrNull(source.peakAoi),
                             source.delivered,
                             source.deliveredInAll,
                             source.stale,
                             source.warm,
                             source.quantiles,
                             OrNull(source.exceedance)});
    const MeasuredTail& tail = source.tail;
    if (source.attempts || tail.deadline > 0)
    {
        list.push_back(OrNull(source.attempts));
    }
    if (tail.deadline > 0)
    {
        list.push_back(Json{tail.deadline, tail.standardError, tail.degreesOfFreedom});
    }
    return list;
}

MeasuredSource
DecodeSource(const Json& list)
{
    MeasuredSource source{DecodeEstimate(list.at(0)),
                          OptionalNumber(list.at(1)),
                          list.at(2).get<uint64_t>(),
                          list.at(3).get<uint64_t>(),
                          list.at(4).get<uint64_t>(),
                          list.at(5).get<bool>(),
                          list.at(6).get<std::vector<double>>(),
                          OptionalNumber(list.at(7))};
    if (list.size() > 8 && !list.at(8).is_null())
    {
        source.attempts = list.at(8).get<uint64_t>();
    }
    if (list.size() > 9)
    {
        const Json& tail = list.at(9);
        source.tail = {tail.at(0).get<double>(),
                       tail.at(1).get<double>(),
                       tail.at(2).get<uint32_t>()};
    }
    return source;
}

Json
Encode(const Replication& replication)
{
    const Measurement& measurement = replication.measurement;
    Json sources = Json::array();
    for (const MeasuredSource& source : measurement.sources)
    {
        sources.push_back(Encode(source));
    }
    Json energy = Json::array();
    for (const EnergyUse& use : replication.energy)
    {
        energy.push_back(
            Json::array({use.joules, use.poweredTime, use.capacity, OrNull(use.emptyAt)}));
        if (use.drainRate)
        {
            energy.back().push_back(*use.drainRate);
        }
    }
    return {{"rng_run", replication.rngRun},
            {"partial", replication.partial},
            {"start", measurement.start},
            {"duration", measurement.duration},
            {"cycles", measurement.cycles},
            {"transmissions", measurement.transmissions},
            {"tick", measurement.tick},
            {"caveats", measurement.caveats},
            {"weighted_aoi", Encode(measurement.weightedAoi)},
            {"sources", std::move(sources)},
            {"energy", std::move(energy)}};
}

Replication
DecodeRun(const Json& json, const Plan& plan)
{
    Replication replication{Field<uint64_t>(json, "rng_run"), Field<bool>(json, "partial"), {}, {}};
    Measurement& measurement = replication.measurement;
    measurement.weights = plan.GetWeights();
    json.at("start").get_to(measurement.start);
    json.at("duration").get_to(measurement.duration);
    json.at("cycles").get_to(measurement.cycles);
    json.at("transmissions").get_to(measurement.transmissions);
    json.at("tick").get_to(measurement.tick);
    json.at("caveats").get_to(measurement.caveats);
    measurement.weightedAoi = DecodeEstimate(json.at("weighted_aoi"));
    for (const Json& source : json.at("sources"))
    {
        measurement.sources.push_back(DecodeSource(source));
    }
    for (const Json& use : json.at("energy"))
    {
        replication.energy.push_back({use.at(0).get<decltype(EnergyUse::joules)>(),
                                      use.at(1).get<double>(),
                                      use.at(2).get<double>(),
                                      OptionalNumber(use.at(3)),
                                      use.size() > 4 ? OptionalNumber(use.at(4)) : std::nullopt});
    }
    const size_t count = plan.GetN();
    if (measurement.sources.size() != count ||
        (!replication.energy.empty() && replication.energy.size() != count))
    {
        Fail("RngRun ", replication.rngRun, " does not cover all ", count, " sources");
    }
    AddWeightedPeak(measurement);
    return replication;
}

/// Copying and comparing JSON recurse, so a damaged file must not be able to exhaust the stack.
void
CheckDepth(const Json& value, int depth)
{
    if (depth > MAX_DEPTH)
    {
        Fail("it is nested more deeply than any result");
    }
    if (value.is_structured())
    {
        for (const Json& member : value)
        {
            CheckDepth(member, depth + 1);
        }
    }
}

Json
ParseResult(const std::string& text)
{
    Json document = Json::parse(text);
    CheckDepth(document, 0);
    if (!document.is_object() || !document.contains("replications"))
    {
        Fail("it is not a result of a simulation");
    }
    if (document.at("format_version") != FORMAT_VERSION)
    {
        Fail("its format_version is ",
             document.at("format_version"),
             ", and this release reads ",
             FORMAT_VERSION);
    }
    return document;
}

/// Collects result files one at a time, so that only one is in memory as JSON.
class Merger
{
  public:
    void Add(const Json& document, const std::string& path)
    {
        Json identity = document.at("configuration");
        identity.emplace("parameters", Json::object());
        identity.emplace("duration", 0.0);
        for (const char* key : {"scheduler", "pattern", "probabilities", "poll_time"})
        {
            identity[key == std::string("poll_time") ? "assumed_poll_time" : key] =
                document.at(key);
        }
        if (!m_record)
        {
            Setup setup = DecodeSetup(identity);
            m_record = Record{DecodePlan(document, setup.sources), std::move(setup), {}, {}};
            m_identity = identity;
            m_firstPath = path;
        }
        for (const auto& item : m_identity.items())
        {
            // As plain JSON, in which the order of keys does not matter.
            if (identity.at(item.key()) != item.value() &&
                nlohmann::json(identity.at(item.key())) != nlohmann::json(item.value()))
            {
                Fail("its configuration differs from that of ", m_firstPath, " in ", item.key());
            }
        }
        for (const Json& run : document.at("replications"))
        {
            m_record->replications.push_back(DecodeRun(run, m_record->plan));
            if (m_record->replications.back().energy.size() !=
                (m_record->setup.transceiver.empty() ? m_record->replications.front().energy.size()
                                                     : m_record->plan.GetN()))
            {
                Fail("only some of the runs have billed energy");
            }
            const auto [known, isNew] =
                m_pathOfRun.emplace(m_record->replications.back().rngRun, path);
            if (!isNew)
            {
                Fail("RngRun ", known->first, " is repeated: it is also in ", known->second);
            }
        }
        if (document.at("replications").size() != Field<size_t>(document, "runs") ||
            document.at("replications").empty())
        {
            Fail("some of its runs are missing, so it is truncated");
        }
        for (const Json& run : document.at("missing_runs"))
        {
            m_record->missing[Field<uint64_t>(run, "rng_run")] = Field<std::string>(run, "reason");
        }
    }

    Record Finish()
    {
        for (const auto& [run, path] : m_pathOfRun)
        {
            m_record->missing.erase(run);
        }
        return std::move(*m_record);
    }

  private:
    std::optional<Record> m_record;
    Json m_identity;
    std::string m_firstPath;
    std::map<uint64_t, std::string> m_pathOfRun;
};

} // namespace

Json
EncodeRecord(const Record& record)
{
    Json document;
    document["software"] = {{"aoi", AOI_VERSION}, {"ns3", AOI_NS3_VERSION}};
    document["configuration"] = EncodeConfiguration(record);
    document["missing_runs"] = Json::array();
    for (const auto& [run, reason] : record.missing)
    {
        document["missing_runs"].push_back({{"rng_run", run}, {"reason", reason}});
    }
    for (const Replication& replication : record.replications)
    {
        document["replications"].push_back(Encode(replication));
    }
    return document;
}

Record
MergeResultFiles(const std::vector<std::string>& paths)
{
    if (paths.empty())
    {
        Fail("there are no result files to combine");
    }
    Merger merger;
    for (const std::string& path : paths)
    {
        const std::string text = DecodeText(ReadBytes(path, MAX_RESULT_BYTES), path);
        try
        {
            merger.Add(ParseResult(text), path);
        }
        catch (const Json::exception& error)
        {
            Fail(path, ": it is truncated or damaged: ", Printable(error.what()).substr(0, 200));
        }
        catch (const Error& error)
        {
            Fail(path, ": ", error.what());
        }
    }
    return merger.Finish();
}

std::string
EncodeReplication(const Replication& replication)
{
    return Encode(replication).dump();
}

Replication
DecodeReplication(const std::string& text, const Plan& plan)
{
    return DecodeRun(Json::parse(text), plan);
}

} // namespace ns3::aoi::detail

#endif
