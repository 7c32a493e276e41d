// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-files.h"

namespace ns3::aoi::test
{

namespace
{

using namespace std::string_literals;

TEST(PatternFile, ReadsAPatternHoweverItWasSaved)
{
    for (const std::string& form : {"1,2,1,3"s,
                                    "[1, 2, 1, 3]\n"s,
                                    "1 2\t1\n3"s,
                                    "1,2,1\n3,,\n,,\n"s,
                                    "\xEF\xBB\xBF"
                                    "1;2;1;3\r\n"s,
                                    "pattern\r\n1\r\n2\r\n\r\n1\r\n3\r\n"s,
                                    "\"1\",\"2\",\"1\",\"3\""s,
                                    "# cycle of 4\n1.0 2.0 1.0 3.0"s,
                                    "\xFF\xFE"
                                    "1\0,\0002\0,\0001\0,\0003\0"s})
    {
        EXPECT_EQ(ParsePattern(form, Alike(3, 0)), (Pattern{0, 1, 0, 2})) << form;
    }
}

TEST(PatternFile, NamesWhatIsWrong)
{
    const std::vector<std::pair<std::string, std::string>> cases{
        {"0,1,2", "count from 0"},
        {"1,2,3,4", "entry 4 (line 1): there is no row 4"},
        {"1,3", "row 2 is missing"},
        {"1,2,3x", "'3x'"},
        {"1,2.5,3", "not a whole number"},
        {"1,-2,3", "not a whole number"},
        {"[1,2,3", "cut short"},
        {"1,2,,3", "empty cell"},
        {",1,2,3", "empty cell"},
        {"1,2,3,#REF!,1", "'#REF!'"},
        {"#N/A\n1\n2\n3", "'#N/A'"},
        {"", "not 0"}};
    for (const auto& bad : cases)
    {
        EXPECT_TRUE(Refuses([&] { ParsePattern(bad.first, Alike(3, 0)); }, bad.second));
    }
}

} // namespace

} // namespace ns3::aoi::test
