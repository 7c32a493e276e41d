// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GROUP_TRIALS_H
#define AOI_GROUP_TRIALS_H

// A small cell whose rare sources are tested in a group, for trials over many seeds. The tests and
// the benchmarks share it.

#include "../../model/age/aoi-rare-events.h"
#include "../../model/age/aoi-verdict-plan.h"
#include "plain-run.h"

#include "ns3/aoi-verdict.h"

#include <cmath>
#include <vector>

namespace ns3::aoi::test
{

constexpr uint32_t RARE_ROWS = 60;
constexpr uint32_t ORDINARY_ROWS = 70;

/// The first rows are like `rare`, and the others like `ordinary`.
inline std::vector<Source>
RareAndOrdinary(const Source& rare, const Source& ordinary)
{
    std::vector<Source> rows(RARE_ROWS, rare);
    rows.resize(RARE_ROWS + ORDINARY_ROWS, ordinary);
    return rows;
}

/// A cycle of 900 slots, with one for each rare source and twelve for each ordinary one.
inline Pattern
RareOncePerCycle()
{
    Pattern pattern;
    for (uint32_t rare = 0; rare < RARE_ROWS; ++rare)
    {
        pattern.push_back(rare);
        for (uint32_t n = 0; rare % 5 == 4 && n < ORDINARY_ROWS; ++n)
        {
            pattern.push_back(RARE_ROWS + n);
        }
    }
    return pattern;
}

/// The kinds of randomness that are hardest for the test of a group.
enum class GroupTrial
{
    RARE_LOSS,    ///< The whole group has a few losses in a run, so its error is very skewed
    HEAVY_LOSS,   ///< The rare sources need a long warm-up, and have few peak ages
    SHARED_SLOTS, ///< Lognormal service times without loss make all errors go together
    OUTAGES       ///< The rare sources have a few outages of two cycles
};

inline SourceTable
TableOf(GroupTrial trial)
{
    Source ordinary{"", 2000, 0.001, 0, 0.1};
    Source rare{"", 1, 0.001, 0, trial == GroupTrial::HEAVY_LOSS ? 0.5 : 0.001};
    if (trial == GroupTrial::SHARED_SLOTS)
    {
        ordinary = {"", 2000, 0.001, 4, 0, Distribution::LOGNORMAL};
        rare.dropProbability = 0;
    }
    else if (trial == GroupTrial::OUTAGES)
    {
        rare.dropProbability = 0.02;
        rare.burstLength = 1.8;
    }
    return SourceTable(RareAndOrdinary(rare, ordinary));
}

/// A run of the length that is advised if even a small table has groups. Its warm-up is as long.
inline Measurement
RunForGroups(const SourceTable& real, const Analysis& analysis, uint64_t seed)
{
    const Schedule schedule{RareOncePerCycle(), {}};
    const auto slots = static_cast<size_t>(detail::VerdictPlan(analysis, 0).GetAdvisedDuration() /
                                           analysis.meanSlot);
    Measurement run =
        PlainRun(real, schedule, seed).Measure(slots, slots / schedule.pattern.size());
    detail::AllowForRareEvents(run, real, schedule);
    return run;
}

/// What the runs of a correct model gave.
struct GroupTally
{
    int agreed = 0;
    int alarms = 0;
    int covered = 0; ///< The runs whose interval of the weighted age holds the analytic age
    int grouped = 0; ///< The runs that tested all but the rare rows singly
};

inline GroupTally
TallyGroupTrial(GroupTrial trial, uint64_t seeds)
{
    const SourceTable sources = TableOf(trial);
    const Analysis analysis = AnalyzeMgf(sources, RareOncePerCycle());
    GroupTally tally;
    for (uint64_t seed = 1; seed <= seeds; ++seed)
    {
        const Validation result =
            detail::ValidateWithTails(RunForGroups(sources, analysis, seed), analysis, {}, 0);
        const Estimate age = result.simulated.value_or(Estimate());
        tally.agreed += result.verdict == Verdict::AGREE ? 1 : 0;
        tally.alarms += result.verdict == Verdict::DISAGREE ? 1 : 0;
        tally.covered +=
            std::abs(age.mean - analysis.weightedAoi) <= age.GetHalfWidth().value_or(0) ? 1 : 0;
        tally.grouped += result.testedSingly == ORDINARY_ROWS ? 1 : 0;
    }
    return tally;
}

} // namespace ns3::aoi::test

#endif // AOI_GROUP_TRIALS_H
