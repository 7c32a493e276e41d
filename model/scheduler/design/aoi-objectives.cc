// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-objectives.h"

#include "../analysis/aoi-extras.h"
#include "../analysis/bounds/aoi-budget.h"
#include "../analysis/bounds/aoi-objective-bounds.h"
#include "../aoi-cells.h"

#include <algorithm>

namespace ns3::aoi
{

using namespace detail;

double
ObjectiveValue(DesignObjective objective, const Analysis& analysis)
{
    if (objective != DesignObjective::MAX)
    {
        return objective == DesignObjective::PEAK ? analysis.weightedPeakAoi : analysis.weightedAoi;
    }
    double highest = 0;
    for (const SourceAge& source : analysis.sources)
    {
        highest = std::max(highest, source.weight * source.aoi);
    }
    return highest;
}

double
ObjectiveBound(DesignObjective objective, const SourceTable& sources, const Schedule& schedule)
{
    const bool hasPauses = PauseTotals(schedule.pauses).count > 0;
    if (objective == DesignObjective::PEAK)
    {
        return PeakAgeBound(sources);
    }
    if (objective == DesignObjective::MAX)
    {
        return MaxAgeBound(sources, hasPauses);
    }
    const SourceTable unlocked = AtMeanPhase(sources);
    if (!hasPauses || sources.GetChannels() > 0)
    {
        return LowerBound(unlocked);
    }
    const std::vector<Schedule> parts = SplitSchedule(sources, schedule);
    Sum bound;
    for (size_t c = 0; c < parts.size(); ++c)
    {
        bound += WeightOfCell(sources, c) *
                 InCell(unlocked, c, parts[c].pauses.empty() ? LowerBound : BoundWithPauses);
    }
    return bound.Get();
}

} // namespace ns3::aoi
