// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RANDOM_ACCESS_H
#define AOI_RANDOM_ACCESS_H

#include "ns3/aoi-analysis.h"

namespace ns3::aoi::detail
{

/// When the nodes send without being polled. Each list is by source, and times are seconds.
struct AccessPlan
{
    bool slotted = true;
    std::vector<double> chances;    ///< Slotted only: the chance to send in a slot
    std::vector<double> thresholds; ///< Slotted only: the fewest slots between deliveries
    std::vector<double> rates;      ///< Packets per second; approximate with thresholds
    std::vector<double> clearRates; ///< Packets per second that do not collide
};

/// The seconds for a source's packet and its radio's start-up. There is no poll.
double SendingTime(const SourceTable& sources, uint32_t source);

// Each of the next four functions covers all cells, and throws if its scheme does not apply.

/// Slotted ALOHA with the chances that give the lowest weighted age within the budget.
AccessPlan DesignAloha(const SourceTable& sources);

/// Slotted ALOHA with these chances.
AccessPlan AlohaWith(const SourceTable& sources, const std::vector<double>& chances);

/// Threshold ALOHA: a node is silent until its age reaches a threshold.
AccessPlan DesignThresholdAloha(const SourceTable& sources);

/// Pure ALOHA: unslotted, for any service times, and within the budget.
AccessPlan DesignPureAloha(const SourceTable& sources);

/// A table and probabilities with which P-GAW delivers as slotted ALOHA does: in each slot, at most
/// one source. For threshold and pure ALOHA, only the delivery rates match, and only roughly.
struct PgawView
{
    SourceTable sources;
    Schedule schedule;
};

PgawView ViewAsPgaw(const SourceTable& sources, const AccessPlan& plan);

/// The analysis of a plan, exact for slotted ALOHA. Its meanSlot is the time per packet. Throws on
/// bursty loss.
Analysis AnalyzeAccess(const SourceTable& sources, const AccessPlan& plan);

} // namespace ns3::aoi::detail

#endif // AOI_RANDOM_ACCESS_H
