// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-files.h"

#include <array>

namespace ns3::aoi::test
{

namespace
{

using Triples = std::vector<std::tuple<double, double, double>>;

Triples
TriplesOf(const std::vector<Coordinates>& places)
{
    Triples triples;
    for (const Coordinates& place : places)
    {
        triples.emplace_back(place.x, place.y, place.z);
    }
    return triples;
}

/// The end of a WGS84 geodesic, by integrating its equation in steps.
Coordinates
Travel(const Coordinates& from, double bearing, double distance)
{
    // On the ellipsoid, a free point accelerates only along the normal.
    const std::array<double, 3> squares{6378137.0 * 6378137.0,
                                        6378137.0 * 6378137.0,
                                        6356752.314245 * 6356752.314245};
    const double lat = from.x * M_PI / 180;
    const double lon = from.y * M_PI / 180;
    const std::array up{std::cos(lat) * std::cos(lon),
                        std::cos(lat) * std::sin(lon),
                        std::sin(lat)};
    const std::array north{-std::sin(lat) * std::cos(lon),
                           -std::sin(lat) * std::sin(lon),
                           std::cos(lat)};
    const std::array east{-std::sin(lon), std::cos(lon), 0.0};
    const double scale = std::sqrt(squares[0] * (1 - up[2] * up[2]) + squares[2] * up[2] * up[2]);
    std::array<double, 3> place{};
    std::array<double, 3> heading{};
    for (size_t k = 0; k < 3; ++k)
    {
        place[k] = squares[k] * up[k] / scale;
        heading[k] = std::cos(bearing) * north[k] + std::sin(bearing) * east[k];
    }
    const double step = distance / 1000;
    for (int steps = 0; steps < 1000; ++steps)
    {
        double bend = 0;
        double normal = 0;
        for (size_t k = 0; k < 3; ++k)
        {
            place[k] += heading[k] * step / 2;
            bend += heading[k] * heading[k] / squares[k];
            normal += std::pow(place[k] / squares[k], 2);
        }
        for (size_t k = 0; k < 3; ++k)
        {
            heading[k] -= bend / normal * place[k] / squares[k] * step;
            place[k] += heading[k] * step / 2;
        }
    }
    return {std::atan2(place[2] / squares[2], std::hypot(place[0], place[1]) / squares[0]) * 180 /
                M_PI,
            std::atan2(place[1], place[0]) * 180 / M_PI,
            1.5};
}

TEST(PositionsFile, ReadsMetresAndDegrees)
{
    const Positions metres = ParsePositions("id x y\nn7 30 40\n8 -5 0.5\n");
    EXPECT_FALSE(metres.inDegrees);
    EXPECT_EQ(metres.names, (std::vector<std::string>{"n7", "8"}));
    const LocalPositions local = ToMetres(metres, Coordinates{10, 20, 30});
    EXPECT_EQ(TriplesOf(local.nodes), (Triples{{20, 20, 0}, {-15, -19.5, 0}}));
    EXPECT_EQ(TriplesOf({local.baseStation}), (Triples{{0, 0, 30}}));
    EXPECT_EQ(TriplesOf(ToMetres(metres).nodes), TriplesOf(metres.coordinates));
    EXPECT_TRUE(ToMetres(metres).warnings.empty());

    for (const char* form : {"lat,lng,z,weight\n60.5,-10,2,3\n",
                             "Longitude;Latitude;Height;Weight\n-10;60,5;2;3\n",
                             "# lat lon z weight\n60.5 -10 2 3\n"})
    {
        const Positions degrees = ParsePositions(form);
        EXPECT_TRUE(degrees.inDegrees);
        EXPECT_EQ(TriplesOf(degrees.coordinates), (Triples{{60.5, -10, 2}}));
        EXPECT_EQ(degrees.names, std::vector<std::string>{"1"});
        EXPECT_EQ(degrees.weights, std::vector<double>{3});
    }
    EXPECT_EQ(ParsePositions("id,name,x\n4,gate,1\n").names[0], "gate");
    EXPECT_FALSE(ParsePositions("Latitude,60.5\nx,y,lat,lon\n1,2,3,4\n", {"lat", "lon"}).inDegrees);
}

TEST(PositionsFile, RefusesMixedOrImpossibleCoordinates)
{
    const std::vector<std::pair<std::string, std::string>> cases{
        {"x,lon\n1,2\n", "mixes metres"},
        {"x,y,lat,lon\n1,2,3,4\n", "mixes metres"},
        {"lat\n1\n", "lon is missing"},
        {"lat,lon,lng\n1,2,2\n", "only one of"},
        {"lat,lon\n91,2\n", "row 1 (line 2): a latitude is from -90 to 90"},
        {"lat,lon\n1,-180.5\n", "a longitude is from -180 to 180"},
        {"lat,lon\n1,\n", "it has no place"},
        {"lat,lon\n33.9 S,18.4 E\n", "not a number"},
        {"lat,lon,mast_height\n1,2,400\n", "the known ones are"},
        {"x,weight\n1,0\n", "must be positive"}};
    for (const auto& bad : cases)
    {
        EXPECT_TRUE(Refuses([&] { ParsePositions(bad.first); }, bad.second));
    }
    const Positions degrees = ParsePositions("lat,lon\n60,10\n");
    EXPECT_TRUE(Refuses(
        [&] {
            ToMetres(degrees, Coordinates{500, 0, 0});
        },
        "base station needs a latitude"));
    EXPECT_TRUE(Refuses([&] { ToMetres(degrees, Coordinates{60, 10, NAN}); }, "finite"));
    EXPECT_EQ(ToMetres(degrees, Coordinates{10, 60, 0}).warnings.size(), 1U);
}

TEST(PositionsFile, WarnsOfMetresThatLookLikeDegrees)
{
    for (const char* rows : {"60.17,24.94\n60.2,24.9\n",
                             "151.2093,-33.8688\n",
                             "2.3522,48.8566\n4.8357,45.7641\n",
                             "-0.12,51.5\n0,51.48\n"})
    {
        EXPECT_EQ(ToMetres(ParsePositions("x,y\n" + std::string(rows))).warnings.size(), 1U)
            << rows;
    }
    for (const char* rows : {"21,23\n24,20\n",
                             "30,40\n",
                             "0.1,0.2\n0.5,0.9\n",
                             "12.25,3.5\n40.75,18\n",
                             "500.123,600.5\n",
                             "10.55,0\n"})
    {
        EXPECT_TRUE(ParsePositions("x,y\n" + std::string(rows)).warnings.empty()) << rows;
    }
}

TEST(PositionsFile, DegreesKeepTheirDistanceAndBearingAnywhereOnEarth)
{
    Random random(3);
    std::vector<Coordinates> bases{{90, 0, 30}, {-89.99, 45, 30}, {0, 180, 30}, {-17, -179.99, 30}};
    while (bases.size() < 20)
    {
        bases.push_back({random.Between(-90, 90), random.Between(-180, 180), 30});
    }
    for (const Coordinates& base : bases)
    {
        for (const double distance : {10.0, 3e3, 1e5, 9e5})
        {
            const double bearing = random.Between(-M_PI, M_PI);
            Positions positions;
            positions.inDegrees = true;
            positions.coordinates = {Travel(base, bearing, distance)};
            const LocalPositions local = ToMetres(positions, base);
            EXPECT_NEAR(local.nodes[0].x, distance * std::sin(bearing), 2e-5 * distance);
            EXPECT_NEAR(local.nodes[0].y, distance * std::cos(bearing), 2e-5 * distance);
            EXPECT_EQ(local.nodes[0].z, 1.5);
            EXPECT_EQ(local.baseStation.z, 30);
            EXPECT_TRUE(local.warnings.empty());
        }
    }
}

TEST(PositionsFile, WithoutABaseStationDegreesAreCentredWithAWarning)
{
    // A degree of the equator is 111,319.49 m.
    const LocalPositions local = ToMetres(ParsePositions("lat,lon\n0,179.99\n0,-179.99\n"));
    EXPECT_NEAR(local.nodes[0].x, -1113.1949, 1e-3);
    EXPECT_NEAR(local.nodes[1].x, 1113.1949, 1e-3);
    ASSERT_EQ(local.warnings.size(), 1U);
    EXPECT_NE(local.warnings[0].find("centre: latitude 0.000000, longitude 180.0"),
              std::string::npos);
}

} // namespace

} // namespace ns3::aoi::test
