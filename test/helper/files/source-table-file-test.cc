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
        {"mean_service\n3 m\n", "not a time"},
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

TEST(SourceTableFile, ReadsSpacesAndACommentedHeader)
{
    const SourceTable expected({{"a b", 2, 0.004}, {"c", 1, 0.001}});
    for (const char* form :
         {"name weight mean_service\n\"a b\" 2 4ms\nc\t1  0.001 \n",
          "The mean_service of a plant\nname weight mean_service\n\"a b\" 2 0,004\nc 1 0,001\n",
          "\"name\" \"weight\" \"mean_service\"\n\"1\" \"a b\" 2 0.004\n\"2\" \"c\" 1 0.001\n",
          "\"name\"\t\"weight\"\t\"mean_service\"\n\"1\"\t\"a "
          "b\"\t2\t0.004\n\"2\"\t\"c\"\t1\t0.001\n",
          "name weight mean_service\n1 \"a b\" 2 0.004\n2 c 1 0.001\n",
          "   name weight mean_service distribution\n0 \"a b\" 2 0.004 NaN\n7 c 1 0.001 <NA>\n\n[2 "
          "rows x 4 columns]",
          "# mean_service is in seconds\n# name,weight,mean_service\n# measured in May\na "
          "b,2,4e-3\nc,1,1e-3\n",
          "Survey 2\n# name\u00a0weight mean_service\n\"a b\"\u00a02 4ms\nc 1 1ms\n",
          "\"# name\",\"weight\",\"mean_service\"\na b,2,4ms\nc,1,1ms\n",
          "#name, weight, mean_service\n\"a b\" 2 4e-3\nc 1 1e-3\n",
          "# name weight mean_service\na b,2,4e-3\nc,1,1e-3\n",
          "# weight,name,mean_service\nname,weight,mean_service\na b,2,4 ms\nc,1,1 ms\n"})
    {
        SCOPED_TRACE(form);
        EXPECT_NO_THROW(EXPECT_EQ(RowsOf(ParseSourceTable(form)), RowsOf(expected)));
    }
    for (const char* form :
         {"  mean_service\n1  0.004\n", "# mean_service\n0.004\n", " mean service\n4 ms\n"})
    {
        EXPECT_EQ(ParseSourceTable(form)[0].meanService, 0.004) << form;
    }
    const std::vector<std::pair<std::string, std::string>> cases{
        {"name mean_service\nPump 1 0.002\n", "quote a name"},
        {"mean_service name weight\n0.002 1\n", "2 cells for 3 headings"},
        {"mean_service weight\n4 2 1\n", "should number the rows"},
        {"mean_service\n1 500\n", "not a time"},
        {"  mean_service weight\n0 1 1\n.. ... ...\n9 1 1\n", "left out"},
        {"# mean_service in seconds\nname,mean_servise\na,1\n", "nearest name is mean_service"},
        {"# mean_service,wieght\n1,1\n", "nearest name is weight"},
        {"1,1\n# mean_service,weight\n1,1\n", "above the header"}};
    for (const auto& bad : cases)
    {
        EXPECT_TRUE(Refuses([&] { ParseSourceTable(bad.first); }, bad.second));
    }
}

TEST(SourceTableFile, ASuccessProbabilityGivesTheVeryDoubleOfItsDropProbability)
{
    const auto drop = [](const std::string& column, const std::string& cell) {
        return ParseSourceTable("mean_service," + column + "\n1," + cell)[0].dropProbability;
    };
    for (int permille = 1; permille <= 1000; ++permille)
    {
        EXPECT_EQ(drop("pdr", detail::Concat(permille, "e-3")), (1000 - permille) / 1000.0);
    }
    EXPECT_EQ(drop("success_probability", "9.000000000000000222e-01"), 0.1);
    EXPECT_EQ(drop("PRR", "99.9%"), 0.001);
    EXPECT_TRUE(Refuses([&] { drop("pdr,scov", ",0"); }, "column pdr: a value is required"));
    EXPECT_TRUE(Refuses([&] { drop("pdr", "90"); }, "needs its % sign"));
    EXPECT_TRUE(Refuses([&] { drop("pdr", "-0.1"); }, "column pdr: must be above 0"));
    EXPECT_TRUE(Refuses([&] { drop("pdr,drop_probability", "0.9,0.1"); }, "only one of"));
    EXPECT_TRUE(Refuses([&] { drop("delivery_ratio", "0.9"); }, "the known ones are"));
    EXPECT_EQ(ParseSourceTable("mean_service,pdr,prr\n1,0.5,0.75", {"pdr"})[0].dropProbability,
              0.25);
}

TEST(SourceTableFile, LeavesOutWhatLosesEverythingOnlyOnRequest)
{
    for (const char* table :
         {"name,mean_service,drop_probability\n,1,0.5\n,inf,1\n,3,0\nfar,4,100%\n",
          "name,mean_service,prr\n,1,0.5\n,,0\n,3,1\nfar,4,0%\n"})
    {
        const ReachableSources read = ParseReachableSources(table);
        EXPECT_EQ(RowsOf(read.sources), RowsOf(SourceTable({{"1", 1, 1, 0, 0.5}, {"3", 1, 3}})));
        EXPECT_EQ(read.leftOut, (std::vector<std::string>{"2", "far"}));
        EXPECT_TRUE(Refuses([&] { ParseSourceTable(table); }, "row 2"));
        EXPECT_TRUE(Refuses([&] { ParseSourceTable(table); }, "skipUnreachable"));
    }
    EXPECT_TRUE(Refuses([] { ParseReachableSources("mean_service,pdr\n1,0\n"); }, "none is left"));
    EXPECT_TRUE(
        Refuses([] { ParseReachableSources("mean_service,drop_probability\n1,35\n"); }, "below 1"));
}

TEST(SourceTableFile, SkipsFiguresOnlyIfItIsToldTo)
{
    const std::string table = "mean_service,Notes,RSSI\n2,\"two\nlines\",-70\n";
    EXPECT_EQ(ParseSourceTable(table, {"notes", "rssi"})[0].meanService, 2);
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
