// SPDX-License-Identifier: GPL-2.0-only

// Converts a result's runs to and from JSON.

#include "../../files/aoi-build.h"

#if AOI_HAS_JSON

#include "aoi-result-file.h"
#include "aoi-result-json.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi::detail
{

namespace
{

// Estimates and sources are stored as lists, not objects, because there is one for each source in
// each run. Optional entries come last and are left out if absent, so shorter lists stay valid.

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
        if (expected.phaseShift > 0 || expected.surveyError > 0)
        {
            list.back().push_back(expected.phaseShift);
        }
        if (expected.surveyError > 0)
        {
            list.back().push_back(expected.surveyError);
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
                             expected.size() > 4 ? expected.at(4).get<double>() : 0,
                             expected.size() > 5 ? expected.at(5).get<double>() : 0};
    }
    return estimate;
}

Json
EncodeEnergy(const EnergyUse& use)
{
    Json list = Json::array({use.joules, use.poweredTime, use.capacity, OrNull(use.emptyAt)});
    if (use.drainRate)
    {
        list.push_back(*use.drainRate);
    }
    return list;
}

Json
EncodeSource(const MeasuredSource& source)
{
    Json list = Json::array({Encode(source.aoi),
                             OrNull(source.peakAoi),
                             source.delivered,
                             source.deliveredInAll,
                             source.stale,
                             source.warm,
                             source.quantiles,
                             OrNull(source.exceedance)});
    const size_t oldest = list.size();
    const MeasuredTail& tail = source.tail;
    list.push_back(OrNull(source.attempts));
    list.push_back(tail.deadline > 0
                       ? Json{tail.deadline, tail.standardError, tail.degreesOfFreedom}
                       : Json());
    list.push_back(OrNull(source.dutyCycle));
    list.push_back(OrNull(source.busiestHour));
    list.push_back(OrNull(source.meanDelay));
    list.push_back(source.presence < 1 ? Json(source.presence) : Json());
    while (list.size() > oldest && list.back().is_null())
    {
        list.erase(list.size() - 1);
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
    source.dutyCycle = list.size() > 10 ? OptionalNumber(list.at(10)) : std::nullopt;
    source.busiestHour = list.size() > 11 ? OptionalNumber(list.at(11)) : std::nullopt;
    source.meanDelay = list.size() > 12 ? OptionalNumber(list.at(12)) : std::nullopt;
    source.presence = list.size() > 13 ? OptionalNumber(list.at(13)).value_or(1) : 1;
    if (!(source.presence >= 0 && source.presence <= 1))
    {
        Fail("it is damaged: a source's presence is ", source.presence);
    }
    if (list.size() > 9 && !list.at(9).is_null())
    {
        const Json& tail = list.at(9);
        source.tail = {tail.at(0).get<double>(),
                       tail.at(1).get<double>(),
                       tail.at(2).get<uint32_t>()};
    }
    return source;
}

} // namespace

Json
EncodeRun(JsonWriter& writer, const Replication& replication)
{
    const Measurement& measurement = replication.measurement;
    Json run{{"rng_run", replication.rngRun},
             {"partial", replication.partial},
             {"start", measurement.start},
             {"duration", measurement.duration},
             {"cycles", measurement.cycles},
             {"transmissions", measurement.transmissions},
             {"tick", measurement.tick},
             {"caveats", measurement.caveats},
             {"weighted_aoi", Encode(measurement.weightedAoi)},
             {"sources", writer.ListOf(measurement.sources, EncodeSource)},
             {"energy", writer.ListOf(replication.energy, EncodeEnergy)}};
    for (const MeasuredCell& cell : measurement.cells)
    {
        run["cells"].push_back(Json::array({OrNull(cell.baseDutyCycle),
                                            OrNull(cell.baseBusiestHour),
                                            cell.outsideModel,
                                            cell.start,
                                            cell.duration}));
    }
    return run;
}

Replication
DecodeRun(const Json& json, const std::vector<double>& weights)
{
    Replication replication{Required<uint64_t>(json, "rng_run"),
                            Required<bool>(json, "partial"),
                            {},
                            {}};
    Measurement& measurement = replication.measurement;
    measurement.weights = weights;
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
    for (const Json& cell : json.value("cells", Json()))
    {
        measurement.cells.push_back({OptionalNumber(cell.at(0)),
                                     OptionalNumber(cell.at(1)),
                                     cell.at(2).get<bool>(),
                                     cell.at(3).get<double>(),
                                     cell.at(4).get<double>()});
    }
    const size_t count = weights.size();
    if (measurement.sources.size() != count ||
        (!replication.energy.empty() && replication.energy.size() != count))
    {
        Fail("RngRun ", replication.rngRun, " does not cover all ", count, " sources");
    }
    AddWeightedPeak(measurement);
    return replication;
}

std::string
EncodeReplication(const Replication& replication)
{
    std::ostringstream text;
    JsonWriter writer(text);
    writer.Write(EncodeRun(writer, replication));
    return text.str();
}

Replication
DecodeReplication(const std::string& text, const std::vector<double>& weights)
{
    return DecodeRun(Json::parse(text), weights);
}

} // namespace ns3::aoi::detail

#endif
