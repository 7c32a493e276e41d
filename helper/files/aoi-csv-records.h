// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CSV_RECORDS_H
#define AOI_CSV_RECORDS_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3::aoi::detail
{

/// A place in the text of a table, from which it splits records into cells. A copy looks ahead.
class CsvRecords
{
  public:
    /// The text must outlive this. Messages call it by its origin.
    CsvRecords(std::string_view text, std::string origin);

    const std::string& GetOrigin() const
    {
        return m_origin;
    }

    /// Counted from 1.
    size_t GetLine() const
    {
        return m_line;
    }

    bool AtEnd() const
    {
        return m_rest.empty();
    }

    bool AtComment() const;

    /// Throws if the line is too long.
    std::string_view PeekLine() const;

    void SkipLine();

    /// Splits the next record. A space as the delimiter stands for any run of spaces and tabs.
    /// Returns what is wrong with the record, or nullptr.
    const char* Read(char delimiter, std::vector<std::string>& cells);

  private:
    /// Splits a record that has no quotes, as nearly all have, several times faster.
    bool ReadPlain(char delimiter, std::vector<std::string>& cells);

    std::string_view m_rest;
    std::string m_origin;
    size_t m_line = 1;
};

} // namespace ns3::aoi::detail

#endif // AOI_CSV_RECORDS_H
