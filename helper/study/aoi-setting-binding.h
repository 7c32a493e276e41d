// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SETTING_BINDING_H
#define AOI_SETTING_BINDING_H

// Makes a SettingBinding from a member of Request, or of a struct within it, and a parser.
// The parsers that only settings need are here too.

#include "../files/aoi-option-text.h"
#include "../files/aoi-text.h"
#include "aoi-settings.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::aoi::detail::binding
{

template <typename AnyRequest, typename Value, typename Holder>
auto&
MemberOf(AnyRequest& request, Value Holder::*member)
{
    const auto holders = std::tie(request,
                                  request.table,
                                  request.logOptions,
                                  request.study,
                                  request.study.design,
                                  request.study.traces);
    using Wanted = std::conditional_t<std::is_const_v<AnyRequest>, const Holder&, Holder&>;
    return std::get<Wanted>(holders).*member;
}

template <typename Value>
std::string
Spell(Value value)
{
    return std::is_floating_point_v<Value> ? FormatNumber(value) : Concat(std::boolalpha, value);
}

template <typename Value>
std::string
Spell(const std::optional<Value>& value)
{
    return value ? Spell(*value) : "";
}

inline std::string
Spell(const std::vector<double>& values)
{
    std::string list;
    for (const double value : values)
    {
        list += (list.empty() ? "" : ",") + Spell(value);
    }
    return list;
}

/// Binds a member to the parser of its text.
template <typename Member, typename Parse>
SettingBinding
Bind(Member member, Parse parse)
{
    return {[=](const std::string& text, Request& request) {
        MemberOf(request, member) = parse(text);
    }};
}

/// Binds a member whose value a comparison stores beside its table.
template <typename Member, typename Parse>
SettingBinding
Stored(Member member, Parse parse)
{
    return {Bind(member, parse).parse,
            [=](const Request& request) { return Spell(MemberOf(request, member)); }};
}

/// Binds a member whose option needs no value.
template <typename Member>
SettingBinding
Flag(Member member)
{
    return {Bind(member, ParseFlag).parse, {}, true};
}

/// Binds a member whose option needs no value, and that a comparison stores.
template <typename Member>
SettingBinding
StoredFlag(Member member)
{
    SettingBinding binding = Stored(member, ParseFlag);
    binding.isFlag = true;
    return binding;
}

/// Binds a member whose values have names, which are given in the order of those values.
template <typename Value, typename Holder>
SettingBinding
Choose(Value Holder::*member,
       const std::vector<std::string>& names,
       const std::vector<Value>& values)
{
    return Bind(member, [=](const std::string& text) -> Value {
        return values.at(std::find(names.begin(), names.end(), ParseChoice(text, names)) -
                         names.begin());
    });
}

/// Binds a member whose values have names, and that a comparison stores.
template <typename Value, typename Holder>
SettingBinding
StoredChoice(Value Holder::*member,
             const std::vector<std::string>& names,
             const std::vector<Value>& values)
{
    return {Choose(member, names, values).parse, [=](const Request& request) {
                return names.at(std::find(values.begin(), values.end(), MemberOf(request, member)) -
                                values.begin());
            }};
}

/// The parser of a whole number in a range.
inline auto
Whole(uint64_t least, uint64_t most)
{
    return [=](const std::string& text) { return ParseWhole(text, least, most); };
}

inline std::string
AsText(const std::string& text)
{
    return text;
}

inline double
AsNumber(const std::string& text)
{
    return ParseNumber(text);
}

inline std::vector<std::string>
AsList(const std::string& text)
{
    return SplitList(text);
}

/// Parses a list of COLUMN:HEADING.
inline std::map<std::string, std::string>
AsColumns(const std::string& list)
{
    std::map<std::string, std::string> columns;
    for (const std::string& item : SplitList(list))
    {
        const size_t colon = item.find(':');
        const std::string column = Lower(Trim(item.substr(0, colon)));
        const std::string heading = colon == std::string::npos ? "" : item.substr(colon + 1);
        if (!columns.emplace(column, heading).second)
        {
            Fail(Quote(column), " is there twice");
        }
    }
    return columns;
}

inline Coordinates
AsPlace(const std::string& list)
{
    const std::vector<double> place = ParseNumbers(list);
    if (place.size() != 2 && place.size() != 3)
    {
        Fail("give X,Y,Z in metres, or latitude, longitude and height");
    }
    return {place[0], place[1], place.size() == 3 ? place[2] : 0};
}

inline std::string
AsStrategy(const std::string& text)
{
    return ParseChoice(text, GetPolicyNames());
}

inline uint32_t
AsChannelCount(const std::string& text)
{
    return text == "auto" ? AUTO_CHANNELS : ParseWhole(text, 1, MAX_SOURCES);
}

/// Parses row numbers, which count from 1, into source indices, which count from 0.
inline std::vector<uint32_t>
AsRows(const std::string& list)
{
    std::vector<uint32_t> sources;
    for (const double row : ParseNumbers(list))
    {
        if (row < 1 || row > MAX_SOURCES || row != std::floor(row))
        {
            Fail("there is no row ", row);
        }
        sources.push_back(static_cast<uint32_t>(row - 1));
    }
    return sources;
}

} // namespace ns3::aoi::detail::binding

#endif // AOI_SETTING_BINDING_H
