// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_JSON_H
#define AOI_JSON_H

#include <nlohmann/json.hpp>
#include <optional>

namespace ns3::aoi::detail
{

using Json = nlohmann::ordered_json;

/// The version of every JSON document that is written.
constexpr int FORMAT_VERSION = 1;

struct Record;

/// The part of a result that it takes to repeat its runs, and to merge them with others.
Json EncodeRecord(const Record& record);

/// A value that does not exist is null.
template <typename T>
Json
OrNull(const std::optional<T>& value)
{
    return value ? Json(*value) : Json();
}

} // namespace ns3::aoi::detail

#endif // AOI_JSON_H
