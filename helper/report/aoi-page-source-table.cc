// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-page-source-table.h"

#include "aoi-page-chart.h"
#include "aoi-page-text.h"

#include <algorithm>

namespace ns3::aoi::detail::page
{

constexpr size_t MAX_TABLE_ROWS = 50;
constexpr size_t OLDEST_LISTED = 10;

std::string
WriteSources(const Document& document)
{
    const std::vector<SourceRow>& sources = document.sources;
    const bool showsAll = sources.size() <= MAX_TABLE_ROWS;
    const auto isMarked = [&](size_t n) {
        return sources[n].differs ||
               (document.kind != Contents::DESIGN && !Has(sources[n].measured));
    };
    std::vector<size_t> rows;
    const auto list = [&](size_t n, size_t most) {
        if (rows.size() < most && std::count(rows.begin(), rows.end(), n) == 0)
        {
            rows.push_back(n);
        }
    };
    for (const uint32_t n : document.differing)
    {
        list(n, showsAll ? 0 : MAX_TABLE_ROWS);
    }
    size_t marked = 0;
    for (size_t n = 0; n < sources.size(); ++n)
    {
        list(n, showsAll || isMarked(n) ? MAX_TABLE_ROWS : 0);
        marked += isMarked(n) ? 1 : 0;
    }
    const size_t most = rows.size() + OLDEST_LISTED;
    const std::string note =
        (marked == 0
             ? ""
             : "Red rows differ or have no measured age: " + Count(double(marked)) + " in all" +
                   (marked > rows.size() ? ", of which these are some. " : ". ")) +
        (showsAll ? ""
                  : std::string(marked == 0 ? "These" : "The others") +
                        " are the oldest. --format=csv gives every source.");
    for (const size_t n : Rank(sources, &Ages::Best))
    {
        list(n, most);
    }
    std::vector<std::string> headings{"source",
                                      "cell",
                                      "weight",
                                      "analytic age",
                                      document.kind == Contents::LOG ? "measured age"
                                                                     : "simulated age",
                                      "95% interval",
                                      "difference",
                                      Has(document.analytic) ? "analytic peak" : "peak age"};
    for (const ListedField& field : LISTED_FIELDS)
    {
        headings.emplace_back(field.heading);
    }
    Table table;
    table.Add(std::move(headings));
    for (const size_t n : rows)
    {
        const SourceRow& source = sources[n];
        std::vector<std::string> cells{source.name,
                                       Shorten(source.cell, 24),
                                       Percent(source.weight),
                                       Seconds(source.analytic),
                                       Seconds(source.measured, source.Best()),
                                       IntervalOf(source),
                                       Percent(source.measured / source.analytic - 1, true),
                                       Seconds(source.peak, source.Best())};
        for (size_t k = 0; k < LISTED_FIELDS.size(); ++k)
        {
            cells.push_back(LISTED_FIELDS[k].format(source.listed[k]));
        }
        table.Add(std::move(cells), isMarked(n));
    }
    return "<h2>Sources</h2>\n" + Paragraph("note", note) + table.Write();
}

} // namespace ns3::aoi::detail::page
