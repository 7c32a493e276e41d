// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REPORT_H
#define AOI_REPORT_H

#include "aoi-outcome.h"

#include <ostream>

namespace ns3::aoi::command
{

/// A plan, and what its simulation showed if there was one.
struct Report
{
    const Plan& plan;
    const Study* study = nullptr;
    const Outcome* outcome = nullptr;
};

/// One scheduler in a comparison.
struct Contender
{
    std::string scheduler;
    std::string refusal; ///< Why it does not apply; empty if it does
    std::optional<size_t> patternSize;
    std::optional<double> aoi;
    std::optional<double> excess;
    std::optional<Estimate> simulated;
    std::optional<Verdict> verdict;
};

/// All schedulers on one table.
struct Comparison
{
    double lowerBound = 0;
    bool simulated = false;
    std::vector<Contender> contenders;
};

/// For people: rounded, and with the first sources only.
void WriteText(std::ostream& out, const Report& report);
void WriteText(std::ostream& out, const Comparison& comparison);

void WriteJson(std::ostream& out, const Report& report);
void WriteJson(std::ostream& out, const Comparison& comparison);

/// One row for each source or scheduler, with the names of the JSON.
void WriteCsv(std::ostream& out, const Report& report);
void WriteCsv(std::ostream& out, const Comparison& comparison);

} // namespace ns3::aoi::command

#endif // AOI_REPORT_H
