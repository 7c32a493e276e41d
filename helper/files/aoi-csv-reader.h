// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CSV_READER_H
#define AOI_CSV_READER_H

#include "aoi-csv-header.h"
#include "aoi-csv-records.h"
#include "aoi-text.h"

#include <array>
#include <optional>

namespace ns3::aoi::detail
{

/// Reads a table with named columns, as people and spreadsheets save one.
class CsvReader
{
  public:
    /// What the rows are.
    enum Kind
    {
        TABLE, ///< A source each, and every column is known or ignored
        LIST,  ///< A source each, with some of the known columns and any others
        LOG    ///< Any number of events, with all the known columns and any others
    };

    /**
     * Finds the delimiter and the header row.
     * @param text Decoded text, which must outlive the reader.
     * @param origin What messages call it.
     * @param columns The known columns.
     * @param ignored Other columns that may be there.
     * @param keys One of the first so many known columns is required.
     * @param kind What the rows are.
     */
    CsvReader(std::string_view text,
              std::string origin,
              std::vector<std::string> columns,
              const std::vector<std::string>& ignored,
              size_t keys = 1,
              Kind kind = TABLE);

    /// Whether the table has a column, by its place among the known ones.
    bool Has(size_t column) const
    {
        return m_cellOfColumn[column].has_value();
    }

    /// Which of these columns the table has, if any. Throws if it has two.
    std::optional<size_t> FindOneOf(std::initializer_list<size_t> columns) const;

    /// Moves to the next row that has content. False at the end.
    bool NextRow();

    /// A cell of this row, by its place among the known columns. Empty if there is none.
    std::string GetText(size_t column) const;

    /// A cell as a number with a decimal point or comma. Without a fallback it is required.
    double GetNumber(size_t column, Suffix suffix, std::optional<double> fallback = {});

    /// A cell of a column that the table has, until the next row. Throws if the row ends before it.
    const std::string& GetCell(size_t column) const;

    /// For a number that the caller reads itself: lets its decimal mark count as GetNumber() does.
    void NoteDecimalMark(const std::string& cell, size_t column);

    /// How many of a log's comments so far would pass for rows.
    size_t GetRowsInComments() const
    {
        return m_rowsInComments;
    }

    /// The file, row and line, for a message.
    std::string Where() const;

  private:
    /// What the numbers so far say about one decimal mark.
    struct Mark
    {
        bool proven = false; ///< A number has it where it cannot separate thousands
        std::string doubt;   ///< The first number such as 1,234, and where it is
    };

    void MapColumns(const std::vector<std::string>& ignored, size_t keys);
    bool LooksLikeRow();
    void SkipToRows();
    void DropIndex();
    void CheckWidth() const;
    void CheckDecimalMarks() const;

    std::string m_origin;
    std::vector<std::string> m_columns;
    CsvRecords m_records;
    CsvHeader m_header;
    size_t m_recordLine = 0; ///< Where m_cells began
    size_t m_row = 0;
    Kind m_kind;
    size_t m_rowsInComments = 0;
    std::vector<std::string> m_cells;
    std::vector<std::optional<size_t>> m_cellOfColumn;
    std::array<Mark, 2> m_marks; ///< Point, then comma
};

} // namespace ns3::aoi::detail

#endif // AOI_CSV_READER_H
