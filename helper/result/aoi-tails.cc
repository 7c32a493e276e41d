// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-tails.h"

#include "aoi-plan.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

constexpr const char* THRESHOLD = "ns3::aoi::AgeTracer::Threshold";

/// The threshold in seconds. A user's scenario and a stored result have it only as an attribute.
double
ThresholdOf(const Setup& setup)
{
    return setup.threshold > 0 ? setup.threshold : SecondsAmong(setup.attributes, THRESHOLD);
}

std::vector<double>
DeadlinesOf(const Record& record)
{
    std::vector<double> deadlines(record.plan.GetN(), ThresholdOf(record.setup));
    for (uint32_t n = 0; n < deadlines.size(); ++n)
    {
        if (record.setup.sources && (*record.setup.sources)[n].deadline > 0)
        {
            deadlines[n] = (*record.setup.sources)[n].deadline;
        }
        else if (!record.replications.empty())
        {
            // Use the deadline that the tracer measured with. A source with no delivery has none.
            const MeasuredSource& source = record.replications.front().measurement.sources.at(n);
            deadlines[n] = source.exceedance ? source.tail.deadline : deadlines[n];
        }
    }
    return deadlines;
}

bool
IsInnerLevel(double level)
{
    return level > 0 && level < 1;
}

/// Inserts empty quantiles for the levels 0 and 1, which only the tracer can give.
void
SpreadOverLevels(SourceTail& tail, const std::vector<double>& levels)
{
    for (size_t k = 0; k < levels.size(); ++k)
    {
        if (!IsInnerLevel(levels[k]))
        {
            tail.quantiles.insert(tail.quantiles.begin() + static_cast<ptrdiff_t>(k), std::nullopt);
        }
    }
}

/// The reason for the first prediction that is missing; empty if none is.
std::string
ExplainGaps(const Tails& tails,
            const AgeDistribution& distribution,
            const std::vector<double>& levels)
{
    for (uint32_t n = 0; n < tails.sources.size(); ++n)
    {
        if (levels.empty() && tails.deadlines[n] == 0)
        {
            continue;
        }
        if (std::string reason = distribution.WhyNotCovered(n); !reason.empty())
        {
            return reason;
        }
        for (size_t k = 0; k < levels.size(); ++k)
        {
            if (!tails.sources[n].quantiles[k])
            {
                return Concat("the quantile at ",
                              levels[k],
                              " of row ",
                              n + 1,
                              " is beyond what the analysis can give within 0.1%");
            }
        }
    }
    return "";
}

} // namespace

AgeDistribution
DistributionOf(const Plan& plan)
{
    const std::vector<double>* chances = plan.GetAttemptChances();
    const PgawView view = chances != nullptr
                              ? ViewAsPgaw(*plan.sources, AlohaWith(*plan.sources, *chances))
                              : PgawView{*plan.sources, plan.GetSchedule()};
    return AgeDistribution::ForSchedule(view.sources, view.schedule);
}

Tails
PredictTails(const Record& record)
{
    const Plan& plan = record.plan;
    const std::vector<double>& levels = record.setup.quantiles;
    Tails tails{DeadlinesOf(record), {}, false, ""};
    const bool hasDeadlines = *std::max_element(tails.deadlines.begin(), tails.deadlines.end()) > 0;
    // A stored result may have its threshold only among the attributes.
    tails.hasDeadlines = hasDeadlines || record.setup.attributes.count(THRESHOLD) > 0;
    if (!plan.analysis || (levels.empty() && !hasDeadlines))
    {
        return tails;
    }
    const AgeDistribution distribution = DistributionOf(plan);
    tails.withheld = distribution.WhyNotAll();
    if (!tails.withheld.empty())
    {
        return tails;
    }
    std::vector<double> inner;
    std::copy_if(levels.begin(), levels.end(), std::back_inserter(inner), IsInnerLevel);
    tails.sources = distribution.GetAll(tails.deadlines, inner);
    for (uint32_t n = 0; n < plan.GetN(); ++n)
    {
        SpreadOverLevels(tails.sources[n], levels);
        if (tails.deadlines[n] == 0)
        {
            tails.sources[n].exceedance.reset();
        }
    }
    tails.withheld = ExplainGaps(tails, distribution, levels);
    return tails;
}

std::optional<uint32_t>
FindLatest(const Tails& tails)
{
    std::optional<uint32_t> latest;
    double highest = -1;
    for (uint32_t n = 0; n < tails.sources.size(); ++n)
    {
        const std::optional<AgeExceedance>& exceedance = tails.sources[n].exceedance;
        if (!exceedance && tails.deadlines[n] > 0)
        {
            return std::nullopt;
        }
        if (exceedance && exceedance->probability + exceedance->error > highest)
        {
            highest = exceedance->probability + exceedance->error;
            latest = n;
        }
    }
    return latest;
}

std::optional<uint32_t>
FindOldest(const Tails& tails, size_t level)
{
    std::optional<uint32_t> oldest;
    for (uint32_t n = 0; n < tails.sources.size(); ++n)
    {
        const std::optional<double>& quantile = tails.sources[n].quantiles[level];
        if (!quantile)
        {
            return std::nullopt;
        }
        if (!oldest || quantile > tails.sources[*oldest].quantiles[level])
        {
            oldest = n;
        }
    }
    return oldest;
}

} // namespace ns3::aoi::detail
