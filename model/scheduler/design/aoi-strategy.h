// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STRATEGY_H
#define AOI_STRATEGY_H

#include "aoi-random-access.h"
#include "aoi-schedulers.h"

#include <string_view>
#include <variant>

namespace ns3::aoi::detail
{

/// A way to share out the channel: a scheduler, an age-aware policy, or random access.
struct Strategy
{
    /// Designs a pattern or probabilities for one cell, within its budget.
    struct Scheduler
    {
        Schedule (*design)(const SourceTable&, const DesignOptions&);
    };

    /// Chooses each slot during the run, from the deliveries so far.
    struct Feedback
    {
        const char* policyType; ///< The name of the policy's TypeId
    };

    /// Lets the nodes send without being polled.
    struct RandomAccess
    {
        AccessPlan (*design)(const SourceTable&);
        bool isExact = false; ///< Whether AnalyzeAccess() gives its exact ages
    };

    /// How much of a table a strategy allows for. Each level includes those before it.
    enum class Covers
    {
        LOSSES,
        MISSES,
        TIMEOUTS,
        BURSTS
    };

    /// The parameters of this kind, or null if the strategy is of another.
    template <typename Kind>
    const Kind* As() const
    {
        return std::get_if<Kind>(&kind);
    }

    /// Whether its ages can be had without a simulation.
    bool HasAnalysis() const;

    /// Whether it reads a member of DesignOptions that not all schedulers read.
    bool Takes(const std::string& parameter) const;

    /// A sentence on what it leaves out of a table, or an empty string if it leaves out nothing.
    std::string GetCaveat(const SourceTable& sources) const;

    const char* name;
    std::variant<Scheduler, Feedback, RandomAccess> kind;
    Covers covers = Covers::LOSSES;
    std::vector<std::string> parameters{}; ///< The names of the command's options
    /// The strategy whose formula judges its split into channels. It is null for a strategy that
    /// aims at the rates of the lower bound, as best does.
    const char* splitsLike = nullptr;
};

/// All strategies, in the order of a comparison. The first is the default.
const std::vector<Strategy>& GetStrategies();

/// The strategy of this name, or null.
const Strategy* FindStrategy(std::string_view name);

/// The strategy of this name. Throws if there is none.
const Strategy& GetStrategy(std::string_view name);

/// The names of the strategies that meet a condition.
std::vector<std::string> NameStrategies(const std::function<bool(const Strategy&)>& condition);

/// Changes a table of SplitIntoChannels() to suit a strategy.
SourceTable SplitForStrategy(const SourceTable& split,
                             const Strategy& strategy,
                             const DesignOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_STRATEGY_H
