// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CONTENDER_H
#define AOI_CONTENDER_H

#include "aoi-result.h"

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

namespace detail
{
struct ComparedInput;
} // namespace detail

/// One scheduler's row in a comparison. Times are in seconds.
struct Contender
{
    std::string scheduler{};             ///< The scheduler's name
    std::string refusal{};               ///< Why the scheduler is left out; empty if it is not
    std::optional<size_t> patternSize{}; ///< The number of slots, if there is a pattern
    std::optional<double> aoi{};         ///< The analytic weighted age, if there is one
    std::optional<double> excess{};      ///< The analytic age divided by the lower bound, minus 1
    std::optional<Estimate> simulated{}; ///< The measured weighted age
    std::optional<Verdict> verdict{};    ///< The verdict, if the scheduler was simulated

    /// The highest exceedance that is predicted for any source.
    std::optional<AgeExceedance> highestExceedance{};
    /// For each level, the highest quantile that is predicted for any source.
    std::vector<std::optional<double>> highestQuantiles{};

    std::optional<double> objectiveValue{};          ///< The objective's analytic value
    std::optional<double> simulatedObjectiveValue{}; ///< The objective's measured value
    std::optional<DeadlineAssessment> deadlines{};   ///< As Result::GetDeadlines()
    /// With `deadlines`, how many sources were measured to miss theirs.
    std::optional<size_t> simulatedLate{};
};

/// The channels of each base station, where deadlines are the objective.
struct ChannelCount
{
    uint32_t used = 1;               ///< The channels that the schedules have
    std::optional<uint32_t> floor{}; ///< As ChannelFloor()
};

/// The results of all schedulers on one source table.
struct Comparison
{
    double lowerBound = 0;  ///< A lower bound on the weighted age of cyclic patterns
    bool simulated = false; ///< Whether there are measured ages
    /// In the order of GetPolicyNames(). With any objective but the mean age, the best is first.
    std::vector<Contender> contenders{};
    std::vector<double> quantiles{};    ///< The quantile levels that were asked for
    bool hasDeadlines = false;          ///< Whether exceedance was asked for
    std::optional<double> tightBound{}; ///< The tight bound, if the table has one
    std::shared_ptr<const detail::ComparedInput> input{}; ///< @internal The input, to repeat it
    std::vector<std::string> leftOut{};                ///< Names of nodes that the table leaves out
    std::vector<std::string> warnings{};               ///< The warnings given during the comparison
    DesignObjective objective = DesignObjective::MEAN; ///< What the schedulers are judged by
    double objectiveBound = 0;                         ///< A lower bound on the objective's value
    std::optional<ChannelCount> channels{}; ///< Absent unless deadlines are the objective

    /// Writes the comparison to a stream.
    void Write(std::ostream& os, Format format) const;
};

namespace detail
{

/// Summarises a result as one row of a comparison or a figure.
Contender ToContender(const std::string& scheduler, const Result& result, bool simulated);

} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_CONTENDER_H
