// SPDX-License-Identifier: GPL-2.0-only

// The distribution of the age, cell by cell; see "The distribution" in doc/mathematics.rst. Finite
// sums serve a cell whose slots have fixed lengths, and Fourier series serve any other.

#include "aoi-age-distribution.h"

#include "../../aoi-cells.h"
#include "../aoi-extras.h"
#include "aoi-tail-query.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>
#include <functional>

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

/// The methods leave out the monitor's delay, which only shifts the whole distribution.
std::vector<TailQuery>
AnswerTails(const TailModel& model, std::vector<TailQuery> queries)
{
    const SourceTable& table = model.GetTable();
    for (TailQuery& query : queries)
    {
        query.threshold = std::max(0.0, query.threshold - MonitorDelay(table[query.source]));
    }
    (model.HasFixedGaps() ? SumTails : InvertTails)(model, queries);
    for (TailQuery& query : queries)
    {
        if (query.quantile)
        {
            *query.quantile += MonitorDelay(table[query.source]);
        }
    }
    return queries;
}

double
WorkForAll(const TailModel& model)
{
    return (model.HasFixedGaps() ? WorkToSumAll : WorkToInvertAll)(model);
}

/// What would bring the work for all sources within the limit.
const char*
AdviseOnWork(const std::vector<TailModel>& models)
{
    // A short pattern of best has about this many slots for each source.
    constexpr size_t FEW_SLOTS = 4;
    double work = 0;
    for (const TailModel& model : models)
    {
        Pattern brief(FEW_SLOTS * model.GetTable().GetN());
        for (size_t k = 0; k < brief.size(); ++k)
        {
            brief[k] = k % model.GetTable().GetN();
        }
        work += model.IsCyclic() ? WorkForAll(TailModel(model.GetTable(), brief, {})) : HUGE_VAL;
    }
    return work <= TAIL_WORK_LIMIT ? "; shorten the pattern with --within=1% or --maxPatternSize"
                                   : "; only a smaller table would help";
}

/// Why the distribution of a source's age cannot be computed, or nullptr if it can.
const char*
WhyNoTail(const TailModel& model, uint32_t source)
{
    if (model.HasFixedGaps())
    {
        return nullptr;
    }
    return IsBursty(model.GetTable()[source])
               ? "its losses come in bursts, and the slots of its cell vary in length"
               : WhyNotInvertible(model, source);
}

/// Fills in the tails of a cell's rows. The thresholds and the tails are those of the whole table.
void
AnswerCell(const TailModel& model,
           const std::vector<uint32_t>& rows,
           const std::vector<double>& thresholds,
           const std::function<std::vector<double>(uint32_t)>& levelsOf,
           std::vector<SourceTail>& tails)
{
    std::vector<TailQuery> queries;
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        const size_t before = queries.size();
        const std::vector<double> levels = levelsOf(rows[n]);
        if (!thresholds.empty())
        {
            queries.push_back(AskExceedance(n, thresholds[rows[n]]));
        }
        for (const double level : levels)
        {
            queries.push_back(AskQuantile(n, level));
        }
        if (WhyNoTail(model, n))
        {
            queries.resize(before);
            tails[rows[n]].quantiles.resize(levels.size());
        }
    }
    for (const TailQuery& query : AnswerTails(model, std::move(queries)))
    {
        SourceTail& tail = tails[rows[query.source]];
        if (query.IsQuantile())
        {
            tail.quantiles.push_back(query.quantile);
        }
        else
        {
            tail.exceedance = query.exceedance;
        }
    }
}

} // namespace

/// The model of each cell of a table.
struct detail::TailCells
{
    TailCells(const SourceTable& sources, const Schedule& schedule)
        : cells(sources.GetCells()),
          places(sources.GetN())
    {
        const std::vector<Schedule> parts = SplitSchedule(sources, schedule);
        models.reserve(parts.size());
        for (uint32_t c = 0; c < parts.size(); ++c)
        {
            const Schedule& part = parts[c];
            const auto makeModel = [&](const SourceTable& cell) {
                return part.probabilities.empty() ? TailModel(cell, part.pattern, part.pauses)
                                                  : TailModel(cell, part.probabilities);
            };
            // InCell() copies the cell's rows, which a table of one cell does not need.
            models.push_back(HasCells(sources) ? InCell(sources, c, makeModel)
                                               : makeModel(sources));
            for (uint32_t k = 0; k < cells[c].rows.size(); ++k)
            {
                places[cells[c].rows[k]] = {c, k};
            }
        }
    }

    TailQuery Answer(TailQuery query) const
    {
        const auto [cell, row] = places[query.source];
        query.source = row;
        return AnswerTails(models[cell], {query})[0];
    }

    std::vector<Cell> cells;
    std::vector<TailModel> models;
    std::vector<std::pair<uint32_t, uint32_t>> places; ///< Each source's cell, and its row there
};

bool
AgeExceedance::IsTrusted() const
{
    return error <= TAIL_TOLERANCE && error <= TAIL_RELATIVE_TOLERANCE * probability;
}

AgeDistribution::AgeDistribution(std::shared_ptr<const TailCells> cells)
    : m_cells(std::move(cells))
{
}

AgeDistribution::AgeDistribution(const SourceTable& sources, const Pattern& pattern)
    : AgeDistribution(ForSchedule(sources, {pattern, {}}))
{
}

AgeDistribution
AgeDistribution::ForSchedule(const SourceTable& sources, const Schedule& schedule)
{
    return AgeDistribution(std::make_shared<TailCells>(sources, schedule));
}

AgeDistribution
AgeDistribution::ForPgaw(const SourceTable& sources, const std::vector<double>& probabilities)
{
    if (probabilities.empty())
    {
        // A schedule without probabilities would be refused as an empty pattern.
        CheckProbabilities(probabilities, sources.GetN());
    }
    return ForSchedule(sources, {{}, probabilities});
}

std::string
AgeDistribution::WhyNotCovered(uint32_t source) const
{
    if (source >= m_cells->places.size())
    {
        Fail("there is no source ", source, " among ", m_cells->places.size(), ", counted from 0");
    }
    const auto [cell, row] = m_cells->places[source];
    const TailModel& model = m_cells->models[cell];
    const char* reason = WhyNoTail(model, row);
    return reason ? Concat("the age's distribution does not cover source ",
                           model.GetTable()[row].name,
                           ": ",
                           reason)
                  : "";
}

std::string
AgeDistribution::WhyNotAll() const
{
    const std::vector<TailModel>& models = m_cells->models;
    double work = 0;
    for (const TailModel& model : models)
    {
        work += WorkForAll(model);
    }
    if (work <= TAIL_WORK_LIMIT)
    {
        return "";
    }
    const std::string tooLong = Concat("the age's distribution would take too long for all ",
                                       m_cells->places.size(),
                                       " sources");
    if (models.size() > 1)
    {
        return Concat(tooLong, " in ", models.size(), " cells", AdviseOnWork(models));
    }
    const size_t slots = models[0].GetPattern().size();
    return Concat(tooLong,
                  slots > 0 ? Concat(" in a pattern of ", slots, " slots") : "",
                  models[0].HasFixedGaps() ? ", as they sample on their own"
                                           : ", as slots vary in length",
                  AdviseOnWork(models));
}

AgeExceedance
AgeDistribution::GetExceedance(uint32_t source, double threshold) const
{
    RefuseFor(WhyNotCovered(source));
    return m_cells->Answer(AskExceedance(source, threshold)).exceedance;
}

std::optional<double>
AgeDistribution::GetQuantile(uint32_t source, double level) const
{
    RefuseFor(WhyNotCovered(source));
    return m_cells->Answer(AskQuantile(source, level)).quantile;
}

std::vector<SourceTail>
AgeDistribution::GetAll(const std::vector<double>& thresholds,
                        const std::vector<double>& levels) const
{
    const size_t count = m_cells->places.size();
    if (!thresholds.empty() && thresholds.size() != count)
    {
        Fail("give a threshold for each of the ", count, " sources, not ", thresholds.size());
    }
    RefuseFor(WhyNotAll());
    std::vector<SourceTail> tails(count);
    const auto levelsOf = [&](uint32_t) { return levels; };
    for (size_t c = 0; c < m_cells->models.size(); ++c)
    {
        AnswerCell(m_cells->models[c], m_cells->cells[c].rows, thresholds, levelsOf, tails);
    }
    return tails;
}

std::vector<std::optional<double>>
AgeDistribution::GetQuantiles(const std::vector<double>& levels) const
{
    RefuseFor(WhyNotAll());
    std::vector<SourceTail> tails(m_cells->places.size());
    const auto levelsOf = [&](uint32_t row) {
        return std::vector<double>(levels.at(row) == 0 ? 0 : 1, levels[row]);
    };
    for (size_t c = 0; c < m_cells->models.size(); ++c)
    {
        AnswerCell(m_cells->models[c], m_cells->cells[c].rows, {}, levelsOf, tails);
    }
    std::vector<std::optional<double>> quantiles(tails.size());
    for (size_t n = 0; n < tails.size(); ++n)
    {
        quantiles[n] = tails[n].quantiles.empty() ? std::nullopt : tails[n].quantiles[0];
    }
    return quantiles;
}

} // namespace ns3::aoi
