// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PLAIN_RUN_H
#define AOI_PLAIN_RUN_H

#include "../../model/age/aoi-age-integrator.h"

#include "ns3/aoi-schedulers.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::aoi::test
{

/// A cell as a plain loop without ns-3, for tests that need hundreds of runs.
class PlainRun
{
  public:
    /// An empty schedule serves the oldest source first.
    PlainRun(const SourceTable& sources, const Schedule& schedule, uint64_t seed)
        : m_sources(sources),
          m_schedule(schedule),
          m_engine(seed),
          m_integrator(sources.GetN()),
          m_links(sources.GetN())
    {
    }

    Measurement Measure(size_t transmissions, size_t warmUpCycles = 100)
    {
        const size_t length = std::max<size_t>(m_sources.GetN(), m_schedule.pattern.size());
        const size_t cycles = transmissions / length;
        for (size_t cycle = 0; cycle < warmUpCycles + cycles; ++cycle)
        {
            if (cycle == warmUpCycles)
            {
                m_integrator.Restart(m_now);
            }
            for (size_t k = 0; k < length; ++k)
            {
                Serve(Next(k));
            }
            m_integrator.Settle(m_now);
        }
        Measurement run = m_integrator.Measure(m_sources.GetWeights(), true, std::nullopt, TICK);
        run.cycles = cycles;
        return run;
    }

  private:
    static constexpr double TICK = 1e-9;

    /// What a bursty link did in its last slot.
    struct LastSlot
    {
        int64_t time = -1;
        bool lost = false;
    };

    double Uniform()
    {
        return (static_cast<double>(m_engine() >> 11) + 0.5) * 0x1p-53;
    }

    uint32_t Next(size_t place)
    {
        if (!m_schedule.pattern.empty())
        {
            return m_schedule.pattern[place];
        }
        uint32_t chosen = 0;
        if (!m_schedule.probabilities.empty())
        {
            double left = Uniform() - m_schedule.probabilities[0];
            while (left > 0 && chosen + 1 < m_sources.GetN())
            {
                left -= m_schedule.probabilities[++chosen];
            }
            return chosen;
        }
        for (uint32_t n = 1; n < m_sources.GetN(); ++n)
        {
            chosen = m_integrator.GetGenerated(n) < m_integrator.GetGenerated(chosen) ? n : chosen;
        }
        return chosen;
    }

    double Shape(const Source& source)
    {
        const double c = source.scov;
        switch (source.distribution)
        {
        case Distribution::DETERMINISTIC:
            return 1;
        case Distribution::UNIFORM:
            return 1 + std::sqrt(3 * c) * (2 * Uniform() - 1);
        case Distribution::LOGNORMAL:
            return std::exp(m_normal(m_engine) * std::sqrt(std::log1p(c))) / std::sqrt(1 + c);
        case Distribution::HYPEREXPONENTIAL: {
            const double slow = (1 - std::sqrt((c - 1) / (c + 1))) / 2;
            const double phase = Uniform() < slow ? slow : 1 - slow;
            return -std::log(Uniform()) / (2 * phase);
        }
        default:
            return std::gamma_distribution<>(1 / c, c)(m_engine);
        }
    }

    bool IsLost(uint32_t n)
    {
        const Source& source = m_sources[n];
        double chance = source.dropProbability;
        LastSlot& last = m_links[n];
        if (source.burstLength > 0 && last.time >= 0)
        {
            const double since = static_cast<double>(m_now - last.time) * TICK;
            chance += ((last.lost ? 1 : 0) - chance) *
                      std::exp(-since / (source.burstLength * (1 - chance)));
        }
        last = {m_now, Uniform() < chance};
        return last.lost;
    }

    void Serve(uint32_t n)
    {
        const Source& source = m_sources[n];
        const int64_t sampled = m_now + std::llround(m_sources.GetPollTime() / TICK);
        m_now = sampled + std::llround(source.meanService * Shape(source) / TICK);
        if (!IsLost(n))
        {
            m_integrator.Record(n, sampled, m_now);
        }
    }

    const SourceTable& m_sources;
    const Schedule& m_schedule;
    std::mt19937_64 m_engine;
    std::normal_distribution<> m_normal;
    detail::AgeIntegrator m_integrator;
    std::vector<LastSlot> m_links;
    int64_t m_now = 0;
};

} // namespace ns3::aoi::test

#endif // AOI_PLAIN_RUN_H
