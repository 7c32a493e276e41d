// SPDX-License-Identifier: GPL-2.0-only

// The age with bursty losses; see "Misses, bursts and sampling" in doc/mathematics.rst.
//
// This is the recursion of aoi-mgf.cc, with the age split by the state of the link. From the end of
// one of a source's slots to the end of its next, E[age; down] and E[age; up] follow an affine map.
// Its fixed point over the cycle gives the mean age. Solving for it takes no subtraction, so the
// result stays accurate for outages of a billion cycles.

#include "aoi-bursts.h"

#include "../aoi-numerics.h"
#include "../aoi-service-law.h"
#include "aoi-extras.h"
#include "aoi-waits.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// An amount of age by the link's state, and the part of it that deliveries have cleared.
struct SplitAge
{
    double down = 0;
    double up = 0;
    double cleared = 0;
};

/// A wait and the attempt after it.
struct BurstStep
{
    double wait;
    double forgottenIfSent; ///< The chance that the link's state is drawn afresh
    double forgottenIfMissed;
};

class BurstRecursion
{
  public:
    BurstRecursion(const Source& source, Scenario scenario)
        : m_drop(source.dropProbability),
          m_miss(source.missProbability),
          m_monitorLoss(MonitorLoss(source)),
          m_failsWhileUp(FailureWhileUp(source)),
          m_service(source.meanService),
          m_timesOut(TimesOut(source, scenario)),
          m_timeout(m_timesOut ? source.timeout : m_service),
          m_serviceDecay(ServiceDecay(source, ForgettingRate(source))),
          m_timeoutDecay(m_timeout * ForgettingRate(source))
    {
    }

    BurstStep StepFor(double wait, double decay) const
    {
        const double ifSent = -std::expm1(-decay - m_serviceDecay);
        return {wait, ifSent, m_timesOut ? -std::expm1(-decay - m_timeoutDecay) : ifSent};
    }

    /// The sum over the cycle of each gap times the mean age at its start.
    double CarriedArea(const std::vector<BurstStep>& steps) const
    {
        SplitAge fromDown{1, 0, 0};
        SplitAge fromUp{0, 1, 0};
        SplitAge added;
        // The areas under these three ages. The fixed point gives their weights.
        double areaFromDown = 0;
        double areaFromUp = 0;
        Sum areaAdded;
        const double attempt = m_miss * m_timeout + (1 - m_miss) * m_service;
        for (const BurstStep& step : steps)
        {
            const double gap = step.wait + attempt;
            areaFromDown += gap * (fromDown.down + fromDown.up);
            areaFromUp += gap * (fromUp.down + fromUp.up);
            areaAdded += gap * (added.down + added.up);
            fromDown = Carry(fromDown, step);
            fromUp = Carry(fromUp, step);
            added = Carry(added, step);
            added.down += m_drop * gap;
            added.up += (1 - m_drop) * (m_failsWhileUp * step.wait + attempt);
        }
        const double leavesDown = fromDown.cleared + fromDown.up;
        const double leavesUp = fromUp.cleared + fromUp.down;
        const double determinant = fromDown.cleared * leavesUp + fromDown.up * fromUp.cleared;
        const double down = (added.down * leavesUp + added.up * fromUp.down) / determinant;
        const double up = (added.up * leavesDown + added.down * fromDown.up) / determinant;
        return areaAdded.Get() + down * areaFromDown + up * areaFromUp;
    }

    /// See BurstEffect::correlationSum.
    double CorrelationSum(const std::vector<BurstStep>& steps) const
    {
        double added = 0;
        double forgotten = 0;
        double sumAdded = 0;
        double sumKept = 0;
        for (const BurstStep& step : steps)
        {
            const double fresh =
                m_miss * step.forgottenIfMissed + (1 - m_miss) * step.forgottenIfSent;
            added = (1 - fresh) * (added + 1);
            forgotten += (1 - forgotten) * fresh;
            sumAdded += added;
            sumKept += 1 - forgotten;
        }
        return (sumAdded + sumKept * added / forgotten) / static_cast<double>(steps.size());
    }

  private:
    SplitAge Relax(const SplitAge& age, double forgotten) const
    {
        const double afresh = forgotten * (age.down + age.up);
        return {(1 - forgotten) * age.down + m_drop * afresh,
                (1 - forgotten) * age.up + (1 - m_drop) * afresh};
    }

    SplitAge Carry(const SplitAge& age, const BurstStep& step) const
    {
        // Subnormal numbers are slow, and add nothing here.
        if (age.down + age.up < 1e-100)
        {
            return {0, 0, age.cleared};
        }
        const SplitAge missed = Relax(age, step.forgottenIfMissed);
        const SplitAge sent = Relax(age, step.forgottenIfSent);
        return {m_miss * missed.down + (1 - m_miss) * sent.down,
                m_miss * missed.up + (1 - m_miss) * m_monitorLoss * sent.up,
                age.cleared + (1 - m_failsWhileUp) * sent.up};
    }

    double m_drop;
    double m_miss;
    double m_monitorLoss;
    double m_failsWhileUp;
    double m_service;
    bool m_timesOut;
    double m_timeout;
    double m_serviceDecay;
    double m_timeoutDecay;
};

} // namespace

std::vector<BurstEffect>
BurstEffects(const SourceTable& sources,
             const Links& links,
             const Pattern& pattern,
             const CycleWaits& waits)
{
    std::vector<BurstEffect> effects(links.size());
    if (!HasBursts(sources))
    {
        return effects;
    }
    const std::vector<double> decays = WaitDecays(sources, links, pattern, waits);
    std::vector<BurstStep> steps;
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        if (std::isinf(decays[waits.begins[n]]))
        {
            continue;
        }
        const BurstRecursion recursion(sources[n], sources.GetScenario());
        steps.clear();
        for (uint32_t entry = waits.begins[n]; entry < waits.begins[n + 1]; ++entry)
        {
            steps.push_back(recursion.StepFor(waits.entries[entry].mean, decays[entry]));
        }
        effects[n].correlationSum = recursion.CorrelationSum(steps);
        const double area = recursion.CarriedArea(steps);
        for (BurstStep& step : steps)
        {
            step = {step.wait, 1, 1};
        }
        effects[n].age = std::max(0.0, area - recursion.CarriedArea(steps)) / waits.cycle.mean;
    }
    return effects;
}

double
OnDemandAge(const SourceTable& sources,
            const Links& links,
            const Pattern& pattern,
            const std::vector<double>& pauses)
{
    Sum added;
    if (HasBursts(sources))
    {
        const CycleWaits waits(sources, links, pattern, pauses);
        const std::vector<BurstEffect> effects = BurstEffects(sources, links, pattern, waits);
        for (size_t n = 0; n < links.size(); ++n)
        {
            added += links[n].weight * effects[n].age;
        }
    }
    return WeightedAge(links, DeliveryIntervals(links, pattern, pauses)) + added.Get();
}

} // namespace ns3::aoi::detail
