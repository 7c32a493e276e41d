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
    std::vector<double> chances;    ///< Slotted: of sending in a slot
    std::vector<double> thresholds; ///< Slotted: the fewest slots from one delivery to the next
    std::vector<double> rates;      ///< Packets per second; roughly, with thresholds
    std::vector<double> clearRates; ///< Those of them that meet no other
};

/// A source's packet with its radio's start-up. There is no poll.
double SendingTime(const SourceTable& sources, uint32_t source);

// Each of these covers all cells, and throws, saying why, if it does not apply.

/// Slotted ALOHA with the chances that give the lowest weighted age within the budget.
AccessPlan DesignAloha(const SourceTable& sources);

/// Slotted ALOHA with these chances.
AccessPlan AlohaWith(const SourceTable& sources, const std::vector<double>& chances);

/// A node is silent until its age reaches a threshold.
AccessPlan DesignThresholdAloha(const SourceTable& sources);

/// Unslotted, for any service times, and within the budget.
AccessPlan DesignPureAloha(const SourceTable& sources);

/// A table and chances with which P-GAW delivers as slotted ALOHA does: in each slot, at most one
/// source. For the other two it has about their delivery rates.
struct PgawView
{
    SourceTable sources;
    Schedule schedule;
};

PgawView ViewAsPgaw(const SourceTable& sources, const AccessPlan& plan);

/// Exact for slotted ALOHA. Its mean slot is the time for each packet. Throws on bursty loss.
Analysis AnalyzeAccess(const SourceTable& sources, const AccessPlan& plan);

} // namespace ns3::aoi::detail

#endif // AOI_RANDOM_ACCESS_H
