// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_JSON_H
#define AOI_RESULT_JSON_H

// Converts the parts of a result to and from JSON. Include this header only if AOI_HAS_JSON.

#include "../files/aoi-json.h"
#include "aoi-record.h"
#include "aoi-result.h"

namespace ns3::aoi::detail
{

/// Encodes what is needed to repeat a result's runs, and to merge them with others.
Json EncodeRecord(const Record& record);

/// Encodes the input of a design or a comparison, which has no runs and so no "configuration".
Json EncodeDesignTable(const SourceTable& table, const Setup& setup);

Json EncodeLayout(const Layout& layout);

Json EncodeConfiguration(const Record& record);
Setup DecodeSetup(const Json& json);
Plan DecodePlan(const Json& document, const std::optional<SourceTable>& simulated);

Json EncodeRun(const Replication& replication);
Replication DecodeRun(const Json& json, const std::vector<double>& weights);

/// Writes a whole document as JSON, or the list under this key as CSV.
void WriteDocumentAs(std::ostream& out, Format format, const Json& document, const char* rows);

/// Adds a measured age under this name, and its interval.
void AddInterval(Json& row, const char* name, const std::optional<Estimate>& estimate);

Json WhyNoInterval(const std::optional<Estimate>& estimate);

/// Adds a measured age, and either its interval or the reason why it has none.
void AddAge(Json& row, const char* name, const std::optional<Estimate>& estimate);

/// Adds an exceedance and its upper bound. One that is too small to be trusted has only the bound.
void AddExceedance(Json& row,
                   const std::string& key,
                   const std::optional<AgeExceedance>& exceedance);

} // namespace ns3::aoi::detail

#endif // AOI_RESULT_JSON_H
