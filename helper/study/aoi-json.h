// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_JSON_H
#define AOI_JSON_H

#include <nlohmann/json.hpp>
#include <optional>

namespace ns3::aoi::command
{

using Json = nlohmann::ordered_json;

/// The version of every JSON document that the command writes.
constexpr int FORMAT_VERSION = 1;

/// A value that does not exist is null.
template <typename T>
Json
OrNull(const std::optional<T>& value)
{
    return value ? Json(*value) : Json();
}

} // namespace ns3::aoi::command

#endif // AOI_JSON_H
