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

/// A column that a reader knows, and its place in the rows if the file has it.
struct CsvColumn
{
    std::string name; ///< The column's name in messages
    std::optional<size_t> cell;
};

/// Reads the rows of a table, as people and spreadsheets save one. Copy it to read ahead.
class CsvReader
{
  public:
    /// What the rows are.
    enum Kind
    {
        TABLE, ///< Each row is a source, so their number is limited
        LOG    ///< Each row is an event, and the reader does not limit their number
    };

    /**
     * Moves to the end of the header row.
     * @param start The start of the text, which must outlive the reader.
     * @param header The header that was found in it.
     * @param columns The known columns. The first has numbers, which tell a row from a title.
     * @param kind What the rows are.
     */
    CsvReader(CsvRecords start, CsvHeader header, std::vector<CsvColumn> columns, Kind kind);

    /// Whether the table has a column, by its place among the known ones.
    bool Has(size_t column) const
    {
        return m_columns[column].cell.has_value();
    }

    /// The file's own heading of a column, or nothing if it lacks that column.
    std::string GetHeading(size_t column) const
    {
        return Has(column) ? m_header.cells[*m_columns[column].cell] : "";
    }

    const CsvHeader& GetHeader() const
    {
        return m_header;
    }

    /// All cells of this row, in the file's order.
    const std::vector<std::string>& GetCells() const
    {
        return m_cells;
    }

    /// Which of these columns the table has, if any. Throws if it has two.
    std::optional<size_t> FindOneOf(std::initializer_list<size_t> columns) const;

    /// Moves to the next row that has content. False at the end.
    bool NextRow();

    /// A cell of this row, by its place among the known columns. Empty if there is none.
    std::string GetText(size_t column) const;

    /// A cell as a number with a decimal point or comma. Without a fallback it is required.
    double GetNumber(size_t column, Suffix suffix, std::optional<double> fallback = {});

    /// A cell of a column that the table has, valid until NextRow(). Throws if the row is short.
    const std::string& GetCell(size_t column) const;

    /// Records the decimal mark of a number that the caller parses itself, as GetNumber() would.
    void NoteDecimalMark(const std::string& cell, size_t column);

    /// How many of a log's comments so far look like rows.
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
        /// Whether some number has the mark where it cannot separate thousands.
        bool proven = false;
        std::string doubt; ///< The first number such as 1,234, and where it is
    };

    bool LooksLikeRow();
    void SkipToRows();
    void DropIndex();
    void CheckWidth() const;
    void CheckDecimalMarks() const;

    std::string m_origin;
    std::vector<CsvColumn> m_columns;
    CsvRecords m_records;
    CsvHeader m_header;
    size_t m_recordLine = 0; ///< The line on which the present row began
    size_t m_row = 0;
    Kind m_kind;
    size_t m_rowsInComments = 0;
    std::vector<std::string> m_cells;
    std::array<Mark, 2> m_marks; ///< For the decimal point, then for the comma
};

} // namespace ns3::aoi::detail

#endif // AOI_CSV_READER_H
