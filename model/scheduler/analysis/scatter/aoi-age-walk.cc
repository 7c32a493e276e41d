// SPDX-License-Identifier: GPL-2.0-only

// The variance and third cumulant of a run's mean age, by martingale differences. A run's error is
// a sum of innovations: the change that each random draw makes to the expected area under the age.
// A step of length Z, with mean z and variance v, takes the age from a to L a + Z. L is 0 at a
// delivery and otherwise 1, with mean p. If a second of age after the step stays for r seconds on
// average, the innovations are
//
//     (L - p) a r        and        (a + z + r - mean age) e + (e^2 - v) / 2,     e = Z - z.
//
// Innovations of different steps are uncorrelated, so their variances add. The third cumulant also
// has three times the covariance of each step's variance with the error M so far, which E[M a] and
// E[M a^2] give. Timeouts make L and Z dependent; the third cumulant ignores that.

#include "aoi-age-walk.h"

#include "../../aoi-numerics.h"

namespace ns3::aoi::detail
{

namespace
{

/// The iteration stops once the starting state has less than this weight in the result.
constexpr double NEGLIGIBLE_MEMORY = 1e-6;

/// The moments of a length's deviation e, and of h = (e^2 - v) / 2.
struct Deviation
{
    explicit Deviation(const Orders& k)
        : mean(k[1]),
          ee(k[2]),
          eee(k[3]),
          eeh(k[4] / 2 + ee * ee),
          ehh(k[5] / 4 + 2 * ee * eee),
          hhh((k[6] + 12 * k[4] * ee + 10 * eee * eee) / 8 + ee * ee * ee)
    {
    }

    double mean;
    double ee;
    double eee;
    double eeh;
    double ehh;
    double hhh;
    double le = 0; ///< The covariance of L with e
    double lh = 0; ///< The covariance of L with h
};

/// E[X a] and E[X a^2], for the age a and some X.
struct WithAge
{
    double first = 0;
    double second = 0;
};

class AgeWalk
{
  public:
    explicit AgeWalk(double meanAge)
    {
        m_sums.age = meanAge;
    }

    /// `keep` is p, the chance that the step delivers nothing, and `stay` is r.
    void Step(const Deviation& z, double keep, double stay)
    {
        const auto [a1, a2] = m_age;
        const double offset = z.mean + stay - m_sums.age;
        const double c1 = a1 + offset;
        const double c2 = a2 + offset * (a1 + c1);
        const double c3 = m_cube + offset * (3 * a2 + offset * (3 * a1 + offset));
        const double loss = keep * (1 - keep) * stay;
        const auto withDelay = [&](const WithAge& error) {
            return 3 * (z.ee * (error.second + 2 * offset * error.first) + z.eee * error.first);
        };
        m_sums.ownVariance += loss * stay * a2;
        m_sums.sharedVariance += c2 * z.ee + c1 * z.eee + z.eeh / 2;
        m_sums.mixedVariance += 2 * stay * ((a2 + offset * a1) * z.le + a1 * z.lh);
        m_sums.ownThird += loss * stay * ((1 - 2 * keep) * stay * m_cube + 3 * m_own.second);
        m_sums.mixedThird += 3 * loss * stay * m_shared.second + withDelay(m_own);
        m_sums.sharedThird +=
            c3 * z.eee + 3 * (c2 * z.eeh + c1 * z.ehh) + z.hhh + withDelay(m_shared);

        const auto carry = [&](const WithAge& x, double first, double second) {
            return WithAge{keep * x.first + first,
                           keep * (x.second + 2 * z.mean * x.first) + second};
        };
        const double delay = c1 * z.ee + z.eee / 2;
        const double delayWithAge = (a2 + offset * a1) * z.ee + a1 * z.eee / 2;
        const double square = z.mean * z.mean + z.ee;
        m_own = carry(m_own, loss * a2, loss * (m_cube + 2 * z.mean * a2));
        m_shared =
            carry(m_shared, delay, 2 * (keep * delayWithAge + z.mean * delay) + c1 * z.eee + z.eeh);
        m_cube = keep * (m_cube + 3 * (a2 * z.mean + a1 * square)) + z.mean * (square + 2 * z.ee) +
                 z.eee;
        m_cube += 3 * a2 * z.le + 6 * a1 * (z.mean * z.le + z.lh);
        m_age = carry(m_age, z.mean, square + 2 * a1 * z.le);
    }

    /// Jumps to the fixed point of a round. A round forgets the share `forgets` of its start.
    void Settle(const AgeWalk& start, double forgets)
    {
        const auto settle = [forgets](double& end, double from) {
            end = from + (end - from) / forgets;
        };
        for (const auto part : {&AgeWalk::m_age, &AgeWalk::m_own, &AgeWalk::m_shared})
        {
            settle((this->*part).first, (start.*part).first);
            settle((this->*part).second, (start.*part).second);
        }
        settle(m_cube, start.m_cube);
        m_sums = start.m_sums;
    }

    const AreaCumulants& GetSums() const
    {
        return m_sums;
    }

  private:
    WithAge m_age;     ///< X = 1
    WithAge m_own;     ///< X is the error from losses
    WithAge m_shared;  ///< X is the error from lengths
    double m_cube = 0; ///< E[a^3]
    AreaCumulants m_sums;
};

/// The mean time from the end of each attempt to the next delivery.
std::vector<double>
MeanStays(const Round& round, double forgets)
{
    std::vector<double> stays(round.waits.size());
    const auto walkBack = [&](double stay) {
        for (size_t k = stays.size(); k-- > 0;)
        {
            stays[k] = stay;
            stay = round.waits[k].mean + round.attempt[1] + round.drop * stay;
        }
        return stay;
    };
    walkBack(walkBack(0) / forgets);
    return stays;
}

double
MeanAgeOfRound(const Round& round, const std::vector<double>& stays, double cycle)
{
    // The service time stays in the age until the next delivery; the wait stays only after a loss.
    double area = 0;
    for (size_t k = 0; k < stays.size(); ++k)
    {
        const Wait& wait = round.waits[k];
        const double gap = wait.mean + round.attempt[1];
        area += (gap * gap + wait.variance + round.attempt[2]) / 2 +
                (round.drop * wait.mean + round.attempt[1]) * stays[k];
    }
    return area / cycle;
}

} // namespace

AreaCumulants
WalkRound(const Round& round)
{
    const auto count = static_cast<double>(round.waits.size());
    const double cycle = round.allWaits[1] + count * round.attempt[1];
    const double forgets = OneMinusPower(round.drop, count);
    const std::vector<double> stays = MeanStays(round, forgets);
    Deviation attempt(round.attempt);
    const double longer = attempt.mean - round.delivery.mean;
    attempt.le = (1 - round.drop) * longer;
    attempt.lh = (1 - round.drop) * (attempt.ee - round.delivery.variance - longer * longer) / 2;
    std::vector<Deviation> waits;
    waits.reserve(stays.size());
    for (const auto [mean, variance] : round.waits)
    {
        Orders wait{};
        wait.Add(round.allWaits, round.allWaits[2] > 0 ? variance / round.allWaits[2] : 0);
        wait[1] = mean;
        waits.emplace_back(wait);
    }
    const auto walkOnce = [&](AgeWalk walk) {
        for (size_t k = 0; k < stays.size(); ++k)
        {
            walk.Step(waits[k], 1, attempt.mean + round.drop * stays[k]);
            walk.Step(attempt, round.drop, stays[k]);
        }
        return walk;
    };

    // Each moment depends on itself and on those of lower order, so each round settles one order.
    AgeWalk start(MeanAgeOfRound(round, stays, cycle));
    double remembered = 1;
    for (int order = 1; order <= 4 && remembered >= NEGLIGIBLE_MEMORY; ++order)
    {
        AgeWalk end = walkOnce(start);
        end.Settle(start, forgets);
        start = end;
        remembered *= 1 - forgets;
    }
    const AreaCumulants sums = walkOnce(start).GetSums();
    return {sums.age,
            sums.ownVariance / cycle,
            sums.sharedVariance / cycle,
            sums.mixedVariance / cycle,
            sums.ownThird / cycle,
            sums.mixedThird / cycle,
            sums.sharedThird / cycle};
}

} // namespace ns3::aoi::detail
