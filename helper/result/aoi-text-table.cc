// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-text-table.h"

#include "../files/aoi-text.h"
#include "aoi-outcome.h"

#include <algorithm>
#include <iomanip>
#include <set>

namespace ns3::aoi::detail
{

std::string
Entry(const std::optional<AgeExceedance>& exceedance)
{
    if (!exceedance || exceedance->IsTrusted())
    {
        return exceedance ? Concat(std::setprecision(4), exceedance->probability) : "-";
    }
    // The factor 1.005 keeps rounding to three digits from lowering the bound.
    return Concat("<",
                  std::setprecision(3),
                  std::min(1.0, 1.005 * (exceedance->probability + exceedance->error)));
}

double
ExcessOver(double bound, double age)
{
    Analysis analysis;
    analysis.lowerBound = bound;
    analysis.weightedAoi = age;
    return analysis.GetExcess();
}

std::string
ExcessPercent(double share)
{
    return share < -1e-9 ? "not bound" : Concat(std::fixed, std::setprecision(4), 100 * share, "%");
}

void
AddEstimate(Row& row, const std::optional<Estimate>& estimate)
{
    const std::optional<double> half = HalfWidthOf(estimate);
    row.push_back(estimate ? Concat(estimate->mean) : "never delivered");
    row.push_back(half ? Concat(std::setprecision(2), *half) : "-");
}

void
WriteTable(std::ostream& out, const std::vector<Row>& rows)
{
    std::vector<size_t> widths(rows.front().size());
    for (const Row& row : rows)
    {
        std::transform(row.begin(),
                       row.end(),
                       widths.begin(),
                       widths.begin(),
                       [](const std::string& cell, size_t width) {
                           return std::max(width, CountCharacters(cell));
                       });
    }
    out << "\n";
    for (const Row& row : rows)
    {
        out << row[0] << std::string(widths[0] - CountCharacters(row[0]), ' ');
        for (size_t k = 1; k < row.size(); ++k)
        {
            out << std::string(2 + widths[k] - CountCharacters(row[k]), ' ') << row[k];
        }
        out << "\n";
    }
}

void
ExplainMissingIntervals(std::ostream& out, const std::vector<std::optional<Estimate>>& estimates)
{
    std::set<std::string> reasons;
    for (const auto& estimate : estimates)
    {
        if (estimate && !estimate->GetHalfWidth() &&
            reasons.insert(estimate->WhyNoInterval()).second)
        {
            out << "a dash under +/- means: " << estimate->WhyNoInterval() << "\n";
        }
    }
}

} // namespace ns3::aoi::detail
