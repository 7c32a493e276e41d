// SPDX-License-Identifier: GPL-2.0-only

// Runs of failed attempts; see "The distribution" in doc/mathematics.rst. With bursts, a run is a
// product of 2 x 2 matrices. No small chance is found by a subtraction, so the result stays
// accurate for outages of a billion cycles.

#include "aoi-tail-losses.h"

#include "../../aoi-numerics.h"
#include "../aoi-extras.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// The rounding of a power in epsilons. Its exponent is at most 750 before it underflows.
constexpr double POWER_ROUNDING = 2000;

/// Each attempt on a bursty link, from the end of the attempt before it.
std::vector<BurstyLosses::Passage>
BurstyAttempts(const Source& source, const FixedCycle& cycle)
{
    const double drop = source.dropProbability;
    const double rate = ForgettingRate(source);
    const double successIfUp = cycle.success / (1 - drop);
    const auto outcomes = [&](double down, double up) {
        return BurstyLosses::Outcomes{down, up * cycle.otherFailure, up * successIfUp};
    };
    std::vector<BurstyLosses::Passage> attempts;
    attempts.reserve(cycle.gaps.size());
    for (const double gap : cycle.gaps)
    {
        // The link either keeps its state, or draws it afresh.
        const double afresh = -std::expm1(-rate * gap);
        const double kept = afresh < 0.5 ? 1 - afresh : std::exp(-rate * gap);
        const double down = afresh * drop;
        const double up = afresh * (1 - drop);
        attempts.push_back({outcomes(kept + down, up), outcomes(down, kept + up)});
    }
    return attempts;
}

} // namespace

IndependentLosses::IndependentLosses(const Source& source, const FixedCycle& cycle)
    : m_cycle(cycle),
      m_failure(cycle.otherFailure + (1 - cycle.otherFailure) * source.dropProbability),
      m_logFailure(m_failure < 0.5 ? std::log(m_failure) : std::log1p(-cycle.success))
{
}

double
IndependentLosses::SurvivalTo(const CyclePlace& place, size_t slot)
{
    const double attempts =
        place.cycles * m_cycle.gaps.size() + (static_cast<double>(place.gap) - slot);
    if (attempts != m_lastAttempts)
    {
        m_lastAttempts = attempts;
        m_lastSurvival = Survival(std::max(0.0, attempts));
    }
    return m_lastSurvival;
}

double
IndependentLosses::GetMeanWait() const
{
    Sum wait;
    for (size_t k = 0; k < m_cycle.gaps.size(); ++k)
    {
        wait += Survival(k) * m_cycle.gaps[k];
    }
    return wait.Get() / -std::expm1(m_cycle.gaps.size() * m_logFailure);
}

double
IndependentLosses::GetRounding(double /* attempts */) const
{
    return POWER_ROUNDING + 2.0 * m_cycle.gaps.size();
}

BurstyLosses::BurstyLosses(const Source& source, const FixedCycle& cycle)
    : m_cycle(cycle),
      m_attempts(BurstyAttempts(source, cycle)),
      m_tree({}, m_attempts.size(), [this](size_t gap) { return m_attempts[gap]; })
{
}

BurstyLosses::Passage
BurstyLosses::Then(const Passage& first, const Passage& second)
{
    const auto follow = [&](const Outcomes& from) {
        const Outcomes& down = second.fromDown;
        const Outcomes& up = second.fromUp;
        Outcomes to{from.down * down.down + from.up * up.down,
                    from.down * down.up + from.up * up.up,
                    from.delivered + from.down * down.delivered + from.up * up.delivered};
        // The chances must keep the sum 1, or a high power could grow by rounding alone.
        if (to.delivered < 0.5)
        {
            double& larger = to.down > to.up ? to.down : to.up;
            larger = 1 - (std::min(to.down, to.up) + to.delivered);
        }
        return to;
    };
    return {follow(first.fromDown), follow(first.fromUp)};
}

BurstyLosses::Value
BurstyLosses::SurvivalTo(const CyclePlace& place, size_t slot)
{
    // A delivery shows that the link is up.
    const Outcomes outcomes = m_tree.Extend({}, slot, place.cycles, place.gap).fromUp;
    return {outcomes.down, outcomes.up};
}

BurstyLosses::Value
BurstyLosses::GetMeanWait() const
{
    Passage cycle;
    Value within;
    for (size_t k = 0; k < m_attempts.size(); ++k)
    {
        within = within + Weigh(cycle, Value(m_cycle.gaps[k]));
        cycle = Then(cycle, m_attempts[k]);
    }
    // The wait is the part within one cycle, plus a whole new wait if that cycle fails.
    const auto [down, up] = cycle;
    const double downEnds = down.up + down.delivered;
    const double upEnds = up.down + up.delivered;
    return Value(upEnds * within.down + down.up * within.up,
                 downEnds * within.up + up.down * within.down) *
           (1 / (down.delivered * upEnds + down.up * up.delivered));
}

double
BurstyLosses::GetRounding(double attempts) const
{
    // Each factor of a product brings its own rounding, and that of one multiplication. The mean
    // wait adds a few passes over the cycle.
    constexpr double PER_ATTEMPT = 16;
    return POWER_ROUNDING + PER_ATTEMPT * (attempts + 4.0 * m_attempts.size());
}

} // namespace ns3::aoi::detail
