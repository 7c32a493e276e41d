// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RANK_TOURNAMENT_H
#define AOI_RANK_TOURNAMENT_H

#include <cstdint>
#include <functional>
#include <vector>

namespace ns3::aoi::detail
{

/// A rank as a polynomial in the age in seconds. Only the constant may be negative.
struct RankCurve
{
    double square = 0;   ///< The coefficient of the squared age
    double linear = 0;   ///< The coefficient of the age
    double constant = 0; ///< The rank at age 0

    /// The rank at this age.
    double At(double age) const
    {
        return (square * age + linear) * age + constant;
    }
};

/**
 * A kinetic tournament: finds the source of highest rank in about O(log N) a slot.
 *
 * The sources are the leaves of a binary tree, and each inner node is a match between two of them.
 * A match keeps its winner until the first tick at which the loser might catch up. The curves
 * decide a match only if rounding cannot explain the lead. A callback, the referee, decides all
 * other matches. So the winner is always the one that a scan with the referee's arithmetic would
 * find.
 */
class RankTournament
{
  public:
    /// The referee's decision on two sources.
    struct Ruling
    {
        bool secondWins; ///< Whether the second has a strictly higher rank now
        bool lasts;      ///< Whether the decision holds until either source is entered again
    };

    /// Compares a source with one of higher index.
    using Referee = std::function<Ruling(uint32_t first, uint32_t second)>;

    /// Makes room for this many sources, with none entered.
    void Reset(uint32_t count, double secondsPerTick);

    /**
     * Enters a source, or replaces its entry. Its age counts from the tick `origin`. The referee's
     * rank must be within 16 roundings of the curve's, taken with |constant| + `cancelled` in place
     * of the constant.
     */
    void Enter(uint32_t source, const RankCurve& curve, double cancelled, int64_t origin);

    /// Takes a source out until it is entered again.
    void Withdraw(uint32_t source);

    /// The source of highest rank, the lowest on a tie. One must be entered, and time must not
    /// run backward.
    uint32_t FindWinner(int64_t now, const Referee& referee);

  private:
    /// The value of Entry::source where no source is entered.
    static constexpr uint32_t NOBODY = UINT32_MAX;

    /// A source, or the winner of a match. It is a copy, so that a match reads two cache lines.
    struct alignas(64) Entry
    {
        RankCurve curve;            ///< The source's rank as a function of its age
        double magnitude = 0;       ///< The constant's part in the rounding error
        int64_t origin = 0;         ///< The tick of age 0
        int64_t expiry = INT64_MAX; ///< The first tick at which a match from here down is due
        uint32_t source = NOBODY;   ///< The source that this entry describes
    };

    /// Makes all matches above a source due.
    void Reopen(uint32_t source);

    /// Plays this match, after those below it that are due.
    void Play(size_t match, int64_t now, const Referee& referee);

    std::vector<Entry> m_tree;   ///< Match k is between 2k and 2k + 1; the sources come last
    double m_secondsPerTick = 0; ///< The clock's resolution
};

} // namespace ns3::aoi::detail

#endif // AOI_RANK_TOURNAMENT_H
