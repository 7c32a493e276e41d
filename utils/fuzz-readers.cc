// SPDX-License-Identifier: GPL-2.0-only

// libFuzzer's entry to the readers. Any input must be refused with an Error, or else be read into
// something that analyses to finite ages and survives being saved.

#include "ns3/aoi-error.h"
#include "ns3/aoi-files.h"
#include "ns3/aoi-log-file.h"
#include "ns3/aoi-schedulers.h"

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <unistd.h>

using namespace ns3::aoi;

namespace
{

void
Require(bool met)
{
    if (!met)
    {
        std::abort();
    }
}

template <typename Read>
auto
Try(Read read) -> std::optional<decltype(read())>
{
    try
    {
        return read();
    }
    catch (const Error&)
    {
        return std::nullopt;
    }
}

void
CheckTable(const SourceTable& table)
{
    const Analysis analysis = AnalyzeMgf(table, DesignRoundRobin(table));
    Require(std::isfinite(analysis.weightedAoi) &&
            analysis.lowerBound <= analysis.weightedAoi * (1 + 1e-6));

    const std::string path =
        std::filesystem::temp_directory_path() / detail::Concat("aoi-fuzz-", getpid());
    WriteSourceTable(path, table);
    const SourceTable again = ReadSourceTable(path);
    std::filesystem::remove(path);
    Require(again.GetWeights() == table.GetWeights());
    for (uint32_t n = 0; n < table.GetN(); ++n)
    {
        Require(again[n].name == table[n].name && again[n].meanService == table[n].meanService &&
                again[n].scov == table[n].scov &&
                again[n].dropProbability == table[n].dropProbability);
    }
}

void
CheckPositions(const Positions& positions)
{
    Require(positions.names.size() == positions.coordinates.size() &&
            positions.weights.size() == positions.coordinates.size());
    const LocalPositions local = ToMetres(positions);
    for (const Coordinates& node : local.nodes)
    {
        Require(std::isfinite(node.x) && std::isfinite(node.y) && std::isfinite(node.z));
    }
}

void
CheckLog(const detail::DeliveryLog& log)
{
    int64_t last = log.earliest;
    for (const auto& [generated, received, source] : log.deliveries)
    {
        Require(source < log.names.size() && log.earliest <= generated && generated <= received &&
                last <= received);
        last = received;
    }
    Require(!log.deliveries.empty() && !detail::IsSpanTooLong(log.earliest, last));
}

/// Tables with no names, with awkward ones, and with the numbers of other rows.
std::vector<SourceTable>
MakeTables()
{
    return {MakePreset("ms2", 3),
            ParseSourceTable("name;mean_service\nx;1\nx y;1\n[a,'b'];1\n"),
            ParseSourceTable("name,mean_service\n3,1\n1,1\n2,1\n")};
}

void
CheckPattern(const Pattern& pattern, const SourceTable& table)
{
    Require(std::isfinite(AnalyzeMgf(table, pattern).weightedAoi));
    std::string rows;
    for (const uint32_t source : pattern)
    {
        rows += std::to_string(source + 1) + ',';
    }
    Require(ParsePattern(rows, table) == pattern);
}

} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    const std::string content(data, data + size);
    if (const auto table = Try([&] { return ParseSourceTable(content, {"notes"}); }))
    {
        CheckTable(*table);
    }
    if (const auto reachable = Try([&] { return ParseReachableSources(content); }))
    {
        CheckTable(reachable->sources);
    }
    if (const auto positions = Try([&] { return ParsePositions(content, {"notes"}); }))
    {
        CheckPositions(*positions);
    }
    if (const auto log = Try([&] { return detail::ParseLog(content); }))
    {
        CheckLog(*log);
    }
    static const std::vector<SourceTable> tables = MakeTables();
    for (const SourceTable& table : tables)
    {
        if (const auto pattern = Try([&] { return ParsePattern(content, table); }))
        {
            CheckPattern(*pattern, table);
        }
    }
    return 0;
}
