// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-age-distribution.h"

#include "aoi-tail-exact.h"
#include "aoi-tail-inversion.h"

#include "ns3/aoi-error.h"

#include <cmath>

namespace ns3::aoi
{

using namespace detail;

namespace
{

TailQuery
AskExceedance(uint32_t source, double threshold)
{
    if (!(threshold >= 0 && std::isfinite(threshold)))
    {
        Fail("a threshold must be finite and at least 0, not ", threshold);
    }
    return TailQuery::Above(source, threshold);
}

TailQuery
AskQuantile(uint32_t source, double level)
{
    if (!(level > 0 && level < 1))
    {
        Fail("a quantile's level must be above 0 and below 1, not ", level);
    }
    return TailQuery::AtLevel(source, level);
}

void
RefuseFor(const std::string& reason)
{
    if (!reason.empty())
    {
        Fail(reason);
    }
}

std::vector<TailQuery>
AnswerTails(const TailModel& model, std::vector<TailQuery> queries)
{
    (model.HasFixedGaps() ? SumTails : InvertTails)(model, queries);
    return queries;
}

} // namespace

bool
AgeExceedance::IsTrusted() const
{
    return error <= TAIL_TOLERANCE && error <= TAIL_RELATIVE_TOLERANCE * probability;
}

AgeDistribution::AgeDistribution(std::shared_ptr<const TailModel> model)
    : m_model(std::move(model))
{
}

AgeDistribution::AgeDistribution(const SourceTable& sources, const Pattern& pattern)
    : AgeDistribution(std::make_shared<TailModel>(sources, pattern, std::vector<double>()))
{
}

AgeDistribution
AgeDistribution::ForSchedule(const SourceTable& sources, const Schedule& schedule)
{
    CheckPauses(schedule.pauses, schedule.probabilities.empty() ? schedule.pattern.size() : 0);
    return schedule.probabilities.empty()
               ? AgeDistribution(
                     std::make_shared<TailModel>(sources, schedule.pattern, schedule.pauses))
               : ForPgaw(sources, schedule.probabilities);
}

AgeDistribution
AgeDistribution::ForPgaw(const SourceTable& sources, const std::vector<double>& probabilities)
{
    return AgeDistribution(std::make_shared<TailModel>(sources, probabilities));
}

std::string
AgeDistribution::WhyNotCovered(uint32_t source) const
{
    const SourceTable& sources = m_model->GetTable();
    if (source >= sources.GetN())
    {
        Fail("there is no source ", source, " among ", sources.GetN(), ", counted from 0");
    }
    const Source& row = sources[source];
    const char* reason = nullptr;
    if (row.burstLength > 0 && row.dropProbability > 0)
    {
        reason = "its losses come in bursts";
    }
    else if (!m_model->HasFixedGaps())
    {
        reason = WhyNotInvertible(*m_model, source);
    }
    return reason ? Concat("the age's distribution does not cover source ", row.name, ": ", reason)
                  : "";
}

std::string
AgeDistribution::WhyNotAll() const
{
    const bool fixed = m_model->HasFixedGaps();
    if ((fixed ? WorkToSumAll : WorkToInvertAll)(*m_model) <= TAIL_WORK_LIMIT)
    {
        return "";
    }
    const size_t slots = m_model->GetPattern().size();
    return Concat("the age's distribution would take too long for all ",
                  m_model->GetTable().GetN(),
                  " sources",
                  slots > 0 ? Concat(" in a pattern of ", slots, " slots") : "",
                  fixed ? ", as they sample on their own" : ", as slots vary in length");
}

AgeExceedance
AgeDistribution::GetExceedance(uint32_t source, double threshold) const
{
    RefuseFor(WhyNotCovered(source));
    return AnswerTails(*m_model, {AskExceedance(source, threshold)})[0].exceedance;
}

std::optional<double>
AgeDistribution::GetQuantile(uint32_t source, double level) const
{
    RefuseFor(WhyNotCovered(source));
    return AnswerTails(*m_model, {AskQuantile(source, level)})[0].quantile;
}

std::vector<SourceTail>
AgeDistribution::GetAll(const std::vector<double>& thresholds,
                        const std::vector<double>& levels) const
{
    const uint32_t count = m_model->GetTable().GetN();
    if (!thresholds.empty() && thresholds.size() != count)
    {
        Fail("give a threshold for each of the ", count, " sources, not ", thresholds.size());
    }
    RefuseFor(WhyNotAll());

    std::vector<SourceTail> tails(count);
    std::vector<TailQuery> queries;
    for (uint32_t n = 0; n < count; ++n)
    {
        const size_t before = queries.size();
        if (!thresholds.empty())
        {
            queries.push_back(AskExceedance(n, thresholds[n]));
        }
        for (const double level : levels)
        {
            queries.push_back(AskQuantile(n, level));
        }
        if (!WhyNotCovered(n).empty())
        {
            queries.resize(before);
            tails[n].quantiles.resize(levels.size());
        }
    }
    for (const TailQuery& query : AnswerTails(*m_model, std::move(queries)))
    {
        if (query.IsQuantile())
        {
            tails[query.source].quantiles.push_back(query.quantile);
        }
        else
        {
            tails[query.source].exceedance = query.exceedance;
        }
    }
    return tails;
}

} // namespace ns3::aoi
