// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_JSON_H
#define AOI_JSON_H

#include "aoi-record.h"
#include "aoi-result.h"

#include "ns3/aoi-age-distribution.h"

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>

namespace ns3::aoi::detail
{

using Json = nlohmann::ordered_json;

/// The version of every JSON document that is written.
constexpr int FORMAT_VERSION = 1;

/// The part of a result that it takes to repeat its runs, and to merge them with others.
Json EncodeRecord(const Record& record);

/// What a design or a comparison keeps of its input, in place of a configuration.
Json EncodeDesignTable(const SourceTable& table, const Setup& setup);

Json EncodeLayout(const Layout& layout);

Json EncodeConfiguration(const Record& record);
Setup DecodeSetup(const Json& json);
Plan DecodePlan(const Json& document, const std::optional<SourceTable>& simulated);

Json EncodeRun(const Replication& replication);
Replication DecodeRun(const Json& json, const std::vector<double>& weights);

std::string ReadResultText(const std::string& path);

/// Parses a document for a function. Whatever either finds wrong is an Error that names the origin.
void UseDocument(const std::string& text,
                 const std::string& origin,
                 const std::function<void(const Json&)>& use);

void CheckFormatVersion(const Json& version);

/// One line for each key, and for each object in a list: readable, yet compact for long patterns.
void WriteDocument(std::ostream& out, const Json& document);

void WriteCsvRow(std::ostream& out, const Json& row, bool withHeader);

/// Writes a whole document as JSON, or the list under this key as CSV.
void WriteDocumentAs(std::ostream& out, Format format, const Json& document, const char* rows);

/// Adds a measured age under this name, and its interval.
void AddInterval(Json& row, const char* name, const std::optional<Estimate>& estimate);

Json WhyNoInterval(const std::optional<Estimate>& estimate);

/// Adds both of those.
void AddAge(Json& row, const char* name, const std::optional<Estimate>& estimate);

/// A probability too small to be trusted is given by its bound alone.
void AddExceedance(Json& row,
                   const std::string& key,
                   const std::optional<AgeExceedance>& exceedance);

/// The value of a key, or null if the object has none.
inline const Json&
Member(const Json& object, const char* key)
{
    static const Json absent;
    const auto found = object.find(key);
    return found == object.end() ? absent : *found;
}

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
