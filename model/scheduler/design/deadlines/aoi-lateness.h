// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LATENESS_H
#define AOI_LATENESS_H

#include "../../analysis/bounds/aoi-deadline-load.h"

#include "ns3/aoi-age-distribution.h"

namespace ns3::aoi::detail
{

/// Whether a source's age must never pass its deadline.
inline bool
IsStrict(const Source& source)
{
    return source.deadline > 0 && ToleranceOf(source) == 0;
}

/// How one source does against its deadline. The defaults are those of a source without one.
struct Lateness
{
    bool isMet = true;
    std::optional<AgeExceedance> exceedance{}; ///< Absent if the tolerance is 0, or if not covered
    /// The least factor on the deadline at which it is met; absent if unknown, and 0 if not asked
    /// for.
    std::optional<double> stretch = 0;
    std::string whyUnknown{}; ///< Why the distribution does not cover the source, if it does not
    /// Without the distribution, the factor on the deadline at which the mean age proves it; else
    /// 0.
    double stretchByMean = 0;
};

/// The sources whose stretch is asked for. The stretches take most of the work.
enum class StretchScope
{
    NONE,
    LATE,
    HIGHEST ///< The late sources, or all sources if none is late
};

/// Judges each source by the age's distribution, and a periodic one at its worst phase.
std::vector<Lateness> JudgeLateness(const SourceTable& sources,
                                    const Schedule& schedule,
                                    StretchScope scope);

/// The table of one cell without the deadlines that no stretch can meet.
SourceTable WithAttainableDeadlines(const SourceTable& sources);

/// Whether a cell has a periodic source with a deadline, or a slot whose standard deviation is
/// above its mean. Pauses seldom help the deadlines of other cells.
bool MayGainFromPauses(const SourceTable& sources, const Cell& cell);

/// Why no schedule meets the deadlines, by their load or by an exhaustive search. The text is empty
/// if neither proves it.
std::string ProveImpossible(const SourceTable& sources);

} // namespace ns3::aoi::detail

#endif // AOI_LATENESS_H
