// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-files.h"

namespace ns3::aoi::test
{

namespace
{

/// These files stand for what users have stored. They are added to, and never changed.
std::string
Stored(const std::string& name)
{
    return AOI_TEST_FOLDER "/programs/format-1-additions/" + name;
}

void
ExpectStoredSources(const SourceTable& table)
{
    std::vector<std::tuple<std::string, double, double, double>> rows;
    for (const Source& row : table.GetSources())
    {
        rows.emplace_back(row.name, row.weight, row.meanService, row.dropProbability);
    }
    EXPECT_EQ(rows,
              (decltype(rows){{"kiln", 2, 30, 0.1}, {"tank 2", 1, 36, 0.25}, {"silo", 1, 12, 0}}));
}

TEST(StoredFiles, TablesKeepTheirMeaning)
{
    for (const char* name : {"sources-spaces.txt", "sources-numpy.csv", "sources-indexed.txt"})
    {
        ExpectStoredSources(ReadSourceTable(Stored(name)));
    }
    const ReachableSources read = ReadReachableSources(Stored("unreachable.csv"));
    ExpectStoredSources(read.sources);
    EXPECT_EQ(read.leftOut, (std::vector<std::string>{"shed", "well"}));
}

TEST(StoredFiles, TolerancesKeepTheirMeaningWhenWrittenAgain)
{
    const Folder folder;
    WriteSourceTable(folder / "t.csv", ReadSourceTable(Stored("sources-deadlines.csv")));
    const SourceTable table = ReadSourceTable(folder / "t.csv");
    ExpectStoredSources(table);
    EXPECT_EQ(table[0].tolerance, 0.01);
    EXPECT_EQ(table[1].tolerance, std::nullopt);
    EXPECT_EQ(table[2].tolerance, 0);
    for (const std::string bad : {"1", "5", "-1%", "2ms", "nan"})
    {
        EXPECT_TRUE(Refuses([&] { ParseSourceTable("mean_service,tolerance\n1," + bad); },
                            "column tolerance"));
    }
}

TEST(StoredFiles, PatternsKeepTheirMeaning)
{
    const SourceTable table = ReadSourceTable(Stored("sources-spaces.txt"));
    for (const std::string form : {"names.txt",
                                   "slots.csv",
                                   "pandas.txt",
                                   "numpy.txt",
                                   "r.txt",
                                   "dput.txt",
                                   "matlab.txt",
                                   "julia.txt",
                                   "result.json"})
    {
        EXPECT_EQ(ReadPattern(Stored("pattern-" + form), table), (Pattern{0, 2, 0, 1})) << form;
    }
}

TEST(StoredFiles, CellsAndPausesKeepTheirMeaning)
{
    const SourceTable table = ReadSourceTable(Stored("sources-cells.csv"));
    ExpectStoredSources(table);
    EXPECT_EQ(std::tuple(table[0].dutyCycle, table[1].dutyCycle, table[2].dutyCycle),
              std::tuple(0.5, 0, 0.2));
    EXPECT_EQ(table[0].cell + table[1].cell + table[2].cell, "northsouthnorth");
    for (const std::string form : {"rows.txt", "names.csv", "cells.json"})
    {
        const Schedule schedule = ReadSchedule(Stored("schedule-" + form), table);
        EXPECT_EQ(schedule.pattern, (Pattern{0, 2, 0, 1})) << form;
        EXPECT_EQ(schedule.pauses, (std::vector<double>{0, 0.02, 0, 0.5})) << form;
    }
}

TEST(StoredFiles, PositionsKeepTheirMeaning)
{
    const auto last = [](const Positions& positions) {
        const Coordinates place = positions.coordinates.at(1);
        return std::tuple(positions.names.at(1), positions.inDegrees, place.x, place.y, place.z);
    };
    EXPECT_EQ(last(ReadPositions(Stored("positions-metres.txt"))),
              std::tuple(std::string("silo"), false, 640, 210, 12));
    EXPECT_EQ(last(ReadPositions(Stored("positions-degrees.csv"))),
              std::tuple(std::string("silo"), true, 60.1841, 24.8301, 12));
}

} // namespace

} // namespace ns3::aoi::test
