// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-deadlines.h"

#include "../../analysis/aoi-extras.h"
#include "../../analysis/aoi-links.h"
#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../../aoi-cells.h"
#include "aoi-lateness.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::aoi
{

using namespace detail;

namespace
{

constexpr size_t MOST_COSTLIEST = 3;

std::vector<uint32_t>
FindCostliest(const SourceTable& sources, const DeadlineLoad& load)
{
    const auto busiest = std::max_element(load.ofCell.begin(), load.ofCell.end());
    std::vector<uint32_t> rows = sources.GetCells()[busiest - load.ofCell.begin()].rows;
    std::stable_sort(rows.begin(), rows.end(), [&](uint32_t a, uint32_t b) {
        return load.shares[a] > load.shares[b];
    });
    const auto costsNothing = [&](uint32_t n) { return load.shares[n] == 0; };
    rows.resize(std::min(rows.size(), MOST_COSTLIEST));
    rows.erase(std::find_if(rows.begin(), rows.end(), costsNothing), rows.end());
    return rows;
}

std::string
DescribeLateness(const Source& source, const Lateness& lateness)
{
    if (!lateness.whyUnknown.empty())
    {
        return lateness.whyUnknown;
    }
    if (!lateness.exceedance)
    {
        return Concat("the age of source ", source.name, " passes its deadline");
    }
    const auto [probability, error] = *lateness.exceedance;
    const bool isCertain = !IsPeriodic(source) && probability - error > ToleranceOf(source);
    return Concat(std::setprecision(4),
                  "source ",
                  source.name,
                  isCertain ? " is above its deadline for " : " may be above its deadline for ",
                  100 * std::min(1.0, probability + (isCertain ? 0 : error)),
                  "% of the time",
                  IsPeriodic(source) ? " at the worst phase of its samples" : "",
                  ", and its tolerance is ",
                  100 * ToleranceOf(source),
                  "%");
}

/// Names the option for pauses, if the pattern of a late source has none and they may help.
const char*
AdviseOnPauses(const SourceTable& sources, const Schedule& schedule, uint32_t late)
{
    const std::vector<Schedule> parts = SplitSchedule(sources, schedule);
    for (size_t c = 0; c < parts.size(); ++c)
    {
        const Cell& cell = sources.GetCells()[c];
        if (std::count(cell.rows.begin(), cell.rows.end(), late) > 0 && !IsStrict(sources[late]) &&
            !parts[c].pattern.empty() && PauseTotals(parts[c].pauses).total == 0 &&
            MayGainFromPauses(sources, cell))
        {
            return "; pauses may help, and best tries them with --allowPauses";
        }
    }
    return "";
}

} // namespace

DeadlineAssessment
AssessDeadlines(const SourceTable& sources, const Schedule& schedule)
{
    const std::vector<Lateness> all = JudgeLateness(sources, schedule, StretchScope::HIGHEST);
    const DeadlineLoad load(sources);
    DeadlineAssessment assessment;
    assessment.load = load.load;
    assessment.shares = load.shares;
    assessment.costliest = FindCostliest(sources, load);
    double stretch = 0;
    bool isKnown = true;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        stretch = std::max(stretch, all[n].stretch.value_or(0));
        isKnown = isKnown && all[n].stretch;
        assessment.late.insert(assessment.late.end(), all[n].isMet ? 0 : 1, n);
    }
    assessment.stretch = isKnown || std::isinf(stretch) ? std::optional(stretch) : std::nullopt;

    const std::vector<uint32_t>& late = assessment.late;
    if (late.empty())
    {
        assessment.explanation = "the schedule meets every deadline";
    }
    else if (const std::string reason = ProveImpossible(sources); !reason.empty())
    {
        assessment.answer = DeadlineAnswer::IMPOSSIBLE;
        assessment.explanation = "no schedule meets the deadlines: " + reason;
    }
    else if (const std::string ofSplit =
                 sources.GetChannels() > 1 ? ProveImpossible(sources.WithChannels(0)) : "";
             !ofSplit.empty())
    {
        assessment.answer = DeadlineAnswer::NOT_FOUND;
        assessment.explanation =
            "this split into channels cannot meet the deadlines, but another may: " + ofSplit;
    }
    else
    {
        const uint32_t worst = *std::max_element(late.begin(), late.end(), [&](auto a, auto b) {
            return all[a].stretch < all[b].stretch;
        });
        assessment.answer = DeadlineAnswer::NOT_FOUND;
        assessment.explanation = Concat("the schedule is not proven to meet ",
                                        late.size(),
                                        late.size() == 1 ? " deadline: " : " deadlines: ",
                                        DescribeLateness(sources[worst], all[worst]),
                                        AdviseOnPauses(sources, schedule, worst));
    }
    return assessment;
}

} // namespace ns3::aoi
