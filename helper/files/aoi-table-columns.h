// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TABLE_COLUMNS_H
#define AOI_TABLE_COLUMNS_H

// Matches the headings of a table of sources, positions or weights to the columns that are known.

#include "aoi-csv-reader.h"

#include <functional>
#include <map>

namespace ns3::aoi::detail
{

/// A column of the file that is neither known nor ignored.
struct OtherColumn
{
    std::string heading;
    bool hasFigures = false; ///< Whether some cell is a number, or names a distribution
    /// The column's cells, if its heading says that they identify nodes.
    std::vector<std::string> ids{};
};

/// The columns that a kind of table may have.
struct TableColumns
{
    std::vector<std::string> known;
    size_t keys = 1; ///< The file must have one of the first `keys` known columns
    std::vector<std::string> ignored{};
    /// The file's own heading, or number from 1, for some known columns.
    std::map<std::string, std::string> headings{};
    bool needsHeadings = true; ///< Whether a file that lacks one of `headings` is refused
    /// Tells whether the results could be wrong if a column were skipped. Without this function,
    /// all unknown columns are skipped with no warning.
    std::function<bool(const OtherColumn&, const CsvReader&)> mayMatter{};
};

/**
 * Opens a table. Unknown columns that look misspelt or may matter are refused, all in one message.
 * The remaining ones are skipped with one warning. The text must outlive the reader.
 */
CsvReader OpenTable(std::string_view text,
                    const std::string& origin,
                    const TableColumns& columns,
                    std::vector<std::string>& warnings);

/// Adds a warning if several rows have the same name. Empty names do not count.
void WarnOfRepeatedNames(const std::vector<std::string_view>& names,
                         const std::string& origin,
                         std::vector<std::string>& warnings);

} // namespace ns3::aoi::detail

#endif // AOI_TABLE_COLUMNS_H
