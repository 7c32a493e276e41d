// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-csv-records.h"

#include "aoi-files.h"
#include "aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

CsvRecords::CsvRecords(std::string_view text, std::string origin)
    : m_rest(text),
      m_origin(std::move(origin))
{
}

std::string_view
CsvRecords::PeekLine() const
{
    const std::string_view rest = m_rest.substr(0, MAX_LINE_BYTES + 1);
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
CsvRecords::SkipLine()
{
    m_rest.remove_prefix(std::min(m_rest.size(), PeekLine().size() + 1));
    ++m_line;
}

bool
CsvRecords::AtComment() const
{
    return IsComment(Trim(PeekLine()));
}

bool
CsvRecords::ReadPlain(char delimiter, std::vector<std::string>& cells)
{
    std::string_view line = m_rest.substr(0, MAX_LINE_BYTES + 1);
    line = line.substr(0, line.find('\n'));
    if (delimiter == ' ' || line.size() > MAX_LINE_BYTES || line.find('"') != line.npos)
    {
        return false;
    }
    size_t count = 0;
    for (size_t begin = 0; begin <= line.size(); ++count)
    {
        const size_t end = std::min(line.size(), line.find(delimiter, begin));
        (count < cells.size() ? cells[count] : cells.emplace_back()) =
            Trim(line.substr(begin, end - begin));
        begin = end + 1;
    }
    cells.resize(count);
    m_line += line.size() < m_rest.size() ? 1 : 0;
    m_rest.remove_prefix(std::min(m_rest.size(), line.size() + 1));
    return true;
}

const char*
CsvRecords::Read(char delimiter, std::vector<std::string>& cells)
{
    if (ReadPlain(delimiter, cells))
    {
        return nullptr;
    }
    cells.assign(1, "");
    bool quoted = false;
    bool closed = false;
    bool ended = false;
    for (size_t read = 0; read <= MAX_LINE_BYTES && !m_rest.empty() && !ended; ++read)
    {
        // A table that is copied from a web page has no-break spaces.
        const bool noBreak = delimiter == ' ' && !quoted && StartsWith(m_rest, "\u00a0");
        const char c = noBreak ? ' ' : m_rest.front();
        m_rest.remove_prefix(noBreak ? 2 : 1);
        m_line += c == '\n' ? 1 : 0;
        std::string& cell = cells.back();
        const bool blank = c == ' ' || c == '\t';
        if (c == '"' && (quoted || closed || Trim(cell).empty()))
        {
            // A quote right after a closing one is a quote within the cell.
            cell.append(closed ? 1 : 0, '"');
            closed = std::exchange(quoted, !quoted);
        }
        else if (!quoted && c == '\n')
        {
            ended = true;
        }
        else if (!quoted && (delimiter == ' ' ? blank : c == delimiter))
        {
            if (delimiter != ' ' || closed || !Trim(cell).empty())
            {
                cells.emplace_back();
            }
            closed = false;
        }
        else if (closed && !blank)
        {
            return "a cell goes on after its closing quote";
        }
        else if (!closed)
        {
            cell += c;
        }
    }
    for (std::string& cell : cells)
    {
        cell = Trim(cell);
    }
    if (delimiter == ' ' && cells.size() > 1 && cells.back().empty() && !closed)
    {
        cells.pop_back();
    }
    if (quoted)
    {
        return "a quote is never closed";
    }
    return ended || m_rest.empty() ? nullptr : "the row is longer than the limit for a line";
}

} // namespace ns3::aoi::detail
