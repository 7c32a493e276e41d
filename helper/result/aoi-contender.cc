// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-contender.h"

#include "aoi-score.h"

namespace ns3::aoi
{

using namespace detail;

Contender
detail::ToContender(const std::string& scheduler, const Result& result, bool simulated)
{
    Contender contender{scheduler};
    if (!result.GetSchedule().pattern.empty())
    {
        contender.patternSize = result.GetSchedule().pattern.size();
    }
    if (const auto& analysis = result.GetAnalysis())
    {
        contender.aoi = analysis->weightedAoi;
        contender.excess = analysis->GetExcess();
    }
    const Tails& tails = result.GetReport().tails;
    if (const auto latest = FindLatest(tails))
    {
        contender.highestExceedance = tails.sources[*latest].exceedance;
    }
    for (size_t k = 0; k < result.GetReport().record.setup.quantiles.size(); ++k)
    {
        const auto oldest = FindOldest(tails, k);
        contender.highestQuantiles.push_back(oldest ? tails.sources[*oldest].quantiles[k]
                                                    : std::nullopt);
    }
    contender.objectiveValue = AnalyticScore(result.GetReport().record);
    contender.deadlines = result.GetDeadlines();
    if (simulated && contender.deadlines)
    {
        contender.simulatedLate = CountLateInRuns(result.GetReport());
    }
    if (simulated)
    {
        contender.simulatedObjectiveValue = SimulatedScore(result.GetReport());
        contender.simulated = result.GetMeasurement().weightedAoi;
        contender.verdict = result.GetValidation().verdict;
    }
    return contender;
}

} // namespace ns3::aoi
