// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FILES_H
#define AOI_FILES_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-files
/// @{

/// The largest table or pattern file that is read.
constexpr uint64_t MAX_FILE_BYTES = uint64_t{512} << 20;

/// The longest line of a table. A pattern may be one line of any length.
constexpr size_t MAX_LINE_BYTES = 65536;

/// Reads a CSV source table. Throws, naming the row and column, on anything doubtful. A column of
/// remarks, or a repeated name, gets a warning on stderr. In every reader, the path "-" is stdin.
SourceTable ReadSourceTable(const std::string& path,
                            const std::vector<std::string>& ignoreColumns = {});

/// The same for the content of such a file. Messages call it by its origin.
SourceTable ParseSourceTable(std::string content,
                             const std::vector<std::string>& ignoreColumns = {},
                             const std::string& origin = "source table");

/// A source table without the rows that lose every packet.
struct ReachableSources
{
    SourceTable sources;              ///< One with no name is called by its row in the file
    std::vector<std::string> leftOut; ///< The names of the other rows
};

/// As ReadSourceTable(), but leaves out the rows with a drop probability of 1, which that refuses.
ReachableSources ReadReachableSources(const std::string& path,
                                      const std::vector<std::string>& ignoreColumns = {});

/// The same for the content of such a file. Messages call it by its origin.
ReachableSources ParseReachableSources(std::string content,
                                       const std::vector<std::string>& ignoreColumns = {},
                                       const std::string& origin = "source table");

/// Saves a table so that it reads back the same, whole or not at all. It omits the poll time,
/// the scenario and the Budget.
void WriteSourceTable(const std::string& path, const SourceTable& sources);

/// Reads a pattern of row numbers from 1 or of names, or that of a JSON result, and checks it
/// against the table. Throws on anything that it would have to guess, and on pauses.
Pattern ReadPattern(const std::string& path, const SourceTable& sources);

/// The same for text such as "1,2,1,3". Messages call it by its origin.
Pattern ParsePattern(std::string content,
                     const SourceTable& sources,
                     const std::string& origin = "pattern");

/// Saves a pattern as row numbers from 1, whole or not at all.
void WritePattern(const std::string& path, const Pattern& pattern);

/// As ReadPattern(), but with any pauses. Schedule::pauses is empty if none is above 0.
Schedule ReadSchedule(const std::string& path, const SourceTable& sources);

/// The same for text such as "1,2,+20ms,1,3,+0.5s". Messages call it by its origin.
Schedule ParseSchedule(std::string content,
                       const SourceTable& sources,
                       const std::string& origin = "pattern");

/// As WritePattern(), but with the pauses, which read back exactly. Throws on probabilities.
void WriteSchedule(const std::string& path, const Schedule& schedule);

/// As WriteSchedule(), but the file also holds the table's cells. Every reader then refuses it for
/// a table with other cells, in which it would be another schedule.
void WriteScheduleWithCells(const std::string& path,
                            const Schedule& schedule,
                            const SourceTable& sources);

/// A schedule, and its table in the cells that it was made for.
struct ScheduleWithCells
{
    SourceTable sources; ///< Split into channels as the file says
    Schedule schedule;   ///< With any pauses
};

/// As ReadSchedule(), but a table that is not yet split into channels gets the split of the file.
ScheduleWithCells ReadScheduleWithCells(const std::string& path, const SourceTable& sources);

/// A place: x, y and z in metres, or latitude and longitude in degrees and a height in metres.
struct Coordinates
{
    double x = 0; ///< Or the latitude
    double y = 0; ///< Or the longitude
    double z = 0; ///< The height above the ground
};

/// The nodes of a file of positions, in its order.
struct Positions
{
    std::vector<std::string> names;       ///< The row number where the file has none
    std::vector<double> weights;          ///< 1 where the file has none
    std::vector<Coordinates> coordinates; ///< As in the file
    bool inDegrees = false;               ///< Whether those are latitudes and longitudes
    bool hasHeights = false;              ///< Whether the file has a column of heights
    std::vector<std::string> warnings;    ///< What the user should be told
};

/// Reads a table with the columns x, y and z, or lat, lon and height, and with name and weight.
Positions ReadPositions(const std::string& path,
                        const std::vector<std::string>& ignoreColumns = {});

/// The same for the content of such a file. Messages call it by its origin.
Positions ParsePositions(std::string content,
                         const std::vector<std::string>& ignoreColumns = {},
                         const std::string& origin = "positions");

/// How to read a file of positions.
struct PositionOptions
{
    std::vector<std::string> ignoreColumns{}; ///< The headings of columns to skip
    /// The file's own heading, or its number from 1, for a column such as "lat" or "name".
    std::map<std::string, std::string> columns{};
    bool skipUnplaced = false; ///< Leave out a row that has no place, which is otherwise refused
};

/// The nodes of a file of positions, without the rows that have no place.
struct PlacedNodes
{
    Positions positions;              ///< A node with no name is called by its row in the file
    std::vector<std::string> leftOut; ///< The names of the other rows
};

/// As ReadPositions(), with further options.
PlacedNodes ReadPlacedNodes(const std::string& path, const PositionOptions& options);

namespace detail
{
/// As ReadPlacedNodes(). Unless it needs the headings of the options, it takes those that it finds.
PlacedNodes ParsePlacedNodes(std::string content,
                             const PositionOptions& options,
                             const std::string& origin,
                             bool needsHeadings = true);
} // namespace detail

/// Places in metres on flat ground, whose origin is the foot of the base station.
struct LocalPositions
{
    Coordinates baseStation;           ///< x and y are 0
    std::vector<Coordinates> nodes;    ///< From degrees, x points east and y north
    std::vector<std::string> warnings; ///< Those of the positions, and any about the base station
};

/**
 * Places the nodes round a base station. Heights stay as they are, since loss models take z for
 * the height above the ground. From degrees, each node keeps its bearing from the base station,
 * and its distance along the WGS84 ellipsoid.
 *
 * @param positions The nodes.
 * @param baseStation In the units of the nodes. Without one, it is at the origin for metres. For
 *                    degrees it is on the ground at the nodes' centre, and a warning says so.
 * @return The places.
 */
LocalPositions ToMetres(const Positions& positions,
                        const std::optional<Coordinates>& baseStation = std::nullopt);

/// @}

} // namespace ns3::aoi

#endif // AOI_FILES_H
