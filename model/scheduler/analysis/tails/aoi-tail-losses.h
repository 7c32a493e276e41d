// SPDX-License-Identifier: GPL-2.0-only

// The chance that a run of a source's attempts all fail, for the sums of aoi-tail-exact.cc. The two
// classes have the same members. A Passage describes a run of attempts. A Value is a quantity that
// may depend on the state of the link at the last attempt.

#ifndef AOI_TAIL_LOSSES_H
#define AOI_TAIL_LOSSES_H

#include "aoi-tail-cycle.h"

#include "ns3/aoi-source-table.h"

namespace ns3::aoi::detail
{

/// Attempts that fail independently, so that only their number matters.
class IndependentLosses
{
  public:
    using Passage = double; ///< The number of attempts
    using Value = double;

    IndependentLosses(const Source& source, const FixedCycle& cycle);

    /// The attempt at the end of a gap.
    static Passage GetAttempt(size_t /* gap */)
    {
        return 1;
    }

    static Passage Then(Passage first, Passage second)
    {
        return first + second;
    }

    /// The mean before a passage of a value after it, which counts only if all attempts fail.
    Value Weigh(Passage passage, Value value) const
    {
        return Survival(passage) * value;
    }

    /// The chance that the delivery in this slot is still the newest at that place.
    Value SurvivalTo(const CyclePlace& place, size_t slot);

    /// The sum over the link's states of a chance times a value.
    static double Expect(Value chance, Value value)
    {
        return chance * value;
    }

    /// The mean time from the start of the first gap to the next delivery.
    Value GetMeanWait() const;

    /// A bound on the relative rounding error of sums that span so many attempts, in epsilons.
    double GetRounding(double attempts) const;

  private:
    double Survival(double attempts) const
    {
        return attempts == 0 ? 1 : attempts == 1 ? m_failure : std::exp(attempts * m_logFailure);
    }

    const FixedCycle& m_cycle;
    double m_failure;
    double m_logFailure;
    double m_lastAttempts = 0;
    double m_lastSurvival = 1;
};

/// Attempts on a link with outages. Each attempt sees the link's state at the end of its packet.
class BurstyLosses
{
  public:
    /// The chances that all attempts fail and leave the link down or up, and that one delivers.
    struct Outcomes
    {
        double down;
        double up;
        double delivered;
    };

    /// The outcomes for each state of the link at the attempt before the passage.
    struct Passage
    {
        Outcomes fromDown{1, 0, 0};
        Outcomes fromUp{0, 1, 0};
    };

    struct Value
    {
        explicit Value(double both = 0)
            : Value(both, both)
        {
        }

        Value(double ifDown, double ifUp)
            : down(ifDown),
              up(ifUp)
        {
        }

        Value operator+(const Value& other) const
        {
            return {down + other.down, up + other.up};
        }

        Value operator*(double factor) const
        {
            return {down * factor, up * factor};
        }

        double down;
        double up;
    };

    BurstyLosses(const Source& source, const FixedCycle& cycle);

    const Passage& GetAttempt(size_t gap) const
    {
        return m_attempts[gap];
    }

    static Passage Then(const Passage& first, const Passage& second);

    static Value Weigh(const Passage& passage, const Value& value)
    {
        return {passage.fromDown.down * value.down + passage.fromDown.up * value.up,
                passage.fromUp.down * value.down + passage.fromUp.up * value.up};
    }

    Value SurvivalTo(const CyclePlace& place, size_t slot);

    static double Expect(const Value& chance, const Value& value)
    {
        return chance.down * value.down + chance.up * value.up;
    }

    Value GetMeanWait() const;

    double GetRounding(double attempts) const;

  private:
    struct Rule
    {
        using Stretch = Passage;

        static Passage Then(const Passage& first, const Passage& second)
        {
            return BurstyLosses::Then(first, second);
        }
    };

    const FixedCycle& m_cycle;
    std::vector<Passage> m_attempts;
    GapTree<Rule> m_tree;
};

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_LOSSES_H
