// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-page-score.h"

#include "../result/aoi-score.h"
#include "aoi-page-chart.h"
#include "aoi-page-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <limits>

namespace ns3::aoi::detail::page
{
namespace
{

constexpr size_t MAX_DEADLINE_ROWS = 50;

std::string
WriteDeadlineTable(const Document& document)
{
    // Late and unproven sources come first, and then those that use most of their tolerance.
    const std::vector<size_t> order = Rank(document.sources, [](const SourceRow& source) {
        const double share = Either(source.exceedance, Either(source.measuredExceedance, 1));
        const double used = share / (share + source.tolerance + std::numeric_limits<double>::min());
        return used + (!source.isMet ? 1 : *source.isMet ? 0 : 2);
    });
    Table table;
    table.Add({"source",
               "cell",
               "deadline",
               "tolerance",
               "analytic time above",
               "simulated time above",
               "met"});
    for (size_t k = 0; k < std::min(order.size(), MAX_DEADLINE_ROWS); ++k)
    {
        const SourceRow& source = document.sources[order[k]];
        table.Add({source.name,
                   Shorten(source.cell, 24),
                   Seconds(source.deadline),
                   Percent(source.tolerance),
                   Exceedance(source.exceedance, source.isExceedanceBound),
                   Exceedance(source.measuredExceedance),
                   Has(document.analytic) ? SayIfMet(source.isMet) : ""},
                  source.isMet == false);
    }
    return "<h2>Deadlines</h2>\n" +
           Paragraph(
               "note",
               Concat("The sources with the least margin come first.",
                      order.size() > MAX_DEADLINE_ROWS ? " --format=csv gives every source." : "",
                      document.verdict == "agree" || document.verdict == "inconclusive"
                          ? " The analysis decides what is met, since a simulated share may pass "
                            "its tolerance by chance."
                          : "")) +
           table.Write();
}

std::string
WriteRanking(const Document& document)
{
    const char* noun = NounOf(document.score.objective);
    Table table;
    table.Add({"scheduler", "deadlines", "stretch", noun, "simulated", "from the bound"});
    for (const SchedulerRow& row : document.schedulers)
    {
        const Score& score = row.score;
        table.Add({row.name,
                   CountLate(score),
                   Digits(score.stretch),
                   Seconds(score.value.analytic),
                   Seconds(score.value.measured, score.value.Best()),
                   document.score.objective == DesignObjective::DEADLINE
                       ? ""
                       : Percent(score.value.Best() / document.score.bound - 1, true)});
    }
    return "<h2>By the objective</h2>\n" + table.Write();
}

} // namespace

std::string
HeadlineOfDeadlines(const Document& document)
{
    const Score& score = document.score;
    return score.objective != DesignObjective::DEADLINE || score.answer.empty() ? ""
           : score.answer == "met"        ? "Every deadline is met"
           : score.answer == "impossible" ? "No schedule can meet every deadline"
                                          : "Not every deadline is proven to be met";
}

std::string
HeadlineOfRanking(const Document& document, const SchedulerRow& first)
{
    const DesignObjective objective = document.score.objective;
    const std::string lowest = Concat("lowest ",
                                      NounOf(objective),
                                      " is ",
                                      Seconds(first.score.value.Best()),
                                      ", with ",
                                      first.name);
    return objective != DesignObjective::DEADLINE ? "The " + lowest
           : first.score.late == 0                ? "Within the deadlines, the " + lowest
                                                  : "No scheduler is proven to meet every deadline";
}

std::string
DescribeDeadlines(const Document& document)
{
    const Score& score = document.score;
    return score.answer.empty() ? "" : "Deadlines “" + score.answer + "”: " + score.message + ".";
}

std::string
CountLate(const Score& score)
{
    const double late = Either(score.late, score.measuredLate);
    // Where the analysis gives no stretch, its count may hold sources that are only unproven.
    const char* word = Has(score.late) && !Has(score.stretch) ? " not proven" : " late";
    return !Has(late)
               ? ""
               : (late == 0 ? "met" : Count(late) + word) + (Has(score.late) ? "" : " in the run");
}

std::string
WriteScoreCards(const Document& document)
{
    const Score& score = document.score;
    std::string cards;
    if (score.objective == DesignObjective::PEAK || score.objective == DesignObjective::MAX)
    {
        const double value = score.value.Best();
        cards += Card("Objective", Seconds(value), NounOf(score.objective)) +
                 Card("Objective's bound",
                      Seconds(score.bound, value),
                      "for cyclic patterns; this is " + Percent(value / score.bound - 1, true) +
                          " from it");
    }
    if (!score.answer.empty())
    {
        cards +=
            Card("Load",
                 Percent(score.load),
                 "the least share of a channel that the deadlines need") +
            Card("Stretch",
                 Digits(score.stretch),
                 "the factor on all deadlines at which they are just met") +
            Card("Channels",
                 Count(score.channels),
                 Has(score.channelFloor) ? "the load needs at least " + Count(score.channelFloor)
                                         : "no number is enough");
    }
    return cards.empty() ? "" : "<dl>" + cards + "</dl>\n";
}

std::string
WriteScoreTable(const Document& document)
{
    if (document.kind == Contents::COMPARISON)
    {
        return document.score.objective == DesignObjective::MEAN ? "" : WriteRanking(document);
    }
    return document.score.answer.empty() ? "" : WriteDeadlineTable(document);
}

} // namespace ns3::aoi::detail::page
