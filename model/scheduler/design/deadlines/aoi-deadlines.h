// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINES_H
#define AOI_DEADLINES_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-design
/// @{

/// Whether each source's age is above its deadline for at most its tolerance of the time.
enum class DeadlineAnswer
{
    MET,        ///< The schedule is proven to meet every deadline
    IMPOSSIBLE, ///< No schedule that is fixed in advance meets them within the budget
    NOT_FOUND   ///< The schedule is not proven to meet them, but another one may
};

/// How a schedule does against the deadlines of a table. Sources count from 0.
struct DeadlineAssessment
{
    DeadlineAnswer answer = DeadlineAnswer::MET; ///< Covers all cells together
    /// The least share of a channel's time that the deadlines need, in the busiest cell. It does
    /// not depend on the schedule, and is infinite if no number of slots is enough for a source.
    double load = 0;
    /// The least factor on all deadlines at which the schedule meets them, to within 0.1%. It is at
    /// most 1 exactly if they are met, and may be infinite. It is absent if the age's distribution
    /// cannot give it.
    std::optional<double> stretch;
    std::vector<double> shares; ///< Each source's part of its cell's load
    /// Up to three sources of the busiest cell with the highest shares, in descending order.
    std::vector<uint32_t> costliest;
    std::vector<uint32_t> late; ///< The sources that are not proven to meet their deadlines
    std::string explanation;    ///< One sentence that gives the answer and its reason
};

/**
 * Judges a schedule by the age's exact distribution, whose error counts against the schedule.
 * So does the phase of a periodic source that can keep step with the schedule.
 *
 * A source that the distribution does not cover meets its deadline only if its mean age proves
 * that. MET does not say that the schedule keeps the budget; DescribeBreach() does. After
 * SplitIntoChannels(), IMPOSSIBLE holds for every split. Throws if the schedule does not fit the
 * table.
 */
DeadlineAssessment AssessDeadlines(const SourceTable& sources, const Schedule& schedule);

/// @}

} // namespace ns3::aoi

#endif // AOI_DEADLINES_H
