// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REQUEST_H
#define AOI_REQUEST_H

#include "ns3/aoi-files.h"
#include "ns3/aoi-log-result.h"
#include "ns3/aoi-study.h"

namespace ns3::aoi::command
{

/// The options that derive links from positions.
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

/// The options for the source table. It comes from one of file, preset, discRadius and positions.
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
    std::map<std::string, std::string> columns; ///< The headings given by --columns
    bool skipUnreachable = false;
    std::optional<double> pollTime;
    std::string exportPath;
};

/// A command line, parsed and checked.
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
    StudyOptions study;  ///< Without the assumed table and the pattern, which LoadInputs() adds
    std::optional<uint64_t> rngRun;
    std::optional<uint32_t> rngSeed;

    bool simulates = false;
    bool check = false;
    Format format = Format::TEXT;
    std::string output;
    std::string report;
    std::vector<std::string> words;   ///< The whole command line
    std::vector<std::string> results; ///< The files for aoi merge or aoi report
    std::vector<std::string> figures; ///< The figures for aoi reproduce
    std::string log;                  ///< The file for aoi measure
    LogOptions logOptions;
};

/// Parses a command line, and throws on a bad option. If help is asked for, prints it and exits.
Request ParseRequest(const std::string& command, const std::vector<std::string>& arguments);

} // namespace ns3::aoi::command

#endif // AOI_REQUEST_H
