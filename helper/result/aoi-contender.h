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

/// One scheduler in a comparison. Times are seconds.
struct Contender
{
    std::string scheduler{};             ///< Its name
    std::string refusal{};               ///< Why it does not apply; empty if it does
    std::optional<size_t> patternSize{}; ///< If it has a pattern
    std::optional<double> aoi{};         ///< The analytic weighted age, if there is one
    std::optional<double> excess{};      ///< How far the analytic age is above the bound
    std::optional<Estimate> simulated{}; ///< The measured weighted age
    std::optional<Verdict> verdict{};    ///< If it was simulated

    std::optional<AgeExceedance> highestExceedance{}; ///< Predicted: the highest of any source
    std::vector<std::optional<double>>
        highestQuantiles{}; ///< Predicted: the highest of any source, by level
};

/// All schedulers on one table.
struct Comparison
{
    double lowerBound = 0;                                ///< For cyclic patterns
    bool simulated = false;                               ///< Whether there are measured ages
    std::vector<Contender> contenders{};                  ///< In the order of GetPolicyNames()
    std::vector<double> quantiles{};                      ///< The levels asked for
    bool hasDeadlines = false;                            ///< Whether exceedance was asked for
    std::optional<double> tightBound{};                   ///< If the table has one
    std::shared_ptr<const detail::ComparedInput> input{}; ///< @internal What repeats it
    std::vector<std::string> leftOut{}; ///< Nodes that the table leaves out, for a report to say so
    std::vector<std::string> warnings{}; ///< All that the comparison warned of

    /// Writes it to a stream.
    void Write(std::ostream& os, Format format) const;
};

namespace detail
{

/// A result's line in a comparison or a figure.
Contender ToContender(const std::string& scheduler, const Result& result, bool simulated);

} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_CONTENDER_H
