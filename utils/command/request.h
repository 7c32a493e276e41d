// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REQUEST_H
#define AOI_REQUEST_H

#include "ns3/aoi-files.h"
#include "ns3/aoi-log-result.h"
#include "ns3/aoi-study.h"

namespace ns3::aoi::command
{

/// How links follow from positions.
struct GeometryRequest
{
    std::string lossModel = "ns3::LogDistancePropagationLossModel";
    double txPower = 13;
    uint32_t payload = 32;
    std::optional<uint32_t> spreadingFactor;
    std::optional<Coordinates> baseStation;
    std::string baseStations; ///< A file of positions
    double nodeHeight = 0;
};

/// Where the source table comes from: one of the first four.
struct TableRequest
{
    bool HasGeometry() const
    {
        return discRadius || !positions.empty();
    }

    std::string file;
    std::string preset;
    std::optional<double> discRadius;
    std::string positions;

    uint32_t nodes = 0;
    GeometryRequest geometry;
    std::vector<std::string> ignoreColumns;
    std::map<std::string, std::string>
        columns; ///< The headings of positions, where they are others
    bool skipUnreachable = false;
    std::optional<double> pollTime;
    std::string exportPath;
};

/// A command line, checked and typed.
struct Request
{
    bool HasTable() const
    {
        return command != "merge" && command != "measure" && command != "report" &&
               command != "reproduce";
    }

    std::string command;
    TableRequest table;
    std::string assumed; ///< The file of --assume
    std::string pattern; ///< A file, or the pattern itself
    StudyOptions study;  ///< All but what those two hold
    std::optional<uint64_t> rngRun;
    std::optional<uint32_t> rngSeed;

    bool simulates = false;
    bool check = false;
    Format format = Format::TEXT;
    std::string output;
    std::string report;
    std::vector<std::string> words;   ///< The whole command line
    std::vector<std::string> results; ///< To merge or report
    std::vector<std::string> figures; ///< To reproduce
    std::string log;                  ///< To measure
    LogOptions logOptions;
};

/// Throws on a bad option. Prints any help that is asked for, and then exits.
Request ParseRequest(const std::string& command, const std::vector<std::string>& arguments);

} // namespace ns3::aoi::command

#endif // AOI_REQUEST_H
