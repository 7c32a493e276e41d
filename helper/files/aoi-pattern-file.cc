// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-files.h"
#include "aoi-text-file.h"
#include "aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

constexpr std::string_view SEPARATORS = " \t,;|\"'[](){}";
constexpr size_t NOWHERE = std::string_view::npos;

/// Empty cells at the end of a line are only a spreadsheet's padding.
bool
HasEmptyCell(std::string_view line)
{
    bool filled = false;
    for (const char c : line.substr(0, line.find_last_not_of(SEPARATORS) + 1))
    {
        if (c != ',' && c != ';')
        {
            filled = filled || (c != ' ' && c != '"');
        }
        else if (!std::exchange(filled, false))
        {
            return true;
        }
    }
    return false;
}

/// Calls visit(word, line) for each entry. A title or heading above the first entry is skipped.
template <typename Visit>
void
ForEachEntry(std::string_view text, Visit visit)
{
    bool begun = false;
    for (size_t number = 1; !text.empty(); ++number)
    {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        if (const size_t mark = line.find('#'); mark != NOWHERE && IsComment(line.substr(mark)))
        {
            line = line.substr(0, mark);
        }
        if (!begun && line.find_first_of("0123456789#") == NOWHERE)
        {
            continue;
        }
        begun = true;
        if (HasEmptyCell(line))
        {
            Fail("line ", number, " has an empty cell before an entry, so a slot may be missing");
        }
        for (size_t start = 0; (start = line.find_first_not_of(SEPARATORS, start)) != NOWHERE;)
        {
            const size_t end = line.find_first_of(SEPARATORS, start);
            if (const std::string_view word = Trim(line.substr(start, end - start)); !word.empty())
            {
                visit(word, number);
            }
            start = end;
        }
    }
}

uint32_t
ParseEntry(std::string_view word, uint32_t rows)
{
    const uint64_t row = ParseWhole(word, 0, UINT32_MAX);
    if (row == 0)
    {
        Fail("there is no row 0: this pattern seems to count from 0, but rows count from 1");
    }
    if (row > rows)
    {
        Fail("there is no row ", row, ": the table has ", rows, " sources");
    }
    return static_cast<uint32_t>(row - 1);
}

Pattern
ParseText(const std::string& text, const SourceTable& sources)
{
    size_t size = 0;
    ForEachEntry(text, [&](std::string_view, size_t) {
        if (++size > MAX_PATTERN_SIZE)
        {
            Fail("the pattern is longer than the limit of ", MAX_PATTERN_SIZE, " slots");
        }
    });
    const auto count = [&](std::string_view brackets) {
        return std::count_if(text.begin(), text.end(), [&](char c) {
            return brackets.find(c) != NOWHERE;
        });
    };
    if (text.find('#') == NOWHERE && count("[({") != count("])}"))
    {
        Fail("its brackets do not pair up, so it may be cut short");
    }

    Pattern pattern;
    pattern.reserve(size);
    ForEachEntry(text, [&](std::string_view word, size_t line) {
        try
        {
            pattern.push_back(ParseEntry(word, sources.GetN()));
        }
        catch (const Error& error)
        {
            Fail("entry ", pattern.size() + 1, " (line ", line, "): ", error.what());
        }
    });
    CountAppearances(pattern, sources.GetN());
    return pattern;
}

} // namespace

Pattern
ParsePattern(std::string content, const SourceTable& sources, const std::string& origin)
{
    const std::string text = DecodeText(std::move(content), origin);
    try
    {
        return ParseText(text, sources);
    }
    catch (const Error& error)
    {
        Fail(origin, ": ", error.what());
    }
}

Pattern
ReadPattern(const std::string& path, const SourceTable& sources)
{
    return ParsePattern(ReadBytes(path, MAX_FILE_BYTES), sources, path);
}

void
WritePattern(const std::string& path, const Pattern& pattern)
{
    AtomicFile file(path);
    for (size_t k = 0; k < pattern.size(); ++k)
    {
        file.GetStream() << pattern[k] + 1 << (k + 1 < pattern.size() ? ',' : '\n');
    }
    file.Commit();
}

} // namespace ns3::aoi
