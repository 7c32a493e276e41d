// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-csv-header.h"

#include "aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <tuple>

namespace ns3::aoi::detail
{

namespace
{

constexpr size_t MAX_TITLE_LINES = 100;
constexpr std::string_view MARKS = ",;\t|";
constexpr std::string_view MARKS_AND_SPACE = ",;\t| ";

/// A line as one delimiter splits it, and how much it then looks like the header.
struct HeaderCandidate
{
    CsvRecords at;
    CsvHeader header{};
    bool hasKey = false;
    bool allKnown = false;
    size_t score = 0;

    bool Beats(const HeaderCandidate& other) const
    {
        return std::tie(hasKey, score) > std::tie(other.hasKey, other.score);
    }
};

class HeaderSearch
{
  public:
    HeaderSearch(const std::vector<std::string>& columns,
                 const std::vector<std::string>& ignored,
                 size_t keys)
        : m_columns(columns),
          m_ignored(ignored),
          m_keys(keys)
    {
    }

    /// The best of the lines that are not comments.
    HeaderCandidate AmongRows(CsvRecords records, std::string_view delimiters) const
    {
        HeaderCandidate best{records};
        for (size_t tried = 0; !records.AtEnd() && tried < MAX_TITLE_LINES; records.SkipLine())
        {
            if (records.AtComment() || Trim(records.PeekLine()).empty())
            {
                continue;
            }
            ++tried;
            const HeaderCandidate line = Rate(records, records, delimiters);
            best = line.Beats(best) ? line : best;
            // Where spaces split a title, any of its words may be a column's name.
            if (line.hasKey && (line.allKnown || (delimiters == MARKS &&
                                                  FindHeading(line.header.cells, m_columns[0]))))
            {
                return line.allKnown ? line : best;
            }
        }
        return best;
    }

    /// The best of the comments above the first row, where NumPy puts the header.
    HeaderCandidate AmongComments(CsvRecords records) const
    {
        HeaderCandidate best{records};
        for (size_t titles = 0; !records.AtEnd() && titles < MAX_TITLE_LINES; records.SkipLine())
        {
            std::string_view text = Trim(records.PeekLine());
            if (!records.AtComment())
            {
                // A comment among the rows must not displace the header.
                const bool mayBeRow = text.find_first_of("0123456789") != std::string_view::npos;
                if (mayBeRow && best.hasKey)
                {
                    break;
                }
                ++titles;
                continue;
            }
            text.remove_prefix(std::min(text.size(), text.find_first_not_of('#')));
            const HeaderCandidate line = Rate(records, {text, ""}, MARKS_AND_SPACE);
            best = best.Beats(line) ? best : line;
        }
        return best;
    }

  private:
    HeaderCandidate Rate(const CsvRecords& at,
                         const CsvRecords& content,
                         std::string_view delimiters) const
    {
        HeaderCandidate best{at};
        for (const char delimiter : delimiters)
        {
            HeaderCandidate line{at, {{}, at.GetLine(), delimiter}};
            if (CsvRecords(content).Read(delimiter, line.header.cells) != nullptr)
            {
                continue;
            }
            line.allKnown = true;
            for (std::string& cell : line.header.cells)
            {
                // A spreadsheet keeps NumPy's mark with the heading that it stood before.
                if (StartsWith(cell, "# ") && !IsSkippedHeading(cell, m_ignored) &&
                    FindHeading(m_columns, cell.substr(2)) && line.header.cells.size() > 1)
                {
                    cell.erase(0, 2);
                }
                const std::optional<size_t> column = FindHeading(m_columns, cell);
                line.hasKey = line.hasKey || (column && *column < m_keys);
                line.allKnown = line.allKnown && (column || IsSkippedHeading(cell, m_ignored));
                line.score += column ? 2 : Suggest(cell, m_columns) ? 1 : 0;
            }
            best = line.Beats(best) ? line : best;
        }
        return best;
    }

    const std::vector<std::string>& m_columns;
    const std::vector<std::string>& m_ignored;
    size_t m_keys;
};

/// The cells of the first row below a header.
std::vector<std::string>
FirstRowBelow(CsvRecords records, char delimiter)
{
    do
    {
        records.SkipLine();
    } while (!records.AtEnd() && (records.AtComment() || Trim(records.PeekLine()).empty()));
    std::vector<std::string> cells;
    records.Read(delimiter, cells);
    return cells;
}

/// NumPy writes the header as it was given, whatever separates the numbers.
char
DelimiterBelowComment(const HeaderCandidate& found)
{
    for (const char delimiter : found.header.delimiter + std::string(MARKS_AND_SPACE))
    {
        if (FirstRowBelow(found.at, delimiter).size() == found.header.cells.size())
        {
            return delimiter;
        }
    }
    return found.header.delimiter;
}

/// Notes an index, if the first row has one more cell than the header and opens with a number.
void
DetectIndex(const CsvRecords& at, CsvHeader& header)
{
    const bool single = header.cells.size() == 1;
    const char delimiter = single ? ' ' : header.delimiter;
    const bool indented = StartsWith(at.PeekLine(), " ");
    const bool quoted = StartsWith(at.PeekLine(), "\"");
    // Elsewhere the extra cell may come from a decimal comma, or a space between thousands.
    const bool possible =
        single ? indented || quoted : delimiter == ' ' || (delimiter == '\t' && quoted);
    const std::vector<std::string> row = FirstRowBelow(at, delimiter);
    if (!possible || row.size() != header.cells.size() + 1 || !ReadDigits(row.front()) ||
        row.back().empty() || (single && row.back().find_first_of("-0123456789") != 0))
    {
        return;
    }
    header.delimiter = delimiter;
    header.index = indented || quoted ? CsvHeader::ANY_NUMBERS : CsvHeader::ROW_NUMBERS;
}

} // namespace

std::optional<size_t>
FindHeading(const std::vector<std::string>& headings, const std::string& wanted)
{
    const std::string key = ToKey(wanted);
    const auto found =
        std::find_if(headings.begin(), headings.end(), [&](const std::string& heading) {
            return ToKey(heading) == key;
        });
    return found == headings.end() ? std::nullopt : std::optional<size_t>(found - headings.begin());
}

bool
IsSkippedHeading(const std::string& heading, const std::vector<std::string>& ignored)
{
    return heading.empty() || ToKey(heading) == "unnamed:0" || FindHeading(ignored, heading);
}

CsvHeader
FindCsvHeader(const CsvRecords& start,
              const std::vector<std::string>& columns,
              const std::vector<std::string>& ignored,
              size_t keys)
{
    const HeaderSearch search(columns, ignored, keys);
    HeaderCandidate best = search.AmongRows(start, MARKS);
    if (!best.hasKey)
    {
        for (const HeaderCandidate& other :
             {search.AmongRows(start, " "), search.AmongComments(start)})
        {
            // Prose that mentions a column must not hide a misspelt header.
            best = other.Beats(best) && (other.allKnown || other.score > best.score) ? other : best;
        }
    }
    if (best.score == 0)
    {
        Fail(start.GetOrigin(),
             ": found no header row with the column ",
             columns.front(),
             " (cells are separated by commas, semicolons, tabs or spaces; # starts a comment)");
    }
    CsvHeader header = best.header;
    if (header.cells.size() == 1)
    {
        // With one column, a comma can only be a decimal mark.
        header.delimiter = ';';
    }
    else if (best.at.AtComment())
    {
        header.delimiter = DelimiterBelowComment(best);
    }
    if (!best.at.AtComment())
    {
        DetectIndex(best.at, header);
    }
    return header;
}

} // namespace ns3::aoi::detail
