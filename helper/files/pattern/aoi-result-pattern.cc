// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-result-pattern.h"

#include "../aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

namespace ns3::aoi::detail
{

namespace
{

/// Walks through JSON without building a tree, which would take gigabytes for a long pattern.
class JsonCursor
{
  public:
    explicit JsonCursor(std::string_view text)
        : m_rest(text)
    {
    }

    /// The next character that is not white space; 0 at the end.
    char Peek()
    {
        while (!m_rest.empty() && static_cast<unsigned char>(m_rest.front()) <= ' ')
        {
            m_rest.remove_prefix(1);
        }
        return m_rest.empty() ? '\0' : m_rest.front();
    }

    bool Accept(char c)
    {
        const bool found = Peek() == c;
        m_rest.remove_prefix(found ? 1 : 0);
        return found;
    }

    static void Require(bool met)
    {
        if (!met)
        {
            Fail("it is not valid JSON, and may be cut short");
        }
    }

    /// Calls read() at each item between the brackets.
    template <typename Read>
    void ForEachItem(char open, char close, Read read)
    {
        Require(Accept(open));
        if (Accept(close))
        {
            return;
        }
        do
        {
            read();
        } while (Accept(','));
        Require(Accept(close));
    }

    /// The text of each member of an object.
    std::map<std::string, std::string_view> ReadObject()
    {
        std::map<std::string, std::string_view> members;
        ForEachItem('{', '}', [&] {
            const std::string key = ReadString();
            Require(Accept(':'));
            Require(members.emplace(key, ReadValue()).second);
        });
        return members;
    }

    /// The text of the next value.
    std::string_view ReadValue()
    {
        Peek();
        const std::string_view start = m_rest;
        for (size_t depth = 0; depth > 0 || !EndsValue(Peek());)
        {
            const char c = Peek();
            Require(c != '\0');
            if (c == '"')
            {
                ReadString();
                continue;
            }
            depth += c == '[' || c == '{' ? 1 : 0;
            depth -= c == ']' || c == '}' ? 1 : 0;
            m_rest.remove_prefix(1);
        }
        return Trim(start.substr(0, start.size() - m_rest.size()));
    }

    std::string ReadString()
    {
        Require(Accept('"'));
        std::string text;
        for (char c = Take(); c != '"'; c = Take())
        {
            if (c != '\\')
            {
                text += c;
            }
            else if (c = Take(); c == 'u')
            {
                AppendUtf8(text, ReadCodePoint());
            }
            else
            {
                const size_t control = std::string_view("bfnrt").find(c);
                text += control == std::string_view::npos ? c : "\b\f\n\r\t"[control];
            }
        }
        return text;
    }

  private:
    static bool EndsValue(char c)
    {
        return c == ',' || c == ']' || c == '}';
    }

    static void AppendUtf8(std::string& text, uint32_t point)
    {
        int following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
        const uint32_t lead = following == 0 ? 0 : 0xFF80U >> following;
        text += static_cast<char>(lead | point >> 6 * following);
        while (following-- > 0)
        {
            text += static_cast<char>(0x80 | (point >> 6 * following & 0x3F));
        }
    }

    char Take()
    {
        Require(!m_rest.empty());
        const char c = m_rest.front();
        m_rest.remove_prefix(1);
        return c;
    }

    uint32_t ReadCodeUnit()
    {
        uint32_t unit = 0;
        Require(m_rest.size() >= 4 &&
                std::from_chars(m_rest.data(), m_rest.data() + 4, unit, 16).ptr ==
                    m_rest.data() + 4);
        m_rest.remove_prefix(4);
        return unit;
    }

    uint32_t ReadCodePoint()
    {
        const uint32_t unit = ReadCodeUnit();
        if ((unit & 0xFC00) != 0xD800)
        {
            return unit;
        }
        Require(Take() == '\\' && Take() == 'u');
        return 0x10000 + ((unit & 0x3FF) << 10) + (ReadCodeUnit() & 0x3FF);
    }

    std::string_view m_rest;
};

void
CheckResultSources(std::string_view list, const SourceTable& sources)
{
    JsonCursor cursor(list);
    size_t rows = 0;
    std::string difference;
    cursor.ForEachItem('[', ']', [&] {
        const std::string name = JsonCursor(cursor.ReadObject()["name"]).ReadString();
        if (difference.empty() && rows < sources.GetN() && name != sources[rows].name)
        {
            difference = Concat("its row ",
                                rows + 1,
                                " is ",
                                Quote(name),
                                ", not ",
                                Quote(sources[rows].name));
        }
        ++rows;
    });
    if (rows != sources.GetN())
    {
        difference = Concat("it has ", rows, " sources, not ", sources.GetN());
    }
    if (!difference.empty())
    {
        Fail("this result is for another table: ",
             difference,
             ". Give the table that it was made for, or design a pattern for this one");
    }
}

using JsonMembers = std::map<std::string, std::string_view>;

bool
HasValue(const JsonMembers& object, const char* key)
{
    const auto member = object.find(key);
    return member != object.end() && !member->second.empty() && member->second != "null";
}

[[noreturn]] void
RefuseWithoutPattern()
{
    Fail("this result has no pattern; give one of design, simulate or merge with a cyclic "
         "scheduler");
}

/// Adds the pattern and the pauses of a result, or of one of its cells.
void
AppendSlots(JsonMembers& object, const SourceTable& sources, Schedule& schedule)
{
    if (!HasValue(object, "pattern"))
    {
        RefuseWithoutPattern();
    }
    const std::string_view list = object["pattern"];
    const size_t before = schedule.pattern.size();
    const size_t size = before + std::count(list.begin(), list.end(), ',') + 1;
    if (size > MAX_PATTERN_SIZE)
    {
        Fail("the pattern is longer than the limit of ", MAX_PATTERN_SIZE, " slots");
    }
    schedule.pattern.reserve(before == 0 ? size : 0);
    JsonCursor slots(list);
    slots.ForEachItem('[', ']', [&] {
        schedule.pattern.push_back(ParseWhole(slots.ReadValue(), 1, sources.GetN()) - 1);
    });
    if (HasValue(object, "pauses"))
    {
        schedule.pauses.resize(before);
        JsonCursor pauses(object["pauses"]);
        pauses.ForEachItem('[', ']', [&] {
            schedule.pauses.push_back(ParseNumber(pauses.ReadValue()));
        });
        if (schedule.pauses.size() != schedule.pattern.size())
        {
            Fail("it has ",
                 schedule.pauses.size() - before,
                 " pauses for ",
                 schedule.pattern.size() - before,
                 " slots");
        }
    }
}

void
AppendCells(std::string_view list, const SourceTable& sources, StoredSchedule& stored)
{
    JsonCursor cursor(list);
    Schedule& schedule = stored.schedule;
    std::set<std::string> names;
    cursor.ForEachItem('[', ']', [&] {
        JsonMembers cell = cursor.ReadObject();
        const std::string name = JsonCursor(cell["name"]).ReadString();
        if (!names.insert(name).second)
        {
            Fail("it has the cell ", Quote(name), " twice");
        }
        size_t slot = schedule.pattern.size();
        AppendSlots(cell, sources, schedule);
        for (; slot < schedule.pattern.size(); ++slot)
        {
            std::string& own = stored.split.cellOfRow[schedule.pattern[slot]];
            if (!own.empty() && own != name)
            {
                Fail("it has row ", schedule.pattern[slot] + 1, " in two cells");
            }
            own = name;
        }
    });
}

} // namespace

bool
IsJsonObject(std::string_view text)
{
    JsonCursor cursor(text);
    const size_t afterKey = text.find_first_not_of(" \t\n", text.find('"', text.find('"') + 1) + 1);
    return cursor.Accept('{') && cursor.Accept('"') && afterKey < text.size() &&
           text[afterKey] == ':';
}

StoredSchedule
ParseResultSchedule(std::string_view text, const SourceTable& sources)
{
    JsonCursor cursor(text);
    JsonMembers result = cursor.ReadObject();
    JsonCursor::Require(cursor.Peek() == '\0');
    const auto has = [&](const char* key) { return HasValue(result, key); };
    if (!has("format_version"))
    {
        Fail(
            "this JSON object is not a result of aoi; give one, or a plain list such as [1,2,1,3]");
    }
    if (ParseWhole(result["format_version"], 0, UINT32_MAX) != 1)
    {
        Fail("its format_version is ",
             Quote(result["format_version"]),
             ", but this release reads 1");
    }
    if (!(has("pattern") || has("cells")) || !has("sources"))
    {
        RefuseWithoutPattern();
    }
    CheckResultSources(result["sources"], sources);

    StoredSchedule stored{{}, {std::vector<std::string>(sources.GetN())}};
    Schedule& schedule = stored.schedule;
    if (has("pattern"))
    {
        AppendSlots(result, sources, schedule);
    }
    else
    {
        AppendCells(result["cells"], sources, stored);
    }
    for (const char* key : {"configuration", "table"})
    {
        JsonMembers setup = has(key) ? JsonCursor(result[key]).ReadObject() : JsonMembers();
        if (HasValue(setup, "channels"))
        {
            stored.split.channels = ParseWhole(setup["channels"], 0, MAX_SOURCES);
        }
    }
    const size_t size = schedule.pattern.size();
    if (has("pattern_size") && ParseWhole(result["pattern_size"], 0, UINT64_MAX) != size)
    {
        Fail("its pattern has ",
             size,
             " slots, but its pattern_size is ",
             Quote(result["pattern_size"]));
    }
    CountAppearances(schedule.pattern, sources.GetN());
    return stored;
}

} // namespace ns3::aoi::detail
