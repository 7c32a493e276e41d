// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CSV_HEADER_H
#define AOI_CSV_HEADER_H

#include "aoi-csv-records.h"

#include <optional>

namespace ns3::aoi::detail
{

/// The header row of a table, and what it shows about the rows below.
struct CsvHeader
{
    /// A first column that the header leaves out, as R and pandas do.
    enum Index
    {
        NO_INDEX,
        ROW_NUMBERS, ///< Only its counting from 1 shows that it is no data
        ANY_NUMBERS  ///< The header leaves room for it
    };

    std::vector<std::string> cells;
    size_t line = 0;
    char delimiter = ','; ///< Of the rows
    Index index = NO_INDEX;
    bool isAbsent = false; ///< The cells are then column numbers, and the line is the first row's
};

/// The place of a heading among others, whatever its case, spacing and punctuation.
std::optional<size_t> FindHeading(const std::vector<std::string>& headings,
                                  const std::string& wanted);

/// Whether the heading is one to ignore, or that of an index.
bool IsSkippedHeading(const std::string& heading, const std::vector<std::string>& ignored);

/**
 * Finds the line that has one of the first `keys` columns. Failing that, the line that looks most
 * like a header stands in, so that a message can name what is misspelt. Throws if none does.
 * With `withUnits`, the heading received_ms counts as the column received.
 */
CsvHeader FindCsvHeader(const CsvRecords& start,
                        const std::vector<std::string>& columns,
                        const std::vector<std::string>& ignored,
                        size_t keys,
                        bool withUnits = false);

/**
 * For a file whose columns are given by their numbers from 1: finds the first row that has a number
 * or a date in one of these columns, and takes the line above it as the header, if that is as wide.
 */
CsvHeader FindHeaderAboveRows(CsvRecords records, const std::vector<uint64_t>& numbers);

/// Whether the headings are 0, 1, 2 and so on, as pandas writes them for columns with no name.
bool CountsFromZero(const std::vector<std::string>& headings);

/// The place of the cell that has this heading, or else this number from 1.
std::optional<size_t> FindCell(const CsvHeader& header, const std::string& wanted);

} // namespace ns3::aoi::detail

#endif // AOI_CSV_HEADER_H
