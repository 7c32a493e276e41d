// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CSV_READER_H
#define AOI_CSV_READER_H

#include "aoi-text.h"

#include <array>
#include <optional>

namespace ns3::aoi::detail
{

/// Reads a table with named columns, as people and spreadsheets save one.
class CsvReader
{
  public:
    /**
     * Finds the delimiter and the header row.
     * @param text Decoded text, which must outlive the reader.
     * @param origin What messages call it.
     * @param columns The known columns; the first one is required.
     * @param ignored Other columns that may be there.
     */
    CsvReader(std::string_view text,
              std::string origin,
              std::vector<std::string> columns,
              const std::vector<std::string>& ignored);

    /// Moves to the next row that has content. False at the end.
    bool NextRow();

    /// A cell of this row, by its place among the known columns. Empty if there is none.
    std::string GetText(size_t column) const;

    /// A cell as a number with a decimal point or comma. Without a fallback it is required.
    double GetNumber(size_t column, Suffix suffix, std::optional<double> fallback = {});

    /// The file, row and line, for a message.
    std::string Where() const;

  private:
    /// What the numbers so far say about one decimal mark.
    struct Mark
    {
        bool proven = false; ///< A number has it where it cannot separate thousands
        std::string doubt;   ///< The first number such as 1,234, and where it is
    };

    std::string_view PeekLine() const;
    void SkipLine();
    bool AtComment() const;
    /// Splits the next record into m_cells. Returns what is wrong with it, or nullptr.
    const char* ReadRecord();
    void FindHeader();
    void MapColumns(const std::vector<std::string>& ignored);
    void RefuseDataAboveHeader();
    void CheckWidth() const;
    void NoteDecimalMark(const std::string& cell, size_t column);
    void CheckDecimalMarks() const;

    std::string_view m_text;
    std::string m_origin;
    std::vector<std::string> m_columns;
    size_t m_position = 0;
    size_t m_line = 1;       ///< At m_position
    size_t m_recordLine = 0; ///< Where m_cells began
    size_t m_row = 0;
    char m_delimiter = ',';
    size_t m_headerPosition = 0;
    std::vector<std::string> m_header;
    std::vector<std::string> m_cells;
    std::vector<std::optional<size_t>> m_cellOfColumn;
    std::array<Mark, 2> m_marks; ///< Point, then comma
};

} // namespace ns3::aoi::detail

#endif // AOI_CSV_READER_H
