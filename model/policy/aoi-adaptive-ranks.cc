// SPDX-License-Identifier: GPL-2.0-only

// The ranks of AdaptivePolicy. TunedRanks() has the formula, which is empirical
// (doc/schedulers.rst).
//
// The formula works well if there are many sources, or if their slots are random. A few regular
// sources fall into a cycle, however, and small changes of rank decide which one. So for a small
// table a random local search tunes the ranks on a rough simulation of the cell, with common random
// numbers. A longer simulation with other numbers then decides whether to keep the result.
//
// The search's sizes and steps are choices, not derived. They trade the time before the first slot,
// up to 0.3 s, against the chance of finding better ranks.

#include "aoi-adaptive-ranks.h"

#include <algorithm>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/taus88.hpp>
#include <boost/random/uniform_01.hpp>
#include <cmath>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

/// The search's budget, counted in ranks computed. A simulated slot adds SLOT_WORK to its N ranks.
constexpr double SEARCH_WORK = 1.2e8;
constexpr double SLOT_WORK = 8;

/// The search is skipped if the budget allows fewer trials than FEWEST_TRIALS, and it makes at most
/// MOST_TRIALS.
constexpr double FEWEST_TRIALS = 16;
constexpr double MOST_TRIALS = 2500;

/// The trials are divided among several searches, which all start from the formula.
constexpr double TRIALS_WORTH_A_SEARCH = 200;
constexpr int MOST_SEARCHES = 6;

/// A simulation has CERTAIN_SLOTS, and up to RANDOM_SLOTS more if service or loss is random.
constexpr double CERTAIN_SLOTS = 1000;
constexpr double RANDOM_SLOTS = 20'000;

/// A simulation is also long enough for about this many deliveries of the rarest source.
constexpr double RAREST_SLOTS = 12;

/// A search's result must beat the formula in a final simulation that is this many times as long.
constexpr size_t FINAL_LENGTH = 8;

/// Sources take about N^2 slots to bunch, so the final simulation has at least this many times N^2.
constexpr size_t BUNCHING_LENGTH = 32;

/// With more sources than this, the formula is as good as a search.
constexpr size_t MOST_CALIBRATED = 64;

/// The largest dither, as a share of the gap. Bunching adds up to 1.7% to the age; this dither adds
/// about 0.2%.
constexpr double DITHER = 0.02;

/// The parameters that the search varies.
struct Tuning
{
    std::vector<double> scales; ///< A factor on each source's weight
    double slotBias = 1.5;      ///< How much earlier a long slot is due; 1.5 is empirical
    double dither = DITHER;     ///< See DrawDither()
};

Ranking
TunedRanks(const Links& links, const Tuning& tuning)
{
    std::vector<RankCurve> curves;
    curves.reserve(links.size());
    for (size_t n = 0; n < links.size(); ++n)
    {
        // The rank is (w (u x^2 + (2 + slotBias u) t x + 2 t^2) - E[t^2]) / t, where x is the age
        // less the service time.
        const Link& link = links[n];
        const double w = link.weight * tuning.scales[n];
        const double u = link.success;
        const double t = link.slot;
        const double s = link.service;
        const double slope = (2 + tuning.slotBias * u) * t;
        curves.push_back({w * u / t,
                          w * (slope - 2 * u * s) / t,
                          (w * ((u * s - slope) * s + 2 * t * t) - t * t - link.variance) / t});
    }
    return {std::move(curves), tuning.dither};
}

/// A rough simulation of the cell, with gamma service and independent losses. Every run uses the
/// same random numbers for each source, so that runs differ by their ranks and little else.
class RoughSimulation
{
  public:
    RoughSimulation(const Links& links,
                    const std::vector<double>& shares,
                    size_t slots,
                    uint32_t seed)
        : m_links(links),
          m_slots(slots),
          m_draws(links.size())
    {
        boost::random::taus88 engine(seed);
        for (size_t n = 0; n < links.size(); ++n)
        {
            const Link& link = links[n];
            const double scov = link.variance / (link.service * link.service);
            const bool varies = scov > 1e-9;
            boost::random::gamma_distribution<> service(varies ? 1 / scov : 1);
            m_draws[n].resize(64 + static_cast<size_t>(2 * shares[n] * static_cast<double>(slots)));
            for (SlotDraw& draw : m_draws[n])
            {
                draw = {link.service * (varies ? scov * service(engine) : 1),
                        boost::random::uniform_01<>()(engine) < link.success};
            }
        }
    }

    /// The weighted age under these ranks.
    double Run(const Ranking& ranking) const
    {
        const std::vector<RankCurve>& curves = ranking.curves;
        std::minstd_rand engine;
        std::vector<double> samples(curves.size());
        std::vector<double> origins(curves.size());
        std::vector<size_t> turns(curves.size());
        double now = 0;
        double weightedAge = 0;
        double area = 0;
        double time = 0;
        for (size_t k = 0; k < m_slots; ++k)
        {
            size_t chosen = 0;
            double highest = -HUGE_VAL;
            for (size_t n = 0; n < curves.size(); ++n)
            {
                const double rank = curves[n].At(now - origins[n]);
                chosen = rank > highest ? n : chosen;
                highest = std::max(highest, rank);
            }
            // Slots near both ends weigh less, so that neither the start nor a partial cycle
            // matters.
            const Link& link = m_links[chosen];
            const double share = static_cast<double>(k) / static_cast<double>(m_slots);
            const double fade = share * share * (1 - share) * (1 - share);
            area += fade * (weightedAge * link.slot + (link.slot * link.slot + link.variance) / 2);
            time += fade * link.slot;

            const SlotDraw& draw = m_draws[chosen][turns[chosen]];
            turns[chosen] = turns[chosen] + 1 == m_draws[chosen].size() ? 0 : turns[chosen] + 1;
            const double sampled = now + (link.slot - link.service);
            weightedAge += sampled + draw.service - now;
            now = sampled + draw.service;
            if (draw.delivers)
            {
                weightedAge -= link.weight * (sampled - samples[chosen]);
                origins[chosen] =
                    sampled - DrawDither(ranking.dither, sampled - samples[chosen], engine);
                samples[chosen] = sampled;
            }
        }
        return area / time;
    }

  private:
    struct SlotDraw
    {
        double service;
        bool delivers;
    };

    const Links& m_links;
    size_t m_slots;
    std::vector<std::vector<SlotDraw>> m_draws; ///< By source, then by the source's slot
};

/// Takes a random step of random size, in one parameter or in all the weights.
Tuning
NearbyTuning(Tuning tuning, boost::random::taus88& engine)
{
    boost::random::uniform_01<> uniform;
    const double size = 0.8 * std::pow(0.03, uniform(engine));
    const auto factor = [&] { return std::exp(size * (2 * uniform(engine) - 1)); };
    const double kind = uniform(engine);
    if (kind < 0.15)
    {
        tuning.slotBias = 4 * uniform(engine);
    }
    else if (kind < 0.7)
    {
        const size_t source = engine() % tuning.scales.size();
        tuning.scales[source] *= factor();
    }
    else
    {
        for (double& scale : tuning.scales)
        {
            scale *= factor();
        }
    }
    return tuning;
}

/// Tries this many random steps, and keeps each one that does not raise the age.
Tuning
Descend(const Links& links,
        const RoughSimulation& simulation,
        Tuning best,
        int trials,
        boost::random::taus88& engine)
{
    double lowest = simulation.Run(TunedRanks(links, best));
    for (; trials > 0; --trials)
    {
        Tuning trial = NearbyTuning(best, engine);
        const double age = simulation.Run(TunedRanks(links, trial));
        if (age <= lowest)
        {
            lowest = age;
            best = std::move(trial);
        }
    }
    return best;
}

Tuning
Calibrated(const Links& links, const Tuning& formula)
{
    std::vector<double> shares = BoundRates(links);
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    double rarest = 1;
    double randomness = 0;
    for (size_t n = 0; n < links.size(); ++n)
    {
        shares[n] /= total;
        rarest = std::min(rarest, shares[n] * links[n].success);
        randomness +=
            shares[n] * (links[n].variance / (links[n].slot * links[n].slot) + links[n].drop);
    }
    const double slots =
        std::max(CERTAIN_SLOTS + RANDOM_SLOTS * std::min(1.0, 2 * std::sqrt(randomness)),
                 RAREST_SLOTS / rarest);
    const double trials = SEARCH_WORK / (slots * (static_cast<double>(links.size()) + SLOT_WORK));
    if (!(trials >= FEWEST_TRIALS))
    {
        return formula;
    }

    const RoughSimulation simulation(links, shares, static_cast<size_t>(slots), 1);
    boost::random::taus88 engine;
    const RoughSimulation fresh(links,
                                shares,
                                std::max(FINAL_LENGTH * static_cast<size_t>(slots),
                                         BUNCHING_LENGTH * links.size() * links.size()),
                                2);
    Tuning winner = formula;
    double winnersAge = fresh.Run(TunedRanks(links, winner));
    // The age has many local minima, so several short searches find more than a long one.
    const int searches =
        std::clamp(static_cast<int>(trials / TRIALS_WORTH_A_SEARCH), 1, MOST_SEARCHES);
    for (int search = 0; search < searches; ++search)
    {
        Tuning start = formula;
        start.dither = 0;
        Tuning found = Descend(links,
                               simulation,
                               start,
                               static_cast<int>(std::min(trials, MOST_TRIALS)) / searches,
                               engine);
        const double age = fresh.Run(TunedRanks(links, found));
        if (age < winnersAge)
        {
            winnersAge = age;
            winner = std::move(found);
        }
    }
    return winner;
}

} // namespace

Ranking
AdaptiveRanks(const Links& links, bool calibrate)
{
    const Tuning formula{std::vector<double>(links.size(), 1)};
    const bool searches = calibrate && links.size() > 1 && links.size() <= MOST_CALIBRATED;
    return TunedRanks(links, searches ? Calibrated(links, formula) : formula);
}

} // namespace ns3::aoi::detail
