// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-outcome.h"

#include "aoi-plan.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

bool
EndedInWarmUp(const Replication& run)
{
    const auto& sources = run.measurement.sources;
    return run.partial && std::none_of(sources.begin(),
                                       sources.end(),
                                       [](const MeasuredSource& source) { return source.warm; });
}

/// The mean over the runs of 1 / battery life. It is 0 if some run cannot project a life.
std::optional<double>
MeanDrainRate(const std::vector<Replication>& runs, size_t source)
{
    const auto hasRate = [&](const Replication& run) {
        return run.energy[source].drainRate.has_value();
    };
    if (std::none_of(runs.begin(), runs.end(), hasRate))
    {
        return std::nullopt;
    }
    double rate = 0;
    for (const Replication& run : runs)
    {
        const std::optional<double> life = run.energy[source].GetBatteryLife();
        if (!life)
        {
            return 0;
        }
        rate += 1 / *life / static_cast<double>(runs.size());
    }
    return rate;
}

std::vector<EnergyUse>
MeanEnergy(const std::vector<Replication>& runs)
{
    std::vector<EnergyUse> mean(runs.front().energy.size());
    const auto count = static_cast<double>(runs.size());
    for (const Replication& run : runs)
    {
        for (size_t n = 0; n < mean.size(); ++n)
        {
            const EnergyUse& use = run.energy[n];
            for (size_t state = 0; state < EnergyUse::STATES; ++state)
            {
                mean[n].joules[state] += use.joules[state] / count;
            }
            mean[n].poweredTime += use.poweredTime / count;
            mean[n].capacity = use.capacity;
            if (use.emptyAt)
            {
                mean[n].emptyAt = std::min(*use.emptyAt, mean[n].emptyAt.value_or(*use.emptyAt));
            }
        }
    }
    for (size_t n = 0; n < mean.size(); ++n)
    {
        mean[n].drainRate = MeanDrainRate(runs, n);
    }
    return mean;
}

} // namespace

std::optional<double>
HalfWidthOf(const std::optional<Estimate>& estimate)
{
    return estimate ? estimate->GetHalfWidth() : std::nullopt;
}

Outcome
Conclude(Record& record, const Tails& tails)
{
    std::vector<Replication>& runs = record.replications;
    if (runs.empty())
    {
        Fail("no run has finished: ", record.missing.begin()->second);
    }
    std::sort(runs.begin(), runs.end(), [](const Replication& a, const Replication& b) {
        return a.rngRun < b.rngRun;
    });
    for (size_t k = runs.size(); k-- > 0;)
    {
        if (runs.size() > 1 && EndedInWarmUp(runs[k]))
        {
            record.missing[runs[k].rngRun] = "interrupted before it had measured a cycle";
            runs.erase(runs.begin() + static_cast<ptrdiff_t>(k));
        }
    }

    Outcome outcome;
    outcome.partial = !record.missing.empty();
    std::vector<Measurement> measurements;
    for (const Replication& run : runs)
    {
        if (runs.size() > 1)
        {
            measurements.push_back(run.measurement);
        }
        outcome.partial = outcome.partial || run.partial;
    }
    if (runs.size() > 1)
    {
        outcome.pooled = Combine(measurements);
    }
    const Measurement& measurement = outcome.GetMeasurement(record);
    outcome.energy = MeanEnergy(runs);
    if (record.plan.analysis)
    {
        outcome.validation = ValidateWithTails(measurement,
                                               *record.plan.analysis,
                                               tails.sources,
                                               SinglyUpTo(record.setup.TestsEverySource()));
    }
    else
    {
        outcome.validation.verdict = Verdict::OUTSIDE_MODEL;
        outcome.validation.simulated = measurement.weightedAoi;
        outcome.validation.message =
            !measurement.caveats.empty() ? JoinCaveats(measurement) : WhyNoAnalysis(record.plan);
    }
    return outcome;
}

} // namespace ns3::aoi::detail
