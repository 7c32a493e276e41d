// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_JSON_H
#define AOI_JSON_H

#include "aoi-record.h"
#include "aoi-result.h"

#include <nlohmann/json.hpp>
#include <optional>

namespace ns3::aoi::detail
{

using Json = nlohmann::ordered_json;

/// The version of every JSON document that is written.
constexpr int FORMAT_VERSION = 1;

/// The part of a result that it takes to repeat its runs, and to merge them with others.
Json EncodeRecord(const Record& record);

/// Throws if the text is not JSON, or is nested more deeply than any result.
Json ParseDocument(const std::string& text);

/// What a design's result keeps of its table, in place of a configuration.
Json EncodeDesignTable(const SourceTable& table);

Json EncodeLayout(const Layout& layout);

Json EncodeConfiguration(const Record& record);
Setup DecodeSetup(const Json& json);
Plan DecodePlan(const Json& document, const std::optional<SourceTable>& simulated);

Json EncodeRun(const Replication& replication);
Replication DecodeRun(const Json& json, const std::vector<double>& weights);

/// Adds a measured age under this name, with its interval or the reason why it has none.
void AddAge(Json& row, const char* name, const std::optional<Estimate>& estimate);

/// Writes a whole document as JSON, or its sources as CSV.
void WriteData(std::ostream& out, Format format, const Json& document);

template <typename T>
T
Field(const Json& object, const char* key)
{
    return object.at(key).get<T>();
}

inline std::optional<double>
OptionalNumber(const Json& value)
{
    return value.is_null() ? std::nullopt : std::optional(value.get<double>());
}

/// A value that does not exist is null.
template <typename T>
Json
OrNull(const std::optional<T>& value)
{
    return value ? Json(*value) : Json();
}

} // namespace ns3::aoi::detail

#endif // AOI_JSON_H
