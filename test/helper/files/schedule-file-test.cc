// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-files.h"

namespace ns3::aoi::test
{

namespace
{

SourceTable
Barn()
{
    return ParseSourceTable("name,mean_service\nhen,1\ncow,1\npig,1\n");
}

SourceTable
TwoBarns()
{
    return ParseSourceTable("name,mean_service,cell\nhen,1,A\ncow,1,B\npig,1,A\n");
}

std::string
BarnResult(const std::string& members)
{
    return R"({"format_version": 1, )" + members +
           R"(, "sources": [{"name": "hen"}, {"name": "cow"}, {"name": "pig"}]})";
}

TEST(ScheduleFile, ReadsPausesHoweverTheyWereSaved)
{
    for (const char* form : {"1,2,+20ms,1,3,+0.5s",
                             "hen, cow, +20ms, hen, pig, +500ms\n",
                             "1 2 +20 ms 1 3 +0.5 s # two pauses",
                             "1\n2\n+20ms\n1\n3\n+.5s\n",
                             "source\r\nhen\r\ncow\r\n'+20ms\r\nhen\r\npig\r\n\"+0,5s\"\r\n",
                             "1;2;+0,020s;1;3;+0,5 s;;",
                             "[1, 2, '+2e-2s', 1, 3, '+0.5s']",
                             "1,+0s,2,+20000\u00b5s,1,3,+0.5s",
                             "1,\n2,+20ms\n1,\n3,+0.5s\n",
                             "source,pause\nhen,\ncow,+20ms\nhen,\npig,+0.5s\n",
                             "slot,source,pause\n1,1,\n2,2,+20ms\n3,1,\n4,3,+0.5s\n",
                             ",0\n0,1\n1,2\n2,+20ms\n3,1\n4,3\n5,+0.5s\n",
                             "0 hen\n1 cow\n2 +20ms\n3 hen\n4 pig\n5 +0.5s\ndtype: object",
                             "c(\"1\", \"2\", \"+20ms\", \"1\", \"3\", \"+0.5s\")",
                             "[1] \"1\" \"2\" \"+20ms\"\n[4] \"1\" \"3\" \"+0.5s\""})
    {
        SCOPED_TRACE(form);
        Schedule read;
        EXPECT_NO_THROW(read = ParseSchedule(form, Barn()));
        EXPECT_EQ(read.pattern, (Pattern{0, 1, 0, 2}));
        EXPECT_EQ(read.pauses, (std::vector<double>{0, 0.02, 0, 0.5}));
        EXPECT_TRUE(Refuses([&] { ParsePattern(form, Barn()); }, "it has pauses"));
    }
}

TEST(ScheduleFile, RefusesToGuessAPause)
{
    for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
             {"+1s,1,2,3", "put this one after the last"},
             {"source\n+1s\n1\n2\n3", "put this one after the last"},
             {"+1s\nsource\n1\n2\n3", "after a heading"},
             {"1,2,+1s,+2s,3", "follows another"},
             {"1,2,+0.5,3", "needs a unit"},
             {"1 +2 2 3 +1s", "needs a unit"},
             {"1,2,+1,5s,3", "may not mark decimals"},
             {"1;2;+1,500s;3", "may not mark decimals"},
             {"1,2,+5parsec,3", "parsec"},
             {"1,2,20ms,3", "'20ms'"},
             {"1,2,-20ms,3", "'-20ms'"},
             {"1,2,+1e31s,3", "from 0 to 1e30"},
             {"1,2,,+1s,3", "empty cell"},
             {"1,2,+1s", "row 3 is missing"},
             {"1,1,+1s\n2,3\n3,2,+2s\n", "may number the slots"},
             {"source,pause\n1,+1s\n2,2\n3,+2s\n", "among the pauses"},
             {"slot,pause,source\n1,+1s,1\n2,+1s,2\n3,+1s,3\n4,+1s,1\n", "straight after"}})
    {
        EXPECT_TRUE(Refuses([&] { ParseSchedule(bad.first, Barn()); }, bad.second)) << bad.first;
    }
}

TEST(ScheduleFile, TakesRowsAndNamesWithAPlusAsBefore)
{
    const Schedule rows = ParseSchedule("+1,+2,+3", Barn());
    EXPECT_EQ(rows.pattern, (Pattern{0, 1, 2}));
    EXPECT_TRUE(rows.pauses.empty());

    const SourceTable odd({{"a", 1, 1}, {"+5s", 1, 1}});
    EXPECT_EQ(ParsePattern("a,+5s,a", odd), (Pattern{0, 1, 0}));
    EXPECT_EQ(ParseSchedule("a,+5s,+6s", odd).pauses, (std::vector{0.0, 6.0}));
}

TEST(ScheduleFile, ReadsBackExactly)
{
    const Folder folder;
    Random random(1);
    Schedule schedule{random.PatternFor(Barn(), 200), {}};
    WritePattern(folder / "pattern", schedule.pattern);
    schedule.pauses.resize(schedule.pattern.size());
    WriteSchedule(folder / "schedule", schedule);
    EXPECT_EQ(folder.Read("schedule"), folder.Read("pattern"));

    for (double& pause : schedule.pauses)
    {
        pause = random.Below(3) == 0 ? 0 : std::exp(random.Between(-60, 60));
    }
    WriteSchedule(folder / "schedule", schedule);
    const Schedule read = ReadSchedule(folder / "schedule", Barn());
    EXPECT_EQ(read.pattern, schedule.pattern);
    EXPECT_EQ(read.pauses, schedule.pauses);

    EXPECT_TRUE(Refuses([&] { WriteSchedule(folder / "x", {{}, {1}}); }, "probabilities"));
    EXPECT_TRUE(Refuses([&] { WriteSchedule(folder / "x", {{0, 1}, {}, {1}}); }, "1 pauses"));
}

TEST(ScheduleFile, TakesAResultOnlyForItsOwnCells)
{
    const std::string one = BarnResult(R"("pattern": [1,2,3], "pauses": [0, 2.5e-1, 0])");
    EXPECT_EQ(ParseSchedule(one, Barn()).pauses, (std::vector<double>{0, 0.25, 0}));
    EXPECT_TRUE(Refuses([&] { ParseSchedule(one, TwoBarns()); }, "other cells"));

    const auto cells = [](const std::string& a, const std::string& b) {
        return BarnResult(R"("pattern": null, "cells": [{"name": "A", "pattern": )" + a +
                          R"(}, {"name": "B", "pattern": )" + b + "}]");
    };
    const std::string two = cells(R"([3,1,3], "pauses": null)", R"([2], "pauses": [4])");
    const Schedule joined = ParseSchedule(two, TwoBarns());
    EXPECT_EQ(joined.pattern, (Pattern{2, 0, 2, 1}));
    EXPECT_EQ(joined.pauses, (std::vector<double>{0, 0, 0, 4}));
    EXPECT_TRUE(Refuses([&] { ParseSchedule(two, Barn()); }, "has no cells"));
    for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
             {cells("[1]", "[2,3]"), "'pig' in cell 'B'"},
             {cells("[1]", "[2]"), "row 3 is missing"},
             {cells("null", "null"), "no pattern"},
             {cells("[1,3]", R"([2], "pauses": [1,1])"), "1 slots, but there are 2 pauses"},
             {cells("[1,3]", R"([2], "pauses": [-1])"), "from 0"}})
    {
        EXPECT_TRUE(Refuses([&] { ParseSchedule(bad.first, TwoBarns()); }, bad.second));
    }
}

TEST(ScheduleFile, TablesKeepTheirCellsAndDutyCycles)
{
    const Folder folder;
    WriteSourceTable(folder / "plain", Barn());
    EXPECT_EQ(folder.Read("plain").find("cell"), std::string::npos);

    const SourceTable table =
        ParseSourceTable("mean_service;Duty Cycle;Cell\n1;0,1%;=a, \"b\"\n1;;#2\n1;0,25;#2\n");
    WriteSourceTable(folder / "cells", table);
    const SourceTable again = ReadSourceTable(folder / "cells");
    std::vector<std::pair<double, std::string>> rows;
    for (const Source& row : again.GetSources())
    {
        rows.emplace_back(row.dutyCycle, row.cell);
    }
    EXPECT_EQ(rows, (decltype(rows){{0.001, "=a, \"b\""}, {0, "#2"}, {0.25, "#2"}}));
    EXPECT_TRUE(Refuses([] { ParseSourceTable("mean_service,duty_cycle\n1,10\n"); }, "% sign"));
    EXPECT_TRUE(Refuses([] { ParseSourceTable("mean_service,cell\n1,A\n1,\n"); }, "row 2"));
}

} // namespace

} // namespace ns3::aoi::test
