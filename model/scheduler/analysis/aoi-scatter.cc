// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-scatter.h"

#include "aoi-age-walk.h"
#include "aoi-slot-index.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

/// Stands for a skewness whose moments overflow.
constexpr double BOUNDLESS_SKEWNESS = 1e100;

/// fillWaits(n, round) completes what source n sees of the schedule.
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
        round.waits.clear();
        round.service = ServiceCumulants(sources[n]);
        round.drop = sources[n].dropProbability;
        fillWaits(n, round);
        const AreaCumulants area = WalkRound(round);
        const double shared = std::max(0.0, area.sharedVariance);
        result.sources.push_back({area.age,
                                  area.ownVariance + shared,
                                  area.ownThird + area.mixedThird + area.sharedThird});

        const double w = sources.GetWeights()[n];
        result.weighted.mean += w * area.age;
        result.weighted.varianceRate += w * w * area.ownVariance;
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
CyclicScatter(const SourceTable& sources, const Pattern& pattern)
{
    const std::vector<uint32_t> counts = CountAppearances(pattern, sources.GetN());
    std::vector<Wait> slots;
    Orders cycle{};
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const Orders slot = SlotCumulants(sources, n);
        slots.push_back({slot[1], slot[2]});
        cycle.Add(slot, counts[n]);
    }
    std::vector<Wait> elapsed(pattern.size() + 1);
    for (size_t k = 0; k < pattern.size(); ++k)
    {
        elapsed[k + 1] = {elapsed[k].mean + slots[pattern[k]].mean,
                          elapsed[k].variance + slots[pattern[k]].variance};
    }
    const SlotIndex index(pattern, sources.GetN());
    return WalkSources(sources, [&](uint32_t n, Round& round) {
        round.allWaits = Orders(cycle).Add(round.service, -1.0 * counts[n]);
        index.ForEachGap(n, [&](uint32_t from, uint32_t to) {
            const Wait wrap = from > to ? elapsed.back() : Wait{};
            round.waits.push_back(
                {wrap.mean - elapsed[from].mean + elapsed[to].mean + sources.GetPollTime(),
                 wrap.variance - elapsed[from].variance + elapsed[to].variance});
        });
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
        wait[1] += sources.GetPollTime();
        SetOnlyWait(round, wait);
    });
}

Scatters
EvenScatter(const SourceTable& sources, const std::vector<Visits>& visits)
{
    Orders all{};
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const Orders slot = SlotCumulants(sources, n);
        const double drop = visits[n].retries ? sources[n].dropProbability : 0;
        all.Add(UntilSuccess(Orders{}.Add(ToMoments(slot), drop), 1 - drop).Add(slot),
                visits[n].rate);
    }
    return WalkSources(sources, [&](uint32_t n, Round& round) {
        round.drop = visits[n].mayGiveUp ? round.drop : 0;
        SetOnlyWait(round, Orders{}.Add(all, 1 / visits[n].rate).Add(round.service, -1));
    });
}

} // namespace ns3::aoi::detail
