// SPDX-License-Identifier: GPL-2.0-only

// Seeded tables with deadlines, for the tests and for the benchmark of that design.

#ifndef AOI_DEADLINE_TABLES_H
#define AOI_DEADLINE_TABLES_H

#include "ns3/aoi-deadline-load.h"
#include "ns3/aoi-deadlines.h"
#include "ns3/aoi-extras.h"
#include "ns3/aoi-schedulers.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace ns3::aoi::test
{

inline DesignOptions
ForDeadlines(DesignEffort effort = DesignEffort::QUICK)
{
    DesignOptions options;
    options.objective = DesignObjective::DEADLINE;
    options.effort = effort;
    return options;
}

/// Lossless sources with equal slots. Source n needs a slot in every periods[n] slots.
inline SourceTable
PinwheelTable(const std::vector<uint32_t>& periods, double slot = 0.001)
{
    std::vector<Source> rows(periods.size(), {"", 1, slot});
    for (size_t n = 0; n < rows.size(); ++n)
    {
        rows[n].deadline = (periods[n] + 1) * slot;
    }
    return SourceTable(std::move(rows));
}

/// Two sources, of which the first samples once in each cycle of round robin.
inline SourceTable
InStepTable()
{
    std::vector<Source> rows(2, {"", 1, 0.005});
    rows[0].sampleInterval = 0.01;
    rows[0].sampling = Sampling::PERIODIC;
    rows[0].deadline = 0.02;
    rows[0].tolerance = 0.13;
    return SourceTable(std::move(rows));
}

/// The table with its deadlines scaled to just below this load.
inline SourceTable
AtLoad(const SourceTable& sources, double load)
{
    const auto scaled = [&](double factor) {
        return detail::WithChangedRows(sources, [=](Source& row) { row.deadline *= factor; });
    };
    double factor = 32;
    for (double step = 32; step > 1.0001; step = std::sqrt(step))
    {
        factor /= detail::DeadlineLoad(scaled(factor / step)).load <= load ? step : 1;
    }
    return scaled(factor);
}

/// The weighted age at even gaps, with each rate at its least or at a common multiple of its ideal.
/// No schedule that meets the deadlines is below it, if slots are fixed and losses independent.
inline double
BoundWithLeastRates(const SourceTable& sources)
{
    const std::vector<double> least = detail::DeadlineLoad(sources).rates;
    double multiple = 1e-9;
    double bound = 0;
    for (double step = 1e9; step > 1 + 1e-9; step = std::sqrt(step))
    {
        double use = 0;
        bound = 0;
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            const Source& row = sources[n];
            const double weight = sources.GetWeights()[n];
            const double need = weight * (1 + row.dropProbability) / (1 - row.dropProbability);
            const double rate =
                std::max(least[n], multiple * step * std::sqrt(need / row.meanService));
            use += rate * row.meanService;
            bound += weight * row.meanService + need / (2 * rate);
        }
        multiple *= use <= 1 ? step : 1;
    }
    return bound;
}

/// What a lossy table may have too.
enum class Extra
{
    RANDOM_SERVICE,
    MISSES,   ///< Up to 10%, with timeouts of half to twice the service time
    SAMPLING, ///< Poisson or periodic, at intervals of up to 5% of the deadline
    BURSTS    ///< Outages of up to 5% of the deadline
};

/// Draws tables that are the same with every standard library.
class DeadlineTables
{
  public:
    explicit DeadlineTables(uint32_t seed)
        : m_engine(seed)
    {
    }

    /// Periods up to 30-fold apart, which are lowered one by one while they stay within the load.
    std::vector<uint32_t> Periods(uint32_t count, double load)
    {
        const double spread = Between(1.5, 30);
        std::vector<double> rates(count);
        std::generate(rates.begin(), rates.end(), [&] { return std::pow(spread, Between(0, 1)); });
        const double scale = std::accumulate(rates.begin(), rates.end(), 0.0) / load;
        std::vector<uint32_t> periods;
        for (const double rate : rates)
        {
            periods.push_back(static_cast<uint32_t>(std::ceil(scale / rate)));
            load -= 1.0 / periods.back();
        }
        for (uint32_t tries = 0; tries < 20 * count; ++tries)
        {
            uint32_t& period = periods[m_engine() % count];
            if (const double added = 1.0 / (period - 1) - 1.0 / period; added <= load)
            {
                load -= added;
                --period;
            }
        }
        return periods;
    }

    /// Up to three short periods, and long ones from Periods() for the rest of the load.
    std::vector<uint32_t> ShortAndLongPeriods(uint32_t count, double load)
    {
        std::vector<uint32_t> periods;
        for (uint32_t tries = 1 + m_engine() % 3; tries > 0; --tries)
        {
            if (const uint32_t period = 2 + m_engine() % 7; 1.0 / period < load - 0.02)
            {
                periods.push_back(period);
                load -= 1.0 / period;
            }
        }
        const std::vector<uint32_t> rest = Periods(count - periods.size(), load);
        periods.insert(periods.end(), rest.begin(), rest.end());
        return periods;
    }

    /// Slots of 1, 2 and 4 ms, losses of 2 to 32%, a tolerance of 1%, weights up to fourfold apart
    /// and deadlines up to tenfold apart.
    SourceTable Lossy(uint32_t count, const std::vector<Extra>& extras = {})
    {
        const auto has = [&](Extra extra) {
            return std::count(extras.begin(), extras.end(), extra) > 0;
        };
        std::vector<Source> rows(count);
        for (Source& row : rows)
        {
            row = {"", Between(1, 4), 0.001 * (1U << m_engine() % 3), 0, Between(0.02, 0.32)};
            row.deadline = 0.003 * count * std::pow(10, Between(0, 1));
            row.tolerance = 0.01;
            row.scov = has(Extra::RANDOM_SERVICE) ? Between(0.1, 1) : 0;
            row.missProbability = has(Extra::MISSES) ? Between(0, 0.1) : 0;
            row.timeout = has(Extra::MISSES) ? row.meanService * Between(0.5, 2) : 0;
            row.sampleInterval = has(Extra::SAMPLING) ? row.deadline * Between(0, 0.05) : 0;
            row.sampling = m_engine() % 2 == 0 ? Sampling::POISSON : Sampling::PERIODIC;
            row.burstLength = has(Extra::BURSTS) ? row.deadline * Between(0, 0.05) : 0;
        }
        return SourceTable(std::move(rows));
    }

  private:
    double Between(double low, double high)
    {
        return low + (high - low) * static_cast<double>(m_engine()) / 0x1p32;
    }

    std::mt19937 m_engine;
};

} // namespace ns3::aoi::test

#endif // AOI_DEADLINE_TABLES_H
