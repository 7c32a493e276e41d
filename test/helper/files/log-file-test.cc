// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-log-file.h"

#include <ctime>

namespace ns3::aoi::test
{

using detail::DeliveryLog;
using detail::LogTime;
using detail::ParseLog;

namespace
{

constexpr int64_t LOG_SECOND = 1'000'000'000;

int64_t
LogTicks(const std::string& text, const char* unit = "s")
{
    return detail::ParseLogTime(text, detail::ParseLogUnit(unit)).ticks;
}

std::string
ListLog(const std::string& content)
{
    const DeliveryLog log = ParseLog(content);
    std::string list;
    for (const auto& [generated, received, source] : log.deliveries)
    {
        list += detail::Concat(log.names[source], " ", generated / 1000, " ", received / 1000, ";");
    }
    return list;
}

TEST(LogFile, NumbersKeepEveryDigit)
{
    for (const auto& [text, unit] : {std::pair("1743296396.123456789", "s"),
                                     {"1743296396,1234567891", "s"},
                                     {"1743296396123.456789", "ms"},
                                     {"1743296396123456789", "ns"},
                                     {"1.743296396123456789E+15", "us"},
                                     {"+1743296396123456789.0ns", "h"},
                                     {"174329639612345678900e-11 s", "ms"}})
    {
        EXPECT_EQ(LogTicks(text, unit), 1743296396123456789) << text;
    }
    EXPECT_EQ(LogTicks("-1.5min"), -90 * LOG_SECOND);
    EXPECT_EQ(LogTicks("5e-4"), 500'000);
    EXPECT_EQ(LogTicks("0.30000000000000004"), 300'000'000);
}

TEST(LogFile, DatesAreThoseOfTheSystemsCalendar)
{
    Random random(1);
    for (int k = 0; k < 5000; ++k)
    {
        const auto seconds = static_cast<std::time_t>(random.Between(-9e9, 9e9));
        std::array<char, 32> text{};
        std::strftime(text.data(), text.size(), "%FT%T.000001Z", std::gmtime(&seconds));
        const int64_t ticks = seconds * LOG_SECOND + 1000;
        ASSERT_EQ(LogTicks(text.data()), ticks) << text.data();
        ASSERT_EQ(detail::FormatLogTime(ticks, LogTime::ZONED_DATE), text.data());
        ASSERT_EQ(LogTicks(detail::FormatLogTime(ticks, LogTime::NUMBER), "ms"), ticks);
    }
    for (const char* text : {"2025-03-30 03:00:02.5+02:00",
                             "2025-03-29T19:30:02,5-0530",
                             "2025/03/30 02:00:02.500 +01",
                             "20250330T010002.5Z",
                             "2025-03-30 01:00:02.5 UTC"})
    {
        EXPECT_EQ(LogTicks(text), 1743296402'500'000'000) << text;
    }
}

TEST(LogFile, FormsAndOrderOfRowsDoNotMatter)
{
    for (const char* content :
         {"source,generated,received\nn2,1,1.5\nn10,0.25,2\nn2,0.5,1.5\n",
          "\xEF\xBB\xBFRun 3\r\nRSSI;Received;Source;Generated\r\n;2;n10;0,25\r\n"
          "-3;1,5;n2;0,5\r\n\r\n-4;\"1,5\";\"n2\";1",
          "# source generated received\nn2 500ms 1.5\nn2  1 1.5\nn10 .25 2e0\n",
          ",source,generated,received\n0,n2,1,1.5\n,source,generated,received\n0,n10,0.25,2\n"
          "1,n2,0.5,1.5\n2,n2,0.7,NaN\n"})
    {
        EXPECT_EQ(ListLog(content), "n2 1000000 1500000;n2 500000 1500000;n10 250000 2000000;");
        EXPECT_EQ(ParseLog(content).names, (std::vector<std::string>{"n2", "n10"}));
    }
}

TEST(LogFile, WhatIsSkippedOrDoubtfulIsSaid)
{
    for (const auto& [rows, warning] : {std::pair("a,1,2\na,2,\nb,3,NA\n", "lost samples: 2"),
                                        {"a,1,2\n#1,2,3\n# a note\n", "as comments: 1"},
                                        {"7,1,2\n7.0,2,3\n", "'7' and '7.0'"},
                                        {"a,45730.41,45730.42\n", "--timeUnit=d"},
                                        {"a,2025-01-01 10:00,2025-01-01 12:00\n", "no zone"}})
    {
        const DeliveryLog log = ParseLog(std::string("source,generated,received\n") + rows);
        ASSERT_EQ(log.warnings.size(), 1U) << rows;
        EXPECT_NE(log.warnings[0].find(warning), std::string::npos) << log.warnings[0];
    }
}

TEST(LogFile, GuessesAreRefused)
{
    for (const auto& row : {std::pair("a,1,2\nb,5,4.75\nb,7,6\n",
                                      "row 2 (line 3): a sample of 'b' was received 0.25s"),
                            {"b,5,4.75\nb,7,6\n", "2 samples in all, by up to 1s. An offset"},
                            {"a,1\n", "column received: the row ends"},
                            {"a,1,5,2,5\n", "has no heading"},
                            {"a,\"1,234\",\"2,345\"\n", "ambiguous"},
                            {"a,1.234.567,2\n", "column generated: '1.234.567' is not a time"},
                            {",1,2\n", "column source: a value is required"},
                            {"a,,2\n", "column generated: a value is required"},
                            {"a,1,\n", "no row has a time"},
                            {"a,1,2 parsecs\n", "not a unit"},
                            {"a,1743296396123,1743296396124\n", "--timeUnit"},
                            {"a,-9e9,9e9\n", "spans more than 292 years"},
                            {"a,2025-02-29T00:00:00Z,1\n", "not a time"},
                            {"a,01/02/2025 10:00,1\n", "not a time"},
                            {"a,2025-02-01 10:00 CET,1\n", "not in a zone"},
                            {"a,2025-02-01T10:00,2025-02-01T10:01Z\n", "different clocks"},
                            {"a,17.5,2025-02-01T10:01Z\n", "different clocks"}})
    {
        EXPECT_TRUE(
            Refuses([&] { ParseLog(std::string("source,generated,received\n") + row.first); },
                    row.second));
    }
    EXPECT_TRUE(Refuses([] { ParseLog("node,generated,received\na,1,2"); }, "'source' is missing"));
    EXPECT_TRUE(Refuses([] { ParseLog("a,1,2"); }, "--columns"));
    EXPECT_TRUE(Refuses(
        [] { ParseLog("a,2025-02-01T10:00Z,2025-02-01T10:01Z\nsource,generated,received\na,1,2"); },
        "above the header"));
    EXPECT_TRUE(Refuses([] { ParseLog("", {{"generated", "Received"}}); }, "two columns"));
    EXPECT_TRUE(Refuses([] { ParseLog("", {{"node", "source"}}); }, "is not source"));
}

TEST(LogFile, MutatedLogsAreRefusedOrSound)
{
    const std::string alphabet = "0123456789999,,;\t \n\n\"#.:+-eTZs\xC3\xFF";
    const std::array<std::string, 2> seeds{
        "source,generated,received,x\na,1.5,2e0,\n\"b,c\",-3ms,9223372035.9,7\na,2,\n",
        "source;generated;received\n1;2024-02-29T23:59:59,5+01:00;1743296396\n2;1e9;"
        "20250330T0100Z"};
    Random random(2);
    int accepted = 0;
    for (int trial = 0; trial < 4000; ++trial)
    {
        std::string content = seeds.at(trial % 2);
        for (uint32_t edits = 1 + random.Below(3); edits > 0; --edits)
        {
            const size_t at = random.Below(content.size());
            const size_t removed = random.Below(3);
            const size_t added = random.Below(3);
            content.replace(at, removed, added, alphabet[random.Below(alphabet.size())]);
        }
        try
        {
            const DeliveryLog log = ParseLog(content);
            int64_t last = log.earliest;
            for (const auto& [generated, received, source] : log.deliveries)
            {
                ASSERT_TRUE(source < log.names.size() && log.earliest <= generated &&
                            generated <= received && last <= received)
                    << content;
                last = received;
            }
            ++accepted;
        }
        catch (const Error& error)
        {
            ASSERT_EQ(std::string(error.what()).rfind("log: ", 0), 0U) << error.what();
        }
    }
    EXPECT_GT(accepted, 200);
    EXPECT_LT(accepted, 3800);
}

} // namespace

} // namespace ns3::aoi::test
