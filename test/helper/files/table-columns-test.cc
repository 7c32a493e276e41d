// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-source-table-file.h"

namespace ns3::aoi::test
{

namespace
{

std::vector<std::string>
WarningsOfTable(const std::string& content)
{
    const Folder folder;
    std::ofstream(folder / "t.csv") << content;
    std::vector<std::string> warnings;
    detail::ReadSources(folder / "t.csv", {}, warnings);
    return warnings;
}

bool
IsOnly(const std::vector<std::string>& warnings, const std::string& text)
{
    return warnings.size() == 1 && warnings.front().find(text) != std::string::npos;
}

TEST(TableColumns, RemarksAreSkippedWithOneWarning)
{
    EXPECT_TRUE(IsOnly(WarningsOfTable("mean_service,notes,where,since,key,room,spare\n"
                                       "1,\"new, 3 m up\",2nd floor,2024-05-01,00:1a:2b,101,\n"
                                       "2,7,E12,,0004A30B,102,\n"),
                       "not used: 'notes', 'where', 'since', 'key', 'room', 'spare'."));
    EXPECT_TRUE(IsOnly(ParsePositions("eui,lat,lon,altitude,battery\ng1,45,5,240,3\n").warnings,
                       "not used: 'eui', 'altitude', 'battery'."));
}

TEST(TableColumns, AllThatMayMatterAreRefusedAtOnce)
{
    EXPECT_TRUE(Refuses(
        [] {
            ParseSourceTable(
                "mean_service,wieght,loss,notes,limit,shape,gateway,share,distributon\n"
                "1,,unknown,x,20 ms,Gamma,A,1/3,\n1,,\"0,3%\",y,,,B,,\n");
        },
        "columns 'wieght' (the nearest name is weight), 'loss', 'limit', 'shape', 'gateway', "
        "'share', 'distributon' (the nearest name is distribution);"));
    EXPECT_TRUE(Refuses(
        [] { ParsePositions("x,y,heigth,antenna_height,z_km,battery,txPower\n1,2,3,4,5,6,7"); },
        "'heigth' (the nearest name is height), 'antenna_height', 'z_km', 'txPower';"));
    EXPECT_TRUE(Refuses([] { ParsePositions("x,north\n1,2\n"); }, "unknown column 'north'"));
}

TEST(TableColumns, PlacesAreNeverGuessedInSilence)
{
    const PositionOptions own{{}, {{"x", "2"}, {"y", "3"}}};
    EXPECT_TRUE(Refuses([&] { detail::ParsePlacedNodes("id,east (km),y\na,1,2\n", own, "p"); },
                        "not in metres"));
    const std::string halfPlaced = "x,y\n100,200\n300,\n";
    EXPECT_TRUE(IsOnly(ParsePositions(halfPlaced).warnings, "y = 0"));
    EXPECT_EQ(detail::ParsePlacedNodes(halfPlaced, {{}, {}, true}, "p").leftOut.at(0), "2");
}

TEST(TableColumns, RepeatedNamesAndIdsGetAWarning)
{
    EXPECT_TRUE(
        IsOnly(WarningsOfTable("name,mean_service\na,1\nb,1\na,1\na,1\n"), "repeated ('a')"));
    EXPECT_TRUE(IsOnly(ParsePositions("id,x,y\n1,0,9\n2,5,9\n1,1,9\n2,6,9\n").warnings,
                       "2 names or ids are repeated ('1', '2')"));
    EXPECT_EQ(ParsePositions("mac,x,y\naa,0,9\naa,5,9\n").warnings.size(), 2U);
    EXPECT_TRUE(ParsePositions("name,x,y\n,0,9\n,5,9\n").warnings.empty());
}

TEST(TableColumns, PositionsMayHaveTheirOwnHeadingsAndRowsWithNoPlace)
{
    const std::string path =
        AOI_TEST_FOLDER "/programs/format-1-additions/positions-own-headings.csv";
    for (const auto& columns : std::vector<std::map<std::string, std::string>>{
             {{"name", "mac"}, {"lat", "north"}, {"lon", "east"}},
             {{"name", "1"}, {"lat", "2"}, {"lon", "3"}}})
    {
        const PlacedNodes nodes = ReadPlacedNodes(path, {{"remark"}, columns, true});
        EXPECT_EQ(nodes.positions.names, (std::vector<std::string>{"aa", "cc"}));
        EXPECT_EQ(nodes.leftOut, std::vector<std::string>{"bb"});
        EXPECT_TRUE(nodes.positions.inDegrees);
        EXPECT_EQ(nodes.positions.coordinates.at(1).y, 5.002);
        EXPECT_TRUE(IsOnly(nodes.positions.warnings, "not used: 'battery'."));
        EXPECT_TRUE(Refuses(
            [&] {
                ReadPlacedNodes(path, {{}, columns});
            },
            "row 2 (line 3): it has no place"));
    }
    EXPECT_TRUE(Refuses(
        [&] {
            ReadPlacedNodes(path, {{}, {{"x", "north"}, {"y", "west"}}});
        },
        "'west' is missing"));
    EXPECT_TRUE(Refuses(
        [&] {
            ReadPlacedNodes(path, {{}, {{"source", "mac"}}});
        },
        "is not one of"));
}

} // namespace

} // namespace ns3::aoi::test
