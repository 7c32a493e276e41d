// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-rank-tournament.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// A lead is safe if it exceeds this share of the two ranks' terms, which is about 500 roundings.
constexpr double SAFE_LEAD = 0x1p-44;

/// A lower bound on how long c + b x + a x^2 stays positive from x = 0. Needs c > 0.
double
TimeAboveZero(double a, double b, double c)
{
    if (a >= 0 && b >= 0)
    {
        return HUGE_VAL;
    }
    // The discriminant errs to the side of an early root, which matters where two curves graze.
    const double product = 4 * a * c;
    const double discriminant = b * b - product + SAFE_LEAD * (b * b + std::abs(product));
    if (discriminant < 0)
    {
        return HUGE_VAL;
    }
    const double sum = std::sqrt(discriminant) + std::abs(b);
    return (1 - 0x1p-20) * (b > 0 ? sum / (-2 * a) : 2 * c / sum);
}

} // namespace

void
RankTournament::Reset(uint32_t count, double secondsPerTick)
{
    m_tree.assign(2 * size_t{count}, {});
    m_secondsPerTick = secondsPerTick;
}

void
RankTournament::Enter(uint32_t source, const RankCurve& curve, double cancelled, int64_t origin)
{
    m_tree[m_tree.size() / 2 + source] = {curve,
                                          std::abs(curve.constant) + cancelled,
                                          origin,
                                          INT64_MAX,
                                          source};
    Reopen(source);
}

void
RankTournament::Withdraw(uint32_t source)
{
    m_tree[m_tree.size() / 2 + source] = {};
    Reopen(source);
}

void
RankTournament::Reopen(uint32_t source)
{
    for (size_t k = m_tree.size() / 2 + source; k > 1 && m_tree[k / 2].expiry != INT64_MIN; k /= 2)
    {
        __builtin_prefetch(&m_tree[k ^ 1]);
        m_tree[k / 2].expiry = INT64_MIN;
    }
}

uint32_t
RankTournament::FindWinner(int64_t now, const Referee& referee)
{
    if (m_tree.size() > 2 && m_tree[1].expiry <= now)
    {
        Play(1, now, referee);
    }
    return m_tree[1].source;
}

void
RankTournament::Play(size_t match, int64_t now, const Referee& referee)
{
    for (const size_t below : {2 * match, 2 * match + 1})
    {
        if (m_tree[below].expiry <= now && 2 * below < m_tree.size())
        {
            Play(below, now, referee);
        }
    }
    const Entry& left = m_tree[2 * match];
    const Entry& right = m_tree[2 * match + 1];
    int64_t expiry = std::min(left.expiry, right.expiry);
    bool rightWins = left.source == NOBODY;
    if (left.source != NOBODY && right.source != NOBODY)
    {
        const RankCurve& l = left.curve;
        const RankCurve& r = right.curve;
        const double leftAge = static_cast<double>(now - left.origin) * m_secondsPerTick;
        const double rightAge = static_cast<double>(now - right.origin) * m_secondsPerTick;
        const double leftRise = (l.square * leftAge + l.linear) * leftAge;
        const double rightRise = (r.square * rightAge + r.linear) * rightAge;
        const double lead = (rightRise + r.constant) - (leftRise + l.constant);
        const double safeLead =
            std::abs(lead) - SAFE_LEAD * (leftRise + rightRise + left.magnitude + right.magnitude);
        double ticks = 0;
        if (safeLead > 0 && std::min(leftAge, rightAge) >= 0)
        {
            rightWins = lead > 0;
            const double sign = std::copysign(1.0, lead);
            const double leftSlope = 2 * l.square * leftAge + l.linear;
            const double rightSlope = 2 * r.square * rightAge + r.linear;
            ticks = TimeAboveZero(sign * (r.square - l.square) - SAFE_LEAD * (r.square + l.square),
                                  sign * (rightSlope - leftSlope) -
                                      SAFE_LEAD * (rightSlope + leftSlope),
                                  safeLead) /
                    m_secondsPerTick;
        }
        else
        {
            const Ruling ruling =
                referee(std::min(left.source, right.source), std::max(left.source, right.source));
            rightWins = ruling.secondWins == (right.source > left.source);
            ticks = ruling.lasts ? HUGE_VAL : 0;
        }
        if (ticks < static_cast<double>(expiry - now) * (1 - SAFE_LEAD))
        {
            expiry = now + 1 + static_cast<int64_t>(ticks);
        }
    }
    m_tree[match] = m_tree[2 * match + (rightWins ? 1 : 0)];
    m_tree[match].expiry = expiry;
}

} // namespace ns3::aoi::detail
