// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-deadline-value.h"

#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../../analysis/tails/aoi-tail-query.h"

namespace ns3::aoi::detail
{

namespace
{

/// The value of a late schedule starts at this multiple of the lower bound, which no age reaches.
constexpr double LATE_OVER_BOUND = 1e60;

/// Among schedules of about equal stretch, fewer late sources are better, and then a lower age.
/// These weights keep both below the accuracy of the stretch.
constexpr double WEIGHT_OF_LATE_SOURCES = 5e-4;
constexpr double WEIGHT_OF_LATE_AGE = 1e-5;

} // namespace

DeadlineValue::DeadlineValue(const SourceTable& cell, bool withPauses)
    : DeadlineValue(MakeMeanAge(cell, withPauses), cell)
{
}

DeadlineValue::DeadlineValue(std::unique_ptr<Objective> meanAge, const SourceTable& cell)
    : Objective(cell, meanAge->links, meanAge->mayPause),
      m_meanAge(std::move(meanAge)),
      m_late(LATE_OVER_BOUND * m_meanAge->GetBound())
{
    // The work is linear in the slots, so one and two turns of round robin give it for any pattern.
    const auto workOf = [&](size_t turns) {
        Pattern pattern(turns * cell.GetN());
        for (size_t k = 0; k < pattern.size(); ++k)
        {
            pattern[k] = k % cell.GetN();
        }
        const TailModel model(cell, pattern, {});
        m_hasFixedSlots = model.HasFixedGaps();
        return (m_hasFixedSlots ? WorkToSumAll : WorkToInvertAll)(model);
    };
    m_workPerSlot = (workOf(2) - workOf(1)) / cell.GetN();
    m_workOfSources = workOf(1) + (3000 - m_workPerSlot) * cell.GetN();
}

std::vector<double>
DeadlineValue::GetRates() const
{
    return m_meanAge->GetRates();
}

double
DeadlineValue::GetBound() const
{
    return m_meanAge->GetBound();
}

CountsEstimate
DeadlineValue::EstimateOf(const Counts& counts) const
{
    return m_meanAge->EstimateOf(counts);
}

double
DeadlineValue::Evaluate(const Schedule& schedule) const
{
    return m_meanAge->GetFixedPart() + m_meanAge->Evaluate(schedule);
}

double
DeadlineValue::AgeOf(const Schedule& schedule) const
{
    return m_meanAge->GetFixedPart() + m_meanAge->EvaluateExactly(schedule);
}

double
DeadlineValue::EvaluateExactly(const Schedule& schedule) const
{
    return AgeOf(schedule) > m_ceiling ? m_late : ValueOf(schedule, Judge(schedule));
}

uint64_t
DeadlineValue::GetExactWork(size_t slots) const
{
    return static_cast<uint64_t>(m_workOfSources + m_workPerSlot * slots);
}

std::vector<Lateness>
DeadlineValue::Judge(const Schedule& schedule) const
{
    return JudgeLateness(sources,
                         schedule,
                         IsMet(m_ceiling) ? StretchScope::NONE : StretchScope::LATE);
}

double
DeadlineValue::ValueOf(const Schedule& schedule, const std::vector<Lateness>& all) const
{
    const Counts counts = CountAppearances(schedule.pattern, sources.GetN());
    const double cycle = BusyTime(links, counts) + PauseTotals(schedule.pauses).total;
    double stretch = 1;
    double late = 0;
    for (uint32_t n = 0; n < all.size(); ++n)
    {
        late += all[n].isMet ? 0 : 1;
        if (!all[n].isMet && !IsMet(m_ceiling))
        {
            // Where the distribution gives no stretch, the shortfall of the rate stands for it.
            const std::optional<double>& own = all[n].stretch;
            stretch =
                std::max(stretch,
                         own ? *own : std::min(LeastRate(sources, n) * cycle / counts[n], 1e30));
        }
    }
    const double age = AgeOf(schedule);
    return late == 0 ? age
                     : m_late * stretch *
                           (1 + WEIGHT_OF_LATE_SOURCES * late / sources.GetN() +
                            WEIGHT_OF_LATE_AGE * age / (age + m_late / LATE_OVER_BOUND));
}

} // namespace ns3::aoi::detail
