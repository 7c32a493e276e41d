// SPDX-License-Identifier: GPL-2.0-only

// An index policy: each slot goes to the source of highest rank. A rank is a quadratic in the
// source's age (aoi-adaptive-ranks.cc), and a kinetic tournament finds the highest. This is the
// module's own heuristic, with no proof of optimality. doc/schedulers.rst gives the formula and
// compares it with other schedulers.

#include "aoi-adaptive-policy.h"

#include "../scheduler/analysis/aoi-extras.h"
#include "../scheduler/analysis/aoi-links.h"
#include "aoi-adaptive-ranks.h"

#include "ns3/aoi-clock.h"
#include "ns3/boolean.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <tuple>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(AdaptivePolicy);

/// The default RetryInterval in rounds. All dead nodes together then take about a tenth of the time
/// at most.
constexpr double ROUNDS_BETWEEN_RETRIES = 10;

/// The table as the base station can act on it. It never learns of a loss behind it, and so cannot
/// retry one. Such losses stretch the age of an evenly served source, as a higher weight would.
static SourceTable
AtBaseStation(const SourceTable& sources)
{
    const auto toWeight = [](Source& row) {
        row.weight *= (1 + detail::MonitorLoss(row)) / (1 - detail::MonitorLoss(row));
        row.monitorLoss.reset();
    };
    return detail::HasMonitorLoss(sources) ? detail::WithChangedRows(sources, toWeight) : sources;
}

TypeId
AdaptivePolicy::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::AdaptivePolicy")
            .SetParent<PollingPolicy>()
            .SetGroupName("Aoi")
            .AddConstructor<AdaptivePolicy>()
            .AddAttribute("Calibrate",
                          "Whether to tune the ranks of a small table at the start, by a "
                          "deterministic search that takes a fraction of a second.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&AdaptivePolicy::m_calibrate),
                          MakeBooleanChecker())
            .AddAttribute("GiveUpAfter",
                          "A source counts as dead once this many of its slots in a row have "
                          "delivered nothing, and until it delivers. 0 is never.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&AdaptivePolicy::m_giveUpAfter),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("RetryInterval",
                          "The wait before each further slot of a dead source. 0 is ten rounds of "
                          "round robin.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&AdaptivePolicy::m_retryInterval),
                          MakeTimeChecker(Time(0)));
    return tid;
}

void
AdaptivePolicy::Assume(const SourceTable& sources)
{
    if (!m_known.empty())
    {
        detail::Fail("an AdaptivePolicy cannot assume another table once it has started");
    }
    m_assumed = sources;
}

void
AdaptivePolicy::Start(const SourceTable& sources)
{
    if (m_assumed && m_assumed->GetN() != sources.GetN())
    {
        detail::Fail("the policy assumes ",
                     m_assumed->GetN(),
                     " sources, but the cell has ",
                     sources.GetN());
    }
    if (m_assumed && m_assumed->GetScenario() != sources.GetScenario())
    {
        m_assumed = m_assumed->WithScenario(sources.GetScenario());
    }
    const SourceTable& table = m_assumed ? *m_assumed : sources;
    const detail::Links links = detail::ToLinks(AtBaseStation(table));
    const detail::Ranking ranking = detail::AdaptiveRanks(links, m_calibrate);
    const double ticksPerSecond = detail::TicksPerSecond();
    m_secondsPerTick = 1 / ticksPerSecond;
    m_dither = ranking.dither;
    m_engine.seed();
    m_roundTicks = 0;
    m_awaited.reset();
    m_resting.clear();
    m_known.assign(table.GetN(), {});
    m_tournament.Reset(table.GetN(), m_secondsPerTick);
    for (uint32_t n = 0; n < table.GetN(); ++n)
    {
        const Source& source = table[n];
        Known& known = m_known[n];
        known.curve = ranking.curves[n];
        known.sampled = Simulator::Now().GetTimeStep();
        known.origin = known.sampled;
        known.pollTicks = table.GetPollTimeOf(n) * ticksPerSecond;
        known.samplesAlone = source.sampleInterval > 0;
        if (source.dropProbability > 0)
        {
            // Shorten the wait: a loss may have been a miss, and the next packet ends a slot later
            // anyway.
            const double memory = source.burstLength * (1 - source.dropProbability);
            const double wait = memory * source.dropProbability / links[n].drop - links[n].slot;
            known.outage = std::max(0.0, wait) * ticksPerSecond;
        }
        m_roundTicks += links[n].slot * ticksPerSecond;
        Admit(n);
    }
}

uint32_t
AdaptivePolicy::Next()
{
    if (m_known.empty())
    {
        detail::Fail("the policy has not been started");
    }
    const int64_t now = Simulator::Now().GetTimeStep();
    if (m_awaited)
    {
        NoteLoss(*m_awaited, now);
    }
    // A slot cannot stay empty, so if all sources rest, one is woken early.
    while (!m_resting.empty() &&
           (m_resting.begin()->first <= now || m_resting.size() == m_known.size()))
    {
        Admit(m_resting.begin()->second);
    }
    const uint32_t chosen = m_tournament.FindWinner(now, [&](uint32_t first, uint32_t second) {
        const auto rank = [&](const Known& known) {
            return known.curve.At(static_cast<double>(now - known.origin) * m_secondsPerTick);
        };
        const auto all = [](const Known& known) {
            const detail::RankCurve& curve = known.curve;
            return std::tie(known.origin, curve.square, curve.linear, curve.constant);
        };
        const Known& a = m_known[first];
        const Known& b = m_known[second];
        return detail::RankTournament::Ruling{rank(b) > rank(a), all(a) == all(b)};
    });
    m_awaited = chosen;
    m_opened = now;
    return chosen;
}

bool
AdaptivePolicy::NeedsFeedback() const
{
    return true;
}

void
AdaptivePolicy::NotifyDelivery(uint32_t source, const Time& generated)
{
    Known& known = m_known.at(source);
    const int64_t now = Simulator::Now().GetTimeStep();
    int64_t sampled = generated.GetTimeStep();
    if (known.samplesAlone)
    {
        // No slot could have brought a newer sample, so count the age from the poll. The time that
        // the sample waited at its source is no reason to poll again.
        const double polled = std::min(known.pollTicks, static_cast<double>(now - m_opened));
        sampled = std::max(sampled, m_opened + static_cast<int64_t>(polled));
    }
    if (sampled > known.sampled)
    {
        const auto gap = static_cast<double>(sampled - known.sampled);
        known.origin = sampled - static_cast<int64_t>(detail::DrawDither(m_dither, gap, m_engine));
        known.sampled = sampled;
    }
    known.losses = 0;
    if (m_awaited == source)
    {
        m_awaited.reset();
    }
    Admit(source);
}

void
AdaptivePolicy::NoteLoss(uint32_t source, int64_t now)
{
    Known& known = m_known[source];
    if (known.losses == 0)
    {
        // The age at the first loss stands for the source's usual gap, which limits its rest.
        known.rest = std::min(known.outage, static_cast<double>(m_opened - known.origin));
    }
    known.losses += known.losses < UINT32_MAX ? 1 : 0;
    double rest = known.rest;
    if (m_giveUpAfter > 0 && known.losses >= m_giveUpAfter)
    {
        rest = m_retryInterval.IsZero() ? ROUNDS_BETWEEN_RETRIES * m_roundTicks
                                        : static_cast<double>(m_retryInterval.GetTimeStep());
    }
    if (rest >= 1)
    {
        const bool endless = static_cast<double>(now) + rest > detail::LAST_TICK;
        known.restsUntil = endless ? INT64_MAX : now + static_cast<int64_t>(rest);
        m_resting.emplace(known.restsUntil, source);
        m_tournament.Withdraw(source);
    }
}

void
AdaptivePolicy::Admit(uint32_t source)
{
    Known& known = m_known[source];
    if (known.restsUntil != 0)
    {
        m_resting.erase({known.restsUntil, source});
        known.restsUntil = 0;
    }
    m_tournament.Enter(source, known.curve, 0, known.origin);
}

} // namespace ns3::aoi
