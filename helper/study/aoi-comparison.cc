// SPDX-License-Identifier: GPL-2.0-only

#include "contender.h"

#include "progress.h"
#include "aoi-replication.h"

namespace ns3::aoi::command
{

Contender
Assess(const Plan& plan, const std::optional<Setup>& setup, uint64_t rngRun)
{
    Contender contender;
    contender.scheduler = plan.scheduler;
    if (!plan.schedule.pattern.empty())
    {
        contender.patternSize = plan.schedule.pattern.size();
    }
    if (plan.analysis)
    {
        contender.aoi = plan.analysis->weightedAoi;
        contender.excess = plan.analysis->GetExcess();
    }
    if (setup)
    {
        Progress progress("simulating " + plan.scheduler);
        const auto heartbeat = [&](double done) {
            progress.Show(done);
            return true;
        };
        Study study{plan, *setup, {Replicate(plan, *setup, rngRun, heartbeat)}, {}};
        const Outcome outcome = Conclude(study);
        contender.simulated = outcome.measurement.weightedAoi;
        contender.verdict = outcome.validation.verdict;
    }
    return contender;
}

} // namespace ns3::aoi::command
