// SPDX-License-Identifier: GPL-2.0-only

// How mean ages vary from run to run. WalkRound() covers independent losses and sampling on demand.
// Bursts and sampling then add terms from renewal theory, which are approximate.

#include "aoi-scatter.h"

#include "../aoi-extras.h"
#include "aoi-age-walk.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// The skewness that is reported when its moments overflow.
constexpr double BOUNDLESS_SKEWNESS = 1e100;

/// The least correlation over a gap that AddBursts() uses, which avoids a division by zero.
constexpr double LEAST_MEMORY = 1e-3;

/// The scatter of an age that falls to 0 at independent intervals with these raw moments.
Scatter
RenewalScatter(const Orders& m)
{
    const double age = m[2] / (2 * m[1]);
    const double variance = m[4] / 4 - age * (m[3] - age * m[2]);
    const double third = m[6] / 8 - age * (0.75 * m[5] - age * (1.5 * m[4] - age * m[3]));
    const double withLength = m[3] / 2 - age * m[2];
    return {age, variance / m[1], (third - 3 * withLength * variance / m[1]) / m[1]};
}

/// The raw moments of the number of gaps between deliveries. The first slot fails with the chance
/// `firstFails`, and each later slot succeeds with the chance `recovers`.
Orders
GapsToDelivery(double firstFails, double recovers)
{
    // The sums over j of ((j + 2)^k - (j + 1)^k) (1 - recovers)^j, as polynomials in g.
    const double g = 1 / recovers;
    const double more = firstFails * g;
    return {{1,
             1 + more,
             1 + more * (1 + 2 * g),
             1 + more * (1 + 6 * g * g),
             1 + more * (1 + g * (2 + g * (24 * g - 12))),
             1 + more * (1 + g * g * (30 + g * (120 * g - 120))),
             1 + more * (1 + g * (2 + g * (-60 + g * (480 + g * (720 * g - 1080)))))}};
}

/// The mean length of the gap between two transmissions that a random moment falls in.
double
TypicalGap(const Round& round, const Source& source)
{
    double sum = 0;
    double squares = 0;
    for (const Wait& wait : round.waits)
    {
        const double gap = wait.mean + round.attempt[1];
        sum += gap;
        squares += gap * gap + wait.variance + round.attempt[2];
    }
    const double misses = FailureWhileUp(source) / (1 - FailureWhileUp(source));
    return squares / sum + 2 * misses * sum / static_cast<double>(round.waits.size());
}

/// Adds the age due to bursts, with the scatter that this age would bring if all gaps were equal.
void
AddBursts(AreaCumulants& area, const Source& source, double gap, double addedAge)
{
    const double p = source.dropProbability;
    const auto withForgetting = [&](double forgets) {
        return RenewalScatter(GapsToDelivery(p * forgets, (1 - p) * forgets));
    };
    const double forgets = std::min(-std::expm1(-ForgettingRate(source) * gap), 1 - LEAST_MEMORY);
    const Scatter bursty = withForgetting(forgets);
    const Scatter independent = withForgetting(1);
    const double scale = addedAge * gap * gap * (1 - p) * forgets / (p * (1 - forgets));
    area.age += addedAge;
    area.ownVariance += scale * std::max(0.0, bursty.varianceRate - independent.varianceRate);
    area.ownThird += scale * gap * gap * (bursty.thirdRate - independent.thirdRate);
}

/// Adds the age of the held sample, which each delivery brings and which stays until the next.
void
AddSampling(AreaCumulants& area, const Source& source)
{
    const double interval = 2 * std::max(0.0, area.age - source.meanService);
    const double d = source.sampleInterval;
    area.age += HeldSampleAge(source);
    if (IsPeriodic(source))
    {
        // A slow sampler's period does not scatter; only each sample's wait for a slot does.
        area.ownVariance += d * interval * std::min(d, 3 * interval) / 12;
        return;
    }
    area.ownVariance += d * d * (interval + 2 * d);
    area.ownThird += d * d * d * (3 * interval * interval + 12 * d * (interval + 2 * d));
}

/// fillWaits(n, round) completes what source n sees of the schedule, and returns the age that its
/// bursts add.
template <typename FillWaits>
Scatters
WalkSources(const SourceTable& sources, FillWaits fillWaits)
{
    Scatters result;
    result.sources.reserve(sources.GetN());
    double sharedError = 0;
    double sharedSkew = 0;
    Round round;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const Source& source = sources[n];
        round.waits.clear();
        round.attempt = AttemptCumulants(sources, n);
        round.delivery = {source.meanService,
                          source.scov * source.meanService * source.meanService};
        round.drop = FailureChance(source);
        const double burstAge = fillWaits(n, round);
        AreaCumulants area = WalkRound(round);
        if (burstAge > 0)
        {
            AddBursts(area, source, TypicalGap(round, source), burstAge);
        }
        AddSampling(area, source);
        area.age += MonitorDelay(source);
        const double shared = std::max(0.0, area.sharedVariance);
        const double apart = area.ownVariance + shared;
        const double variance = std::max(0.0, apart + area.mixedVariance);
        // The variance that timeouts add is taken to be as skewed as the rest.
        const double growth = variance > apart && apart > 0 ? variance / apart : 1;
        result.sources.push_back(
            {area.age,
             variance,
             (area.ownThird + area.mixedThird + area.sharedThird) * growth * std::sqrt(growth),
             shared});

        const double w = sources.GetWeights()[n];
        result.weighted.mean += w * area.age;
        result.weighted.varianceRate +=
            w * (w * area.ownVariance + std::max(0.0, area.mixedVariance));
        result.weighted.thirdRate += w * w * (w * area.ownThird + area.mixedThird);
        sharedError += w * std::sqrt(shared);
        sharedSkew += w * std::cbrt(area.sharedThird);
    }
    result.weighted.varianceRate += sharedError * sharedError;
    result.weighted.thirdRate += sharedSkew * sharedSkew * sharedSkew;
    return result;
}

void
SetOnlyWait(Round& round, const Orders& wait)
{
    round.allWaits = wait;
    round.waits.push_back({wait[1], wait[2]});
}

} // namespace

double
Scatter::StandardError(double duration) const
{
    return std::sqrt(varianceRate / duration);
}

double
Scatter::Skewness(double duration) const
{
    const double skewness =
        varianceRate == 0 ? 0 : thirdRate / varianceRate / std::sqrt(varianceRate * duration);
    return std::isfinite(skewness) ? skewness : BOUNDLESS_SKEWNESS;
}

Scatters
CyclicScatter(const SourceTable& sources, const Pattern& pattern, const std::vector<double>& pauses)
{
    CountAppearances(pattern, sources.GetN());
    CheckPauses(pauses, pattern.size());
    const Links links = ToLinks(sources);
    const CycleWaits waits(sources, links, pattern, pauses);
    return CyclicScatter(sources, waits, BurstEffects(sources, links, pattern, waits));
}

Scatters
CyclicScatter(const SourceTable& sources,
              const CycleWaits& waits,
              const std::vector<BurstEffect>& bursts)
{
    Orders cycle{{0, waits.paused}};
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        cycle.Add(SlotCumulants(sources, n), waits.begins[n + 1] - waits.begins[n]);
    }
    return WalkSources(sources, [&](uint32_t n, Round& round) {
        round.waits.assign(waits.entries.begin() + waits.begins[n],
                           waits.entries.begin() + waits.begins[n + 1]);
        round.allWaits = Orders(cycle).Add(round.attempt, -static_cast<double>(round.waits.size()));
        return bursts[n].age;
    });
}

Scatters
RandomScatter(const SourceTable& sources, const std::vector<double>& probabilities)
{
    const std::vector<double> chances = CheckProbabilities(probabilities, sources.GetN());
    Orders anySlot{};
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        anySlot.Add(ToMoments(SlotCumulants(sources, n)), chances[n]);
    }
    return WalkSources(sources, [&](uint32_t n, Round& round) {
        Orders wait =
            UntilSuccess(Orders(anySlot).Add(ToMoments(SlotCumulants(sources, n)), -chances[n]),
                         chances[n]);
        wait[1] += sources.GetPollTimeOf(n);
        SetOnlyWait(round, wait);
        // This age due to bursts would be exact if the source's slots were a Poisson process.
        return sources[n].dropProbability * sources[n].burstLength;
    });
}

Scatters
EvenScatter(const SourceTable& sources, const std::vector<Visits>& visits)
{
    double time = 0;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        time += visits[n].rate * SlotCumulants(sources, n)[1];
    }
    const auto forgets = [](const Source& source, double gap) {
        return IsBursty(source) ? -std::expm1(-ForgettingRate(source) * gap) : 1;
    };
    Orders all{};
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const Source& source = sources[n];
        const Orders slot = SlotCumulants(sources, n);
        const double heard = 1 - source.missProbability;
        const double down = source.dropProbability * forgets(source, time / visits[n].rate);
        // A policy that retries spends a whole outage on one source.
        const Orders retried =
            ThroughSuccess(ThroughSuccess(slot, source.missProbability, heard),
                           down,
                           (1 - source.dropProbability) * forgets(source, slot[1] / heard));
        all.Add(visits[n].retries ? retried : slot, visits[n].rate);
    }
    return WalkSources(sources, [&](uint32_t n, Round& round) {
        const Source& source = sources[n];
        if (!visits[n].mayGiveUp)
        {
            // A policy cannot retry what is lost behind the base station.
            round.drop = MonitorLoss(source);
            round.attempt = ServiceCumulants(source);
        }
        SetOnlyWait(round, Orders{}.Add(all, 1 / visits[n].rate).Add(round.attempt, -1));
        const double gap = all[1] / visits[n].rate;
        const double odds = source.dropProbability / (1 - source.dropProbability);
        return visits[n].mayGiveUp ? odds * gap * (1 / forgets(source, gap) - 1) : 0;
    });
}

} // namespace ns3::aoi::detail
