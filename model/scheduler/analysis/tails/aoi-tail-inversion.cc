// SPDX-License-Identifier: GPL-2.0-only

// Inverts Laplace transforms by damped Fourier series; see "The distribution" in
// doc/mathematics.rst and aoi-tail-series.cc. This file chooses each series' period and length.
//
// A series serves ages from an eighth to a half of its period. Periods are powers of 4, so that
// queries of similar size share their frequencies. A first round of short series finds each query's
// period. A second round adds terms until the error is small enough. Where terms are costly, the
// steps are smaller and the rough filter is tried first. The limits and estimates of work here are
// choices: they decide when to give up, but not whether an error bound holds.

#include "aoi-tail-query.h"
#include "aoi-tail-search.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

constexpr size_t MAX_SERIES_TERMS = 1 << 19;
constexpr size_t MAX_HELD_TERMS = 1 << 21; ///< Terms held for all sources together: 64 MB
constexpr size_t MAX_SERIES_AT_ONCE = 1 << 13;
constexpr double WORK_PER_TERM = 4;

/// How many frequencies the hardest source of a period typically needs.
constexpr double TYPICAL_TERMS = 2000;

/// How many frequencies a source needs on average, over all its periods.
constexpr double MEAN_TERMS = 700;

/// In a longer pattern, a quantile need not meet SERIES_AIM as well as its own tolerance. That
/// halves the terms.
constexpr size_t MOST_SLOTS_TO_REFINE = 200'000;

int
ScaleOf(double age)
{
    return static_cast<int>(std::ceil(std::log2(2 * age) / 2));
}

class TailInversion
{
  public:
    TailInversion(const TailModel& model, std::vector<TailQuery>& queries)
        : m_model(model),
          m_sharedWork(TailSpectrum::GetSharedWork(model))
    {
        for (TailQuery& query : queries)
        {
            Admit(query);
        }
    }

    void Run()
    {
        VisitAll();
        m_waiting = std::exchange(m_placed, {});
        m_refining = true;
        VisitAll();
    }

  private:
    /// A source's searches at one scale, and its terms so far.
    struct Job
    {
        uint32_t source;
        std::vector<TailSearch> searches;
        std::vector<TailTerm> terms;
    };

    void Admit(TailQuery& query)
    {
        constexpr double LEAST_SHARE = 1e-13;
        const double typical = m_model.GetTypicalAge(query.source);
        // The age's density is at most 1 / interval.
        const double interval = m_model.GetInterval(query.source);
        const double mostBelow = query.threshold / interval;
        if (!query.IsQuantile() && mostBelow < LEAST_SHARE)
        {
            query.exceedance = {1, mostBelow};
        }
        else if (!query.IsQuantile() || std::min(query.level, 1 - query.level) >= LEAST_SHARE)
        {
            const int scale =
                ScaleOf(query.IsQuantile() ? typical : std::min(query.threshold, 16 * typical));
            // No quantile is below its level times the interval.
            const double least = std::max(query.level, LEAST_SHARE) * interval;
            const bool refines = m_model.GetPattern().size() <= MOST_SLOTS_TO_REFINE;
            m_waiting[scale].push_back({&query, scale, ScaleOf(least), refines});
        }
    }

    void VisitAll()
    {
        while (!m_waiting.empty() && m_work < TAIL_WORK_LIMIT)
        {
            auto node = m_waiting.extract(m_waiting.begin());
            std::vector<TailSearch>& searches = node.mapped();
            std::sort(searches.begin(), searches.end(), [](const auto& a, const auto& b) {
                return std::tie(a.query->source, a.query) < std::tie(b.query->source, b.query);
            });
            std::vector<Job> jobs;
            for (const TailSearch& search : searches)
            {
                if (jobs.empty() || jobs.back().source != search.query->source)
                {
                    jobs.push_back({search.query->source, {}, {}});
                }
                jobs.back().searches.push_back(search);
            }
            TailSpectrum spectrum(m_model, PeriodOf(node.key()));
            m_visitStart = m_work;
            m_sharedTerms = 0;
            while (!jobs.empty() && m_work < TAIL_WORK_LIMIT)
            {
                jobs = Visit(PeriodOf(node.key()), spectrum, std::move(jobs));
            }
        }
    }

    /// Lengthens the jobs' series together. Returns the jobs that memory had no room for.
    std::vector<Job> Visit(double period, TailSpectrum& spectrum, std::vector<Job> jobs)
    {
        std::vector<Job> postponed;
        size_t terms = !m_refining
                           ? TailSeries::MIN_TERMS
                           : 2 * TailSeries::MIN_TERMS - (AreTermsCostly(jobs) ? BAND_SIZE : 0);
        while (!jobs.empty() && terms <= MAX_SERIES_TERMS)
        {
            while (jobs.size() > std::min(MAX_SERIES_AT_ONCE, MAX_HELD_TERMS / terms))
            {
                postponed.push_back({jobs.back().source, std::move(jobs.back().searches), {}});
                jobs.pop_back();
            }
            if (!Lengthen(spectrum, jobs, terms))
            {
                break;
            }
            const bool costly = AreTermsCostly(jobs);
            if (costly)
            {
                TryAll(jobs, TailFilter(period, terms, TailFilter::ROUGH));
            }
            const TailFilter fine(period, terms, TailFilter::FINE);
            for (Job& job : jobs)
            {
                Advance(job, fine);
            }
            jobs.erase(std::remove_if(jobs.begin(),
                                      jobs.end(),
                                      [](const Job& job) { return job.searches.empty(); }),
                       jobs.end());
            terms += std::max<size_t>(1, terms / (costly ? 4 : 2) / BAND_SIZE) * BAND_SIZE;
        }
        return postponed;
    }

    /// Extends the jobs' series to this many terms. Returns false if that would be too much work.
    bool Lengthen(TailSpectrum& spectrum, std::vector<Job>& jobs, size_t terms)
    {
        const size_t known = jobs[0].terms.size();
        // Under P-GAW the terms that sources share are cached; a pattern must be walked again.
        const size_t shared = m_model.IsCyclic() ? known : std::min(terms, m_sharedTerms);
        double work = m_sharedWork * (terms - shared);
        std::vector<uint32_t> sources;
        for (const Job& job : jobs)
        {
            sources.push_back(job.source);
            work += TailSpectrum::GetOwnWork(m_model, job.source) * (terms - known);
        }
        if (m_work + work > TAIL_WORK_LIMIT)
        {
            return false;
        }
        m_work += work;
        m_sharedTerms = std::max(m_sharedTerms, terms);

        for (Job& job : jobs)
        {
            job.terms.reserve(terms);
        }
        for (size_t first = known; first < terms; first += BAND_SIZE)
        {
            const std::vector<DeliveryTransforms> all = spectrum.Get(sources, first);
            for (size_t j = 0; j < jobs.size(); ++j)
            {
                for (size_t k = 0; k < BAND_SIZE; ++k)
                {
                    const Complex& trough = all[j].trough[k];
                    jobs[j].terms.push_back({trough, Times(trough, all[j].interval[k])});
                }
            }
        }
        return true;
    }

    /// Whether it takes more work to get the jobs' terms than to filter and sum them once more.
    bool AreTermsCostly(const std::vector<Job>& jobs) const
    {
        constexpr double WORK_PER_FILTER = 1000;
        constexpr double WORK_PER_SEARCH = 80;
        double excess = m_sharedWork - WORK_PER_FILTER;
        for (const Job& job : jobs)
        {
            excess += TailSpectrum::GetOwnWork(m_model, job.source) -
                      WORK_PER_SEARCH * job.searches.size();
        }
        return excess > 0;
    }

    /// Drops the searches that this filter already answers.
    void TryAll(std::vector<Job>& jobs, const TailFilter& filter)
    {
        for (Job& job : jobs)
        {
            const TailSeries series(m_model, job.source, filter, job.terms);
            for (const TailSearch& search : std::exchange(job.searches, {}))
            {
                if (IsSpent(series) || !search.Try(series))
                {
                    job.searches.push_back(search);
                }
            }
            m_work += WORK_PER_TERM * series.GetTermsSummed();
        }
    }

    /// Whether the sums of this series have used up the work.
    bool IsSpent(const TailSeries& series) const
    {
        return m_work + WORK_PER_TERM * series.GetTermsSummed() > TAIL_WORK_LIMIT;
    }

    /// Keeps in the job only the searches that are to get more terms now.
    void Advance(Job& job, const TailFilter& filter)
    {
        using Need = TailSearch::Need;
        // Far tails must not use up the work that the absolute tolerance needs at other scales.
        const bool cheap =
            m_work - m_visitStart < TAIL_WORK_LIMIT / 8 && m_work < TAIL_WORK_LIMIT * 2 / 3;
        const TailSeries series(m_model, job.source, filter, job.terms);
        for (TailSearch& search : std::exchange(job.searches, {}))
        {
            if (IsSpent(series))
            {
                break;
            }
            const Need need = search.Advance(series);
            if (need == Need::OTHER_SCALE)
            {
                m_waiting[search.scale].push_back(search);
            }
            else if (need == Need::TERMS || (need == Need::TERMS_IF_CHEAP && cheap))
            {
                (m_refining ? job.searches : m_placed[search.scale]).push_back(search);
            }
        }
        m_work += WORK_PER_TERM * series.GetTermsSummed();
    }

    const TailModel& m_model;
    double m_sharedWork;
    std::map<int, std::vector<TailSearch>> m_waiting; ///< The searches still to do, by scale
    std::map<int, std::vector<TailSearch>> m_placed;  ///< The searches left for the second round
    bool m_refining = false;
    double m_work = 0;
    double m_visitStart = 0;  ///< The work before the present scale
    size_t m_sharedTerms = 0; ///< The most terms taken at the present scale
};

} // namespace

void
InvertTails(const TailModel& model, std::vector<TailQuery>& queries)
{
    TailInversion(model, queries).Run();
}

const char*
WhyNotInvertible(const TailModel& model, uint32_t source)
{
    if (!(model.GetTypicalAge(source) <= 1e9 * model.GetMeanSlot()))
    {
        return "slots vary in length, and its age spans over 1e9 of them";
    }
    const double work =
        TailSpectrum::GetSharedWork(model) + TailSpectrum::GetOwnWork(model, source);
    return work * TYPICAL_TERMS > TAIL_WORK_LIMIT
               ? "slots vary in length, and there are so many that it would take too long; "
                 "--maxPatternSize limits their number"
               : nullptr;
}

double
WorkToInvertAll(const TailModel& model)
{
    constexpr double TYPICAL_SCALES = 3;
    constexpr double TYPICAL_SUMS = 45;
    const double count = model.GetTable().GetN();
    const double passes = model.IsCyclic() ? count * TYPICAL_TERMS / MAX_HELD_TERMS : 0;
    double work =
        TailSpectrum::GetSharedWork(model) * std::max(TYPICAL_SCALES, passes) * TYPICAL_TERMS;
    for (uint32_t n = 0; n < count; ++n)
    {
        work += TailSpectrum::GetOwnWork(model, n) * MEAN_TERMS +
                TYPICAL_SUMS * WORK_PER_TERM * TYPICAL_TERMS;
    }
    return work;
}

} // namespace ns3::aoi::detail
