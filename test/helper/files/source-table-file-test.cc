// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-files.h"
#include "ns3/aoi-text-file.h"

namespace ns3::aoi::test
{

namespace
{

using namespace std::string_literals;

auto
RowsOf(const SourceTable& table)
{
    std::vector<std::tuple<std::string, double, double, double, double, Distribution>> rows;
    for (const Source& row : table.GetSources())
    {
        rows.emplace_back(row.name,
                          row.weight,
                          row.meanService,
                          row.scov,
                          row.dropProbability,
                          row.distribution);
    }
    return rows;
}

/// Latin-1 text as UTF-16.
std::string
Widen(const std::string& text, bool littleEndian)
{
    std::string wide;
    for (const char c : text)
    {
        wide += littleEndian ? std::string{c, '\0'} : std::string{'\0', c};
    }
    return wide;
}

TEST(SourceTableFile, ReadsATableHoweverItWasSaved)
{
    const std::string header = "name,weight,mean_service,drop_probability";
    const std::string clean = header + "\nTür,1.5,0.004,0.35\nb,1,0.001,0\n";
    const std::string latin = header + "\r\nT\xFCr,1.5,4000\xB5s,0.35\r\nb,1,0.001,0\r\n";
    const std::vector<std::string> forms{
        clean,
        "\xEF\xBB\xBF" + clean,
        latin,
        "\xFF\xFE" + Widen(latin, true),
        "\xFE\xFF" + Widen(latin, false),
        Widen(latin, true),
        header + "\rTür,1.5,0.004,0.35\rb,1,0.001,0",
        header + "\nTür,1.5,4 ms,35%\nb,,1E-03,\n",
        header + "\n\"Tür\",\"1,5\",\"4000µs\",\"35 %\"\n\"b\",\"1\",\"1000000ns\",\"\"\n",
        "name\tweight\tmean_service\tdrop_probability\nTür\t1.5\t0.004\t0.35\nb\t1\t0.001\t0\n",
        "sep=;\nname;weight;mean_service;drop_probability\nTür;1,5;0,004;0,35\nb;1;1,0E-03;0\n",
        "Plant survey,,,\n\n# a comment\n" + header +
            "\n,,,\nTür,1.5,0.004,0.35\n\nb,1,0.001,0\n,,,\n",
        "," + header + "\n0,Tür,1.5,0.004,0.35\n1,b,1,0.001,0\n",
        " Drop Probability , MEAN-SERVICE,Name,weight\n0.35, 0.004 ,Tür,1.5\n0,0.001,b,1\n"};
    const SourceTable expected({{"Tür", 1.5, 0.004, 0, 0.35}, {"b", 1, 0.001}});
    for (const std::string& form : forms)
    {
        EXPECT_EQ(RowsOf(ParseSourceTable(form)), RowsOf(expected)) << form;
    }
}

TEST(SourceTableFile, NamesThePlaceAndCauseOfWhatIsDoubtful)
{
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "no header row"},
        {"mean_service\n", "no rows"},
        {"mean_service,drop_probabilty\n1,0\n", "nearest name is drop_probability"},
        {"name,mean_servise\na,1\n", "nearest name is mean_service"},
        {"mean_service,Mean Service\n1,2\n", "twice"},
        {"name,weight\na,1\n", "mean_service is missing"},
        {"mean_service,weight\n1,1\n1,2x\n", "row 2 (line 3), column weight: '2x' is not a number"},
        {"mean_service\n3 min\n", "not a time"},
        {"mean_service\nnan\n", "not a finite number"},
        {"mean_service\n1e999\n", "too large"},
        {"mean_service\n-2\n", "must be positive"},
        {"mean_service,drop_probability\n1,35\n", "below 1"},
        {"mean_service,drop_probability\n1\n", "row ends before"},
        {"mean_service,drop_probability\n1,0,35\n", "decimal comma"},
        {"mean_service,weight\n1,\"1,234\"\n", "ambiguous"},
        {"mean_service;weight\n0,5;1.234\n", "ambiguous"},
        {"mean_service,name\n1,\"a\n", "never closed"},
        {"mean_service,weight\n#DIV/0!,1\n", "row 1"},
        {"2,1\nmean_service,weight\n1,1\n", "above the header"},
        {"mean_service,distribution\n1,normal\n", "unknown distribution"},
        {"mean_service,scov,distribution\n1,2,uniform\n", "at most 1/3"},
        {"mean_service\n1\0\n"s, "not text"},
        {"PK\3\4", "workbook"},
        {"mean_service,name\n1,\xCD\xE0\xF1\xEE\xF1\n", "save it as UTF-8"},
        {"mean_service,name\n1,Tür\n1,T\xFCr\n", "save it as UTF-8"},
        {"mean_service,name\n1," + std::string(MAX_LINE_BYTES, 'x') + "\n", "limit"}};
    for (const auto& bad : cases)
    {
        EXPECT_TRUE(Refuses([&] { ParseSourceTable(bad.first); }, bad.second));
    }
}

TEST(SourceTableFile, SkipsOnlyTheColumnsThatItIsToldTo)
{
    const std::string table = "mean_service,Notes\n2,\"two\nlines\"\n";
    EXPECT_EQ(ParseSourceTable(table, {"notes"})[0].meanService, 2);
    EXPECT_TRUE(Refuses([&] { ParseSourceTable(table); }, "ignoreColumns"));
}

class DecimalComma : public std::numpunct<char>
{
    char do_decimal_point() const override
    {
        return ',';
    }

    std::string do_grouping() const override
    {
        return "\1";
    }
};

TEST(SourceTableFile, RoundTripsExactlyInAnyLocale)
{
    const std::locale before =
        std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
    const Folder folder;
    Random random(13);
    const std::vector<std::string>
        names{"=1+1", "'=x", "a,b", "a;b", "\"q\"", "#7", "-3", "é\nü", "@x", "mean_service"};
    for (uint32_t trial = 0; trial < 50; ++trial)
    {
        std::vector<Source> rows = random.Table(1 + trial % 20).GetSources();
        rows.back().name = names[trial % names.size()];
        rows.front().weight = trial % 2 == 0 ? 1.234 : 1234;
        const SourceTable table(rows);
        WriteSourceTable(folder / "t.csv", table);
        EXPECT_EQ(RowsOf(ReadSourceTable(folder / "t.csv")), RowsOf(table));
        const Pattern pattern = random.PatternFor(table, trial);
        WritePattern(folder / "p.txt", pattern);
        EXPECT_EQ(ReadPattern(folder / "p.txt", table), pattern);
    }
    std::locale::global(before);
}

TEST(SourceTableFile, RefusesAHugeOrMissingFile)
{
    const Folder folder;
    std::ofstream(folder / "huge.csv").put('x');
    std::filesystem::resize_file(folder / "huge.csv", MAX_FILE_BYTES + 1);
    EXPECT_TRUE(Refuses([&] { ReadSourceTable(folder / "huge.csv"); }, "limit of 512 MiB"));
    EXPECT_TRUE(Refuses([&] { ReadSourceTable(folder / "none.csv"); }, "none.csv: cannot read"));
}

TEST(AtomicFile, KeepsTheEarlierFileUntilItIsCommitted)
{
    const Folder folder;
    std::ofstream(folder / "result") << "old";
    detail::AtomicFile(folder / "result").GetStream() << "abandoned" << std::flush;
    EXPECT_EQ(folder.Read("result"), "old");
    detail::AtomicFile file(folder / "result");
    file.GetStream() << "new";
    file.Commit();
    EXPECT_EQ(folder.Read("result"), "new");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / ""), {}), 1);
}

} // namespace

} // namespace ns3::aoi::test
