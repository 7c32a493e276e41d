// SPDX-License-Identifier: GPL-2.0-only

#include "../../files/aoi-build.h"

#if AOI_HAS_JSON

#include "../../files/aoi-text.h"
#include "../aoi-record.h"
#include "aoi-result-identity.h"

#include "ns3/aoi-error.h"

#include <array>
#include <boost/algorithm/string/join.hpp>

namespace ns3::aoi::detail
{

namespace
{

// The groups of an identity. Each follows from the earlier ones and from options that are not
// stored, so only the first group that differs is reported.
constexpr std::array IDENTITY_GROUPS{"settings", "split", "schedule", "length"};

std::vector<std::string>
KeysOfBoth(const Json& a, const Json& b)
{
    std::vector<std::string> keys;
    for (const Json* object : {&a, &b})
    {
        for (auto item = object->begin(); object->is_object() && item != object->end(); ++item)
        {
            NoteOnce(keys, item.key());
        }
    }
    return keys;
}

std::string
ShowValue(const Json& value)
{
    return value.is_null()                             ? "none"
           : value.is_string()                         ? Quote(value.get<std::string>())
           : value.is_structured() && value.size() > 8 ? Concat(value.size(), " entries")
                                                       : Printable(value.dump()).substr(0, 80);
}

/// Describes the path to the first difference between two JSON values, and what each has there. The
/// order of an object's keys does not matter.
std::string
FindDifference(const Json& a, const Json& b)
{
    if (a == b)
    {
        return "";
    }
    if ((a.is_object() || a.is_null()) && (b.is_object() || b.is_null()))
    {
        for (const std::string& key : KeysOfBoth(a, b))
        {
            if (auto rest = FindDifference(Member(a, key.c_str()), Member(b, key.c_str()));
                !rest.empty())
            {
                return ", " + Printable(key) + rest;
            }
        }
        return "";
    }
    if (a.is_array() && b.is_array() && a.size() == b.size())
    {
        for (size_t k = 0; k < a.size(); ++k)
        {
            if (auto rest = FindDifference(a[k], b[k]); !rest.empty())
            {
                return Concat(a[k].is_object() ? ", row " : ", entry ", k + 1, rest);
            }
        }
        return "";
    }
    return Concat(" (", ShowValue(a), " against ", ShowValue(b), ")");
}

} // namespace

Json
IdentityOf(const Json& document)
{
    Json settings = document.at("configuration");
    // In a study, "radio" follows from other settings, and not every file has this key.
    if (settings.at("cycles") != 0 || settings.contains("duration"))
    {
        settings.erase("radio");
    }
    // Runs of the same length are alike, however they were judged.
    settings.erase("every_source");
    // A file that was written before a setting existed lacks its key, and had its default.
    VisitStoredSettings([&](const char* key, const char* /* option */, auto member) {
        if constexpr (std::is_arithmetic_v<std::decay_t<decltype(Setup().*member)>>)
        {
            settings.emplace(key, Json(Setup().*member));
        }
    });
    settings["scheduler"] = document.at("scheduler");

    Json identity;
    for (const char* key : {"duration", "cycles", "warm_up_cycles"})
    {
        identity["length"]["the run's length"][key] = Member(settings, key);
        settings.erase(key);
    }
    // Cells get their own group, since they may follow from a split into channels.
    for (const char* table : {"sources", "assumed_sources"})
    {
        for (size_t n = 0; n < Member(settings, table).size(); ++n)
        {
            Json& row = settings[table].at(n);
            identity["split"][table].push_back({{"cell", Member(row, "cell")}});
            row.erase("cell");
        }
    }
    Json& schedule = identity["schedule"];
    for (const char* key : {"poll_time", "pattern", "pauses", "probabilities"})
    {
        schedule[key] = Member(document, key);
    }
    for (const Json& cell : Member(document, "cells"))
    {
        schedule["cells"].push_back(
            {{"pattern", cell.at("pattern")}, {"pauses", cell.at("pauses")}});
    }
    identity["settings"] = std::move(settings);
    return identity;
}

std::string
DescribeDifference(const Json& identity, const Json& other)
{
    std::vector<std::string> differences;
    for (size_t k = 0; k < IDENTITY_GROUPS.size() && differences.empty(); ++k)
    {
        const Json& a = Member(identity, IDENTITY_GROUPS[k]);
        const Json& b = Member(other, IDENTITY_GROUPS[k]);
        for (const std::string& key : KeysOfBoth(a, b))
        {
            if (auto rest = FindDifference(Member(a, key.c_str()), Member(b, key.c_str()));
                !rest.empty())
            {
                differences.push_back(Printable(key) + rest);
            }
        }
    }
    return boost::join(differences, "; and in ");
}

} // namespace ns3::aoi::detail

#endif
