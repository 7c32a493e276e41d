// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REPORT_H
#define AOI_REPORT_H

#include "aoi-comparison.h"
#include "aoi-outcome.h"

#include <ostream>

namespace ns3::aoi::detail
{

/// A record, and what its runs showed if it has any.
struct Report
{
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
