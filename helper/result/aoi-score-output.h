// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SCORE_OUTPUT_H
#define AOI_SCORE_OUTPUT_H

// The fields and the lines of text that give a result's objective and its deadlines.

#include "aoi-field.h"
#include "aoi-report.h"

#include <ostream>

namespace ns3::aoi::detail
{

/// Adds fields to a summary, which must have its bounds already.
void AddScore(Sheet& summary, const Report& report);
void AddScore(Sheet& summary, const Comparison& comparison);

/// Adds each source's tolerance and whether it is met, if deadlines are to be met.
void AddTolerances(Sheet& rows, const Report& report);

/// Adds the fields of a comparison's schedulers.
void AddScores(Sheet& rows,
               const Comparison& comparison,
               const std::vector<const Contender*>& kept);

/// Writes the line of the lower bound. Any objective but the mean age gets a line before it.
void WriteScore(std::ostream& out, const Report& report);
void WriteScore(std::ostream& out, const Comparison& comparison);

/// Writes the answer, the load and the stretch, if deadlines are to be met.
void WriteDeadlines(std::ostream& out, const Report& report);

} // namespace ns3::aoi::detail

#endif // AOI_SCORE_OUTPUT_H
