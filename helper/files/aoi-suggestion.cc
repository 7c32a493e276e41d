// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-text.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

// The fewest letters that a word needs for each kind of match. Shorter words that are this similar
// tend to be different words: per and pdr, time and timeout. The values are choices, which trade
// wrong suggestions against missed ones.
constexpr size_t LETTERS_FOR_ONE_EDIT = 4;
constexpr size_t LETTERS_FOR_ABBREVIATION = 5;
constexpr size_t LETTERS_FOR_LOST_INITIAL = 6;
constexpr size_t LETTERS_FOR_TWO_EDITS = 8;

/// Whether `edits` letters added, lost, changed or swapped can turn one word into the other.
bool
IsWithinEdits(std::string_view a, std::string_view b, size_t edits)
{
    const size_t same = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
    a.remove_prefix(same);
    b.remove_prefix(same);
    if (a.empty() || b.empty() || edits == 0)
    {
        return a.size() + b.size() <= edits;
    }
    const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
    return IsWithinEdits(a.substr(1), b, edits - 1) || IsWithinEdits(a, b.substr(1), edits - 1) ||
           IsWithinEdits(a.substr(1), b.substr(1), edits - 1) ||
           (swapped && IsWithinEdits(a.substr(2), b.substr(2), edits - 1));
}

bool
IsMisspelling(std::string_view word, std::string_view name)
{
    // An added ending, as in mean_service_ms, changes the meaning.
    if (StartsWith(word, name))
    {
        return word.substr(name.size()) == "s" ||
               word.substr(name.size()) == name.substr(name.size() - 1);
    }
    if (word.size() >= LETTERS_FOR_LOST_INITIAL && word == name.substr(1))
    {
        return true;
    }
    // Another beginning also changes the meaning, as in height, rxPower and min_service.
    const auto beginsAlike = [&](size_t letters) {
        return StartsWith(word, name.substr(0, letters));
    };
    return (word.size() >= LETTERS_FOR_ONE_EDIT && name.size() >= LETTERS_FOR_ONE_EDIT &&
            beginsAlike(1) && IsWithinEdits(word, name, 1)) ||
           (word.size() >= LETTERS_FOR_TWO_EDITS && beginsAlike(3) && IsWithinEdits(word, name, 2));
}

/// Whether the word is made of a beginning of every part of the name, as drop_prob is.
bool
IsAbbreviation(std::string_view word, std::string_view name)
{
    if (word.empty() || name.empty())
    {
        return word.empty() && name.empty();
    }
    const size_t end = std::min(name.size(), name.find_first_of("_-ABCDEFGHIJKLMNOPQRSTUVWXYZ", 1));
    const std::string part = ToKey(name.substr(0, end));
    for (size_t kept = 1; kept <= word.size() && StartsWith(part, word.substr(0, kept)); ++kept)
    {
        if (IsAbbreviation(word.substr(kept), name.substr(end)))
        {
            return true;
        }
    }
    return false;
}

} // namespace

std::string
ToKey(std::string_view name)
{
    std::string key;
    for (name = Trim(name); !name.empty(); name = Trim(name.substr(1)))
    {
        if (std::string_view("_-.").find(name.front()) == std::string_view::npos)
        {
            key += name.front();
        }
    }
    return Lower(key);
}

std::optional<std::string>
Suggest(std::string_view word, const std::vector<std::string>& candidates)
{
    const std::string key = ToKey(word);
    std::optional<std::string> meant;
    bool several = false;
    for (const std::string& candidate : candidates)
    {
        const std::string name = ToKey(candidate);
        if (key == name)
        {
            return candidate;
        }
        if (!name.empty() && (IsMisspelling(key, name) || (key.size() >= LETTERS_FOR_ABBREVIATION &&
                                                           IsAbbreviation(key, candidate))))
        {
            several = several || (meant && *meant != candidate);
            meant = candidate;
        }
    }
    return several ? std::nullopt : meant;
}

} // namespace ns3::aoi::detail
