// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-report.h"
#include "aoi-text-table.h"

namespace ns3::aoi::detail
{

void
WriteText(std::ostream& out, const Comparison& comparison)
{
    const double bound = comparison.tightBound.value_or(comparison.lowerBound);
    std::vector<Row> rows{{"scheduler", "slots", "age (s)", "above bound"}};
    std::vector<std::optional<Estimate>> estimates;
    for (const double level : comparison.quantiles)
    {
        rows[0].push_back(Concat("highest q", level));
    }
    if (comparison.hasDeadlines)
    {
        rows[0].emplace_back("highest exceedance");
    }
    if (comparison.simulated)
    {
        rows[0].insert(rows[0].end(), {"simulated", "+/-", "verdict"});
    }
    for (const Contender& contender : comparison.contenders)
    {
        if (!contender.refusal.empty())
        {
            continue;
        }
        Row& row = rows.emplace_back(
            Row{contender.scheduler,
                Entry(contender.patternSize),
                Entry(contender.aoi),
                contender.aoi ? ExcessPercent(ExcessOver(bound, *contender.aoi)) : "-"});
        for (size_t k = 0; k < comparison.quantiles.size(); ++k)
        {
            row.push_back(Entry(contender.highestQuantiles.at(k)));
        }
        if (comparison.hasDeadlines)
        {
            row.push_back(Entry(contender.highestExceedance));
        }
        if (contender.verdict)
        {
            AddEstimate(row, contender.simulated);
            estimates.push_back(contender.simulated);
            row.push_back(ToString(*contender.verdict));
        }
    }
    out << "lower bound    " << bound << " s\n";
    WriteTable(out, rows);
    ExplainMissingIntervals(out, estimates);
}

} // namespace ns3::aoi::detail
