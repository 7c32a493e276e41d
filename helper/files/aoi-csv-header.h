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
};

/// The place of a heading among others, whatever its case, spacing and punctuation.
std::optional<size_t> FindHeading(const std::vector<std::string>& headings,
                                  const std::string& wanted);

/// Whether the heading is one to ignore, or that of an index.
bool IsSkippedHeading(const std::string& heading, const std::vector<std::string>& ignored);

/**
 * Finds the line that has one of the first `keys` columns. Failing that, the line that looks most
 * like a header stands in, so that a message can name what is misspelt. Throws if none does.
 */
CsvHeader FindCsvHeader(const CsvRecords& start,
                        const std::vector<std::string>& columns,
                        const std::vector<std::string>& ignored,
                        size_t keys);

} // namespace ns3::aoi::detail

#endif // AOI_CSV_HEADER_H
