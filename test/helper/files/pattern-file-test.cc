// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-files.h"

#include <iomanip>

namespace ns3::aoi::test
{

namespace
{

using namespace std::string_literals;
using Refusals = std::vector<std::pair<std::string, std::string>>;

SourceTable
Called(const std::vector<std::string>& names)
{
    std::vector<Source> sources;
    sources.reserve(names.size());
    for (const std::string& name : names)
    {
        sources.push_back({name, 1, 0.001});
    }
    return SourceTable(std::move(sources));
}

SourceTable
Farm()
{
    return Called({"hen", "cow", "pig"});
}

void
ExpectReadAs(const SourceTable& table,
             const Pattern& expected,
             std::initializer_list<const char*> forms)
{
    for (const char* form : forms)
    {
        SCOPED_TRACE(form);
        EXPECT_NO_THROW(EXPECT_EQ(ParsePattern(form, table), expected));
    }
}

void
ExpectRefused(const SourceTable& table, const Refusals& cases)
{
    for (const auto& bad : cases)
    {
        EXPECT_TRUE(Refuses([&] { ParsePattern(bad.first, table); }, bad.second)) << bad.first;
    }
}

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

TEST(PatternFile, ReadsWhatSpreadsheetsAndPythonWrite)
{
    ExpectReadAs(Farm(),
                 {1, 2, 1, 0},
                 {"slot,source\n1,2\n2,3\n3,2\n4,1\n",
                  "Source;Slot number\n2;0\n3;1\n2;2\n1;3\n",
                  "slot,1,2,3,4\nsource,cow,pig,cow,hen\n",
                  "1\t2\t3\t4\n2\t3\t2\t1\n",
                  "pattern,2,3,2,1\n",
                  "sep=;\nname\ncow\npig\ncow\nhen\n",
                  "1,2\n2,3\n3,2\n4,1\n",
                  ",0\n0,2\n1,3\n2,2\n3,1\n",
                  "0\n2\n3\n2\n1\n",
                  "0,cow\n1,pig\n2,cow\n3,hen\n",
                  "sams3\n2\n3\n2\n1\n",
                  ",slot,source\n0,1,2\n1,2,3\n2,3,2\n3,4,1\n",
                  ",0,1,2,3\n0,2,3,2,1\n",
                  "0    2.0\n1    3.0\n2    2.0\n3    1.0\nName: best, Length: 4, dtype: float64\n",
                  // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): one long text
                  "0  cow\n1  pig\n2  cow\n3  hen\ndtype: category\nCategories (3, object): "
                  "['cow', 'hen', 'pig']",
                  "      who\nslot     \n1     cow\n2     pig\n3     cow\n4     hen\n\n[4 rows x 1 "
                  "columns]\n",
                  ">>> p\narray([2, 3,\n       2, 1], dtype=int32)\n>>> ",
                  "array(['cow', 'pig', 'cow', 'hen'],\n      dtype='<U3')",
                  "[2. 3. 2. 1.]",
                  "[[2]\n [3]\n [2]\n [1]]",
                  "# plan\n2.000000000000000000e+00\n3.0e+00\n2.0e+00\n1.0e+00\n",
                  "Out[3]: [np.int64(2), np.int64(3), np.int64(2), np.int64(1)]",
                  "plan = ('cow', 'pig', 'cow', 'hen')",
                  "[(0, 2), (1, 3), (2, 2), (3, 1)]"});
}

TEST(PatternFile, ReadsWhatRMatlabAndJuliaWrite)
{
    ExpectReadAs(Farm(),
                 {1, 2, 1, 0},
                 {"> p\n[1] 2 3 2\n[4] 1\n",
                  "[1] \"cow\" \"pig\" \"cow\" \"hen\"\n",
                  "[1] cow pig cow hen\nLevels: cow hen pig\n",
                  "[1] 2 3 2 1\nLevels: 1 2 3\n",
                  "\"\",\"x\"\n\"1\",2\n\"2\",3\n\"3\",2\n\"4\",1\n",
                  "\"V1\"\n2\n3\n2\n1\n",
                  "\"1\" 2 3 2 1\n",
                  "V1 V2 V3 V4\n1 2 3 2 1\n",
                  "     [,1] [,2] [,3] [,4]\n[1,]    2    3    2    1\n",
                  "p <- c(2L, 3L, \n2L, 1L)\n",
                  // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): one long text
                  "structure(c(1L, 3L, 1L, 2L), levels = c(\"cow\", \"hen\", \n\"pig\"), class = "
                  "\"factor\")\n",
                  "p =\n\n  Columns 1 through 3\n\n   2   3   2\n\n  Column 4\n\n   1\n\n",
                  "p =\n\n Columns 1 and 2:\n\n   2   3\n\n Columns 3 and 4:\n\n   2   1\n",
                  "ans =\n\n  1\u00d74 int32 row vector\n\n   2   3   2   1\n",
                  "p =\n  1x4 cell array\n    {'cow'}    {'pig'}    {'cow'}    {'hen'}\n",
                  "p =\n{\n  [1,1] = cow\n  [1,2] = pig\n  [1,3] = cow\n  [1,4] = hen\n}\n",
                  "   2.0000000e+00   3.0000000e+00   2.0000000e+00   1.0000000e+00\n",
                  "# name: p\n# type: int32 matrix\n# ndims: 2\n 1 4\n 2\n 3\n 2\n 1\n",
                  "p1,p2,p3,p4\n2,3,2,1\n",
                  "% plan 2\np = [2 3 2 1];\n",
                  "4-element Vector{Int64}:\n 2\n 3\n 2\n 1\n",
                  "1\u00d74 Matrix{Int64}:\n 2  3  2  1\n",
                  "Int32[2, 3, 2, 1]"});
    ExpectReadAs(Farm(), {0, 1, 2}, {"1:3\n"});
}

TEST(PatternFile, TakesAnIndexThatCouldBeSlotsOnlyWhereSomethingMarksIt)
{
    ExpectReadAs(Farm(),
                 {1, 2, 0},
                 {"slot,source\n1,2\n2,3\n3,1\n",
                  ",pattern\n1,2\n2,3\n3,1\n",
                  "  plan\n1    2\n2    3\n3    1\n",
                  "x\n1 2\n2 3\n3 1\n",
                  "\"1\" 2\n\"2\" 3\n\"3\" 1\n",
                  "# slot source\n1 2\n2 3\n3 1\n",
                  "1  2\n2  3\n3  1\ndtype: int64\n"});
    ExpectRefused(Farm(),
                  {{"1,2\n2,3\n3,1\n", "may number the slots"},
                   {"a b\n1 2\n2 3\n3 1\n", "may number the slots"},
                   {"2,1\n3,2\n1,3\n", "may number the slots"},
                   {"[(1, 2), (2, 3), (3, 1)]", "may number the slots"},
                   {"slot,source\n2,2\n1,3\n3,1\n", "sort it by slot"},
                   {"source,slot\n1,2\n2,3\n3,1\n", "sort it by slot"},
                   {"source,count\n1,2\n2,1\n3,1\n", "several columns"},
                   {"slot,source\n1,2\n2,\n3,1\n", "several columns"}});
    ExpectReadAs(Farm(),
                 {0, 2, 1, 0},
                 {"1,3\n2,1\n",
                  "Order for each slot\n1 3\n2 1\n",
                  "[1] [3] [2] [1]",
                  "Name: mine\nkind = best\n1,3,2,1"});
    ExpectReadAs(Farm(), {0, 1, 2, 0, 2, 1}, {"1,2,3\n1,3,2\n", "[[1 2 3]\n [1 3 2]]"});
}

TEST(PatternFile, RefusesWhatIsShortenedComputedOrPaused)
{
    ExpectRefused(
        Farm(),
        {{"[1 2 3 ... 1 2 3]", "left out"},
         {"...\n1\n2\n3\n", "left out"},
         {"0  1\n1  2\n  ..\n98  3\nLength: 99, dtype: int64\n", "left out"},
         {"9-element Vector{Int64}:\n 1\n 2\n \u22ee\n 3\n", "left out"},
         {"[1] 1 2 3\n [ reached getOption(\"max.print\") -- omitted 7 entries ]\n", "left out"},
         {"  x\n  <int>\n1 1\n2 2\n3 3\n# \u2139 7 more rows\n", "left out"},
         {"[1] 1 2\n[4] 3\n", "goes on at slot 4"},
         {"[3] 1 2 3\n", "goes on at slot 3"},
         {"Columns 1 through 2\n1 2\n2 1\nColumn 3\n3\n1\n", "goes on at slot 3"},
         {"Columns 1 through 4\n1 2 3\n", "of 4 slots"},
         {"5-element Vector{Int64}:\n 1\n 2\n 3\n", "of 5 slots"},
         {"     [,1] [,2]\n[1,] 1 3\n[2,] 2 1\n", "matrix"},
         {"a = [1 2 3]\nb = [3 2 1]\n", "something more"},
         {"N = 3\n1 2 3\n", "'N'"},
         {"rep(c(1, 2, 3), 2)", "'rep'"},
         {"# type: range\n# base, limit, increment\n1 3 2\n", "range"},
         {"structure(list(x = c(1, 2, 3)), class = \"data.frame\")", "only the column"},
         {"NA\n1\n2\n3\n", "'NA'"},
         {"0\n1\n2\n", "count from 0"},
         {"1,2,+20ms,3", "pause"},
         {"+1s\n1\n2\n3", "pause"},
         {"hen,cow,+0.5s,pig", "pause"},
         {"1,2,+2 ms,3", "pause"},
         {"slot,source,pause\n1,1,0\n2,2,2\n3,3,0\n", "several columns"}});
}

TEST(PatternFile, RefusesNamesThatLeaveADoubt)
{
    ExpectRefused(Farm(),
                  {{"hne\ncow\npig\nhen\n", "no source is called 'hne'"},
                   {"<b>hen</b>\ncow\npig\nhen\n", "no source is called"},
                   {"hen\ncow\npig\n> hen\n", "no source is called"},
                   {"hen,cow,Pig", "no source is called 'Pig'"},
                   {"hen,cow,3", "number among names"},
                   {"hen\n1\n2\n3\n2\n", "a slot or a heading"},
                   {"hen,cow", "row 3 is missing"}});
    ExpectRefused(Called({"a", "b", "a"}), {{"a,b,a", "several sources are called 'a'"}});
    ExpectRefused(Called({"a", "b", "a b"}), {{"a b b a", "put each name in quotes"}});
    ExpectRefused(Called({"node1", "node2"}), {{"node3\nnode1\nnode2\n", "'node3'"}});
    ExpectRefused(Called({"x", "y"}), {{"x\ny\nx\n", "a usual heading"}});
    ExpectReadAs(Called({"x", "y"}),
                 {0, 1, 0},
                 {"x,y,x",
                  "name\nx\ny\nx\n",
                  "x\n1\n2\n1\n",
                  "\"x\"\n\"1\" \"x\"\n\"2\" \"y\"\n\"3\" \"x\"\n"});
    ExpectReadAs(Called({"a", "b", "a b"}), {2, 1, 0}, {"a b,b,a", "'a b' 'b' 'a'", "a b\nb\na"});
    ExpectReadAs(Called({"a", "b", "a"}), {2, 1, 0}, {"3,2,1"});
}

TEST(PatternFile, KeepsBareNumbersAsRowsWhateverTheNamesAre)
{
    const SourceTable shuffled = Called({"3", "1", "2"});
    ExpectReadAs(shuffled,
                 {0, 1, 0, 2},
                 {"1,2,1,3\n", "pattern\n1\n2\n1\n3\n", "row\n[1] 1 2 1 3", "name\n3\n1\n3\n2\n"});
    ExpectRefused(shuffled,
                  {{"[1] 1 2 1 3", "could be either"},
                   {"['1', '2', '3']", "could be either"},
                   {"slot,source\n1,1\n2,3\n3,2\n", "could be either"}});
    ExpectRefused(Called({"2", "0", "1"}), {{"0,1,2", "could be either"}});
    ExpectReadAs(Called({"0", "1", "2"}), {0, 1, 0, 2}, {"1,2,1,3", "0,1,0,2"});
    ExpectReadAs(Called({"1", "3", "40"}),
                 {0, 1, 0, 2},
                 {"1,2,1,3", "1,3,1,40", "[ 1.  3.  1. 40.]"});
    ExpectReadAs(Called({"1,2", "#", "[3]"}), {0, 1, 2}, {"1,2,[3] # all"});
}

TEST(PatternFile, ReadsSeededPatternsOfAwkwardNamesInEveryLayout)
{
    const SourceTable table = Called({"Pump 1",
                                      "Pump 12",
                                      "a,b",
                                      "#7",
                                      "T\u00fcr (alt)",
                                      "it's",
                                      "Column 3",
                                      "n=2",
                                      "5\" pipe",
                                      "17"});
    Random random(5);
    for (uint32_t trial = 0; trial < 200; ++trial)
    {
        Pattern pattern = random.PatternFor(table, 1 + random.Below(20));
        std::rotate(pattern.begin(), pattern.begin() + random.Below(pattern.size()), pattern.end());
        const bool byName = random.Below(2) == 0;
        const bool quoted = random.Below(2) == 0;
        const uint32_t firstSlot = random.Below(2);
        const char mark = ",;\t "[random.Below(4)];
        std::string line;
        std::string column = "source\n";
        std::string indexed = detail::Concat("slot", mark, "source\n");
        for (size_t k = 0; k < pattern.size(); ++k)
        {
            std::string entry = byName ? table[pattern[k]].name : std::to_string(pattern[k] + 1);
            entry = quoted ? detail::Concat(std::quoted(entry, '"', '"')) : entry;
            line += entry + mark;
            column += entry + '\n';
            indexed += detail::Concat(k + firstSlot, mark, entry, '\n');
        }
        ExpectReadAs(table, pattern, {line.c_str(), column.c_str(), indexed.c_str()});
    }
}

TEST(PatternFile, TakesThePatternOfAResultForTheSameSources)
{
    const auto result = [](const std::string& pattern, const std::string& more = "") {
        return R"({"format_version": 1, "message": "a \"pattern\": [}", "x": {"pattern": [9]},)"
               R"("sources": [{"name": "hen"}, {"aoi": [1], "name": "k\u00fch \ud83d\udc04"}],)" +
               more + R"("pattern": )" + pattern + "}\n";
    };
    const SourceTable table = Called({"hen", "k\u00fch \U0001f404"});
    EXPECT_EQ(ParsePattern(result("[2, 1,\n2]"), table), (Pattern{1, 0, 1}));
    ExpectRefused(table,
                  {{result("null"), "has no pattern"},
                   {result("[1,3]"), "from 1 to 2"},
                   {result("[1,1]"), "row 2 is missing"},
                   {result("[1,2]", R"("pauses": [0, 0.02],)"), "pauses"},
                   {result("[1,2]", R"("pattern_size": 3,)"), "pattern_size"},
                   {result("[1,2]") + result("[2,1]"), "not valid JSON"},
                   {R"({"format_version": 1, "schedulers": []})", "has no pattern"},
                   {R"({"format_version": 2})", "format_version"},
                   {R"({"0": 1, "1": 2})", "not a result"}});
    ExpectRefused(Farm(), {{result("[1,2]"), "it has 2 sources, not 3"}});
    ExpectRefused(Called({"hen", "cow"}), {{result("[1,2]"), "its row 2 is"}});
    const std::string whole = result("[1,2]");
    for (size_t length = 20; length + 1 < whole.size(); ++length)
    {
        ExpectRefused(table, {{whole.substr(0, length), "truncated"}});
    }
}

} // namespace

} // namespace ns3::aoi::test
