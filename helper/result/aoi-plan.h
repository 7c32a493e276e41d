// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PLAN_H
#define AOI_PLAN_H

#include "../../model/scheduler/design/aoi-strategy.h"

#include <variant>

namespace ns3::aoi::detail
{

/// How the sources get the channel, with the table that this was chosen for and its analysis.
struct Plan
{
    /// The base station repeats a pattern.
    struct Cyclic
    {
        Schedule schedule;
    };

    /// The base station draws each slot's source with fixed probabilities.
    struct Drawn
    {
        Schedule schedule;
    };

    /// A policy chooses each slot during the run.
    struct Feedback
    {
    };

    /// The nodes send without being polled.
    struct RandomAccess
    {
        AccessPlan access; ///< A plan read from a file has this only if isExact
        bool isExact;      ///< Whether the plan has exact ages, unless losses are bursty
    };

    /// The tracer measures traffic that has no table.
    struct Flows
    {
        std::vector<std::string> names;
        std::vector<double> weights; ///< Normalised to a sum of 1
    };

    /// The plan's method if it is of this kind, or else null.
    template <typename Kind>
    const Kind* As() const
    {
        return std::get_if<Kind>(&method);
    }

    template <typename Kind>
    bool Is() const
    {
        return As<Kind>() != nullptr;
    }

    /// Whether the slots are fixed in advance, as a pattern or as probabilities.
    bool HasSchedule() const
    {
        return Is<Cyclic>() || Is<Drawn>();
    }

    /// The schedule, which is empty for a plan that has none.
    const Schedule& GetSchedule() const;

    /// Each source's chance of sending in a slot, or null unless the plan is slotted ALOHA.
    const std::vector<double>* GetAttemptChances() const;

    const std::vector<double>& GetWeights() const
    {
        return sources ? sources->GetWeights() : std::get<Flows>(method).weights;
    }

    uint32_t GetN() const
    {
        return static_cast<uint32_t>(GetWeights().size());
    }

    const std::string& NameOf(uint32_t source) const
    {
        return sources ? (*sources)[source].name : std::get<Flows>(method).names[source];
    }

    std::string
        scheduler; ///< The strategy's name; "given" for a user's pattern, and empty for flows
    std::optional<SourceTable> sources; ///< Flows have none
    std::variant<Cyclic, Drawn, Feedback, RandomAccess, Flows> method;
    std::optional<Analysis> analysis{}; ///< Absent if no analysis covers the plan
};

/// Makes a plan from a schedule, without the analysis. Throws if the schedule is empty.
Plan PlanOfSchedule(std::string scheduler, const SourceTable& sources, Schedule schedule);

/// Makes a plan for a strategy that has no schedule, without the analysis.
Plan PlanWithoutSchedule(const Strategy& strategy, const SourceTable& sources);

/// Returns the plan with its analysis added, if one covers it.
Plan Analysed(Plan plan);

/// Why a plan has no analysis.
std::string WhyNoAnalysis(const Plan& plan);

/// The lower bound for the plan's table. The plan needs a table, but no analysis.
double LowerBoundOf(const Plan& plan);

/// The tight bound, if the plan's table has one and its schedule has no pauses.
std::optional<double> TightBoundOf(const Plan& plan);

} // namespace ns3::aoi::detail

#endif // AOI_PLAN_H
