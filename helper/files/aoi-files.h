// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FILES_H
#define AOI_FILES_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <string>
#include <vector>

namespace ns3::aoi
{

/// The largest table or pattern file that is read.
constexpr uint64_t MAX_FILE_BYTES = uint64_t{512} << 20;

/// The longest line of a table. A pattern may be one line of any length.
constexpr size_t MAX_LINE_BYTES = 65536;

/// Reads a CSV source table. Throws, naming the row and column, on anything doubtful.
SourceTable ReadSourceTable(const std::string& path,
                            const std::vector<std::string>& ignoreColumns = {});

/// The same for the content of such a file. Messages call it by its origin.
SourceTable ParseSourceTable(std::string content,
                             const std::vector<std::string>& ignoreColumns = {},
                             const std::string& origin = "source table");

/// Saves a table so that it reads back the same, whole or not at all. It omits the poll time.
void WriteSourceTable(const std::string& path, const SourceTable& sources);

/// Reads a pattern of row numbers from 1, and checks it against the table.
Pattern ReadPattern(const std::string& path, const SourceTable& sources);

/// The same for text such as "1,2,1,3". Messages call it by its origin.
Pattern ParsePattern(std::string content,
                     const SourceTable& sources,
                     const std::string& origin = "pattern");

/// Saves a pattern as row numbers from 1, whole or not at all.
void WritePattern(const std::string& path, const Pattern& pattern);

} // namespace ns3::aoi

#endif // AOI_FILES_H
