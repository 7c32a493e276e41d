// SPDX-License-Identifier: GPL-2.0-only

// Pauses lower the age where the lengths of slots vary widely: a longer cycle spreads that variance
// over more time. The bound's problem shows cheaply whether that can be so, and only then is a
// schedule with pauses designed.

#include "aoi-pause-gain.h"

#include "../../analysis/aoi-extras.h"
#include "../../aoi-cells.h"
#include "aoi-objective.h"

namespace ns3::aoi::detail
{

namespace
{

/// Whether evenly spaced slots would pause, at the bound's rates or at the pattern's own counts.
bool
MayGainByPauses(const SourceTable& cell, const Counts& counts, double age)
{
    if (HasLimits(cell))
    {
        return false;
    }
    const SourceTable unlocked = AtMeanPhase(cell);
    const double bound = BoundWithPauses(unlocked);
    return bound < age * (1 - NOTABLE_PAUSE_GAIN) &&
           (bound < LowerBound(unlocked) * (1 - NOTABLE_PAUSE_GAIN / 10) ||
            MakeMeanAge(cell, true)->EstimateOf(counts).paused > 0);
}

} // namespace

std::optional<double>
FindAgeWithPauses(const SourceTable& sources,
                  const Analysis& analysis,
                  double reference,
                  DesignOptions options)
{
    if (options.objective != DesignObjective::MEAN)
    {
        return std::nullopt;
    }
    bool mayGain = false;
    for (size_t c = 0; c < sources.GetCells().size() && !mayGain; ++c)
    {
        Counts counts;
        for (const uint32_t row : sources.GetCells()[c].rows)
        {
            counts.push_back(analysis.sources[row].appearances);
        }
        mayGain = MayGainByPauses(HasCells(sources) ? TableOfCell(sources, c) : sources,
                                  counts,
                                  analysis.detail.cells.at(c).weightedAoi);
    }
    if (!mayGain)
    {
        return std::nullopt;
    }
    options.allowPauses = true;
    const Schedule schedule = Design("best", sources, options);
    const double age = Analyze(sources, schedule).weightedAoi;
    return !schedule.pauses.empty() && age < reference * (1 - NOTABLE_PAUSE_GAIN)
               ? std::optional(age)
               : std::nullopt;
}

} // namespace ns3::aoi::detail
