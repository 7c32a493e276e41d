// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CSV_RECORDS_H
#define AOI_CSV_RECORDS_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3::aoi::detail
{

/// Splits the records of a table's text into cells, one after another. Copy it to look ahead.
class CsvRecords
{
  public:
    /// The text must outlive this object. The origin names the text in messages.
    CsvRecords(std::string_view text, std::string origin);

    const std::string& GetOrigin() const
    {
        return m_origin;
    }

    /// The number of the present line, from 1.
    size_t GetLine() const
    {
        return m_line;
    }

    bool AtEnd() const
    {
        return m_rest.empty();
    }

    bool AtComment() const;

    /// The present line, without moving past it. Throws if the line is too long.
    std::string_view PeekLine() const;

    void SkipLine();

    /// Splits the next record. A space as the delimiter stands for any run of spaces and tabs.
    /// Returns what is wrong with the record, or nullptr.
    const char* Read(char delimiter, std::vector<std::string>& cells);

  private:
    /// The fast path of Read(), for a record with no quotes. Returns false if it does not apply.
    bool ReadPlain(char delimiter, std::vector<std::string>& cells);

    std::string_view m_rest;
    std::string m_origin;
    size_t m_line = 1;
};

} // namespace ns3::aoi::detail

#endif // AOI_CSV_RECORDS_H
