// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REPORT_H
#define AOI_REPORT_H

#include "aoi-contender.h"
#include "aoi-outcome.h"

#include <algorithm>

namespace ns3::aoi::detail
{

/// A record, with its predicted tails and, if it has runs, their outcome.
struct Report
{
    /// The measurement of all runs together. The report must have an outcome.
    const Measurement& GetMeasurement() const
    {
        return outcome.value().GetMeasurement(record);
    }

    /// A source's fresh updates in a whole run, as a mean over the runs.
    double GetDeliveredPerRun(size_t source) const
    {
        return static_cast<double>(GetMeasurement().sources[source].deliveredInAll) /
               static_cast<double>(record.replications.size());
    }

    /// The highest value of a base station's figure over the cells; none if a cell lacks it.
    std::optional<double> GetBaseFigure(std::optional<double> MeasuredCell::*figure) const
    {
        std::optional<double> highest;
        for (const MeasuredCell& cell : GetMeasurement().cells)
        {
            if (!(cell.*figure))
            {
                return std::nullopt;
            }
            highest = std::max(highest, cell.*figure);
        }
        return highest;
    }

    /// The verdict of one cell, or the overall verdict if the cells have none of their own.
    Verdict GetVerdictOf(size_t cell) const
    {
        const Validation& validation = outcome.value().validation;
        return cell < validation.cells.size() ? validation.cells[cell] : validation.verdict;
    }

    Record record;
    Tails tails;
    std::optional<Outcome> outcome;
    std::optional<DeadlineAssessment> deadlines; ///< Absent unless MustMeetDeadlines()
};

} // namespace ns3::aoi::detail

#endif // AOI_REPORT_H
