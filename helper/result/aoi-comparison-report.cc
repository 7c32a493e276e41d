// SPDX-License-Identifier: GPL-2.0-only

// Writes a comparison of schedulers as text, JSON or CSV.

#include "../files/aoi-build.h"
#include "../files/aoi-text.h"
#include "aoi-report.h"
#include "aoi-text-table.h"

#if AOI_HAS_JSON
#include "aoi-result-json.h"
#endif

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

#if AOI_HAS_JSON

namespace
{

Json
ContenderRow(const Contender& contender, const Comparison& comparison)
{
    Json row{{"scheduler", contender.scheduler},
             {"pattern_size", OrNull(contender.patternSize)},
             {"weighted_aoi", OrNull(contender.aoi)},
             {"lower_bound", comparison.lowerBound},
             {"excess", OrNull(contender.excess)}};
    if (contender.verdict)
    {
        AddInterval(row, "simulated_weighted_aoi", contender.simulated);
        row["verdict"] = ToString(*contender.verdict);
        row["ci_withheld"] = WhyNoInterval(contender.simulated);
    }
    for (size_t k = 0; k < comparison.quantiles.size(); ++k)
    {
        row["highest_quantile_" + FormatNumber(comparison.quantiles[k])] =
            OrNull(contender.highestQuantiles.at(k));
    }
    if (comparison.hasDeadlines)
    {
        AddExceedance(row, "highest_exceedance", contender.highestExceedance);
    }
    row["tight_bound"] = OrNull(comparison.tightBound);
    return row;
}

} // namespace

void
WriteData(std::ostream& out, Format format, const Comparison& comparison)
{
    Json document{{"format_version", FORMAT_VERSION},
                  {"lower_bound", comparison.lowerBound},
                  {"tight_bound", OrNull(comparison.tightBound)},
                  {"warnings", comparison.warnings},
                  {"schedulers", Json::array()},
                  {"skipped", Json::array()}};
    for (const Contender& contender : comparison.contenders)
    {
        if (contender.refusal.empty())
        {
            document["schedulers"].push_back(ContenderRow(contender, comparison));
        }
        else
        {
            document["skipped"].push_back(
                {{"name", contender.scheduler}, {"reason", contender.refusal}});
        }
    }
    if (const auto& input = comparison.input; input && format == Format::JSON)
    {
        document["table"] = EncodeDesignTable(input->setup.sources.value(), input->setup);
        document["options"] = input->options;
    }
    if (!comparison.leftOut.empty())
    {
        document["left_out"] = comparison.leftOut;
    }
    WriteDocumentAs(out, format, document, "schedulers");
}

#endif

} // namespace ns3::aoi::detail
