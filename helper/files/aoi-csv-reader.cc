// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-csv-reader.h"

#include "aoi-files.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

constexpr size_t MAX_TITLE_LINES = 100;
constexpr size_t MISSPELLING_EDITS = 3;
constexpr size_t NOWHERE = std::string_view::npos;

/// A heading without case, spacing or punctuation.
std::string
Key(std::string_view heading)
{
    std::string key;
    for (heading = Trim(heading); !heading.empty(); heading = Trim(heading.substr(1)))
    {
        if (std::string_view("_-.").find(heading.front()) == NOWHERE)
        {
            key += heading.front();
        }
    }
    return Lower(key);
}

std::optional<size_t>
FindHeading(const std::vector<std::string>& headings, const std::string& wanted)
{
    const std::string key = Key(wanted);
    const auto found =
        std::find_if(headings.begin(), headings.end(), [&](const std::string& heading) {
            return Key(heading) == key;
        });
    return found == headings.end() ? std::nullopt : std::optional<size_t>(found - headings.begin());
}

bool
IsFilled(const std::string& cell)
{
    return !cell.empty();
}

} // namespace

CsvReader::CsvReader(std::string_view text,
                     std::string origin,
                     std::vector<std::string> columns,
                     const std::vector<std::string>& ignored)
    : m_text(text),
      m_origin(std::move(origin)),
      m_columns(std::move(columns)),
      m_cellOfColumn(m_columns.size())
{
    FindHeader();
    MapColumns(ignored);
    RefuseDataAboveHeader();
}

std::string_view
CsvReader::PeekLine() const
{
    const std::string_view rest = m_text.substr(m_position, MAX_LINE_BYTES + 1);
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (line.size() > MAX_LINE_BYTES)
    {
        Fail(m_origin,
             ": line ",
             m_line,
             " is longer than the limit of ",
             MAX_LINE_BYTES,
             " bytes");
    }
    return line;
}

void
CsvReader::SkipLine()
{
    m_position = std::min(m_text.size(), m_position + PeekLine().size() + 1);
    ++m_line;
}

bool
CsvReader::AtComment() const
{
    return IsComment(Trim(PeekLine()));
}

const char*
CsvReader::ReadRecord()
{
    m_recordLine = m_line;
    m_cells.assign(1, "");
    const size_t end = std::min(m_text.size(), m_position + MAX_LINE_BYTES + 1);
    bool quoted = false;
    bool closed = false;
    while (m_position < end)
    {
        const char c = m_text[m_position++];
        m_line += c == '\n' ? 1 : 0;
        std::string& cell = m_cells.back();
        if (c == '"' && (quoted || closed || Trim(cell).empty()))
        {
            // A quote right after a closing one is a quote within the cell.
            cell.append(closed ? 1 : 0, '"');
            closed = std::exchange(quoted, !quoted);
        }
        else if (!quoted && c == '\n')
        {
            break;
        }
        else if (!quoted && c == m_delimiter)
        {
            m_cells.emplace_back();
            closed = false;
        }
        else if (closed && c != ' ' && c != '\t')
        {
            return "a cell goes on after its closing quote";
        }
        else if (!closed)
        {
            cell += c;
        }
    }
    for (std::string& cell : m_cells)
    {
        cell = std::string(Trim(cell));
    }
    if (quoted)
    {
        return "a quote is never closed";
    }
    return m_position < m_text.size() && m_text[m_position - 1] != '\n'
               ? "the row is longer than the limit for a line"
               : nullptr;
}

void
CsvReader::FindHeader()
{
    // The header is the first line with the required column. Failing that, the line that looks
    // most like one stands in, so that the message can name what is misspelt.
    const size_t required = 2 * m_columns.size() + 1;
    size_t bestScore = 0;
    char bestDelimiter = ',';
    for (size_t tried = 0;
         m_position < m_text.size() && tried < MAX_TITLE_LINES && bestScore < required;
         SkipLine())
    {
        if (AtComment() || Trim(PeekLine()).empty())
        {
            continue;
        }
        ++tried;
        const auto [position, line] = std::pair(m_position, m_line);
        for (const char delimiter : {',', ';', '\t', '|'})
        {
            m_delimiter = delimiter;
            const bool readable = ReadRecord() == nullptr;
            size_t score = readable && FindHeading(m_cells, m_columns.front()) ? required : 0;
            for (const std::string& column : m_columns)
            {
                const bool near = readable && Nearest(column, m_cells).second <=
                                                  std::min(MISSPELLING_EDITS, column.size() / 3);
                score += readable && FindHeading(m_cells, column) ? 2 : near ? 1 : 0;
            }
            if (score > bestScore)
            {
                bestScore = score;
                bestDelimiter = delimiter;
                m_header = m_cells;
                m_headerPosition = position;
            }
            m_position = position;
            m_line = line;
        }
    }
    if (bestScore == 0)
    {
        Fail(m_origin,
             ": found no header row with the column ",
             m_columns.front(),
             " (cells are separated by commas, semicolons or tabs; # starts a comment)");
    }
    // With one column, a comma can only be a decimal mark.
    m_delimiter = m_header.size() == 1 ? ';' : bestDelimiter;
}

void
CsvReader::MapColumns(const std::vector<std::string>& ignored)
{
    for (size_t cell = 0; cell < m_header.size(); ++cell)
    {
        const std::string& heading = m_header[cell];
        if (heading.empty() || Key(heading) == "unnamed:0" || FindHeading(ignored, heading))
        {
            continue;
        }
        const std::optional<size_t> column = FindHeading(m_columns, heading);
        if (!column)
        {
            Fail(m_origin,
                 ": header row, unknown column ",
                 Quote(heading),
                 "; the nearest name is ",
                 Nearest(heading, m_columns).first,
                 ". To skip a column, list it in ignoreColumns");
        }
        if (std::exchange(m_cellOfColumn[*column], cell))
        {
            Fail(m_origin, ": header row, column ", m_columns[*column], " is there twice");
        }
    }
    if (!m_cellOfColumn.front())
    {
        Fail(m_origin, ": header row, the required column ", m_columns.front(), " is missing");
    }
}

void
CsvReader::RefuseDataAboveHeader()
{
    // Sorting a sheet can move its header down, and the rows above must not pass for a title.
    m_position = 0;
    for (m_line = 1; m_position < m_headerPosition; SkipLine())
    {
        const auto [position, line] = std::pair(m_position, m_line);
        if (!AtComment() && ReadRecord() == nullptr && m_cells.size() == m_header.size())
        {
            const std::string cell = GetText(0);
            const bool numeric = cell.find_first_of("0123456789") != NOWHERE &&
                                 cell.find_first_not_of("0123456789.,eE- munsµ") == NOWHERE;
            if (numeric)
            {
                Fail(m_origin,
                     ": line ",
                     line,
                     " looks like data, but stands above the header row");
            }
        }
        m_position = position;
        m_line = line;
    }
    ReadRecord();
}

bool
CsvReader::NextRow()
{
    while (m_position < m_text.size())
    {
        if (AtComment())
        {
            SkipLine();
            continue;
        }
        const char* fault = ReadRecord();
        // A spreadsheet quotes a comment that has a delimiter in it.
        const auto filled = std::count_if(m_cells.begin(), m_cells.end(), IsFilled);
        if (fault == nullptr && (filled == 0 || (filled == 1 && IsComment(m_cells.front()))))
        {
            continue;
        }
        if (++m_row > MAX_SOURCES)
        {
            Fail(m_origin, ": the table has more rows than the limit of ", MAX_SOURCES, " sources");
        }
        if (fault != nullptr)
        {
            Fail(Where(), ": ", fault);
        }
        CheckWidth();
        return true;
    }
    if (m_row == 0)
    {
        Fail(m_origin, ": there is a header row, but no rows below it");
    }
    CheckDecimalMarks();
    return false;
}

void
CsvReader::CheckWidth() const
{
    for (size_t cell = 1; cell < m_cells.size(); ++cell)
    {
        if (IsFilled(m_cells[cell]) && (cell >= m_header.size() || m_header[cell].empty()))
        {
            Fail(Where(),
                 ", column ",
                 cell + 1,
                 ": ",
                 Quote(m_cells[cell]),
                 " has no heading",
                 m_delimiter == ',' ? "; a decimal comma needs quotes, or semicolons between cells"
                                    : "");
        }
    }
}

std::string
CsvReader::GetText(size_t column) const
{
    const std::optional<size_t> cell = m_cellOfColumn[column];
    return cell && *cell < m_cells.size() ? m_cells[*cell] : "";
}

double
CsvReader::GetNumber(size_t column, Suffix suffix, std::optional<double> fallback)
{
    std::string cell = GetText(column);
    try
    {
        // A row that is cut short must not get defaults in place of its last numbers.
        if (m_cellOfColumn[column].value_or(0) >= m_cells.size())
        {
            Fail("the row ends before it, with ",
                 m_cells.size(),
                 " of ",
                 m_header.size(),
                 " cells");
        }
        if (cell.empty() && !fallback)
        {
            Fail("a value is required");
        }
        if (cell.empty())
        {
            return *fallback;
        }
        NoteDecimalMark(cell, column);
        std::replace(cell.begin(), cell.end(), ',', '.');
        return ParseNumber(cell, suffix);
    }
    catch (const Error& error)
    {
        Fail(Where(), ", column ", m_columns[column], ": ", error.what());
    }
}

void
CsvReader::NoteDecimalMark(const std::string& cell, size_t column)
{
    const size_t at = cell.find_first_of(".,");
    if (at == NOWHERE)
    {
        return;
    }
    if (cell.find_last_of(".,") != at)
    {
        Fail(Quote(cell), " is not a number: write one decimal mark, and no thousands separators");
    }
    const size_t first = cell.find_first_not_of("+-");
    const size_t end = std::min(cell.size(), cell.find_first_not_of("0123456789", at + 1));
    const bool hasExponent = cell[end] == 'e' || cell[end] == 'E';
    const bool mayBeThousands =
        end - at == 4 && at > first && at - first <= 3 && cell[first] != '0' && !hasExponent;
    Mark& mark = m_marks[cell[at] == ',' ? 1 : 0];
    mark.proven = mark.proven || !mayBeThousands;
    if (mayBeThousands && mark.doubt.empty())
    {
        mark.doubt = Concat(Where(), ", column ", m_columns[column], ": ", Quote(cell));
    }
}

void
CsvReader::CheckDecimalMarks() const
{
    const size_t usual = m_delimiter == ';' && m_header.size() > 1 ? 1 : 0;
    for (size_t k = 0; k < m_marks.size(); ++k)
    {
        const Mark& other = m_marks[1 - k];
        if (!m_marks[k].doubt.empty() && (other.proven || !(m_marks[k].proven || k == usual)))
        {
            Fail(m_marks[k].doubt,
                 " is ambiguous, as its mark may separate thousands or decimals; drop the mark, or "
                 "add a zero after the last decimal");
        }
    }
}

std::string
CsvReader::Where() const
{
    return Concat(m_origin, ": row ", m_row, " (line ", m_recordLine, ")");
}

} // namespace ns3::aoi::detail
