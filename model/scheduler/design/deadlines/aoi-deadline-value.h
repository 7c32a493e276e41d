// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_VALUE_H
#define AOI_DEADLINE_VALUE_H

#include "../best/aoi-objective.h"
#include "aoi-lateness.h"

namespace ns3::aoi::detail
{

/// The objective for deadlines. Its exact value is the weighted mean age if a schedule meets them.
/// Otherwise it is above every age, and proportional to the stretch.
class DeadlineValue : public Objective
{
  public:
    DeadlineValue(const SourceTable& cell, bool withPauses);

    std::vector<double> GetRates() const override;
    double GetBound() const override;
    CountsEstimate EstimateOf(const Counts& counts) const override;
    double Evaluate(const Schedule& schedule) const override;
    double EvaluateExactly(const Schedule& schedule) const override;

    /// The unit of this work is roughly a nanosecond.
    uint64_t GetExactWork(size_t slots) const override;

    /// The first half of EvaluateExactly().
    std::vector<Lateness> Judge(const Schedule& schedule) const;

    /// The second half of EvaluateExactly().
    double ValueOf(const Schedule& schedule, const std::vector<Lateness>& all) const;

    /// Says that higher values need not be told apart, which saves work.
    void SetCeiling(double value)
    {
        m_ceiling = value;
    }

    bool IsMet(double value) const
    {
        return value < m_late;
    }

    double StretchOf(double value) const
    {
        return std::max(1.0, value / m_late);
    }

    bool HasFixedSlots() const
    {
        return m_hasFixedSlots;
    }

    /// The slots for each source in a long cycle. Slots of varying length take longer to judge.
    double GetMostSlotsPerSource() const
    {
        return m_hasFixedSlots ? 200 : 48;
    }

    const Objective& GetMeanAge() const
    {
        return *m_meanAge;
    }

  private:
    DeadlineValue(std::unique_ptr<Objective> meanAge, const SourceTable& cell);

    double AgeOf(const Schedule& schedule) const;

    std::unique_ptr<Objective> m_meanAge;
    double m_late; ///< The value of a schedule that is just too late
    double m_ceiling = HUGE_VAL;
    bool m_hasFixedSlots;
    double m_workOfSources; ///< The work of judging a pattern with no slots
    double m_workPerSlot;
};

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_VALUE_H
