// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SETTING_BINDING_H
#define AOI_SETTING_BINDING_H

// Makes a SettingBinding from a member of StudyOptions, or of a struct within it, and a parser.

#include "../files/aoi-option-text.h"
#include "../files/aoi-text.h"
#include "aoi-settings.h"

namespace ns3::aoi::detail::binding
{

template <typename Options, typename Value, typename Holder>
auto&
MemberOf(Options& options, Value Holder::*member)
{
    if constexpr (std::is_same_v<Holder, DesignOptions>)
    {
        return options.design.*member;
    }
    else if constexpr (std::is_same_v<Holder, TraceOptions>)
    {
        return options.traces.*member;
    }
    else
    {
        return options.*member;
    }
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
    return {[=](const std::string& text, StudyOptions& options) {
        MemberOf(options, member) = parse(text);
    }};
}

/// Binds a member whose value a comparison stores beside its table.
template <typename Member, typename Parse>
SettingBinding
Stored(Member member, Parse parse)
{
    return {Bind(member, parse).parse,
            [=](const StudyOptions& options) { return Spell(MemberOf(options, member)); }};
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

/// Binds a member that has two values, each with a name.
template <typename Member, typename Value>
SettingBinding
Choose(Member member, const char* firstName, Value first, const char* secondName, Value second)
{
    return Bind(member, [=](const std::string& text) {
        return ParseChoice(text, {firstName, secondName}) == firstName ? first : second;
    });
}

/// The parser of a whole number in a range.
inline auto
Whole(uint64_t least, uint64_t most)
{
    return [=](const std::string& text) { return ParseWhole(text, least, most); };
}

} // namespace ns3::aoi::detail::binding

#endif // AOI_SETTING_BINDING_H
