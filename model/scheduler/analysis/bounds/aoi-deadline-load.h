// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEADLINE_LOAD_H
#define AOI_DEADLINE_LOAD_H

#include "ns3/aoi-source-table.h"

#include <string>
#include <vector>

namespace ns3::aoi::detail
{

bool HasDeadlines(const SourceTable& sources);

/// The share of time that a source's age may be above its deadline.
inline double
ToleranceOf(const Source& source)
{
    return source.tolerance.value_or(0);
}

/// Whether a source's links and sampling allow its age an upper limit, which a tolerance of 0
/// needs.
bool CanBeCertain(const Source& source);

/// The most seconds that a source's slot can last after its poll time; it may be infinite.
double LongestService(const Source& source, Scenario scenario);

/// No schedule with fewer slots per second meets the source's deadline times this stretch. The rate
/// is 0 without a deadline, and infinite if no rate is enough. Other sources do not change it.
double LeastRate(const SourceTable& sources, uint32_t source, double stretch = 1);

/// What the deadlines of a table need, for any schedule that is fixed in advance or drawn.
struct DeadlineLoad
{
    /// Throws as RateCap() does.
    explicit DeadlineLoad(const SourceTable& sources);

    /// Each source's LeastRate(). A tolerance of 0 also makes it infinite if any service time in
    /// the cell has no upper limit, unless SplitIntoChannels() chose the cells.
    std::vector<double> rates;
    std::vector<double> shares; ///< The share of a channel's time that each source's rate takes
    std::vector<double> ofCell; ///< The sum of the shares in each cell
    double load = 0;            ///< The highest sum of any cell
    /// The highest sum over the cells of one base station, which is a floor on its channels.
    double ofStation = 0;
    /// Why the channel's time or the budget rules out every schedule; empty if neither does. After
    /// SplitIntoChannels(), the reason holds for every split.
    std::string whyImpossible;
};

} // namespace ns3::aoi::detail

#endif // AOI_DEADLINE_LOAD_H
