// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REPORT_H
#define AOI_REPORT_H

#include "aoi-contender.h"
#include "aoi-outcome.h"

#include <algorithm>
#include <ostream>

namespace ns3::aoi::detail
{

/// A record, and what its runs showed if it has any.
struct Report
{
    /// Needs an outcome.
    const Measurement& GetMeasurement() const
    {
        return outcome.value().GetMeasurement(record);
    }

    /// The highest that any cell's base station was measured at; none unless all were measured.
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

    /// One cell's own, or else that of all.
    Verdict GetVerdictOf(size_t cell) const
    {
        const Validation& validation = outcome.value().validation;
        return cell < validation.cells.size() ? validation.cells[cell] : validation.verdict;
    }

    Record record;
    Tails tails;
    std::optional<Outcome> outcome;
};

/// For people: rounded, and with the sources of a small table only.
void WriteText(std::ostream& out, const Report& report);
void WriteText(std::ostream& out, const Comparison& comparison);

/// For programs: JSON, or CSV with one row for each source or scheduler under the same names.
void WriteData(std::ostream& out, Format format, const Report& report);
void WriteData(std::ostream& out, Format format, const Comparison& comparison);

template <typename Content>
void
WriteAs(std::ostream& out, Format format, const Content& content)
{
    if (format == Format::TEXT)
    {
        WriteText(out, content);
    }
    else
    {
        WriteData(out, format, content);
    }
}

} // namespace ns3::aoi::detail

#endif // AOI_REPORT_H
